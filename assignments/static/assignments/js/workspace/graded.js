// @ts-check
// Tells whether the draft is still the answer that a report is of.

/** @typedef {import("./types.js").Machine} Machine */

/** @param {string} text */
const plain = (text) => text.replace(/\r\n?/g, "\n").trim();

/**
 * Gives a text that two finite automata share if they differ only in the order and the places of their parts.
 * @param {Machine} machine
 */
function outline({ states, edges }) {
  const moves = edges.flatMap(({ source, target, labels }) => labels.map((label) => [states[source].name, label, states[target].name]));
  const parts = [...states.map(({ name, start, accepting }) => [name, start, accepting]), ...moves];
  return parts.map((part) => JSON.stringify(part)).sort().join();
}

export class Graded {
  /** @param {HTMLElement} note The report's `.earlier-note`. */
  constructor(note) {
    const { source = "", reading = "", drawing = "null" } = note.dataset;
    this.note = note;
    this.reading = reading;
    /** @type {Machine | null} */
    this.drawing = JSON.parse(drawing);
    this.texts = new Set([plain(source)].filter(Boolean));
  }

  /**
   * Remembers a text if its preview shows it to be the graded answer, written in another way.
   * @param {string} text
   * @param {import("./types.js").Reading} preview
   */
  learn(text, { kind, diagram, written }) {
    // The drawing of any other machine leaves something out, such as the start of the stack.
    const isFinite = kind === "dfa" || kind === "nfa";
    const isDrawnAlike = isFinite && diagram && this.drawing && outline(diagram) === outline(this.drawing);
    if (isDrawnAlike || (written && written === this.reading)) this.texts.add(plain(text));
  }

  /** @param {string} text */
  is(text) {
    return this.texts.has(plain(text));
  }
}
