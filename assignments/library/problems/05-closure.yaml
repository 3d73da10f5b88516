topic: Closure properties
problems:
- slug: product-for-intersection
  title: Product for an intersection
  difficulty: easy
  statement: Build the product of the two DFAs.
  type: closure
  settings:
    operation: intersection
    alphabet: a b
    first_kind: dfa
    first: |
      start: e
      accept: e
      e -a-> o
      o -a-> e
      e -b-> e
      o -b-> o
    other_kind: dfa
    other: |
      start: n
      accept: y
      n -a-> n
      n -b-> y
      y -a-> n
      y -b-> y
    answer_kind: dfa
  right:
  - |
    start: en
    accept: ey
    en -a-> on
    en -b-> ey
    ey -a-> on
    ey -b-> ey
    on -a-> en
    on -b-> oy
    oy -a-> en
    oy -b-> oy
  wrong:
  - |
    start: en
    accept: en, ey, oy
    en -a-> on
    en -b-> ey
    ey -a-> on
    ey -b-> ey
    on -a-> en
    on -b-> oy
    oy -a-> en
    oy -b-> oy
- slug: product-for-union
  title: Product for a union
  difficulty: easy
  statement: Build the product of the two DFAs. Which pairs must accept this time?
  type: closure
  settings:
    operation: union
    alphabet: a b
    first_kind: dfa
    first: |
      start: e
      accept: e
      e -a-> o
      o -a-> e
      e -b-> e
      o -b-> o
    other_kind: dfa
    other: |
      start: n
      accept: y
      n -a-> n
      n -b-> y
      y -a-> n
      y -b-> y
    answer_kind: dfa
  right:
  - |
    start: en
    accept: en, ey, oy
    en -a-> on
    en -b-> ey
    ey -a-> on
    ey -b-> ey
    on -a-> en
    on -b-> oy
    oy -a-> en
    oy -b-> oy
  wrong:
  - |
    start: en
    accept: ey
    en -a-> on
    en -b-> ey
    ey -a-> on
    ey -b-> ey
    on -a-> en
    on -b-> oy
    oy -a-> en
    oy -b-> oy
- slug: product-for-difference
  title: Product for a difference
  difficulty: medium
  statement: Build one DFA from the two.
  type: closure
  settings:
    operation: difference
    alphabet: a b
    first_kind: dfa
    first: |
      start: e
      accept: e
      e -a-> o
      o -a-> e
      e -b-> e
      o -b-> o
    other_kind: dfa
    other: |
      start: n
      accept: y
      n -a-> n
      n -b-> y
      y -a-> n
      y -b-> y
    answer_kind: dfa
  right:
  - |
    start: en
    accept: en
    en -a-> on
    en -b-> ey
    ey -a-> on
    ey -b-> ey
    on -a-> en
    on -b-> oy
    oy -a-> en
    oy -b-> oy
  wrong:
  - |
    start: en
    accept: oy
    en -a-> on
    en -b-> ey
    ey -a-> on
    ey -b-> ey
    on -a-> en
    on -b-> oy
    oy -a-> en
    oy -b-> oy
- slug: complement-of-an-nfa
  title: The complement of an NFA
  difficulty: medium
  statement: Swapping accepting and other states does not complement an NFA. Find a way that does.
  type: closure
  settings:
    alphabet: a b
    operation: complement
    first_kind: nfa
    first: |
      start: p
      accept: r
      p -a,b-> p
      p -a-> q
      q -b-> r
      r -a,b-> r
  right:
  - |
    start: p
    accept: p, q
    p -a-> q
    p -b-> p
    q -a-> q
  wrong:
  - |
    start: p
    accept: p, q
    p -a,b-> p
    p -a-> q
    q -b-> r
    r -a,b-> r
- slug: concatenate-two-dfas
  title: Concatenate two DFAs
  difficulty: easy
  statement: Join the two automata into one.
  type: closure
  settings:
    alphabet: a b
    operation: concatenation
    first_kind: dfa
    first: |
      start: e
      accept: e
      e -a-> o
      o -a-> e
      e -b-> e
      o -b-> o
    other_kind: dfa
    other: |
      start: s
      accept: y
      s -a-> y
      y -b-> y
  right:
  - |
    start: e
    accept: y
    e -a-> o
    o -a-> e
    e -b-> e
    o -b-> o
    e -ε-> s
    s -a-> y
    y -b-> y
  wrong:
  - |
    start: e
    accept: e, y
    e -a-> o
    o -a-> e
    e -b-> e
    o -b-> o
    e -ε-> s
    s -a-> y
    y -b-> y
