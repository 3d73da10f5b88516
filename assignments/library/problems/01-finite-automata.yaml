topic: Finite automata
problems:
- slug: even-number-of-ones
  title: An even number of ones
  difficulty: easy
  statement: |
    Give a DFA for the words over $\{0, 1\}$ that hold an even number of `1`s.

    For example, `0110` and `000` are in the language, and `010` is not.
  type: dfa
  points: 5
  settings:
    alphabet: 0 1
    target_kind: language
    target: '{ w | #1(w) is even }'
  right:
  - |
    start: even
    accept: even
    even -0-> even
    even -1-> odd
    odd -0-> odd
    odd -1-> even
  wrong:
  - |
    start: none
    accept: even
    none -0-> none
    none -1-> odd
    odd -0-> odd
    odd -1-> even
    even -0-> even
    even -1-> odd
  - |
    start: even
    accept: even
    even -0,1-> odd
    odd -0,1-> even
- slug: contains-aba
  title: Contains aba
  difficulty: easy
  statement: |
    Give a DFA for the words over $\{a, b\}$ that contain `aba` as three symbols in a row.

    Take care over what is still matched after a symbol that does not fit.
  type: dfa
  points: 10
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | w contains aba }'
    partial_credit: 60
  right:
  - |2
          a   b
    ->q0  q1  q0
      q1  q1  q2
      q2  q3  q0
     *q3  q3  q3
  wrong:
  - |2
          a   b
    ->q0  q1  q0
      q1  q0  q2
      q2  q3  q0
     *q3  q3  q3
  - |2
          a   b
    ->q0  q1  q0
      q1  q1  q2
      q2  q3  q0
     *q3  q1  q2
  invalid:
  - |
    start: q0
    accept: q3
    q0 -a,b-> q0
    q0 -a-> q1
    q1 -b-> q2
    q2 -a-> q3
    q3 -a,b-> q3
- slug: multiples-of-three
  title: Binary multiples of three
  difficulty: medium
  statement: |
    Read a word as a binary number, most significant bit first. Give a DFA for the multiples of three.
    Leading zeros are allowed, and the empty word stands for zero.

    *Hint:* reading the bit $b$ turns the number $n$ into $2n + b$.
  type: dfa
  points: 10
  settings:
    alphabet: 0 1
    target_kind: language
    target: '{ w | binary(w) is divisible by 3 }'
    max_states: 3
  right:
  - |2
           0   1
    ->*r0  r0  r1
       r1  r2  r0
       r2  r1  r2
  wrong:
  - |2
           0   1
    ->*r0  r0  r1
       r1  r1  r2
       r2  r2  r0
  - |2
           0   1
    ->*r0  r0  r1
       r1  r2  r0
       r2  r2  r1
- slug: third-from-the-end
  title: Third symbol from the end
  difficulty: medium
  statement: |
    Give an NFA for the words over $\{a, b\}$ whose third symbol from the end is `a`.

    A DFA needs $2^3$ states for this. Let your automaton guess instead.
  type: nfa
  points: 10
  settings:
    alphabet: a b
    target_kind: regex
    target: (a + b)*a(a + b)(a + b)
    max_states: 4
  right:
  - |
    start: wait
    accept: three
    wait -a,b-> wait
    wait -a-> one
    one -a,b-> two
    two -a,b-> three
  wrong:
  - |
    start: wait
    accept: three
    wait -b-> wait
    wait -a-> one
    one -a,b-> two
    two -a,b-> three
  - |
    start: wait
    accept: two
    wait -a,b-> wait
    wait -a-> one
    one -a,b-> two
- slug: letters-in-order
  title: Letters in order
  difficulty: easy
  statement: |
    Give an NFA for $\{\, a^i b^j c^k \mid i, j, k \geq 0 \,\}$. Moves on $\varepsilon$ make it short.
  type: nfa
  points: 5
  settings:
    alphabet: a b c
    target_kind: regex
    target: a*b*c*
  right:
  - |
    start: p
    accept: r
    p -a-> p
    p -ε-> q
    q -b-> q
    q -ε-> r
    r -c-> r
  wrong:
  - |
    start: p
    accept: r
    p -a-> p
    p -b-> q
    q -b-> q
    q -c-> r
    r -c-> r
  - |
    start: p
    accept: r
    p -a-> p
    p -ε-> q
    q -b-> q
    q -ε-> r
    r -c-> r
    r -ε-> p
