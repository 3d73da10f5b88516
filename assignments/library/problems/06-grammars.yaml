topic: Context-free grammars
problems:
- slug: more-a-than-b
  title: More a than b, in order
  difficulty: easy
  statement: |
    Give a context-free grammar for

    $$L = \{\, a^m b^n \mid m > n \geq 0 \,\}.$$
  type: cfg
  points: 10
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^m | n > m }'
  right:
  - S -> aSb | aS | a
  - |-
    S -> aSb | A
    A -> aA | a
  wrong:
  - S -> aSb | aS | ε
  - S -> aSb | a
  - S -> aSb | aS | aab
- slug: balanced-brackets
  title: Balanced brackets
  difficulty: easy
  statement: |
    Give a context-free grammar for the balanced words of round brackets, such as `()`, `(())()` and
    the empty word.
  type: cfg
  points: 10
  settings:
    alphabet: ( )
    target_kind: cfg
    target: B -> B(B) | ε
  right:
  - S -> (S)S | ε
  - S -> SS | (S) | ε
  wrong:
  - S -> (S) | ε
  - S -> (S) | ()S | S() | ε
  - S -> SS | (S) | ()
- slug: as-many-a-as-b
  title: As many a as b
  difficulty: medium
  statement: |
    Give a context-free grammar for the words over $\{a, b\}$ with equally many `a`s and `b`s, in
    any order.

    Some tempting grammars get every word right up to length 6, and still miss one.
  type: cfg
  points: 10
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | #a(w) = #b(w) }'
    second_kind: cfg
    second_definition: E -> EaEb | EbEa | ε
    words_in: ε, abba
    words_out: aab
  right:
  - S -> aSbS | bSaS | ε
  - S -> SS | aSb | bSa | ε
  wrong:
  - S -> aSb | bSa | ε
  - S -> aSb | bSa | abS | baS | Sab | Sba | ε
- slug: inner-and-outer-counts
  title: Two counts that add up
  difficulty: medium
  statement: |
    Give a context-free grammar for

    $$L = \{\, a^m b^n c^{m+n} \mid m, n \geq 0 \,\}.$$
  type: cfg
  points: 10
  settings:
    alphabet: a b c
    target_kind: cfg
    target: |-
      S -> aSc | T
      T -> bTc | ε
  right:
  - |-
    S -> aSc | B | ε
    B -> bBc | bc
  wrong:
  - S -> aSc | bSc | ε
  - |-
    S -> AB
    A -> aAc | ε
    B -> bBc | ε
- slug: palindromes
  title: Palindromes
  difficulty: easy
  statement: Give a grammar for the words over $\{a, b\}$ that read the same in both directions.
  type: cfg
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | w is a palindrome }'
  right:
  - S -> aSa | bSb | a | b | ε
  wrong:
  - S -> aSa | bSb | ε
- slug: between-n-and-2n
  title: Between n and 2n
  difficulty: medium
  statement: Give a grammar for $\{a^n b^m \mid n \le m \le 2n\}$.
  type: cfg
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^m | n <= m <= 2n }'
  right:
  - S -> aSb | aSbb | ε
  wrong:
  - |
    S -> A | B
    A -> aAb | ε
    B -> aBbb | ε
- slug: words-of-a-grammar
  title: Read a grammar
  difficulty: easy
  statement: Work out what this grammar generates.
  type: words
  settings:
    alphabet: a b
    target_kind: cfg
    target: |
      S -> aSb | T
      T -> bT | ε
    least_length: 2
  right:
  - |
    in: ab, abb, aabb
    out: ba, aab, abab
  wrong:
  - |
    in: ab, abb, aab
    out: ba, aa, abab
- slug: words-of-an-expression
  title: Read an expression
  difficulty: easy
  statement: Work out what this expression matches.
  type: words
  settings:
    alphabet: 0 1
    target_kind: regex
    target: (0 + 10)*1
    least_length: 3
  right:
  - |
    in: 101, 0101, 1001
    out: 110, 100, 111
  wrong:
  - |
    in: 101, 0101, 1010
    out: 110, 100, 111
- slug: leftmost-derivation
  title: A leftmost derivation
  difficulty: easy
  statement: Always replace the first variable.
  type: derivation
  settings:
    alphabet: x + * ( )
    given: |
      E -> E+T | T
      T -> T*F | F
      F -> (E) | x
    word: x+x*x
  right:
  - E => E+T => T+T => F+T => x+T => x+T*F => x+F*F => x+x*F => x+x*x
  wrong:
  - E => E+T => E+T*F => E+T*x => E+F*x => E+x*x => T+x*x => F+x*x => x+x*x
  - E => E+T => x+T => x+T*F => x+x*F => x+x*x
