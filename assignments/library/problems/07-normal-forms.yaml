topic: Normal forms and parsing
problems:
- slug: useless-symbols
  title: Useless symbols
  difficulty: easy
  statement: Remove every variable that takes part in no word. The order of the two passes matters.
  type: grammar_cleanup
  settings:
    alphabet: a b
    given: |
      S -> aS | AB | b
      A -> a
      B -> bB
      C -> ab
    empty_rules: false
    unit_rules: false
  right:
  - S -> aS | b
  wrong:
  - |
    S -> aS | b
    A -> a
- slug: empty-rules
  title: ε rules
  difficulty: medium
  statement: Remove the ε rules.
  type: grammar_cleanup
  settings:
    alphabet: a b
    given: |
      S -> AbA
      A -> aA | ε
    unit_rules: false
    useless_symbols: false
  right:
  - |
    S -> AbA | Ab | bA | b
    A -> aA | a
  wrong:
  - |
    S -> AbA | b
    A -> aA | a
- slug: full-clean-up
  title: All three clean-ups
  difficulty: hard
  statement: Clean this grammar up. Do the steps in an order in which none undoes another.
  type: grammar_cleanup
  settings:
    alphabet: a b c
    given: |
      S -> aSb | A
      A -> B | aD
      B -> cB | A | ε
      D -> Db
    may_lose_empty_word: true
  right:
  - |
    S -> aSb | ab | cB | c
    B -> cB | c
  wrong:
  - |
    S -> aSb | cB | c
    B -> cB | c
- slug: chomsky-form
  title: Chomsky normal form
  difficulty: medium
  statement: Bring this grammar into Chomsky normal form.
  type: chomsky
  settings:
    alphabet: a b c
    given: S -> aSb | ab | c
  right:
  - |
    S -> AX | AB | c
    X -> SB
    A -> a
    B -> b
  wrong:
  - |
    S -> AX | c
    X -> SB
    A -> a
    B -> b
  invalid:
  - |
    S -> aX | ab | c
    X -> Sb
- slug: chomsky-form-with-epsilon
  title: Chomsky form that keeps ε
  difficulty: hard
  statement: Bring this grammar into Chomsky normal form, without losing the empty word.
  type: chomsky
  settings:
    alphabet: ( )
    given: S -> (S) | SS | ε
  right:
  - |
    S -> LX | LR | TT | ε
    T -> LX | LR | TT
    X -> TR
    L -> (
    R -> )
  wrong:
  - |
    S -> LX | LR | TT
    T -> LX | LR | TT
    X -> TR
    L -> (
    R -> )
- slug: greibach-form
  title: Greibach normal form
  difficulty: hard
  statement: Bring this grammar into Greibach normal form. Remove the left recursion first.
  type: greibach
  settings:
    alphabet: a b c
    given: S -> Sab | c
  right:
  - |
    S -> c | cR
    R -> aB | aBR
    B -> b
  wrong:
  - |
    S -> c | cR
    R -> aB
    B -> b
- slug: cyk-four-symbols
  title: A first CYK table
  difficulty: easy
  statement: Run the CYK algorithm on the word, from the shortest parts to the whole.
  type: cyk
  settings:
    alphabet: a b
    given: |
      S -> AB | AX
      X -> SB
      A -> a
      B -> b
    word: aabb
  right:
  - |
    1,1: A
    2,2: A
    3,3: B
    4,4: B
    2,3: S
    2,4: X
    1,4: S
  wrong:
  - |
    1,1: A
    2,2: A
    3,3: B
    4,4: B
    2,3: S
    1,4: S
- slug: cyk-five-symbols
  title: CYK with several variables in a cell
  difficulty: medium
  statement: Try every way to cut each part in two.
  type: cyk
  settings:
    alphabet: a b
    given: |
      S -> AB | AC
      A -> BS | a
      B -> CB | b
      C -> BA | b
    word: ababb
  right:
  - |
    1,1: A
    2,2: B, C
    3,3: A
    4,4: B, C
    5,5: B, C
    1,2: S
    2,3: C
    3,4: S
    4,5: B
    1,3: S
    2,4: A, B
    3,5: S
    1,4: S
    2,5: S, A, B
    1,5: S
  wrong:
  - |
    1,1: A
    2,2: B, C
    3,3: A
    4,4: B, C
    5,5: B, C
    1,2: S
    2,3: C
    3,4: S
    4,5: B
    1,3: S
    2,4: B
    3,5: S
    1,4: S
    2,5: S, A, B
    1,5: S
- slug: own-clean-up
  title: Clean up a grammar
  difficulty: medium
  statement: Give a grammar for the same language without ε rules, unit rules and useless symbols.
  type: grammar_cleanup
  parameters:
    given: 30 generated of size 5
  settings:
    alphabet: a b
    given: '{{given}}'
- slug: own-chomsky-form
  title: Reach Chomsky normal form
  difficulty: medium
  statement: Bring this grammar into Chomsky normal form.
  type: chomsky
  parameters:
    given: 30 generated of size 3
  settings:
    alphabet: a b
    given: '{{given}}'
- slug: own-greibach-form
  title: Reach Greibach normal form
  difficulty: hard
  statement: Bring this grammar into Greibach normal form.
  type: greibach
  parameters:
    given: 30 generated of size 3
  settings:
    alphabet: a b
    given: '{{given}}'
- slug: own-cyk-table
  title: Parse a word with CYK
  difficulty: medium
  statement: Use the CYK algorithm to find out whether this grammar generates the word.
  type: cyk
  parameters:
    given, word: 30 generated of size 5
  settings:
    alphabet: a b
    given: '{{given}}'
    word: '{{word}}'
