// Where the arrows and labels of an automaton go, given where its states are. No DOM here.
// A diagram is { states: [{ name, start, accepting, x, y }], edges: [{ source, target, labels }] }.
// It may add `hasMoves`, if its labels are moves however they are spelt, and `isWhole`, if no label may be cut short.
import { Clutter } from "./clutter.js";

export const CHARACTER_WIDTH = 8.4; // of the 14px monospace face
export const LINE_HEIGHT = 17;
const LONGEST_NAME = 16;
const LONGEST_LABEL = 40;
const MOST_LINES = 12;
const BENDS = [0, 22, -22, 44, -44, 70, -70, 100, -100, 140, -140, 190, -190];
const DIRECTIONS = [-90, 90, -45, -135, 45, 135, 0, 180].map((degrees) => (degrees * Math.PI) / 180);
const SAMPLE_SPACING = 40;
const MOST_SAMPLES = 60;
const LABEL_PLACES = [0.5, 0.32, 0.68];

export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const angleTo = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);
const towards = (from, angle, length) => ({ x: from.x + length * Math.cos(angle), y: from.y + length * Math.sin(angle) });
const between = (a, b) => Math.abs(Math.atan2(Math.sin(a - b), Math.cos(a - b)));

function shortened(text, most) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

export const shownName = (state) => shortened("output" in state ? `${state.name}/${state.output || "?"}` : state.name, LONGEST_NAME);
// Moves with several parts, such as “a, Z/aZ”, stand one above the other.
const looksLikeMove = (label) => label.length > 1 && /[,/]/.test(label);
export const areStacked = (labels, { states, hasMoves }) => Boolean(hasMoves) || "output" in states[0] || labels.some(looksLikeMove);
export const labelText = (labels, isStacked) => labels.map((label) => label || "ε").join(isStacked ? "; " : ", ") || "?";
export const radiusOf = (state) => Math.max(24, ([...shownName(state)].length * CHARACTER_WIDTH) / 2 + 8);

// Four or more digits or letters in a row are drawn as a range, such as 0–9.
function withRanges(labels) {
  const runs = [];
  for (const label of labels) {
    const last = runs.at(-1)?.at(-1);
    const follows = /^[0-9A-Za-z]{2}$/.test(last + label) && label.charCodeAt(0) === last.charCodeAt(0) + 1;
    if (follows) runs.at(-1).push(label);
    else runs.push([label]);
  }
  return runs.flatMap((run) => (run.length > 3 ? `${run[0]}–${run.at(-1)}` : run));
}

function linesOf({ labels }, diagram) {
  const lines = labels.length && areStacked(labels, diagram) ? labels : [labelText(withRanges(labels), false)];
  if (diagram.isWhole) return lines;
  const shown = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), `… ${lines.length - MOST_LINES + 1} more`] : lines;
  return shown.map((line) => shortened(line, LONGEST_LABEL));
}

function onCurve([from, control, to], t) {
  const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
  return { x: a * from.x + b * control.x + c * to.x, y: a * from.y + b * control.y + c * to.y };
}

// A label's box, set off from `point` in the direction `angle`.
function labelAt(lines, point, angle) {
  const [width, height] = [Math.max(...lines.map((line) => [...line].length)) * CHARACTER_WIDTH, lines.length * LINE_HEIGHT];
  const offset = (share, size) => Math.max(-1, Math.min(1, 2.2 * share)) * (size / 2 + 2);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [right, down] = [offset(cos, width), offset(sin, height)];
  // A corner of a wide label would still reach over a sloping line.
  const overhang = Math.max(0, (Math.abs(cos) * width + Math.abs(sin) * height) / 2 - (right * cos + down * sin));
  return { lines, width, height, x: point.x + right + overhang * cos, y: point.y + down + overhang * sin };
}

// A positive bend is to the left of the direction of travel, so an arrow and its reverse part ways.
function arc(source, target, bend, lines, along, isFlipped) {
  const side = angleTo(source, target) - Math.PI / 2;
  const control = towards({ x: (source.x + target.x) / 2, y: (source.y + target.y) / 2 }, side, 2 * bend);
  const rim = (disc) => towards(disc, angleTo(disc, control), disc.radius);
  const points = [rim(source), control, rim(target)];
  const isOnRight = (bend === 0 ? Math.sin(side) > 0.01 : bend < 0) !== isFlipped;
  const label = labelAt(lines, onCurve(points, along), isOnRight ? side + Math.PI : side);
  const steps = Math.min(MOST_SAMPLES, Math.max(10, Math.round(distance(source, target) / SAMPLE_SPACING)));
  const samples = [];
  for (let step = 1; step < steps; step++) samples.push(onCurve(points, step / steps));
  return { points, label, isOnRight, along, samples };
}