- slug: star-needs-a-new-start
  title: Star needs a new start
  difficulty: medium
  statement: Take care how you make the automaton accept ε.
  type: closure
  settings:
    alphabet: a b
    operation: star
    first_kind: dfa
    first: |
      start: p
      accept: q
      p -a-> p
      p -b-> q
  right:
  - |
    start: s
    accept: s, q
    s -ε-> p
    p -a-> p
    p -b-> q
    q -ε-> p
  wrong:
  - |
    start: p
    accept: p, q
    p -a-> p
    p -b-> q
    q -ε-> p
- slug: reverse-an-expression
  title: Reverse an expression
  difficulty: easy
  statement: Work from the outside in.
  type: closure
  settings:
    alphabet: a b
    operation: reversal
    first_kind: regex
    first: abb(a + ab)*
    answer_kind: regex
  right:
  - (a + ba)*bba
  wrong:
  - (a + ab)*bba
- slug: image-of-an-expression
  title: A homomorphic image
  difficulty: easy
  statement: Replace each symbol by its image.
  type: closure
  settings:
    alphabet: a b c
    operation: homomorphism
    first_kind: regex
    first: (ac)*b + aca
    homomorphism: a -> 01, b -> 1, c -> ε
    answer_kind: regex
  right:
  - (01)*1 + 0101
  wrong:
  - 01*1 + 0101
- slug: inverse-image
  title: An inverse image
  difficulty: hard
  statement: Keep the states, and ask where the image of each symbol leads.
  type: closure
  settings:
    alphabet: a b
    operation: inverse_homomorphism
    first_kind: dfa
    first: |
      start: e
      accept: e
      e -a-> o
      o -a-> e
      e -b-> e
      o -b-> o
    homomorphism: x -> ab, y -> aba, z -> ε
    answer_kind: dfa
  right:
  - |
    start: e
    accept: e
    e -x-> o
    o -x-> e
    e -y,z-> e
    o -y,z-> o
  wrong:
  - |
    start: e
    accept: e
    e -x,y-> o
    o -x,y-> e
    e -z-> e
    o -z-> o
- slug: grammar-meets-dfa
  title: A grammar meets a DFA
  difficulty: hard
  statement: Context-free languages are closed under intersection with regular ones.
  type: closure
  settings:
    alphabet: a b
    operation: intersection
    first_kind: cfg
    first: S -> aSb | ε
    other_kind: dfa
    other: |
      start: e
      accept: e
      e -a-> o
      o -a-> e
      e -b-> e
      o -b-> o
    answer_kind: cfg
  right:
  - S -> aaSbb | ε
  wrong:
  - |
    S -> aSb | ε
    T -> a
- slug: own-reversal
  title: Reverse a prefix and a star
  difficulty: easy
  statement: Reverse the order of each concatenation, also under the star.
  type: closure
  parameters:
    x: [a, b]
    y: [a, b]
    z: [a, b]
  settings:
    alphabet: a b
    operation: reversal
    first_kind: regex
    first: '{{x}}{{y}}{{z}}(ab + abb)*'
    answer_kind: regex
  right:
  - (ba + bba)*{{z}}{{y}}{{x}}
  wrong:
  - (ab + abb)*{{z}}{{y}}{{x}}
- slug: own-image
  title: An image in binary
  difficulty: easy
  statement: Give the image of the language when `a` becomes `{{u}}` and `b` becomes `{{v}}`.
  type: closure
  parameters:
    u: ['01', '10', '11']
    v: ['001', '010', '100', '110']
  settings:
    alphabet: a b
    operation: homomorphism
    first_kind: regex
    first: a*b(ab)*
    homomorphism: a -> {{u}}, b -> {{v}}
    answer_kind: regex
  right:
  - ({{u}})*{{v}}({{u}}{{v}})*
  wrong:
  - '{{u}}*{{v}}({{u}}{{v}})*'