- slug: even-a-odd-b
  title: Two parities at once
  difficulty: easy
  statement: Give a DFA for the words with an even number of `a`s and an odd number of `b`s.
  type: dfa
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | #a(w) is even and #b(w) is odd }'
  right:
  - |
    start: ee
    accept: eo
    ee -a-> oe
    ee -b-> eo
    oe -a-> ee
    oe -b-> oo
    eo -a-> oo
    eo -b-> ee
    oo -a-> eo
    oo -b-> oe
  wrong:
  - |
    start: even
    accept: odd
    even -a,b-> odd
    odd -a,b-> even
- slug: no-three-b
  title: Never three b in a row
  difficulty: easy
  statement: Give a DFA for the words that do not contain `bbb`.
  type: dfa
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | w does not contain bbb }'
  right:
  - |
    start: q0
    accept: q0, q1, q2
    q0 -a-> q0
    q0 -b-> q1
    q1 -a-> q0
    q1 -b-> q2
    q2 -a-> q0
  wrong:
  - |
    start: q0
    accept: q0, q1, q2
    q0 -a-> q0
    q0 -b-> q1
    q1 -a-> q1
    q1 -b-> q2
    q2 -a-> q2
- slug: as-many-ab-as-ba
  title: As many ab as ba
  difficulty: hard
  statement: |
    Give a DFA for the words in which `ab` occurs exactly as often as `ba`. In `aba`, each occurs once.

    No counter is needed.
  type: dfa
  settings:
    alphabet: a b
    target_kind: regex
    target: ε + a + b + a(a+b)*a + b(a+b)*b
  right:
  - |
    start: s
    accept: s, aa, bb
    s -a-> aa
    s -b-> bb
    aa -a-> aa
    aa -b-> ab
    ab -b-> ab
    ab -a-> aa
    bb -b-> bb
    bb -a-> ba
    ba -a-> ba
    ba -b-> bb
  wrong:
  - |
    start: s
    accept: s
    s -a-> p
    p -b-> q
    q -a-> s
    s -b-> r
    r -a-> t
    t -b-> s
- slug: a-letter-is-missing
  title: Some letter is missing
  difficulty: medium
  statement: Give an NFA with at most four states for the words over $\{a, b, c\}$ that lack at least one of the three letters.
  type: nfa
  settings:
    alphabet: a b c
    target_kind: regex
    target: (a+b)* + (a+c)* + (b+c)*
    max_states: 4
  right:
  - |
    start: s
    accept: noA, noB, noC
    s -ε-> noA
    s -ε-> noB
    s -ε-> noC
    noA -b,c-> noA
    noB -a,c-> noB
    noC -a,b-> noC
  wrong:
  - |
    start: s
    accept: A, B, C
    s -ε-> A
    s -ε-> B
    s -ε-> C
    A -a-> A
    B -b-> B
    C -c-> C
- slug: mend-ends-with-110
  title: 'Mend: ends with 110'
  difficulty: easy
  statement: This DFA is meant to accept the words that end with `110`. One transition is wrong. Mend it.
  type: mend
  settings:
    alphabet: 0 1
    target_kind: language
    target: '{ w | w ends with 110 }'
    given: |
      start: q0
      accept: q3
      q0 -0-> q0
      q0 -1-> q1
      q1 -0-> q0
      q1 -1-> q2
      q2 -0-> q3
      q2 -1-> q0
      q3 -0-> q0
      q3 -1-> q1
    max_changes: 1
  right:
  - |
    start: q0
    accept: q3
    q0 -0-> q0
    q0 -1-> q1
    q1 -0-> q0
    q1 -1-> q2
    q2 -0-> q3
    q2 -1-> q2
    q3 -0-> q0
    q3 -1-> q1
  wrong:
  - |
    start: q0
    accept: q3
    q0 -0-> q0
    q0 -1-> q1
    q1 -0-> q0
    q1 -1-> q2
    q2 -0-> q3
    q2 -1-> q1
    q3 -0-> q0
    q3 -1-> q1
  invalid:
  - |
    start: q0
    accept: q3
    q0 -0-> q0
    q0 -1-> q1
    q1 -0-> q0
    q1 -1-> q2
    q2 -0-> q3
    q2 -1-> q0
    q3 -0-> q0
    q3 -1-> q1
