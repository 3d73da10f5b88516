# Each answer is its text, its verdict, and part of what is said of it. The alphabet is a b unless given.
graded:
- type: nfa_to_dfa
  settings: {given: "start: p\naccept: q\np -ε-> q\np -a-> p\nq -b-> q", subset_names: true}
  answers:
  - ["a b\n->*{p,q} {p,q} {q}\n*{q} ∅ {q}\n∅ ∅ ∅", right, Proved]
  - ["a b\n->*pq pq q\n*q trap q\ntrap trap trap", right, Proved]
  - ["a b\n->*[p] [p] [q]\n*[q] - [q]", right, Proved]
  - ["a b\n->*q q p\n*p - p", different, At the start your DFA is in “q”]
  - ["a b\n->*A A B\n*B - B", invalid, “A” is not a set]
- type: remove_epsilon
  settings: {given: "start: p\naccept: q\np -ε-> q\np -a-> p\nq -b-> q"}
  answers:
  - ["accept: q\nq -b-> q\np -a-> p\np -ε-> q\nstart: p", invalid, unchanged]
  - ["start: s\naccept: q\ns -ε-> q\ns -a-> s\nq -b-> q", invalid, “s” has one]
- type: automaton_to_grammar
  settings: {given: "start: p\naccept: q\np -a-> p\np -b-> q", side: either}
  answers:
  - ["S -> aS | b", right, Proved]
  - ["S -> Tb\nT -> Ta | ε", right, Proved]
  - ["T -> Ta | ε\nR -> Tb", invalid, looks like the start]
  - ["start: T\nT -> Ta | ε\nR -> Tb", invalid, never leads to R]
  - ["S -> Tb\nT -> aT | aaT | ε", invalid, S → Tb is not right-linear]
- type: minimise
  settings: {given: "a b\n->p q d\n*q r d\n*r q d\nd d d"}
  answers:
  - ["a b\n->p q -\n*q q -", right, Proved]
  - ["a b\n->p q d\n*q q d\nd d d", right, Proved]
  - ["a b\n->p q d\n*q q e\nd d d\ne e e", different, “d” and “e” apart]
  - ["a b\n->p q -\n*q q -\nd d d", different, “d” cannot be reached]
  - ["a b\n->p q -\n*q r -\n*r q -", different, “q” and “r” apart]
- type: distinguishable_pairs
  settings: {given: "a b\n->q0 q1 -\n*q1 q2 -\n*q2 q1 -"}
  answers:
  - ["q0, q1: x\nq0, q2: x\nq1, q2: -", right, Exactly]
  - ["Question 3\n(q₁, q₀)\n{q0,q2}", right, Exactly]
  - ["q0, q1: x\nq0, q2:", different, "You did not mark “q0” and “q2”, but the DFA accepts ε"]
  - ["q0, q1: 1\nq0, q2: 2\nq1, q2 =", right, Exactly]
  - ["q0, q1: 0", invalid, is not a mark]
  - ["q0, q1: maybe", invalid, is not a mark]
  - ["q0, q1: x\nq1, q0: -", invalid, twice]
  - ["q0, q7: x", invalid, cannot be read]
- type: separating_suffix
  settings: {target: "a*", first_word: a, second_word: b}
  answers:
  - ["ε", right, one of the two]
  - ["suffix = b", different, neither “ab” nor “bb”]
  - ["suffix:", invalid, Nothing is given]
- type: closure
  settings: {operation: star, first_kind: regex, first: ab, answer_kind: regex}
  answers:
  - ["(ab)*", right, Proved]
  - ["ab", invalid, unchanged]
- type: chomsky
  settings: {given: "S -> aS | ε"}
  answers:
  - ["S -> AT | a | ε\nT -> AT | a\nA -> a", right, Proved]
  - ["A -> a\nS -> AT | a | ε\nT -> AT | a", right, Proved]
  - ["start: A\nA -> a\nS -> AT | a | ε\nT -> AT | a", invalid, rules first]
  - ["S -> AS | a\nA -> a", different, different language]
  - ["S -> AS | ε\nA -> a", invalid, the start variable is on a right side]
- type: chomsky
  settings: {given: "S -> aS | ε", may_lose_empty_word: true}
  answers:
  - ["S -> AS | a\nA -> a", right, Proved]
  - ["S -> AT | a | ε\nT -> AT | a\nA -> a", right, Proved]
  - ["S -> a", different, different language]
