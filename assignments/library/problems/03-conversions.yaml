topic: Conversions between regular models
problems:
- slug: subsets-ends-with-ab
  title: Subset construction
  difficulty: easy
  statement: Turn this NFA into a DFA by the subset construction.
  type: nfa_to_dfa
  settings:
    alphabet: a b
    given: |
      start: p
      accept: r
      p -a,b-> p
      p -a-> q
      q -b-> r
    subset_names: true
  right:
  - |
    start: {p}
    accept: {p,r}
    {p} -a-> {p,q}
    {p} -b-> {p}
    {p,q} -a-> {p,q}
    {p,q} -b-> {p,r}
    {p,r} -a-> {p,q}
    {p,r} -b-> {p}
  wrong:
  - |
    start: {p}
    accept: {p,r}
    {p} -a-> {p,q}
    {p} -b-> {p}
    {p,q} -a-> {p}
    {p,q} -b-> {p,r}
    {p,r} -a-> {p,q}
    {p,r} -b-> {p}
  - |
    start: {p}
    accept: {r}
    {p} -a-> {p,q}
    {p} -b-> {p}
    {p,q} -a-> {p,q}
    {p,q} -b-> {r}
    {r} -a-> {p,q}
    {r} -b-> {p}
- slug: subsets-with-epsilon
  title: Subset construction with ε moves
  difficulty: medium
  statement: Give a DFA for the language of this NFA. Take the ε-closure after every step.
  type: nfa_to_dfa
  settings:
    alphabet: a b
    given: |
      start: p
      accept: r
      p -a-> p
      p -ε-> q
      q -b-> q
      q -a-> r
      r -ε-> p
  right:
  - |
    start: A
    accept: B
    A -a-> B
    A -b-> C
    B -a-> B
    B -b-> C
    C -a-> B
    C -b-> C
  wrong:
  - |
    start: A
    accept: B
    A -a-> B
    A -b-> C
    B -a-> B
    C -a-> B
    C -b-> C
- slug: remove-epsilon-chain
  title: Remove a chain of ε moves
  difficulty: easy
  statement: Give an NFA without ε moves for the same language.
  type: remove_epsilon
  settings:
    alphabet: a b c
    given: |
      start: p
      accept: r
      p -a-> p
      p -ε-> q
      q -b-> q
      q -ε-> r
      r -c-> r
  right:
  - |
    start: p
    accept: p, q, r
    p -a-> p
    p -b-> q
    p -c-> r
    q -b-> q
    q -c-> r
    r -c-> r
  wrong:
  - |
    start: p
    accept: r
    p -a-> p
    p -b-> q
    p -c-> r
    q -b-> q
    q -c-> r
    r -c-> r
  invalid:
  - |
    start: p
    accept: r
    p -a-> p
    p -ε-> q
    q -b-> q
    q -ε-> r
    r -c-> r
- slug: expression-to-nfa
  title: From an expression to an NFA
  difficulty: easy
  statement: Give an NFA for the language of this expression.
  type: regex_to_automaton
  settings:
    alphabet: a b
    given: (ab + b)*a
  right:
  - |
    start: p
    accept: r
    p -a-> q
    q -b-> p
    p -b-> p
    p -a-> r
  wrong:
  - |
    start: p
    accept: r
    p -a-> q
    q -b-> p
    q -b-> q
    p -a-> r
- slug: expression-to-dfa
  title: From an expression to a DFA
  difficulty: medium
  statement: Give a DFA for the language of this expression.
  type: regex_to_automaton
  settings:
    alphabet: a b
    given: a* + (ab)*
    answer_kind: dfa
  right:
  - |
    start: s
    accept: s, p, q, t
    s -a-> q
    q -a-> p
    q -b-> t
    p -a-> p
    t -a-> u
    u -b-> t
  wrong:
  - |
    start: s
    accept: s, p
    s -a-> p
    p -a-> p
    p -b-> s
