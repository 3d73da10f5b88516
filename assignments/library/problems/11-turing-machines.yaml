topic: Turing machines and beyond
problems:
- slug: tm-a-n-b-n
  title: Cross off in pairs
  difficulty: easy
  statement: Give a Turing machine that decides $\{a^n b^n \mid n \ge 0\}$.
  type: tm
  settings:
    alphabet: a b
    target_kind: language
    target: '{ a^n b^n | n >= 0 }'
    second_kind: tm
    second_definition: |
      start: q0
      accept: yes
      q0 -a/X, R-> q1
      q0 -Y/Y, R-> q3
      q0 -_/_, R-> yes
      q1 -a/a, R-> q1
      q1 -Y/Y, R-> q1
      q1 -b/Y, L-> q2
      q2 -a/a, L-> q2
      q2 -Y/Y, L-> q2
      q2 -X/X, R-> q0
      q3 -Y/Y, R-> q3
      q3 -_/_, R-> yes
    must_halt: true
  right:
  - |
    start: q0
    accept: yes
    q0 -a/X, R-> q1
    q0 -Y/Y, R-> q3
    q0 -_/_, R-> yes
    q1 -a/a, R-> q1
    q1 -Y/Y, R-> q1
    q1 -b/Y, L-> q2
    q2 -a/a, L-> q2
    q2 -Y/Y, L-> q2
    q2 -X/X, R-> q0
    q3 -Y/Y, R-> q3
    q3 -_/_, R-> yes
  wrong:
  - |
    start: q0
    accept: yes
    q0 -a/X, R-> q1
    q0 -Y/Y, R-> yes
    q0 -_/_, R-> yes
    q1 -a/a, R-> q1
    q1 -Y/Y, R-> q1
    q1 -b/Y, L-> q2
    q2 -a/a, L-> q2
    q2 -Y/Y, L-> q2
    q2 -X/X, R-> q0
    q3 -Y/Y, R-> q3
    q3 -_/_, R-> yes
- slug: lba-three-counts
  title: Three counts in linear space
  difficulty: medium
  statement: Give a linear bounded automaton for $\{a^n b^n c^n \mid n \ge 0\}$.
  type: tm
  settings:
    alphabet: a b c
    target_kind: language
    target: '{ a^n b^n c^n | n >= 0 }'
    second_kind: tm
    second_definition: |
      start: q0
      accept: yes
      q0 -a/X, R-> q1
      q0 -Y/Y, R-> q4
      q0 -_/_, S-> yes
      q1 -a,Y → R-> q1
      q1 -b/Y, R-> q2
      q2 -b,Z → R-> q2
      q2 -c/Z, L-> q3
      q3 -a,b,Y,Z → L-> q3
      q3 -X/X, R-> q0
      q4 -Y,Z → R-> q4
      q4 -_/_, S-> yes
    cells_per_symbol: 1
    max_tapes: 1
  right:
  - |
    start: q0
    accept: yes
    q0 -a/X, R-> q1
    q0 -Y/Y, R-> q4
    q0 -_/_, S-> yes
    q1 -a,Y → R-> q1
    q1 -b/Y, R-> q2
    q2 -b,Z → R-> q2
    q2 -c/Z, L-> q3
    q3 -a,b,Y,Z → L-> q3
    q3 -X/X, R-> q0
    q4 -Y,Z → R-> q4
    q4 -_/_, S-> yes
  wrong:
  - |
    start: q0
    accept: yes
    q0 -a/X, R-> q1
    q0 -Y/Y, R-> q4
    q0 -_/_, S-> yes
    q1 -a,Y → R-> q1
    q1 -b/Y, R-> q2
    q2 -b,Z → R-> q2
    q2 -c/Z, L-> q3
    q3 -a,b,Y,Z → L-> q3
    q3 -X/X, R-> q0
    q4 -Y,Z,c → R-> q4
    q4 -_/_, S-> yes
