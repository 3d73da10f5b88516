// @ts-check
// The strip below the editor's canvas, which steps through one run on that canvas.
import { html } from "../dom.js";

/** @typedef {import("./types.js").Run} Run */

/** @type {Record<string, number>} */
const STRIDES = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };
const MOST_SYMBOLS = 24;

/**
 * Gives the word with the symbol last read marked, or for a machine its input, stack, output or tapes.
 * @param {Run} run
 * @returns {HTMLElement[]}
 */
function configuration(run) {
  const headings = [...run.querySelectorAll("thead th")];
  if (headings.length) {
    const rows = [...run.items[run.step].children].map((cell, column) => {
      const contents = [...cell.cloneNode(true).childNodes];
      return html("span", {}, html("small", {}, headings[column].textContent), contents);
    });
    return rows.slice(2); // The move and the state are in the sentence below.
  }
  /** @type {string[]} */
  const symbols = JSON.parse(run.dataset.symbols ?? "[]");
  const cells = symbols.map((symbol, place) => html(place === run.step - 1 ? "mark" : "span", { class: place >= run.step && "ahead" }, symbol));
  // Of a long word, only the part around the symbol last read fits on the strip's one line.
  const first = Math.max(0, Math.min(run.step - MOST_SYMBOLS / 2, cells.length - MOST_SYMBOLS));
  const end = first + MOST_SYMBOLS;
  const shown = [first > 0 ? "…" : "", ...cells.slice(first, end), end < cells.length ? "…" : ""];
  return [html("span", { class: "symbols" }, html("small", {}, "Word"), cells.length ? shown : "ε")];
}

export class Player {
  /** @param {import("./types.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    /** @type {Run | null} */
    this.run = null;
    /** @type {(text: string, stride: number) => HTMLElement} */
    const button = (text, stride) => html("button", { type: "button", class: "button small", click: () => this.move(stride) }, text);
    this.back = button("← Back", -1);
    this.forward = button("Next →", 1);
    this.last = button("Last", Infinity);
    this.tape = html("div", { class: "tape code" });
    this.status = html("div", { class: "muted", role: "status" });
    this.element = html(
      "div",
      { class: "player", role: "group", "aria-label": "Run", keydown: (/** @type {KeyboardEvent} */ event) => this.key(event) },
      html("div", { class: "actions" }, this.back, this.forward, this.last),
      html("div", { class: "position" }, this.tape, this.status),
    );
    editor.element.querySelector(".surface")?.after(this.element);
    editor.element.addEventListener("canvas-drawn", () => this.paint());
    document.addEventListener("run-stepped", ({ target }) => target === this.run && this.show());
    this.show();
  }

  /** @param {Run | null} run */
  load(run) {
    if (run === this.run) return;
    this.run = run;
    if (run) run.show(0);
    else this.show();
  }

  /** Brings the canvas into view with the controls, which on a phone lie far from the result. */
  focus() {
    this.editor.element.scrollIntoView({ block: "nearest" });
    this.forward.focus();
  }

  /** @param {number} stride */
  move(stride) {
    this.run?.show(this.run.step + stride);
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    if (!STRIDES[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.move(STRIDES[event.key]);
  }

  show() {
    const { run } = this;
    this.element.classList.toggle("idle", !run);
    this.back.ariaDisabled = String(!run?.step);
    this.forward.ariaDisabled = this.last.ariaDisabled = String(!run || run.step === run.items.length - 1);
    this.tape.replaceChildren(...(run ? configuration(run) : []));
    this.status.textContent = run ? run.describe(run.step) : "Try a word, or pick a test word, to step through its run here.";
    this.paint();
    if (!run?.step) return;
    const { canvas } = this.editor;
    const visited = [...canvas.element.querySelectorAll("[data-state]:is(.active, .stuck)")];
    canvas.reveal(visited.map((group) => Number(group.getAttribute("data-state"))));
  }

  paint() {
    const { canvas, machine } = this.editor;
    for (const group of canvas.element.querySelectorAll(".active, .stuck")) group.classList.remove("active", "stuck");
    this.run?.paint(canvas.element, machine);
  }
}
