// An automaton as SVG. Looks are given as attributes, so a saved copy needs no style sheet; pages restyle by class.
import { svg } from "../dom.js";
import { areStacked, arrange, arrowhead, labelText, LINE_HEIGHT, radiusOf, shownName } from "./geometry.js";

const LINE = { fill: "none", stroke: "currentColor", "stroke-width": 1.5 };
const TEXT = { fill: "currentColor", "text-anchor": "middle", "dominant-baseline": "central", "font-family": "monospace", "font-size": 14 };
const coordinates = (points) => points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");

export const pathOf = ([first, ...rest]) => `M${coordinates([first])} ${" LQC"[rest.length]}${coordinates(rest)}`;

function arrow(points) {
  return [
    svg("path", { class: "line", d: pathOf(points), ...LINE }),
    svg("polygon", { class: "head", points: coordinates(arrowhead(points)), fill: "currentColor" }),
  ];
}

export function describeState({ name, start, accepting, output }) {
  return [`State ${name}`, output && `output ${output}`, start && "start", accepting && "accepting"].filter(Boolean).join(", ");
}

export function describeEdge({ source, target, labels }, diagram) {
  return `From ${diagram.states[source].name} to ${diagram.states[target].name} on ${labelText(labels, areStacked(labels, diagram))}`;
}

export function edgeGroup(diagram, number, { points, label }) {
  return svg(
    "g",
    { class: "edge", "data-edge": number },
    svg("title", {}, describeEdge(diagram.edges[number], diagram)),
    arrow(points),
    label.lines.map((line, row) => svg("text", { x: label.x.toFixed(1), y: (label.y - label.height / 2 + (row + 0.5) * LINE_HEIGHT).toFixed(1), ...TEXT }, line)),
  );
}

export function stateGroup(state, number, entry) {
  const circle = { cx: state.x, cy: state.y, ...LINE };
  return svg(
    "g",
    { class: "state", "data-state": number },
    svg("title", {}, describeState(state)),
    entry ? arrow(entry) : [],
    svg("circle", { class: "disc", r: radiusOf(state), ...circle, fill: "#fff" }),
    state.accepting && svg("circle", { r: radiusOf(state) - 4, ...circle }),
    svg("text", { x: state.x, y: state.y, ...TEXT }, shownName(state)),
  );
}

export function picture(diagram) {
  const { routes, entries, bounds } = arrange(diagram);
  const edges = routes.map((route, number) => edgeGroup(diagram, number, route));
  const states = diagram.states.map((state, number) => stateGroup(state, number, entries[number]));
  const { x, y, width, height } = bounds;
  const description = [...diagram.states.map(describeState), ...diagram.edges.map((edge) => describeEdge(edge, diagram))];
  const frame = { viewBox: `${x} ${y} ${width} ${height}`, width, height };
  return svg("svg", { class: "automaton", role: "img", "aria-label": `${description.join(". ")}.`, ...frame }, edges, states);
}