- slug: tm-palindromes
  title: Palindromes on two tapes
  difficulty: medium
  statement: Give a Turing machine with at most two tapes for the palindromes over $\{a, b\}$.
  type: tm
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | w is a palindrome }'
    second_kind: tm
    second_definition: |
      start: copy
      accept: yes
      copy -a/a, R | _/a, R-> copy
      copy -b/b, R | _/b, R-> copy
      copy -_/_, L | _/_, L-> back
      back -!_/~, L | ~/~, S-> back
      back -_/_, R | ~/~, S-> test
      test -a/a, R | a/a, L-> test
      test -b/b, R | b/b, L-> test
      test -_/_, S | _/_, S-> yes
    max_tapes: 2
  right:
  - |
    start: copy
    accept: yes
    copy -a/a, R | _/a, R-> copy
    copy -b/b, R | _/b, R-> copy
    copy -_/_, L | _/_, L-> back
    back -!_/~, L | ~/~, S-> back
    back -_/_, R | ~/~, S-> test
    test -a/a, R | a/a, L-> test
    test -b/b, R | b/b, L-> test
    test -_/_, S | _/_, S-> yes
  wrong:
  - |
    start: copy
    accept: yes
    copy -a/a, R | _/a, R-> copy
    copy -b/b, R | _/b, R-> copy
    copy -_/_, L | _/_, L-> back
    back -!_/~, L | ~/~, S-> back
    back -_/_, R | ~/~, S-> test
    test -a/a, R | a/a, L-> test
    test -b/b, R | b/b, L-> yes
    test -_/_, S | _/_, S-> yes
- slug: tm-powers-of-two
  title: Powers of two
  difficulty: hard
  statement: Give a Turing machine for $\{a^n \mid n \text{ is a power of } 2\}$. One is a power of two.
  type: tm
  settings:
    alphabet: a
    target_kind: language
    target: '{ a^n | n is a power of 2 }'
    second_kind: tm
    second_definition: |
      start: q1
      accept: yes
      q1 -a/A, R-> q2
      q2 -X/X, R-> q2
      q2 -_/_, S-> yes
      q2 -a/X, R-> q3
      q3 -X/X, R-> q3
      q3 -a/a, R-> q4
      q3 -_/_, L-> q5
      q4 -X/X, R-> q4
      q4 -a/X, R-> q3
      q5 -a,X → L-> q5
      q5 -A/A, R-> q2
  right:
  - |
    start: q1
    accept: yes
    q1 -a/A, R-> q2
    q2 -X/X, R-> q2
    q2 -_/_, S-> yes
    q2 -a/X, R-> q3
    q3 -X/X, R-> q3
    q3 -a/a, R-> q4
    q3 -_/_, L-> q5
    q4 -X/X, R-> q4
    q4 -a/X, R-> q3
    q5 -a,X → L-> q5
    q5 -A/A, R-> q2
  wrong:
  - |
    start: q1
    accept: yes
    q1 -a/A, R-> q2
    q2 -X/X, R-> q2
    q2 -_/_, S-> yes
    q2 -a/X, R-> q3
    q3 -X/X, R-> q3
    q3 -a/a, R-> q4
    q3 -_/_, L-> yes
    q4 -X/X, R-> q4
    q4 -a/X, R-> q3
    q5 -a,X → L-> q5
    q5 -A/A, R-> q2
- slug: tm-add-one
  title: Add one
  difficulty: easy
  statement: The input is a binary number, most significant bit first, without leading zeros. Give a Turing machine that adds one to it.
  type: tm_function
  settings:
    alphabet: 0 1
    target: |
      start: right
      accept: done
      right -0,1 → R-> right
      right -_/_, L-> carry
      carry -1/0, L-> carry
      carry -0/1, S-> done
      carry -_/1, S-> done
    inputs: 0 + 1(0+1)*
    examples: |
      0 -> 1
      1011 -> 1100
      111 -> 1000
  right:
  - |
    start: right
    accept: done
    right -0,1 → R-> right
    right -_/_, L-> carry
    carry -1/0, L-> carry
    carry -0/1, S-> done
    carry -_/1, S-> done
  wrong:
  - |
    start: right
    accept: done
    right -0,1 → R-> right
    right -_/_, L-> carry
    carry -1/0, L-> carry
    carry -0/1, S-> done
    carry -_/_, S-> done
