# The demo course, from problems in the library. Made-up students pick from their sample answers.

- title: "Homework 1: Finite automata"
  description: Before you write any transition, decide what each state has to remember.
  due_in_days: -5
  is_published: true
  problems: [even-number-of-ones, contains-aba, multiples-of-three, third-from-the-end, subsets-ends-with-ab]
  max_attempts: {multiples-of-three: 5}

- title: 'Homework 2: Expressions and grammars'
  description: When an answer is wrong, trace the counterexample by hand before you change anything.
  due_in_days: 9
  is_published: true
  problems: [no-two-ones-in-a-row, same-first-and-last, more-a-than-b, balanced-brackets, cyk-four-symbols]
  max_attempts: {same-first-and-last: 3}

- title: Practice
  description: No deadline and no limit on attempts. Try a wrong answer, and see what you are told.
  due_in_days: null
  is_published: true
  problems: [ends-with-01, letters-in-order, as-many-a-as-b, pda-a-n-b-n, detect-101, pump-down, pcp-three-dominoes, own-subword-twice]

- title: 'Homework 3: More grammars'
  description: Normal forms, parsing and a first Turing machine.
  due_in_days: 23
  is_published: false
  problems: [inner-and-outer-counts, chomsky-form, tm-a-n-b-n, own-cyk-table]
