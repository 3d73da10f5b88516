// Where the arrows and labels of an automaton go, given where its states are. No DOM here.
// A diagram is { states: [{ name, start, accepting, x, y }], edges: [{ source, target, labels }] }.

export const CHARACTER_WIDTH = 8.4; // of the 14px monospace face
export const LINE_HEIGHT = 17;
const LONGEST_NAME = 16;
const LONGEST_LABEL = 40;
const MOST_LINES = 8;
const MOST_EDGES_TO_UNTANGLE = 60; // the cost is quadratic, and it is paid on every move of a drag
const BENDS = [0, 22, -22, 44, -44, 70, -70, 100, -100, 140, -140, 190, -190];
const DIRECTIONS = [-90, 90, -45, -135, 45, 135, 0, 180].map((degrees) => (degrees * Math.PI) / 180);
const SAMPLES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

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
export const areStacked = (labels) => labels.some((label) => label.length > 1 && /[,/]/.test(label));
export const labelText = (labels) => labels.map((label) => label || "ε").join(areStacked(labels) ? "; " : ", ") || "?";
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

function linesOf({ labels }) {
  const lines = areStacked(labels) ? labels : [labelText(withRanges(labels))];
  return (lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), "…"] : lines).map((line) => shortened(line, LONGEST_LABEL));
}

function onCurve([from, control, to], t) {
  const mix = (key) => (1 - t) ** 2 * from[key] + 2 * t * (1 - t) * control[key] + t ** 2 * to[key];
  return { x: mix("x"), y: mix("y") };
}

// A label's box, set off from `point` in the direction `angle`.
function labelAt(lines, point, angle) {
  const [width, height] = [Math.max(...lines.map((line) => [...line].length)) * CHARACTER_WIDTH, lines.length * LINE_HEIGHT];
  const offset = (share, size) => Math.max(-1, Math.min(1, 2.2 * share)) * (size / 2 + 2);
  return { lines, width, height, x: point.x + offset(Math.cos(angle), width), y: point.y + offset(Math.sin(angle), height) };
}

const gapTo = (box, point) =>
  Math.hypot(Math.max(0, Math.abs(point.x - box.x) - box.width / 2), Math.max(0, Math.abs(point.y - box.y) - box.height / 2));
const overlap = (a, b) => Math.abs(a.x - b.x) < (a.width + b.width) / 2 + 4 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

// A positive bend is to the left of the direction of travel, so an arrow and its reverse part ways.
function arc(source, target, bend, lines, along) {
  const side = angleTo(source, target) - Math.PI / 2;
  const control = towards({ x: (source.x + target.x) / 2, y: (source.y + target.y) / 2 }, side, 2 * bend);
  const rim = (state) => towards(state, angleTo(state, control), radiusOf(state));
  const points = [rim(source), control, rim(target)];
  const isBelow = bend === 0 ? Math.sin(side) > 0.01 : bend < 0;
  const label = labelAt(lines, onCurve(points, along), isBelow ? side + Math.PI : side);
  return { points, label, bend, along, samples: SAMPLES.map((t) => onCurve(points, t)) };
}

function loop(state, direction, lines) {
  const radius = radiusOf(state);
  const points = [[-0.42, radius], [-0.5, radius + 52], [0.5, radius + 52], [0.42, radius]].map(([turn, length]) =>
    towards(state, direction + turn, length),
  );
  const top = towards(state, direction, radius + 32);
  return { points, direction, label: labelAt(lines, top, direction), samples: [top, towards(state, direction, radius + 18)] };
}

// How badly a route runs into the states and into the routes already chosen.
function clutter(route, ends, states, routes) {
  let cost = 0;
  for (const state of states) {
    const radius = radiusOf(state);
    if (gapTo(route.label, state) < radius + 2) cost += 80;
    if (!ends.includes(state) && route.samples.some((point) => distance(point, state) < radius + 16)) cost += 400;
  }
  for (const other of routes) {
    if (overlap(route.label, other.label)) cost += 120;
    if (other.samples.some((point) => gapTo(route.label, point) < 5)) cost += 25;
    if (route.samples.some((point) => gapTo(other.label, point) < 5)) cost += 25;
    const shared = route.samples.filter((point) => other.samples.some((each) => distance(point, each) < 9)).length;
    cost += shared > 2 ? 12 * shared : 0;
  }
  return cost;
}

function cheapest(choices, make, baseCost, cost) {
  let best;
  for (const choice of choices) {
    if (best && baseCost(choice) >= best.cost) continue;
    const made = make(choice);
    const total = baseCost(choice) + cost(made);
    if (!best || total < best.cost) best = { made, cost: total };
  }
  return best.made;
}

// Gives { routes, entries, bounds }: a route for each edge, and an entry arrow for each start state.
export function arrange({ states, edges }) {
  const routes = new Map();
  const taken = states.map(() => []); // the angles at which something meets each state
  const crowding = (number, angle) => taken[number].reduce((sum, other) => sum + 150 * Math.max(0, 0.9 - between(angle, other)), 0);
  const span = (edge) => distance(states[edge.source], states[edge.target]);
  const pairs = new Set(edges.map((edge) => `${edge.source} ${edge.target}`));

  for (const edge of edges.filter((each) => each.source !== each.target).sort((a, b) => span(a) - span(b))) {
    const ends = [states[edge.source], states[edge.target]];
    const bends = pairs.has(`${edge.target} ${edge.source}`) ? [16, ...BENDS.slice(3)] : BENDS;
    const route = cheapest(
      bends.flatMap((bend) => [0.5, 0.32, 0.68].map((along) => ({ bend, along }))),
      ({ bend, along }) => arc(...ends, bend, linesOf(edge), along),
      ({ bend, along }) => Math.abs(bend) * 0.6 + (bend < 0) + (along === 0.5 ? 0 : 8),
      (made) => clutter(made, ends, states, edges.length > MOST_EDGES_TO_UNTANGLE ? [] : routes.values()),
    );
    routes.set(edge, route);
    taken[edge.source].push(angleTo(ends[0], route.points[1]));
    taken[edge.target].push(angleTo(ends[1], route.points[1]));
  }
  const entries = states.map((state, number) => {
    if (!state.start) return null;
    const angle = cheapest(DIRECTIONS, (each) => each, (each) => 8 * between(each, Math.PI), (each) => crowding(number, each));
    taken[number].push(angle);
    return [towards(state, angle, radiusOf(state) + 28), towards(state, angle, radiusOf(state))];
  });
  for (const edge of edges.filter((each) => each.source === each.target)) {
    const state = states[edge.source];
    const route = cheapest(
      DIRECTIONS,
      (direction) => loop(state, direction, linesOf(edge)),
      (direction) => 3 * DIRECTIONS.indexOf(direction) + crowding(edge.source, direction),
      (made) => clutter(made, [state], states, routes.values()),
    );
    routes.set(edge, route);
  }
  const ordered = edges.map((edge) => routes.get(edge));
  return { routes: ordered, entries, bounds: boundsOf(states, ordered, entries) };
}

function boundsOf(states, routes, entries) {
  const boxes = [
    ...states.map((state) => ({ ...state, width: 2 * radiusOf(state), height: 2 * radiusOf(state) })),
    ...routes.flatMap((route) => [route.label, ...route.samples]),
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
