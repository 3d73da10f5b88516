topic: Regular or not
problems:
- slug: fool-a-n-b-n
  title: A fooling set for aⁿbⁿ
  difficulty: easy
  statement: Prove with a fooling set that $\{a^n b^n \mid n \ge 0\}$ is not regular.
  type: fooling_set
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^n | n >= 0 }'
  right:
  - |
    family: a^i
    suffix: b^i
  wrong:
  - |
    family: a^i
    suffix: b
  - |
    family: a^i b^i
    suffix: ε
- slug: fool-unequal
  title: A fooling set for unequal counts
  difficulty: easy
  statement: Prove with a fooling set that $\{a^n b^m \mid n \ne m\}$ is not regular.
  type: fooling_set
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^m | n != m }'
  right:
  - |
    family: a^i
    suffix: b^j
  wrong:
  - |
    family: a^i
    suffix: b^(i+j)
- slug: fool-palindromes
  title: A fooling set for palindromes
  difficulty: medium
  statement: Prove with a fooling set that the palindromes over $\{0, 1\}$ are not a regular language.
  type: fooling_set
  settings:
    alphabet: 0 1
    target_kind: language
    target: '{ w | w = w^R }'
  right:
  - |
    family: 0^i
    suffix: 1 0^i
  wrong:
  - |
    family: 0^i
    suffix: 0^i
- slug: fool-powers
  title: A fooling set for powers of two
  difficulty: hard
  statement: Prove with a fooling set that $\{a^{2^n} \mid n \ge 0\}$ is not regular.
  type: fooling_set
  settings:
    alphabet: a
    target_kind: language
    target: '{ a^(2^n) | n >= 0 }'
  right:
  - |
    family: a^(2^i)
    suffix: a^(2^i)
  wrong:
  - |
    family: a^i
    suffix: a^i
- slug: regular-or-not-sum
  title: An even sum
  difficulty: easy
  statement: Is $\{a^n b^m \mid n + m \text{ is even}\}$ regular? Prove your answer.
  type: regularity
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^m | n + m is even }'
    truth: regular
  right:
  - |
    (aa)*(ab + ε)(bb)*
  wrong:
  - |
    word: a^p b^p
    i: 0, 2
  - |
    (aa)*(bb)*
- slug: regular-or-not-twice
  title: Twice as many
  difficulty: easy
  statement: Is $\{a^n b^{2n} \mid n \ge 0\}$ regular? Prove your answer.
  type: regularity
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^(2n) | n >= 0 }'
    truth: not_regular
  right:
  - |
    word: a^p b^(2p)
    i: 2
  - |
    family: a^i
    suffix: b^(2i)
  wrong:
  - |
    a*(bb)*
- slug: regular-or-not-changes
  title: As many ab as ba
  difficulty: medium
  statement: Do the words in which $ab$ occurs as often as $ba$ form a regular language? Prove your answer.
  type: regularity
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | #(ab, w) = #(ba, w) }'
    truth: regular
  right:
  - |
    ε + a + b + a(a+b)*a + b(a+b)*b
  wrong:
  - |
    word: (ab)^p a
    i: 0, 2
- slug: regular-or-not-mirror
  title: A mirror around a middle
  difficulty: medium
  statement: Is $\{w x w^R \mid w, x \in \{a, b\}^+\}$ regular? Prove your answer.
  type: regularity
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w x w^R | w, x in {a,b}+ }'
    truth: regular
  right:
  - |
    a(a+b)(a+b)*a + b(a+b)(a+b)*b
  wrong:
  - |
    word: a^p b a^p
    i: 0, 2
- slug: regular-or-not-at-most
  title: At most that many
  difficulty: hard
  statement: Is $\{a^n w \mid n \ge 1 \text{ and } w \in \{a, b\}^* \text{ has at most } n \ a\text{s}\}$ regular? Prove your answer.
  type: regularity
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n w | n >= 1 and #a(w) <= n }'
    truth: not_regular
  right:
  - |
    word: a^p b a^p
    i: 0
  wrong:
  - |
    a(a+b)*
  - |
    word: a^p b a^p
    i: 2
- slug: own-fooling-set
  title: A fooling set for a ratio
  difficulty: easy
  statement: Prove with a fooling set that $\{a^n b^{ {{k}}n } \mid n \ge 0\}$ is not regular.
  type: fooling_set
  parameters:
    k: 2 to 7
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^({{k}}n) | n >= 0 }'
  right:
  - |
    family: a^i
    suffix: b^({{k}}i)
  wrong:
  - |
    family: a^i
    suffix: b^i