- slug: mend-difference-of-counts
  title: 'Mend: a difference of counts'
  difficulty: medium
  statement: This DFA is meant to accept the words in which the number of `a`s minus the number of `b`s is a multiple of three. Mend it.
  type: mend
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | #a(w) + 2 * #b(w) is divisible by 3 }'
    given: |
      start: r0
      accept: r0
      r0 -a-> r1
      r0 -b-> r2
      r1 -a-> r2
      r1 -b-> r1
      r2 -a-> r0
      r2 -b-> r0
    max_changes: 2
  right:
  - |
    start: r0
    accept: r0
    r0 -a-> r1
    r0 -b-> r2
    r1 -a-> r2
    r1 -b-> r0
    r2 -a-> r0
    r2 -b-> r1
  wrong:
  - |
    start: r0
    accept: r0
    r0 -a-> r1
    r0 -b-> r2
    r1 -a-> r2
    r1 -b-> r0
    r2 -a-> r0
    r2 -b-> r0
- slug: own-count-modulo-five
  title: A count modulo five
  difficulty: easy
  statement: Give a DFA for the words in which the number of `{{x}}`s leaves the remainder {{r}} when it is divided by 5.
  type: dfa
  parameters:
    x, y: [[a, b], [b, a]]
    r: 1 to 4
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | #{{x}}(w) mod 5 = {{r}} }'
  right:
  - |
    start: r0
    accept: r{{r}}
    r0 -{{x}}-> r1
    r1 -{{x}}-> r2
    r2 -{{x}}-> r3
    r3 -{{x}}-> r4
    r4 -{{x}}-> r0
    r0 -{{y}}-> r0
    r1 -{{y}}-> r1
    r2 -{{y}}-> r2
    r3 -{{y}}-> r3
    r4 -{{y}}-> r4
  wrong:
  - |
    start: r0
    accept: r{{r}}
    r0 -a,b-> r1
    r1 -a,b-> r2
    r2 -a,b-> r3
    r3 -a,b-> r4
    r4 -a,b-> r0
- slug: own-binary-remainder
  title: A binary remainder
  difficulty: medium
  statement: |
    Read a word as a binary number, most significant bit first. Give a DFA for the numbers that leave the remainder {{r}} when they are divided by 7.
    Leading zeros are allowed.
  type: dfa
  parameters:
    r: 1 to 6
  settings:
    alphabet: 0 1
    target_kind: language
    target: '{ w | binary(w) mod 7 = {{r}} }'
  right:
  - |
    start: r0
    accept: r{{r}}
    r0 -0-> r0
    r0 -1-> r1
    r1 -0-> r2
    r1 -1-> r3
    r2 -0-> r4
    r2 -1-> r5
    r3 -0-> r6
    r3 -1-> r0
    r4 -0-> r1
    r4 -1-> r2
    r5 -0-> r3
    r5 -1-> r4
    r6 -0-> r5
    r6 -1-> r6
  wrong:
  - |
    start: r0
    accept: r{{r}}
    r0 -0-> r0
    r0 -1-> r1
    r1 -0-> r2
    r1 -1-> r3
    r2 -0-> r4
    r2 -1-> r5
    r3 -0-> r6
    r3 -1-> r0
- slug: own-prefix-and-length
  title: A prefix and an even length
  difficulty: easy
  statement: Give a DFA for the words of even length that start with `{{x}}{{y}}{{z}}`.
  type: dfa
  parameters:
    x: [a, b]
    y: [a, b]
    z: [a, b]
  settings:
    alphabet: a b
    target_kind: language
    target: '{ w | w starts with {{x}}{{y}}{{z}} and |w| is even }'
  right:
  - |
    start: q0
    accept: even
    q0 -{{x}}-> q1
    q1 -{{y}}-> q2
    q2 -{{z}}-> odd
    odd -a,b-> even
    even -a,b-> odd
  wrong:
  - |
    start: q0
    accept: even
    q0 -{{x}}-> q1
    q1 -{{y}}-> q2
    q2 -{{z}}-> even
    odd -a,b-> even
    even -a,b-> odd
- slug: own-subword
  title: Guess where the subword starts
  difficulty: easy
  statement: Give an NFA for the words that contain `{{w}}{{x}}{{y}}{{z}}`.
  type: nfa
  parameters:
    w: [a, b]
    x: [a, b]
    y: [a, b]
    z: [a, b]
  settings:
    alphabet: a b
    target_kind: regex
    target: (a + b)*{{w}}{{x}}{{y}}{{z}}(a + b)*
    max_states: 5
  right:
  - |
    start: q0
    accept: q4
    q0 -a,b-> q0
    q0 -{{w}}-> q1
    q1 -{{x}}-> q2
    q2 -{{y}}-> q3
    q3 -{{z}}-> q4
    q4 -a,b-> q4
  wrong:
  - |
    start: q0
    accept: q4
    q0 -a,b-> q0
    q0 -{{w}}-> q1
    q1 -{{x}}-> q2
    q2 -{{y}}-> q3
    q3 -{{z}}-> q4