function loop(state, direction, lines) {
  const radius = radiusOf(state);
  const points = [[-0.42, radius], [-0.5, radius + 52], [0.5, radius + 52], [0.42, radius]].map(([turn, length]) =>
    towards(state, direction + turn, length),
  );
  const top = towards(state, direction, radius + 32);
  return { points, direction, label: labelAt(lines, top, direction), samples: [top, towards(state, direction, radius + 18)] };
}

function cheapest(choices, make, baseCost, cost) {
  let best;
  for (const choice of choices) {
    if (best && baseCost(choice) >= best.cost) continue;
    const made = make(choice);
    const total = baseCost(choice) + cost(made, best ? best.cost - baseCost(choice) : Infinity);
    if (!best || total < best.cost) best = { made, cost: total };
  }
  return best.made;
}

// Gives { routes, entries, bounds }: a route for each edge, and an entry arrow for each start state.
// `kept` may hold, by the number of its edge, a route that is to stay as it is.
export function arrange(diagram, kept = []) {
  const { states, edges } = diagram;
  const discs = states.map((state) => ({ x: state.x, y: state.y, radius: radiusOf(state) }));
  const clutter = new Clutter(discs);
  const routes = new Map();
  const settle = (edge, route) => {
    routes.set(edge, route);
    clutter.add(route);
  };
  kept.forEach((route, number) => route && settle(edges[number], route));
  const taken = states.map(() => []); // the angles at which something meets each state
  const crowding = (number, angle) => taken[number].reduce((sum, other) => sum + 150 * Math.max(0, 0.9 - between(angle, other)), 0);
  const span = (edge) => distance(states[edge.source], states[edge.target]);
  const pairs = new Set(edges.map((edge) => `${edge.source} ${edge.target}`));

  for (const edge of edges.filter((each) => each.source !== each.target).sort((a, b) => span(a) - span(b))) {
    const ends = [discs[edge.source], discs[edge.target]];
    const bends = pairs.has(`${edge.target} ${edge.source}`) ? [16, ...BENDS.slice(3)] : BENDS;
    if (!routes.has(edge)) {
      const lines = linesOf(edge, diagram);
      const choices = bends.flatMap((bend) => [...LABEL_PLACES.map((along) => ({ bend, along, isFlipped: false })), { bend, along: 0.5, isFlipped: true }]);
      const best = cheapest(
        choices,
        ({ bend, along, isFlipped }) => arc(...ends, bend, lines, along, isFlipped),
        ({ bend, along, isFlipped }) => Math.abs(bend) * 0.6 + (bend < 0) + (along === 0.5 ? 0 : 8) + (isFlipped ? (bend ? 60 : 10) : 0),
        (made, enough) => clutter.cost(made, edge.source, edge.target, enough),
      );
      settle(edge, best);
    }
    const route = routes.get(edge);
    taken[edge.source].push(angleTo(ends[0], route.points[1]));
    taken[edge.target].push(angleTo(ends[1], route.points[1]));
  }
  const entries = states.map((state, number) => {
    if (!state.start) return null;
    const angle = cheapest(DIRECTIONS, (each) => each, (each) => 8 * between(each, Math.PI), (each) => crowding(number, each));
    taken[number].push(angle);
    return [towards(state, angle, radiusOf(state) + 28), towards(state, angle, radiusOf(state))];
  });
  for (const edge of edges.filter((each) => each.source === each.target && !routes.has(each))) {
    const state = states[edge.source];
    const route = cheapest(
      DIRECTIONS,
      (direction) => loop(state, direction, linesOf(edge, diagram)),
      (direction) => 3 * DIRECTIONS.indexOf(direction) + crowding(edge.source, direction),
      (made, enough) => clutter.cost(made, edge.source, edge.target, enough),
    );
    settle(edge, route);
  }
  const ordered = edges.map((edge) => routes.get(edge));
  return { routes: ordered, entries, bounds: boundsOf(states, ordered, entries) };
}

function boundsOf(states, routes, entries) {
  const boxes = [
    ...states.map((state) => ({ ...state, width: 2 * radiusOf(state), height: 2 * radiusOf(state) })),
    ...routes.flatMap((route) => [route.label, ...route.samples.filter((_, index) => index % Math.ceil(route.samples.length / 12) === 0)]),
    ...entries.flatMap((entry) => entry ?? []),
  ];
  const extent = (centre, size) => {
    const edges = boxes.flatMap((box) => [box[centre] - (box[size] ?? 0) / 2, box[centre] + (box[size] ?? 0) / 2]);
    const [least, most] = edges.length ? [Math.min(...edges), Math.max(...edges)] : [0, 0];
    return [Math.floor(least - 10), Math.ceil(most - least + 20)];
  };
  const [[x, width], [y, height]] = [extent("x", "width"), extent("y", "height")];
  return { x, y, width, height };
}

// The corners of an arrowhead whose tip is the last of `points`.
export function arrowhead(points) {
  const [before, tip] = points.slice(-2);
  const back = angleTo(tip, before);
  return [tip, towards(tip, back + 0.38, 11), towards(tip, back - 0.38, 11)];
}