- slug: rightmost-derivation
  title: A rightmost derivation
  difficulty: medium
  statement: Always replace the last variable.
  type: derivation
  settings:
    alphabet: a b
    given: S -> aSbS | ε
    word: abab
    order: rightmost
  right:
  - S => aSbS => aSbaSbS => aSbaSb => aSbab => abab
  wrong:
  - S => aSbS => abS => abaSbS => ababS => abab
- slug: ambiguous-sums
  title: Ambiguous sums
  difficulty: easy
  statement: Show that this grammar is ambiguous.
  type: ambiguity
  settings:
    alphabet: x +
    given: E -> E+E | x
  right:
  - |
    first: E => E+E => x+E => x+E+E => x+x+E => x+x+x
    second: E => E+E => E+E+E => x+E+E => x+x+E => x+x+x
  wrong:
  - |
    first: E => E+E => x+E => x+x
    second: E => E+E => E+x => x+x
- slug: dangling-else
  title: The dangling else
  difficulty: medium
  statement: Read `i` as *if … then*, `e` as *else* and `s` as a simple statement. Show that the grammar is ambiguous.
  type: ambiguity
  settings:
    alphabet: i e s
    given: S -> iS | iSeS | s
  right:
  - |
    first: S => iS => iiSeS => iiseS => iises
    second: S => iSeS => iiSeS => iiseS => iises
  wrong:
  - |
    first: S => iSeS => iseS => ises
    second: S => iSeS => iSes => ises
- slug: unambiguous-arithmetic
  title: Unambiguous arithmetic
  difficulty: medium
  statement: Give an unambiguous grammar for the same language.
  type: unambiguous
  settings:
    alphabet: x + * ( )
    target_kind: cfg
    target: E -> E+E | E*E | (E) | x
    second_kind: cfg
    second_definition: |
      E -> E+T | T
      T -> T*F | F
      F -> (E) | x
    shows_target: true
  right:
  - |
    E -> E+T | T
    T -> T*F | F
    F -> (E) | x
  wrong:
  - |
    E -> E+E | T
    T -> T*F | F
    F -> (E) | x
- slug: unambiguous-equal-counts
  title: Equal counts, one tree each
  difficulty: hard
  statement: |
    Give an unambiguous grammar for the words with as many `a`s as `b`s.

    *Hint:* cut a word where the counts first become equal.
  type: unambiguous
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | #a(w) = #b(w) }'
    second_kind: cfg
    second_definition: |
      S -> aAbS | bBaS | ε
      A -> aAbA | ε
      B -> bBaB | ε
  right:
  - |
    S -> aAbS | bBaS | ε
    A -> aAbA | ε
    B -> bBaB | ε
  wrong:
  - S -> aSbS | bSaS | ε
- slug: own-surplus
  title: A fixed surplus of b
  difficulty: easy
  statement: Give a context-free grammar for $\{a^n b^{n + {{k}}} \mid n \ge 0\}$.
  type: cfg
  parameters:
    k, tail: [[1, b], [2, bb], [3, bbb], [4, bbbb], [5, bbbbb], [6, bbbbbb]]
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^(n + {{k}}) | n >= 0 }'
  right:
  - S -> aSb | {{tail}}
  wrong:
  - S -> aS{{tail}} | ε
- slug: own-ratio
  title: A fixed ratio
  difficulty: easy
  statement: Give a context-free grammar for $\{a^{ {{i}}n } b^{ {{j}}n } \mid n \ge 1\}$.
  type: cfg
  parameters:
    i, j, left, right:
    - [2, 3, aa, bbb]
    - [3, 2, aaa, bb]
    - [2, 4, aa, bbbb]
    - [4, 2, aaaa, bb]
    - [3, 4, aaa, bbbb]
    - [4, 3, aaaa, bbb]
    - [2, 5, aa, bbbbb]
    - [5, 2, aaaaa, bb]
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^({{i}}n) b^({{j}}n) | n >= 1 }'
  right:
  - S -> {{left}}S{{right}} | {{left}}{{right}}
  wrong:
  - S -> {{left}}S{{right}} | ε
- slug: own-derivation
  title: Derive a word
  difficulty: easy
  statement: Show that this grammar generates the word.
  type: derivation
  parameters:
    given, word: 30 generated of size 7
  settings:
    alphabet: a b
    given: '{{given}}'
    word: '{{word}}'
