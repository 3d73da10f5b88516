topic: Regular expressions
problems:
- slug: ends-with-01
  title: Ends with 01
  difficulty: easy
  statement: |
    Give a regular expression for the words over $\{0, 1\}$ that end with `01`.

    For example, `01` and `1101` are in the language, and `010` is not.
  type: regex
  points: 10
  settings:
    alphabet: 0 1
    target_kind: dfa
    target: |
      start: nothing
      accept: both
      nothing -0-> zero
      nothing -1-> nothing
      zero -0-> zero
      zero -1-> both
      both -0-> zero
      both -1-> nothing
  right:
  - (0+1)*01
  - (1*0)*1*01
  wrong:
  - 0*1*01
  - (0+1)*1
  - (01)*
  invalid:
  - (0+1)*O1
- slug: no-two-ones-in-a-row
  title: No two ones in a row
  difficulty: medium
  statement: |
    Give a regular expression for the words over $\{0, 1\}$ that do not contain `11`.
  type: regex
  points: 10
  settings:
    alphabet: 0 1
    target_kind: dfa
    target: |
      start: free
      accept: free, after
      free -0-> free
      free -1-> after
      after -0-> free
  right:
  - (0 + 10)*(1 + ε)
  - (ε + 1)(0 + 01)*
  wrong:
  - (0 + 10)*
  - (0 + 01)*
  - (0 + 10 + 01)*
  invalid:
  - (0 + 10*(1 + ε)
- slug: same-first-and-last
  title: Same first and last symbol
  difficulty: easy
  statement: |
    Give a regular expression for the non-empty words over $\{a, b\}$ whose first symbol is the same
    as their last.
  type: regex
  points: 5
  settings:
    alphabet: a b
    target_kind: regex
    target: a(b*a)* + b(a*b)*
  right:
  - a(a+b)*a + b(a+b)*b + a + b
  wrong:
  - a(a+b)*a + b(a+b)*b
  - (a+b)(a+b)*(a+b)
- slug: exactly-two-a
  title: Exactly two a
  difficulty: easy
  statement: Give a regular expression for the words with exactly two `a`s.
  type: regex
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | #a(w) = 2 }'
  right:
  - b*ab*ab*
  wrong:
  - b*aab*
- slug: odd-number-of-b
  title: An odd number of b
  difficulty: medium
  statement: Give a regular expression for the words with an odd number of `b`s.
  type: regex
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | #b(w) is odd }'
  right:
  - a*b(a + ba*b)*
  wrong:
  - a*b(a + bb)*
- slug: without-101
  title: Without 101
  difficulty: hard
  statement: Give a regular expression for the words that do not contain `101`.
  type: regex
  settings:
    alphabet: 0 1
    target_kind: language
    target: '{ w | w does not contain 101 }'
  right:
  - 0*(1 + 000*)*0*
  wrong:
  - 0*(1 + 00)*0*
- slug: own-subword-twice
  title: A subword twice
  difficulty: easy
  statement: Give a regular expression for the words in which `{{w}}` occurs in two places that do not overlap.
  type: regex
  parameters:
    w: words of length 4
  settings:
    alphabet: a b
    target_kind: regex
    target: (a + b)*{{w}}(a + b)*{{w}}(a + b)*
  right:
  - (a*b*)*{{w}}(a*b*)*{{w}}(a*b*)*
  wrong:
  - (a + b)*{{w}}{{w}}(a + b)*
- slug: own-count-in-an-expression
  title: Count with an expression
  difficulty: medium
  statement: Give a regular expression for the words in which the number of `{{x}}`s leaves the remainder {{r}} when it is divided by {{m}}.
  type: regex
  parameters:
    x, y: [[a, b], [b, a]]
    m, r: [[3, 1], [3, 2], [4, 1], [4, 2], [4, 3]]
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | #{{x}}(w) mod {{m}} = {{r}} }'
  right:
  - ({{y}}*{{x}})^{{r}} (({{y}}*{{x}})^{{m}})* {{y}}*
  wrong:
  - ({{y}}*{{x}})^{{r}} (({{y}}*{{x}})^{{m}})*
