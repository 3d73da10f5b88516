topic: Minimisation and Myhill–Nerode
problems:
- slug: minimise-five-states
  title: Minimise five states
  difficulty: easy
  statement: Give the minimal DFA for the language of this one.
  type: minimise
  settings:
    alphabet: a b
    given: |
      start: A
      accept: D, E
      A -a-> B
      A -b-> C
      B -a-> D
      B -b-> C
      C -a-> B
      C -b-> A
      D -a-> E
      D -b-> D
      E -a-> D
      E -b-> E
  right:
  - |
    start: AC
    accept: DE
    AC -a-> B
    AC -b-> AC
    B -a-> DE
    B -b-> AC
    DE -a,b-> DE
  wrong:
  - |
    start: A
    accept: DE
    A -a-> B
    A -b-> C
    B -a-> DE
    B -b-> C
    C -a-> B
    C -b-> A
    DE -a,b-> DE
  invalid:
  - |
    start: A
    accept: D, E
    A -a-> B
    A -b-> C
    B -a-> D
    B -b-> C
    C -a-> B
    C -b-> A
    D -a-> E
    D -b-> D
    E -a-> D
    E -b-> E
- slug: minimise-a-ring
  title: Minimise a ring
  difficulty: medium
  statement: Give the minimal DFA for the language of this one. Look for states that no word reaches, too.
  type: minimise
  settings:
    alphabet: a b
    given: |
      start: s0
      accept: s0, s3
      s0 -a-> s1
      s1 -a-> s2
      s2 -a-> s3
      s3 -a-> s4
      s4 -a-> s5
      s5 -a-> s0
      s0 -b-> s3
      s1 -b-> s4
      s2 -b-> s5
      s3 -b-> s0
      s4 -b-> s1
      s5 -b-> s2
      u -a-> s1
      u -b-> u
  right:
  - |
    start: p
    accept: p
    p -a-> q
    q -a-> r
    r -a-> p
    p -b-> p
    q -b-> q
    r -b-> r
  wrong:
  - |
    start: p
    accept: p
    p -a-> q
    q -a-> p
    p -b-> p
    q -b-> q
- slug: table-of-five-states
  title: Fill in the table of pairs
  difficulty: medium
  statement: Run the table-filling algorithm on this DFA.
  type: distinguishable_pairs
  settings:
    alphabet: a b
    given: |
      start: A
      accept: D, E
      A -a-> B
      A -b-> C
      B -a-> D
      B -b-> C
      C -a-> B
      C -b-> A
      D -a-> E
      D -b-> D
      E -a-> D
      E -b-> E
  right:
  - |
    A, D: x
    A, E: x
    B, D: x
    B, E: x
    C, D: x
    C, E: x
    A, B: x
    B, C: x
  wrong:
  - |
    A, D: x
    A, E: x
    B, D: x
    B, E: x
    C, D: x
    C, E: x
  - |
    A, D: x
    A, E: x
    B, D: x
    B, E: x
    C, D: x
    C, E: x
    A, B: x
    B, C: x
    A, C: x
- slug: separate-two-prefixes
  title: Separate two prefixes
  difficulty: easy
  statement: $L$ holds the words whose third symbol from the end is `a`. Show that a DFA for $L$ cannot be in the same state after `ab` and after `aa`.
  type: separating_suffix
  settings:
    alphabet: a b
    target_kind: regex
    target: (a+b)*a(a+b)(a+b)
    first_word: ab
    second_word: aa
  right:
  - 'suffix: bb'
  wrong:
  - 'suffix: b'
- slug: separate-palindromes
  title: Separate two beginnings of palindromes
  difficulty: medium
  statement: $L$ is the set of palindromes over $\{a, b\}$. Show that `aab` and `aaab` are not equivalent under $L$.
  type: separating_suffix
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | w is a palindrome }'
    first_word: aab
    second_word: aaab
  right:
  - 'suffix: aa'
  wrong:
  - 'suffix: b'
- slug: own-minimal-dfa
  title: Minimise a DFA
  difficulty: medium
  statement: Merge the states of this DFA that no word tells apart.
  type: minimise
  parameters:
    given: 30 generated of size 7
  settings:
    alphabet: a b
    given: '{{given}}'
- slug: own-table-of-pairs
  title: Fill in the table of pairs
  difficulty: medium
  statement: Find the pairs of states of this DFA that some word tells apart.
  type: distinguishable_pairs
  parameters:
    given: 30 generated of size 8
  settings:
    alphabet: a b
    given: '{{given}}'
- slug: own-separating-suffix
  title: Separate two prefixes by counting
  difficulty: easy
  statement: Let $L = \{a^n b^{n + {{k}}} \mid n \ge 0\}$. Show that a DFA for $L$ could not be in the same state after `a` and after `aa`.
  type: separating_suffix
  parameters:
    k, tail: [[1, b], [2, bb], [3, bbb], [4, bbbb], [5, bbbbb], [6, bbbbbb]]
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^(n + {{k}}) | n >= 0 }'
    first_word: a
    second_word: aa
  right:
  - 'suffix: b{{tail}}'
  wrong:
  - 'suffix: {{tail}}'