- slug: tm-double
  title: Double a unary number
  difficulty: medium
  statement: Give a Turing machine that turns $1^n$ into $1^{2n}$.
  type: tm_function
  settings:
    alphabet: '1'
    target: |
      start: q0
      accept: done
      q0 -1/X, R-> q1
      q0 -Y/1, R-> q3
      q0 -_/_, L-> q4
      q1 -1,Y → R-> q1
      q1 -_/Y, L-> q2
      q2 -1,Y → L-> q2
      q2 -X/X, R-> q0
      q3 -Y/1, R-> q3
      q3 -_/_, L-> q4
      q4 -1,X/1, L-> q4
      q4 -_/_, R-> done
    head_at_start: true
    examples: |
      ε -> ε
      111 -> 111111
  right:
  - |
    start: q0
    accept: done
    q0 -1/X, R-> q1
    q0 -Y/1, R-> q3
    q0 -_/_, L-> q4
    q1 -1,Y → R-> q1
    q1 -_/Y, L-> q2
    q2 -1,Y → L-> q2
    q2 -X/X, R-> q0
    q3 -Y/1, R-> q3
    q3 -_/_, L-> q4
    q4 -1,X/1, L-> q4
    q4 -_/_, R-> done
  wrong:
  - |
    start: q0
    accept: done
    q0 -1/X, R-> q1
    q0 -Y/1, R-> q3
    q0 -_/_, L-> q4
    q1 -1,Y → R-> q1
    q1 -_/Y, L-> q2
    q2 -1,Y → L-> q2
    q2 -X/X, R-> q0
    q3 -Y/1, R-> q3
    q3 -_/_, L-> q4
    q4 -1,X → L-> q4
    q4 -_/_, R-> done
- slug: csg-three-counts
  title: A context-sensitive grammar
  difficulty: medium
  statement: Give a grammar for $\{a^n b^n c^n \mid n \ge 1\}$.
  type: unrestricted
  settings:
    alphabet: a b c
    target_kind: language
    target: '{ a^n b^n c^n | n >= 1 }'
    second_kind: unrestricted
    second_definition: |
      S -> aSBc | abc
      cB -> Bc
      bB -> bb
    context_sensitive: true
  right:
  - |
    S -> aSBc | abc
    cB -> Bc
    bB -> bb
  wrong:
  - |
    S -> aSBc | abc
    cB -> Bc
    B -> b
  invalid:
  - |
    S -> aSBc | X
    cB -> Bc
    XB -> bX
    X -> ε
- slug: grammar-for-ww
  title: A grammar that copies
  difficulty: hard
  statement: Give an unrestricted grammar for $\{ww \mid w \in \{a, b\}^*\}$.
  type: unrestricted
  settings:
    alphabet: a b
    target_kind: language
    target: '{ ww | w in {a,b}* }'
    second_kind: unrestricted
    second_definition: |
      S -> aAS | bBS | M
      Aa -> aA
      Ab -> bA
      Ba -> aB
      Bb -> bB
      AM -> Ma
      BM -> Mb
      M -> ε
  right:
  - |
    S -> aAS | bBS | M
    Aa -> aA
    Ab -> bA
    Ba -> aB
    Bb -> bB
    AM -> Ma
    BM -> Mb
    M -> ε
  wrong:
  - S -> aSa | bSb | ε
- slug: pcp-three-dominoes
  title: Three dominoes
  difficulty: easy
  statement: Find a match. Ask first which dominoes could begin one.
  type: correspondence
  settings:
    alphabet: a b
    dominoes: |
      a / aa
      bb / b
      a / bb
  right:
  - 'sequence: 1, 3, 2, 2'
  wrong:
  - 'sequence: 1, 3'
  - 'sequence: 1, 2'
- slug: pcp-longer-match
  title: A longer match
  difficulty: medium
  statement: Find a match. Keep track of what one row has beyond the other.
  type: correspondence
  settings:
    alphabet: a b
    dominoes: |
      a / aa
      aa / bbb
      bb / b
  right:
  - 'sequence: 1, 1, 2, 3, 3, 3'
  wrong:
  - 'sequence: 1, 2, 3'
- slug: own-suffix-on-the-tape
  title: Write a suffix
  difficulty: easy
  statement: Give a Turing machine that writes `{{x}}{{y}}{{z}}` after its input.
  type: tm_function
  parameters:
    x: [a, b]
    y: [a, b]
    z: [a, b]
  settings:
    alphabet: a b
    target: |
      start: right
      accept: done
      right -a,b → R-> right
      right -_/{{x}}, R-> second
      second -_/{{y}}, R-> third
      third -_/{{z}}, R-> done
    examples: ab -> ab{{x}}{{y}}{{z}}
  right:
  - |
    start: right
    accept: done
    right -a,b → R-> right
    right -_/{{x}}, R-> second
    second -_/{{y}}, R-> third
    third -_/{{z}}, R-> done
  wrong:
  - |
    start: right
    accept: done
    right -a,b → R-> right
    right -_/{{x}}, R-> second
    second -_/{{y}}, R-> done