- type: greibach
  settings: {given: "S -> Sa | b", may_lose_empty_word: true}
  answers:
  - ["S -> b | bT\nT -> a | aT", right, Proved]
  - ["S -> b | bT | ε\nT -> a | aT", different, different language]
  - ["S -> b | ba | baT\nT -> a | aT", invalid, S → ba has a terminal after]
  - ["S -> b | BT\nB -> b\nT -> a | aT", invalid, S → BT does not begin]
- type: grammar_cleanup
  settings: {given: "S -> A | bC\nA -> aA | a"}
  answers:
  - ["S -> aS | a", right, Proved]
  - ["S -> aS | a | bC", different, from C can finish]
  - ["S -> A\nA -> aA | a", invalid, S → A is a unit rule]
- type: unambiguous
  settings: {target: "a*"}
  answers:
  - ["S -> aS | ε", right, Proved]
  - ["S -> aS | Sa | ε", different, “a” has two parse trees]
  - ["S -> aS | T\nT -> T | ε", different, ε has two parse trees]
- type: words
  settings: {target: "a*b", count_in: 2, count_out: 1}
  answers:
  - ["in: b, ab\nout: ε", right, right list]
  - ["in: { \"b\", \"ab\" }\nout: {ε}", right, right list]
  - ["In = b ab\nOut = aab", different, “aab” as a word outside]
  - ["in: b, b\nout: a", invalid, you gave 1]
  - ["in: b, ac\nout: a", invalid, "column 8"]
- type: derivation
  settings: {given: "S -> AB\nA -> a\nB -> b | ε", word: a}
  answers:
  - ["S ⇒ AB ⇒ aB ⇒ a", right, Every step]
  - ["$S \\Rightarrow A B$\n=> aB\n=> aε", right, Every step]
  - ["S => AB => aB => aε = a", right, Every step]
  - ["S => AB   (S -> AB)\nAB => aB\nS => a", right, Every step]
  - ["S => AB => AB => aB => a", different, the rule A → A]
  - ["S => AB => A => a", different, "Step 2, AB ⇒ A, does not replace the leftmost"]
  - ["S => AB => aB => ab", different, "The last step gives “ab”, not “a”"]
  - ["S => AB => aB", different, still has a variable]
  - ["S => AB => ba", different, does not replace exactly one]
  - ["a", different, the rule S → a]
  - ["S =>* a", invalid, every step]
  - ["S => AX", invalid, not made of]
- type: derivation
  settings: {alphabet: "x - >", given: "S → S'-''>'S | x", word: "x->x"}
  answers:
  - ["S => S->S ⇒ x->S => x->x", right, Every step]
- type: pda_to_grammar
  settings: {given: "start: p\naccept: q\np -a, Z/ε-> q"}
  answers:
  - ["S -> [p,Z,q] | [q,Z,p]\n[p,Z,q] -> a", right, Proved]
  - ["S -> A_pq | A_qp\nA_pq -> a", right, Proved]
- type: cyk
  settings: {given: "S -> C_a <Noun>\nC_a -> a\n<Noun> -> b", word: ab}
  answers:
  - ["1,1: C_a\n2,2: Noun\n1,2: S", right, Every cell]
- type: words
  settings: {alphabet: 'a "," ( )', target_kind: cfg, target: "S -> a | (S,S)", count_in: 2, count_out: 0}
  answers:
  - ["in: a; (a,a)", right, right list]
- type: pumping
  settings: {alphabet: 0 1, target_kind: language, target: "{ ww | w in {0,1}* }"}
  answers:
  - ["word: 0^p10^p1\ni: 2", right, not a proof]
  - ["word: 0^510^51\ni: 2", invalid, in brackets]
- type: ambiguity
  settings: {given: "S -> SS | a"}
  answers:
  - ["first: S => SS => Sa => SSa => Saa => aaa\nsecond: S => SS => SSS => SSa => Saa => aaa", right, ambiguous]
  - ["first: S => a\nsecond: S => a", different, the same]
  - ["first: S => SS => aS => aa\nsecond: S => SS => Sa => aa", different, both must be leftmost]
  - ["first: S => a\nsecond: S => SS => aS => aa", different, "The last step gives “aa”, not “a”"]
  - ["first: S => SS\nsecond: S", different, still has a variable]
