// Changes to a drawn automaton, and its text. Every change gives a new value, which makes undo a list.
import { distance } from "../diagram/geometry.js";

export const EMPTY = { states: [], edges: [] };
export const MOST_STATES = 40;
const SPACING = 120;

export function freeSpot({ states }, columns) {
  const origin = states[0] ?? { x: 0, y: 0 };
  for (let cell = 0; ; cell++) {
    const spot = { x: origin.x + SPACING * (cell % columns), y: origin.y + SPACING * Math.floor(cell / columns) };
    if (states.every((state) => distance(state, spot) > 0.7 * SPACING)) return spot;
  }
}

export function withState({ states, edges }, { x, y }) {
  let number = 0;
  while (states.some((state) => state.name === `q${number}`)) number++;
  const state = { name: `q${number}`, start: !states.some((each) => each.start), accepting: false, x: Math.round(x), y: Math.round(y) };
  return { states: [...states, state], edges };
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
export function textOf({ states, edges }, spellings) {
  if (!states.length) return "";
  const names = (some) => some.map((state) => written(state.name)).join(", ");
  const starts = names(states.filter((state) => state.start));
  const isIdle = (_, index) => !edges.some((edge) => edge.source === index);
  const arrow = ({ source, target, labels }) =>
    `${written(states[source].name)} -${labels.map((label) => spellings.get(label)).join(",")}-> ${written(states[target].name)}`;
  return [
    states.some(isIdle) && `states: ${names(states)}`,
    starts && `start: ${starts}`,
    `accept: ${names(states.filter((state) => state.accepting)) || "none"}`,
    ...edges.toSorted((a, b) => a.source - b.source).map(arrow),
  ]
    .filter(Boolean)
    .join("\n");
}
