// Underlines mistakes in a text box, by way of a copy of its text that lies behind it.
import { html } from "../dom.js";

// Lines and columns count from 1, and columns count characters rather than UTF-16 units.
export function offsetOf(text, line, column) {
  const lines = text.split("\n");
  const before = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  return before + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
}

export function markMistakes(box, backdrop, problems) {
  const text = `${box.value}\n`;
  const offsets = problems.filter(({ line }) => line).map(({ line, column }) => offsetOf(text, line, column ?? 1));
  const pieces = [];
  let done = 0;
  for (const offset of offsets.sort((a, b) => a - b)) {
    if (offset < done || offset >= text.length) continue;
    const marked = text[offset] === "\n" ? "" : String.fromCodePoint(text.codePointAt(offset));
    pieces.push(text.slice(done, offset), html("mark", {}, marked || " "));
    done = offset + marked.length;
  }
  backdrop.replaceChildren(html("div", {}, pieces, pieces.length ? text.slice(done) : ""));
  followScrolling(box, backdrop);
}

export function followScrolling(box, backdrop) {
  if (backdrop.firstChild) backdrop.firstChild.style.translate = `${-box.scrollLeft}px ${-box.scrollTop}px`;
}
