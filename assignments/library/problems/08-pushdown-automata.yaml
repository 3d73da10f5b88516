topic: Pushdown automata
problems:
- slug: pda-a-n-b-n
  title: As many b after the a
  difficulty: easy
  statement: Give a pushdown automaton for $\{a^n b^n \mid n \ge 0\}$.
  type: pda
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^n | n >= 0 }'
  right:
  - |
    start: p
    accept: r
    p -a, Z/AZ-> p
    p -a, A/AA-> p
    p -ε, ε/ε-> q
    q -b, A/ε-> q
    q -ε, Z/Z-> r
  wrong:
  - |
    start: p
    accept: r
    p -a, Z/AZ-> p
    p -a, A/AA-> p
    p -ε, ε/ε-> q
    q -b, A/ε-> q
    q -ε, ε/ε-> r
  - |
    start: p
    accept: r
    p -a, Z/AZ-> p
    p -a, A/AA-> p
    p -b, A/ε-> q
    q -b, A/ε-> q
    q -ε, Z/Z-> r
- slug: pda-brackets
  title: Brackets by empty stack
  difficulty: easy
  statement: Give a pushdown automaton for the balanced words of brackets.
  type: pda
  settings:
    alphabet: ( )
    target_kind: cfg
    target: S -> (S)S | ε
    acceptance: empty_stack
  right:
  - |
    start: p
    p -(, ε/X-> p
    p -), X/ε-> p
    p -ε, Z/ε-> q
  wrong:
  - |
    start: p
    accept: q
    p -(, ε/X-> p
    p -), X/ε-> p
    p -ε, Z/Z-> q
- slug: pda-marked-mirror
  title: A mirror with a marked middle
  difficulty: medium
  statement: Give a deterministic pushdown automaton for $\{w c w^R \mid w \in \{a, b\}^*\}$.
  type: pda
  settings:
    alphabet: a b c
    target_kind: language
    target: '{ w c w^R | w in {a,b}* }'
    deterministic: true
  right:
  - |
    start: p
    accept: r
    p -a, ε/A-> p
    p -b, ε/B-> p
    p -c, ε/ε-> q
    q -a, A/ε-> q
    q -b, B/ε-> q
    q -ε, Z/Z-> r
  wrong:
  - |
    start: p
    accept: r
    p -a, ε/A-> p
    p -b, ε/A-> p
    p -c, ε/ε-> q
    q -a, A/ε-> q
    q -b, A/ε-> q
    q -ε, Z/Z-> r
  invalid:
  - |
    start: p
    accept: r
    p -a, ε/A-> p
    p -b, ε/B-> p
    p -c, ε/ε-> q
    q -a, A/ε-> q
    q -b, B/ε-> q
    q -ε, Z/Z-> r
    p -ε, ε/ε-> q
- slug: pda-equal-counts
  title: Equal counts in any order
  difficulty: medium
  statement: Give a pushdown automaton for the words with as many `a`s as `b`s.
  type: pda
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | #a(w) = #b(w) }'
    stack: empty
  right:
  - |
    start: s
    accept: f
    s -ε, ε/$-> p
    p -a, $/A$-> p
    p -a, A/AA-> p
    p -a, B/ε-> p
    p -b, $/B$-> p
    p -b, B/BB-> p
    p -b, A/ε-> p
    p -ε, $/ε-> f
  wrong:
  - |
    start: s
    accept: f
    s -ε, ε/$-> p
    p -a, ε/A-> p
    p -b, A/ε-> p
    p -ε, $/ε-> f
- slug: grammar-to-pda
  title: From a grammar to a pushdown automaton
  difficulty: medium
  statement: Give a pushdown automaton for the language of this grammar. The first symbol that a move pushes ends on top.
  type: grammar_to_pda
  settings:
    alphabet: a b c
    given: |
      S -> aSbb | T
      T -> cT | ε
  right:
  - |
    start: s
    accept: f
    s -ε, Z/SZ-> p
    p -ε, S/aSbb-> p
    p -ε, S/T-> p
    p -ε, T/cT-> p
    p -ε, T/ε-> p
    p -a, a/ε-> p
    p -b, b/ε-> p
    p -c, c/ε-> p
    p -ε, Z/ε-> f
  wrong:
  - |
    start: s
    accept: f
    s -ε, Z/SZ-> p
    p -ε, S/bbSa-> p
    p -ε, S/T-> p
    p -ε, T/cT-> p
    p -ε, T/ε-> p
    p -a, a/ε-> p
    p -b, b/ε-> p
    p -c, c/ε-> p
    p -ε, Z/ε-> f
- slug: pda-to-grammar
  title: From a pushdown automaton to a grammar
  difficulty: hard
  statement: Give a grammar for the language of this pushdown automaton.
  type: pda_to_grammar
  settings:
    alphabet: a b
    given: |
      start: p
      accept: q
      p -a, ε/A-> p
      p -b, A/ε-> q
      q -b, A/ε-> q
  right:
  - S -> aSb | aS | ab
  wrong:
  - S -> aSb | ab
- slug: own-several-for-each
  title: Several b for each a
  difficulty: easy
  statement: Give a pushdown automaton for $\{a^n b^{ {{k}}n } \mid n \ge 0\}$.
  type: pda
  parameters:
    k, pushed: [[2, AA], [3, AAA], [4, AAAA], [5, AAAAA], [6, AAAAAA], [7, AAAAAAA]]
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^({{k}}n) | n >= 0 }'
  right:
  - |
    start: p
    accept: r
    p -a, Z/{{pushed}}Z-> p
    p -a, A/{{pushed}}A-> p
    p -ε, ε/ε-> q
    q -b, A/ε-> q
    q -ε, Z/Z-> r
  wrong:
  - |
    start: p
    accept: r
    p -a, Z/{{pushed}}Z-> p
    p -a, A/{{pushed}}-> p
    p -ε, ε/ε-> q
    q -b, A/ε-> q
    q -ε, Z/Z-> r
