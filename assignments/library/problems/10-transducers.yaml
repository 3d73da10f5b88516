topic: Mealy and Moore machines
problems:
- slug: twos-complement
  title: Two’s complement
  difficulty: easy
  statement: The input is a binary number, least significant bit first. Give a Mealy machine that outputs its two’s complement, in the same order.
  type: mealy
  settings:
    alphabet: 0 1
    target_kind: mealy
    target: |
      start: copy
      copy -0/0-> copy
      copy -1/1-> flip
      flip -0/1-> flip
      flip -1/0-> flip
    examples: |
      001 -> 001
      0110 -> 0101
  right:
  - |
    start: copy
    copy -0/0-> copy
    copy -1/1-> flip
    flip -0/1-> flip
    flip -1/0-> flip
  wrong:
  - |
    start: p
    p -0/1-> p
    p -1/0-> p
- slug: detect-101
  title: Detect 101
  difficulty: medium
  statement: Give a Mealy machine that outputs `1` whenever the last three symbols read are `101`, and `0` otherwise. Occurrences may overlap.
  type: mealy
  settings:
    alphabet: 0 1
    target_kind: mealy
    target: |
      start: q0
      q0 -0/0-> q0
      q0 -1/0-> q1
      q1 -1/0-> q1
      q1 -0/0-> q2
      q2 -0/0-> q0
      q2 -1/1-> q1
    examples: 10101 -> 00101
  right:
  - |
    start: q0
    q0 -0/0-> q0
    q0 -1/0-> q1
    q1 -1/0-> q1
    q1 -0/0-> q2
    q2 -0/0-> q0
    q2 -1/1-> q1
  wrong:
  - |
    start: q0
    q0 -0/0-> q0
    q0 -1/0-> q1
    q1 -1/0-> q1
    q1 -0/0-> q2
    q2 -0/0-> q0
    q2 -1/1-> q0
- slug: running-remainder
  title: A running remainder
  difficulty: medium
  statement: The input is a binary number, most significant bit first. Give a Moore machine whose output is always the remainder, after division by three, of what has been read. It starts with `0`.
  type: moore
  settings:
    alphabet: 0 1
    target_kind: moore
    target: |
      start: r0
      output(r0) = 0
      output(r1) = 1
      output(r2) = 2
      r0 -0-> r0
      r0 -1-> r1
      r1 -0-> r2
      r1 -1-> r0
      r2 -0-> r1
      r2 -1-> r2
    examples: 101 -> 0122
  right:
  - |
    start: r0
    output(r0) = 0
    output(r1) = 1
    output(r2) = 2
    r0 -0-> r0
    r0 -1-> r1
    r1 -0-> r2
    r1 -1-> r0
    r2 -0-> r1
    r2 -1-> r2
  wrong:
  - |
    start: r0
    output(r0) = 0
    output(r1) = 1
    output(r2) = 2
    r0 -0-> r0
    r0 -1-> r1
    r1 -0-> r1
    r1 -1-> r2
    r2 -0-> r2
    r2 -1-> r0
- slug: own-delayed-code
  title: A code, one step late
  difficulty: easy
  statement: Give a Mealy machine whose first output is `{{first}}`. After that it outputs `{{x}}` if the symbol before the one just read was `a`, and `{{y}}` if it was `b`.
  type: mealy
  parameters:
    first, x, y: [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]]
  settings:
    alphabet: a b
    target_kind: mealy
    target: |
      start: s
      s -a/{{first}}-> p
      s -b/{{first}}-> q
      p -a/{{x}}-> p
      p -b/{{x}}-> q
      q -a/{{y}}-> p
      q -b/{{y}}-> q
    examples: abba -> {{first}}{{x}}{{y}}{{y}}
  right:
  - |
    start: s
    s -a/{{first}}-> p
    s -b/{{first}}-> q
    p -a/{{x}}-> p
    p -b/{{x}}-> q
    q -a/{{y}}-> p
    q -b/{{y}}-> q
  wrong:
  - |
    start: s
    s -a/{{first}}-> p
    s -b/{{first}}-> p
    p -a/{{x}}-> p
    p -b/{{y}}-> p
