topic: Pumping lemmas
problems:
- slug: pump-game
  title: The pumping game
  difficulty: easy
  statement: Play against the claim that $\{a^n b^m \mid n \ge 2m\}$ is regular.
  type: pumping
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^m | n >= 2m }'
  right:
  - |
    word: a^(2p) b^p
    i: 0
  wrong:
  - |
    word: a^(2p) b^p
    i: 2
  - |
    word: a^(2p) b
    i: 0
- slug: pump-a-n-b-n
  title: Pump aⁿbⁿ
  difficulty: easy
  statement: Prove that $\{a^n b^n \mid n \ge 0\}$ is not regular.
  type: pumping_proof
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^n | n >= 0 }'
  right:
  - |
    word: a^p b^p
    i: 2
  wrong:
  - |
    word: a^p b^p
    i: 1
  - |
    word: a^5 b^5
    i: 2
- slug: pump-down
  title: Pumping down
  difficulty: medium
  statement: Prove that $\{a^n b^m \mid n > m\}$ is not regular.
  type: pumping_proof
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^m | n > m }'
  right:
  - |
    word: a^(p+1) b^p
    i: 0
  wrong:
  - |
    word: a^(p+1) b^p
    i: 2
  - |
    word: a^(2p+1) b
    i: 0
- slug: pump-palindromes
  title: Pump the palindromes
  difficulty: easy
  statement: Prove that the palindromes over $\{a, b\}$ are not a regular language.
  type: pumping_proof
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | w = w^R }'
  right:
  - |
    word: a^p b a^p
    i: 2
  wrong:
  - |
    word: a^p
    i: 2
  - |
    word: b a^p b
    i: 2
- slug: pump-equal-counts
  title: Pump equal counts
  difficulty: easy
  statement: Prove that the words with as many $a$s as $b$s are not a regular language.
  type: pumping_proof
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | #a(w) = #b(w) }'
  right:
  - |
    word: a^p b^p
    i: 0
  wrong:
  - |
    word: (ab)^p
    i: 0, 2
- slug: pump-ww
  title: Choose the word with care
  difficulty: medium
  statement: Prove that $\{ww \mid w \in \{a, b\}^*\}$ is not regular.
  type: pumping_proof
  settings:
    alphabet: a b
    target_kind: language
    target: '{ ww | w in {a,b}* }'
  right:
  - |
    word: a^p b a^p b
    i: 2
  wrong:
  - |
    word: a^p a^p
    i: 0, 2
  - |
    word: aabaab
    i: 2
- slug: pump-squares
  title: Pump the squares
  difficulty: medium
  statement: Prove that $\{a^{n^2} \mid n \ge 0\}$ is not regular.
  type: pumping_proof
  settings:
    alphabet: a
    target_kind: language
    target: '{ a^(n^2) | n >= 0 }'
  right:
  - |
    word: a^(p^2)
    i: 2
  wrong:
  - |
    word: a^(p^2)
    i: 1
  - |
    word: a^p
    i: 2
- slug: pump-primes
  title: Pump the primes
  difficulty: hard
  statement: Prove that $\{a^n \mid n \text{ is prime}\}$ is not regular.
  type: pumping_proof
  settings:
    alphabet: a
    target_kind: language
    target: '{ a^n | n is prime }'
  right:
  - |
    word: a^q where q is a prime ≥ p
    i: q + 1
  wrong:
  - |
    word: a^q where q is a prime ≥ p
    i: 2
- slug: pump-unequal
  title: Pump unequal counts
  difficulty: hard
  statement: Prove that $\{a^n b^m \mid n \ne m\}$ is not regular. Your $i$ will have to depend on the length of $y$.
  type: pumping_proof
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^m | n != m }'
  right:
  - |
    word: a^p b^(p+p!)
    i: p!/k + 1
  wrong:
  - |
    word: a^p b^(p+1)
    i: 2
- slug: pump-three-counts
  title: Pump three counts
  difficulty: medium
  statement: Prove that $\{a^n b^n c^n \mid n \ge 0\}$ is not context-free.
  type: pumping_proof
  settings:
    alphabet: a b c
    target_kind: language
    target: '{ a^n b^n c^n | n >= 0 }'
    lemma: context_free
  right:
  - |
    word: a^p b^p c^p
    i: 2
  wrong:
  - |
    word: aabbcc
    i: 2
- slug: pump-both-ways
  title: Pump up or down
  difficulty: hard
  statement: Prove that $\{a^i b^j c^k \mid i \le j \le k\}$ is not context-free. One value of $i$ will not beat every split.
  type: pumping_proof
  settings:
    alphabet: a b c
    target_kind: language
    target: '{ a^i b^j c^k | i <= j <= k }'
    lemma: context_free
  right:
  - |
    word: a^p b^p c^p
    i: 0, 2
  wrong:
  - |
    word: a^p b^p c^p
    i: 2
- slug: pump-crossing
  title: Pump crossing counts
  difficulty: medium
  statement: Prove that $\{a^n b^m c^n d^m \mid n, m \ge 0\}$ is not context-free.
  type: pumping_proof
  settings:
    alphabet: a b c d
    target_kind: language
    target: '{ a^n b^m c^n d^m | n, m >= 0 }'
    lemma: context_free
  right:
  - |
    word: a^p b^p c^p d^p
    i: 2
  wrong:
  - |
    word: a^p b c^p d
    i: 0, 2
- slug: pump-copies
  title: Pump a copy
  difficulty: hard
  statement: Prove that $\{ww \mid w \in \{a, b\}^*\}$ is not context-free.
  type: pumping_proof
  settings:
    alphabet: a b
    target_kind: language
    target: '{ ww | w in {a,b}* }'
    lemma: context_free
  right:
  - |
    word: a^p b^p a^p b^p
    i: 0
  wrong:
  - |
    word: a^p b a^p b
    i: 0, 2
- slug: own-pump-a-surplus
  title: Pump a fixed surplus
  difficulty: easy
  statement: Prove that $\{a^n b^{n + {{k}}} \mid n \ge 0\}$ is not regular.
  type: pumping_proof
  parameters:
    k: 1 to 8
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^(n + {{k}}) | n >= 0 }'
  right:
  - |
    word: a^p b^(p + {{k}})
    i: 2
  wrong:
  - |
    word: a^p b^p
    i: 2