- type: cyk
  settings: {given: "S -> AB | a\nA -> a\nB -> b", word: ab}
  answers:
  - ["1,1: A, S\n2,2: B\n1,2: S", right, Every cell]
  - ["X[1,1] = {S,A}\n(2,2): B\nV_{1,2}: S", right, Every cell]
  - ["1,1: SA\n2,2: B\n1,2: ∅", different, "Your cell for “ab” (length 2, column 1) is missing"]
  - ["1,1: S A B", different, holds B]
  - ["cell 1,1: A, S\n2,2: B\n1,2: S", invalid, cannot be read]
  - ["1,1: Q", invalid, not a list]
- type: pumping
  settings: {target_kind: language, target: "{ a^n b^n }", pumping_length: 4}
  answers:
  - ["word: aᵖbᵖ\ni: 0", right, not a proof]
  - ["w = a^4 b^4\ni = 3", right, not a proof]
  - ["word: aabb\ni: 0", different, "y = “aabb”"]
  - ["word: s = a^{2p} b^(2p)\ni: p + 1", right, not a proof]
  - ["word: aaaa\ni: 2", different, not in the language]
  - ["word: ab\ni: 2", invalid, at least 4]
  - ["word: a^n b^n\ni: 2", invalid, not one word]
  - ["word: aabb\ni: -1", invalid, whole numbers]
- type: correspondence
  settings: {dominoes: "a / ab\nbb / b"}
  answers:
  - ["12", right, same word]
  - ["sequence: 1, 1", different, in place 2]
  - ["1", different, left over]
  - ["sequence: 3", invalid, not a domino]
  - ["sequence: ,", invalid, Lay 1]
- type: mend
  settings: {target: "a*", given: "a b\n->*p q -\nq q -", max_changes: 1}
  answers:
  - ["a b\n->*p q -\n*q q -", right, Proved]
  - ["a b\n->*x x -", invalid, the problem allows only 1]
  - ["start: p\naccept: p\np -a-> q\nq -a-> q", invalid, unchanged]

# type, settings, the field at fault, and part of the reason
refused:
- [nfa_to_dfa, {given: "a b\n->*p p p"}, given, already a right answer]
- [minimise, {given: "a b\n->*p p -"}, given, already a right answer]
- [chomsky, {given: "S -> SS | a"}, given, already a right answer]
- [grammar_to_automaton, {given: "S -> aSb | ε"}, given, neither right-linear]
- [distinguishable_pairs, {given: "a b\n->p q q\nq p p"}, given, nothing to mark]
- [separating_suffix, {target: "a*", first_word: a, second_word: aa}, second_word, no suffix]
- [closure, {operation: star, first_kind: regex, first: "a*"}, first, already gives]
- [closure, {operation: union, first_kind: regex, first: a}, other, second language]
- [closure, {operation: complement, first_kind: cfg, first: "S -> aSb | ε", answer_kind: cfg}, operation, not closed]
- [closure, {operation: star, first_kind: cfg, first: "S -> aSb | ε"}, answer_kind, not known to be regular]
- [closure, {operation: homomorphism, first_kind: regex, first: a, homomorphism: "a -> b"}, homomorphism, exactly one image]
- [closure, {operation: homomorphism, first_kind: regex, first: a, homomorphism: "a -> 0ε, b -> 1"}, homomorphism, cannot be part]
- [words, {target: a, count_in: 2}, count_in, not so many]
- [derivation, {given: "S -> a", word: b}, word, does not derive]
- [ambiguity, {given: "S -> SS | a", word: aa}, word, two parse trees]
- [cyk, {given: "S -> ab", word: ab}, given, Chomsky]
- [pumping, {target: "a*b*"}, target, is regular]
- [correspondence, {dominoes: "ab / a\nbb / b"}, dominoes, no match]
- [mend, {target: "a*", given: "a b\n->*p p -"}, given, right as it is]
- [unambiguous, {target_kind: cfg, target: "S -> aSb | ε", shows_target: true}, target, No word with two]
- [tm_function, {}, target, Give a reference machine]
- [mealy, {target: "start: p\np -a,b/0-> p", examples: "ab -> 01"}, examples, does not give]
