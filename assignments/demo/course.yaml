# The demo course. Made-up students pick from the sample answers, and a test grades every one.

- title: "Homework 1: Finite automata"
  description: Before you write any transition, decide what each state has to remember.
  due_in_days: -5
  is_published: true
  problems:
    - slug: even-number-of-ones
      title: An even number of ones
      statement: |
        Give a DFA for the words over $\{0, 1\}$ that hold an even number of `1`s.

        For example, `0110` and `000` are in the language, and `010` is not.
      type: dfa
      points: 5
      settings: {alphabet: 0 1, target_kind: language, target: "{ w | #1(w) is even }"}
      right:
        - |
          start: even
          accept: even
          even -0-> even
          even -1-> odd
          odd -0-> odd
          odd -1-> even
      wrong:
        - | # forgets that zero is even
          start: none
          accept: even
          none -0-> none
          none -1-> odd
          odd -0-> odd
          odd -1-> even
          even -0-> even
          even -1-> odd
        - | # counts every symbol
          start: even
          accept: even
          even -0,1-> odd
          odd -0,1-> even

    - slug: contains-aba
      title: Contains aba
      statement: |
        Give a DFA for the words over $\{a, b\}$ that contain `aba` as three symbols in a row.

        Take care over what is still matched after a symbol that does not fit.
      type: dfa
      points: 10
      settings: {alphabet: a b, target_kind: language, target: "{ w | w contains aba }", partial_credit: 60}
      right:
        - |2
                a   b
          ->q0  q1  q0
            q1  q1  q2
            q2  q3  q0
           *q3  q3  q3
      wrong:
        - |2 # starts over after aa
                a   b
          ->q0  q1  q0
            q1  q0  q2
            q2  q3  q0
           *q3  q3  q3
        - |2 # ends with aba
                a   b
          ->q0  q1  q0
            q1  q1  q2
            q2  q3  q0
           *q3  q1  q2
      invalid:
        - | # not deterministic
          start: q0
          accept: q3
          q0 -a,b-> q0
          q0 -a-> q1
          q1 -b-> q2
          q2 -a-> q3
          q3 -a,b-> q3

    - slug: multiples-of-three
      title: Binary multiples of three
      statement: |
        Read a word as a binary number, most significant bit first. Give a DFA for the multiples of three.
        Leading zeros are allowed, and the empty word stands for zero.

        *Hint:* reading the bit $b$ turns the number $n$ into $2n + b$.
      type: dfa
      points: 10
      max_attempts: 5
      settings: {alphabet: 0 1, target_kind: language, target: "{ w | binary(w) is divisible by 3 }", max_states: 3}
      right:
        - |2
                 0   1
          ->*r0  r0  r1
             r1  r2  r0
             r2  r1  r2
      wrong:
        - |2 # counts the ones
                 0   1
          ->*r0  r0  r1
             r1  r1  r2
             r2  r2  r0
        - |2 # swaps the moves from r2
                 0   1
          ->*r0  r0  r1
             r1  r2  r0
             r2  r2  r1

    - slug: third-from-the-end
      title: Third symbol from the end
      statement: |
        Give an NFA for the words over $\{a, b\}$ whose third symbol from the end is `a`.

        A DFA needs $2^3$ states for this. Let your automaton guess instead.
      type: nfa
      points: 10
      settings: {alphabet: a b, target_kind: regex, target: "(a + b)*a(a + b)(a + b)", max_states: 4}
      right:
        - |
          start: wait
          accept: three
          wait -a,b-> wait
          wait -a-> one
          one -a,b-> two
          two -a,b-> three
      wrong:
        - | # guesses only at the first a
          start: wait
          accept: three
          wait -b-> wait
          wait -a-> one
          one -a,b-> two
          two -a,b-> three
        - | # one state short
          start: wait
          accept: two
          wait -a,b-> wait
          wait -a-> one
          one -a,b-> two

