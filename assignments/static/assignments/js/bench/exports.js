// A drawing as a file.
import { picture } from "../diagram/drawing.js";
import { areStacked, arrange } from "../diagram/geometry.js";
import { html } from "../dom.js";

const PIXELS_PER_CM = 50;
const SPECIAL = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "ε": "$\\varepsilon$",
  "∅": "$\\emptyset$",
  "□": "$\\sqcup$",
};

export function saveAs(name, blob) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

export const svgFile = (machine) => new Blob([new XMLSerializer().serializeToString(picture(machine))], { type: "image/svg+xml" });

const asText = (text) => text.replace(/[\\^~<>|ε∅□{}#$%&_]/g, (sign) => SPECIAL[sign] ?? `\\${sign}`);
const degrees = (from, to) => Math.round((Math.atan2(from.y - to.y, to.x - from.x) * 180) / Math.PI);

export function tikzFile(machine) {
  const { states, edges } = machine;
  const { routes } = arrange(machine);
  const centimetres = (pixels) => (pixels / PIXELS_PER_CM).toFixed(2);
  const nodes = states.map(({ name, start, accepting, output, x, y }, index) => {
    const options = ["state", start && "initial", accepting && "accepting"].filter(Boolean).join(", ");
    return `  \\node[${options}] (s${index}) at (${centimetres(x)}, ${centimetres(-y)}) {${asText(output ? `${name}/${output}` : name)}};`;
  });
  const arrows = edges.map(({ source, target, labels }, index) => {
    const { points, bend, along } = routes[index];
    const angles = `out=${degrees(states[source], points[0])}, in=${degrees(states[target], points.at(-1))}`;
    const shape = source === target ? `${angles}, loop` : angles;
    const options = [source !== target && `pos=${along}`, bend < 0 && "swap", areStacked(labels) && "align=center"].filter(Boolean);
    const place = options.length ? `[${options.join(", ")}]` : "";
    // The braces keep a label that begins with [ or * from being taken for an option of the line break.
    const label = labels.map((symbol) => asText(symbol || "ε")).join(areStacked(labels) ? " \\\\{} " : ", ");
    return `  \\path (s${source}) edge[${shape}] node${place} {${label}} (s${target});`;
  });
  const lines = ["% Needs \\usetikzlibrary{automata}", "\\begin{tikzpicture}[->, >=stealth, auto, initial text=]", ...nodes, ...arrows, "\\end{tikzpicture}", ""];
  return new Blob([lines.join("\n")], { type: "text/plain" });
}
