// <parse-tree data-tree="[…]"> draws nodes given in preorder, with the word along the bottom.
import { svg } from "../dom.js";
import { CHARACTER_WIDTH } from "./geometry.js";

const LEVEL = 42;
const MARGIN = 14;

function placed(nodes) {
  const all = nodes.map((node) => ({ ...node, text: node.label || "ε", children: [] }));
  const widthOf = (node) => [...node.text].length * CHARACTER_WIDTH + MARGIN;
  for (const node of all) {
    node.above = all[node.parent];
    node.above?.children.push(node);
    node.depth = node.above ? node.above.depth + 1 : 0;
  }
  for (const node of all.toReversed()) {
    node.needed = node.children.reduce((sum, child) => sum + child.width, 0);
    node.width = Math.max(widthOf(node), node.needed);
  }
  const bottom = Math.max(...all.map((node) => node.depth));
  all[0].left = 0;
  for (const node of all) {
    let left = node.left + (node.width - node.needed) / 2;
    for (const child of node.children) left = (child.left = left) + child.width;
    node.y = MARGIN + LEVEL * (node.is_variable || !node.label ? node.depth : bottom);
  }
  for (const node of all.toReversed()) {
    node.x = node.children.length ? (node.children[0].x + node.children.at(-1).x) / 2 : node.left + node.width / 2;
  }
  return { all, width: all[0].width + MARGIN, height: 2 * MARGIN + LEVEL * bottom };
}

function branch({ above, x, y, depth }) {
  const corner = Math.min(y - 11, MARGIN + LEVEL * depth - 11);
  return svg("path", { d: `M${above.x},${above.y + 11} L${x},${corner} V${y - 11}` });
}

class ParseTree extends HTMLElement {
  connectedCallback() {
    const { all, width, height } = placed(JSON.parse(this.dataset.tree));
    const steps = all.filter((node) => node.is_variable).map((node) => `${node.text} to ${node.children.map((child) => child.text).join(" ")}`);
    this.replaceChildren(
      svg(
        "svg",
        { viewBox: `${-MARGIN / 2} 0 ${width} ${height}`, width, height, role: "img", "aria-label": steps.join("; ") },
        all.slice(1).map(branch),
        all.map(({ x, y, text, label, is_variable }) => svg("text", { x, y, class: is_variable ? "variable" : label ? "terminal" : "nothing" }, text)),
      ),
    );
  }
}

customElements.define("parse-tree", ParseTree);
