topic: Pumping lemmas
problems:
- slug: pump-a-n-b-n
  title: Pump aⁿbⁿ
  difficulty: easy
  statement: Play against the claim that $\{a^n b^n \mid n \ge 0\}$ is regular.
  type: pumping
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
- slug: pump-down
  title: Pumping down
  difficulty: medium
  statement: Play against the claim that $\{a^n b^m \mid n > m\}$ is regular.
  type: pumping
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
    word: a^(2p) b
    i: 0
- slug: pump-ww
  title: Choose the word with care
  difficulty: medium
  statement: Play against the claim that $\{ww \mid w \in \{a, b\}^*\}$ is regular.
  type: pumping
  settings:
    alphabet: a b
    target_kind: language
    target: '{ ww | w in {a,b}* }'
    pumping_length: 4
  right:
  - |
    word: a^p b a^p b
    i: 2
  wrong:
  - |
    word: a^p a^p
    i: 0, 2
- slug: pump-primes
  title: Pump the primes
  difficulty: hard
  statement: Play against the claim that $\{a^n \mid n \text{ is prime}\}$ is regular.
  type: pumping
  settings:
    alphabet: a
    target_kind: language
    target: '{ a^n | n is prime }'
  right:
  - |
    word: a^7
    i: 8
  wrong:
  - |
    word: a^7
    i: 2
- slug: pump-three-counts
  title: Pump three counts
  difficulty: medium
  statement: Play against the claim that $\{a^n b^n c^n \mid n \ge 0\}$ is context-free.
  type: pumping
  settings:
    alphabet: a b c
    target_kind: language
    target: '{ a^n b^n c^n | n >= 0 }'
    lemma: context_free
    pumping_length: 4
  right:
  - |
    word: a^p b^p c^p
    i: 2
  wrong:
  - |
    word: aabbcc
    i: 1
- slug: pump-both-ways
  title: Pump up or down
  difficulty: hard
  statement: Play against the claim that $\{a^i b^j c^k \mid i \le j \le k\}$ is context-free. One value of $i$ will not beat every split.
  type: pumping
  settings:
    alphabet: a b c
    target_kind: language
    target: '{ a^i b^j c^k | i <= j <= k }'
    lemma: context_free
    pumping_length: 4
  right:
  - |
    word: a^p b^p c^p
    i: 0, 2
  wrong:
  - |
    word: a^p b^p c^p
    i: 2