- title: "Homework 2: Expressions and grammars"
  description: When an answer is wrong, trace the counterexample by hand before you change anything.
  due_in_days: 9
  is_published: true
  problems:
    - slug: no-two-ones-in-a-row
      title: No two ones in a row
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
      right: ["(0 + 10)*(1 + ε)", "(ε + 1)(0 + 01)*"]
      wrong: ["(0 + 10)*", "(0 + 01)*", "(0 + 10 + 01)*"]
      invalid: ["(0 + 10*(1 + ε)"]

    - slug: same-first-and-last
      title: Same first and last symbol
      statement: |
        Give a regular expression for the non-empty words over $\{a, b\}$ whose first symbol is the same
        as their last.
      type: regex
      points: 5
      max_attempts: 3
      settings: {alphabet: a b, target_kind: regex, target: "a(b*a)* + b(a*b)*"}
      right: ["a(a+b)*a + b(a+b)*b + a + b"]
      wrong: ["a(a+b)*a + b(a+b)*b", "(a+b)(a+b)*(a+b)"]

    - slug: more-a-than-b
      title: More a than b, in order
      statement: |
        Give a context-free grammar for

        $$L = \{\, a^m b^n \mid m > n \geq 0 \,\}.$$
      type: cfg
      points: 10
      settings: {alphabet: a b, target_kind: language, target: "{ a^n b^m | n > m }"}
      right: ["S -> aSb | aS | a", "S -> aSb | A\nA -> aA | a"]
      wrong: ["S -> aSb | aS | ε", "S -> aSb | a", "S -> aSb | aS | aab"]

    - slug: balanced-brackets
      title: Balanced brackets
      statement: |
        Give a context-free grammar for the balanced words of round brackets, such as `()`, `(())()` and
        the empty word.
      type: cfg
      points: 10
      settings: {alphabet: ( ), target_kind: cfg, target: "B -> B(B) | ε"}
      right: ["S -> (S)S | ε", "S -> SS | (S) | ε"]
      wrong: ["S -> (S) | ε", "S -> (S) | ()S | S() | ε", "S -> SS | (S) | ()"]

- title: Practice
  description: No deadline and no limit on attempts. Try a wrong answer, and see what you are told.
  due_in_days: null
  is_published: true
  problems:
    - slug: ends-with-01
      title: Ends with 01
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
      right: ["(0+1)*01", "(1*0)*1*01"]
      wrong: ["0*1*01", "(0+1)*1", "(01)*"]
      invalid: ["(0+1)*O1"]

    - slug: letters-in-order
      title: Letters in order
      statement: |
        Give an NFA for $\{\, a^i b^j c^k \mid i, j, k \geq 0 \,\}$. Moves on $\varepsilon$ make it short.
      type: nfa
      points: 5
      settings: {alphabet: a b c, target_kind: regex, target: "a*b*c*"}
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
        - | # cannot skip b or c
          start: p
          accept: r
          p -a-> p
          p -b-> q
          q -b-> q
          q -c-> r
          r -c-> r
        - | # can go round again
          start: p
          accept: r
          p -a-> p
          p -ε-> q
          q -b-> q
          q -ε-> r
          r -c-> r
          r -ε-> p

    - slug: as-many-a-as-b
      title: As many a as b
      statement: |
        Give a context-free grammar for the words over $\{a, b\}$ with equally many `a`s and `b`s, in
        any order.

        Some tempting grammars get every word right up to length 6, and still miss one.
      type: cfg
      points: 10
      settings:
        alphabet: a b
        target_kind: language
        target: "{ w | #a(w) = #b(w) }"
        second_kind: cfg
        second_definition: E -> EaEb | EbEa | ε
        words_in: ε, abba
        words_out: aab
      right: ["S -> aSbS | bSaS | ε", "S -> SS | aSb | bSa | ε"]
      wrong: ["S -> aSb | bSa | ε", "S -> aSb | bSa | abS | baS | Sab | Sba | ε"]

- title: "Homework 3: More grammars"
  description: Students see this assignment once it is published.
  due_in_days: 23
  is_published: false
  problems:
    - slug: inner-and-outer-counts
      title: Two counts that add up
      statement: |
        Give a context-free grammar for

        $$L = \{\, a^m b^n c^{m+n} \mid m, n \geq 0 \,\}.$$
      type: cfg
      points: 10
      settings: {alphabet: a b c, target_kind: cfg, target: "S -> aSc | T\nT -> bTc | ε"}
      right: ["S -> aSc | B | ε\nB -> bBc | bc"]
      wrong: ["S -> aSc | bSc | ε", "S -> AB\nA -> aAc | ε\nB -> bBc | ε"]
