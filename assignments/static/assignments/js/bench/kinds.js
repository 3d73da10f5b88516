// What the editor offers for each kind of machine. With an `example`, the moves on an arrow are typed, one a line.
export const KINDS = {
  dfa: { accepts: true, hasOneStart: true },
  nfa: { accepts: true },
  pda: { accepts: true, hasOneStart: true, example: "a, Z/aZ", parts: "read, pop/push", sign: "ε" },
  tm: { accepts: true, hasOneStart: true, example: "a/X, R", parts: "read/write, L R or S; | between tapes", sign: "□" },
  mealy: { hasOneStart: true, example: "a/1", parts: "input/output" },
  moore: { hasOneStart: true, example: "a", parts: "input", statesHaveOutput: true },
};
