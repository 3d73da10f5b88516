// Changes to a drawn automaton, and its text. Every change gives a new value, which makes undo a list.
import { distance } from "../diagram/geometry.js";

export const EMPTY = { states: [], edges: [] };
// As in engine/limits.py.
export const MOST_STATES = 100;
export const MOST_EDGES = 400;
export const LIMITS = `A drawing holds up to ${MOST_STATES} states and ${MOST_EDGES} arrows.`;
const SPACING = 120;
const OPTION_LINES = /^(?:(?:initial |start )?stack(?: symbol)?|accept by|tape|reject) ?:[^;\n]*/gim;

// Gives the first free spot in rows that begin at the first state, or at `corner` if there is one.
export function freeSpot({ states }, columns, corner) {
  const first = states[0] ?? { x: 0, y: 0 };
  const inStep = (axis) => first[axis] + SPACING * Math.ceil((corner[axis] + SPACING / 3 - first[axis]) / SPACING);
  const origin = corner ? { x: inStep("x"), y: inStep("y") } : first;
  for (let cell = 0; ; cell++) {
    const spot = { x: origin.x + SPACING * (cell % columns), y: origin.y + SPACING * Math.floor(cell / columns) };
    if (states.every((state) => distance(state, spot) > 0.7 * SPACING)) return spot;
  }
}

export function withState({ states, edges }, { x, y }, kind) {
  let number = 0;
  while (states.some((state) => state.name === `q${number}`)) number++;
  const state = { name: `q${number}`, start: !states.some((each) => each.start), accepting: false, x: Math.round(x), y: Math.round(y) };
  return { states: [...states, kind.statesHaveOutput ? { ...state, output: "" } : state], edges };
}

export const changedState = ({ states, edges }, index, changes) => ({ states: states.with(index, { ...states[index], ...changes }), edges });

export const withOnlyStart = ({ states, edges }, index) => ({ states: states.map((state, each) => ({ ...state, start: each === index })), edges });

export function withoutState({ states, edges }, index) {
  const renumbered = (state) => state - (state > index);
  return {
    states: states.toSpliced(index, 1),
    edges: edges
      .filter(({ source, target }) => source !== index && target !== index)
      .map((edge) => ({ ...edge, source: renumbered(edge.source), target: renumbered(edge.target) })),
  };
}

export const edgeBetween = ({ edges }, source, target) => edges.findIndex((edge) => edge.source === source && edge.target === target);

export const withEdge = ({ states, edges }, source, target) => ({ states, edges: [...edges, { source, target, labels: [] }] });

export const withLabels = ({ states, edges }, index, labels) => ({ states, edges: edges.with(index, { ...edges[index], labels }) });

export const withoutEdge = ({ states, edges }, index) => ({ states, edges: edges.toSpliced(index, 1) });

export const layoutOf = ({ states }) => states.map(({ name, x, y }) => [name, x, y]);

function written(name) {
  const isPlain = /^[A-Za-z0-9]{1,60}$/.test(name) && !/^(and|none)$/i.test(name);
  return isPlain ? name : `"${name.replace(/["\\]/g, "\\$&")}"`;
}

// `spellings` maps each symbol, and "" for ε, to the way the server reads it back.
// What a drawing cannot show, such as the start of the stack, is taken over from the `earlier` text.
export function textOf({ states, edges }, spellings, kind, earlier) {
  if (!states.length) return "";
  const names = (some) => some.map((state) => written(state.name)).join(", ");
  const starts = names(states.filter((state) => state.start));
  const isIdle = (_, index) => !edges.some((edge) => edge.source === index);
  // Unless it is listed, a state that no arrow enters may be taken for a misspelling of another.
  const isUnreached = (state, index) => !state.start && !edges.some((edge) => edge.target === index);
  const arrows = ({ source, target, labels }) => {
    const texts = kind.example && labels.length ? labels : [labels.map((label) => spellings.get(label)).join(",")];
    return texts.map((text) => `${written(states[source].name)} -${text}-> ${written(states[target].name)}`);
  };
  return [
    (states.some(isIdle) || states.some(isUnreached)) && `states: ${names(states)}`,
    starts && `start: ${starts}`,
    kind.accepts && `accept: ${names(states.filter((state) => state.accepting)) || "none"}`,
    ...((kind.example && earlier.match(OPTION_LINES)) || []),
    ...states.map(({ name, output }) => output && `output(${written(name)}) = ${output}`),
    ...edges.toSorted((a, b) => a.source - b.source).flatMap(arrows),
  ]
    .filter(Boolean)
    .join("\n");
}