- slug: two-states-to-expression
  title: Eliminate two states
  difficulty: easy
  statement: Give a regular expression for the language of this automaton.
  type: automaton_to_regex
  settings:
    alphabet: a b
    given: |
      start: p
      accept: q
      p -a-> p
      p -b-> q
      q -a-> p
      q -b-> q
  right:
  - a*b(b + aa*b)*
  wrong:
  - a*b(b + ab)*
- slug: remainders-to-expression
  title: Eliminate three states
  difficulty: hard
  statement: This DFA keeps a binary number's remainder after division by three. Give a regular expression for its language.
  type: automaton_to_regex
  settings:
    alphabet: 0 1
    given: |
      start: r0
      accept: r0
      r0 -0-> r0
      r0 -1-> r1
      r1 -0-> r2
      r1 -1-> r0
      r2 -0-> r1
      r2 -1-> r2
  right:
  - (0 + 1(01*0)*1)*
  wrong:
  - (0 + 1(010)*1)*
- slug: right-linear-grammar
  title: A right-linear grammar
  difficulty: easy
  statement: Give a right-linear grammar for the language of this automaton.
  type: automaton_to_grammar
  settings:
    alphabet: a b
    given: |
      start: p
      accept: r
      p -a-> q
      q -b-> q
      q -a-> r
      r -b-> p
  right:
  - |
    S -> aQ
    Q -> bQ | aR
    R -> bS | ε
  wrong:
  - |
    S -> aQ
    Q -> bQ | a
  invalid:
  - |
    S -> aBa | SbS
    B -> bB | ε
- slug: left-linear-grammar
  title: A left-linear grammar
  difficulty: medium
  statement: Give a left-linear grammar for the language of this automaton. Let each variable derive the words that lead *to* a state, and begin with that of the accepting state.
  type: automaton_to_grammar
  settings:
    alphabet: a b
    given: |
      start: p
      accept: r
      p -a-> q
      q -b-> q
      q -a-> r
      r -b-> p
    side: left
  right:
  - |
    S -> Qa
    Q -> Pa | Qb
    P -> Sb | ε
  wrong:
  - |
    S -> Qa
    Q -> Pa | Qb
    P -> Sb
- slug: grammar-to-nfa
  title: From a regular grammar to an NFA
  difficulty: easy
  statement: Give an NFA for the language of this grammar.
  type: grammar_to_automaton
  settings:
    alphabet: a b
    given: |
      S -> abS | bT
      T -> aT | b
  right:
  - |
    start: S
    accept: F
    S -a-> M
    M -b-> S
    S -b-> T
    T -a-> T
    T -b-> F
  wrong:
  - |
    start: S
    accept: T
    S -a-> M
    M -b-> S
    S -b-> T
    T -a-> T
- slug: own-subsets
  title: Determinise an NFA
  difficulty: medium
  statement: Turn this NFA into a DFA by the subset construction.
  type: nfa_to_dfa
  parameters:
    given: 30 generated of size 4
  settings:
    alphabet: a b
    given: '{{given}}'
    subset_names: true
- slug: own-epsilon-moves
  title: Do without ε moves
  difficulty: medium
  statement: Give an NFA without ε moves for the language of this one.
  type: remove_epsilon
  parameters:
    given: 30 generated of size 5
  settings:
    alphabet: a b
    given: '{{given}}'
- slug: own-expression
  title: An automaton for an expression
  difficulty: easy
  statement: Build an automaton for the language of this expression.
  type: regex_to_automaton
  parameters:
    given: 30 generated of size 6
  settings:
    alphabet: a b
    given: '{{given}}'
- slug: own-elimination
  title: Eliminate the states
  difficulty: medium
  statement: Give a regular expression for the language of this automaton.
  type: automaton_to_regex
  parameters:
    given: 30 generated of size 3
  settings:
    alphabet: a b
    given: '{{given}}'
- slug: own-regular-grammar
  title: An automaton for a regular grammar
  difficulty: easy
  statement: Build an automaton for the language of this right-linear grammar.
  type: grammar_to_automaton
  parameters:
    given: 30 generated of size 4
  settings:
    alphabet: a b
    given: '{{given}}'
