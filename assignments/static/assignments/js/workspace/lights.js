// @ts-check
// Lights up the states, arrows, rules or blanks that a hint or a fault names.
import { followScrolling } from "../bench/marks.js";
import { html } from "../dom.js";

/** @typedef {import("./types.js").Machine} Machine */
/** @typedef {{ states: string[], arrows: string[][], variables: string[], rule: string[], blanks: string[] }} Names */

/** @type {Names} */
const NOTHING = { states: [], arrows: [], variables: [], rule: [], blanks: [] };
const HEAD = /^;?\s*(?:\d+[.)]\s*)?([^|]+?)\s*(?:-+>|=>|::?=|[→⟶⇒]|\\to|\\rightarrow)/u;
// The bars and semicolons between alternatives, with their spaces. One in quotes or after a backslash is a terminal.
const BETWEEN = /(\s*(?:(?<!\\|['"](?=.['"]))[|∣;]|\\mid\b)\s*|^\s+|\s+$)/u;
const EMPTY_WORD = /^(?:[ελϵΛ]|\\?(?:eps|(?:var)?epsilon|lambda)|""|'')$/u;

/**
 * Gives a name without the signs by which its spellings differ, as in `<S_1>` and `S₁`.
 * @param {string} name
 */
const bare = (name) => name.normalize("NFKC").replace(/[\s_{}<>⟨⟩$&]/gu, "");

/**
 * Gives the text in pieces, with a mark around each rule for one of the variables.
 * @param {string} text
 * @param {string[]} variables
 */
function markedRules(text, variables) {
  const wanted = new Set(variables.map(bare));
  let isLit = false;
  return text.split(/(\n)|(?=;)/).filter(Boolean).map((piece) => {
    const head = piece.match(HEAD)?.[1];
    // A piece without a head goes on with the rule before it, if it begins with a bar or a semicolon.
    if (head) isLit = wanted.has(bare(head));
    return isLit && (head || /^\s*[|;]/.test(piece)) ? html("mark", { class: "lit" }, piece) : piece;
  });
}

/** @param {string} body */
const tight = (body) => body.replace(/\s/gu, "");

/** @param {string} body */
const loose = (body) => bare(body).replace(EMPTY_WORD, "ε").replace(/(['"])(.+?)\1/gu, "$2");

/**
 * Narrows the marks on a variable's rules to the alternative with this body. They stay if none is spelt like it.
 * @param {(string | HTMLElement)[]} pieces
 * @param {string} body
 */
function narrowed(pieces, body) {
  for (const plain of [tight, loose]) {
    const parts = pieces.flatMap((piece) => {
      if (typeof piece === "string") return [piece];
      const text = piece.textContent ?? "";
      const head = text.match(HEAD)?.[0] ?? "";
      const alternatives = text.slice(head.length).split(BETWEEN);
      return [head, ...alternatives.map((each) => (each && plain(each) === plain(body) ? html("mark", { class: "lit" }, each) : each))];
    });
    if (parts.some((part) => part instanceof Node)) return parts;
  }
  return pieces;
}

export class Lights {
  /** @param {import("./types.js").Bench} bench */
  constructor(bench) {
    this.bench = bench;
    this.names = NOTHING;
    this.backdrop = html("div", { class: "backdrop lights code", "aria-hidden": "true" });
    bench.box.before(this.backdrop);
    bench.box.addEventListener("scroll", () => followScrolling(bench.box, this.backdrop));
    bench.addEventListener("canvas-drawn", () => this.paintDrawing());
  }

  /**
   * Gives the drawing whose states are meant. An answer sheet has none of its own, and is about the given one.
   * @returns {[Element, Machine] | null}
   */
  drawing() {
    const { canvas, machine } = this.bench.editor;
    if (!this.bench.querySelector(".sheet")) return [canvas.element, machine];
    const given = document.querySelectorAll(".given automaton-diagram");
    return given.length === 1 ? [given[0], JSON.parse(given[0].getAttribute("data-diagram") ?? "")] : null;
  }

  /**
   * Tells whether the page shows anything that has one of these names.
   * @param {Names} names
   */
  canShow({ states, arrows, variables, blanks }) {
    const named = [...states, ...arrows.flat()];
    const isDrawn = this.drawing()?.[1].states.some(({ name }) => named.includes(name));
    return Boolean(isDrawn || blanks.length || markedRules(this.bench.box.value, variables).some((piece) => piece instanceof Node));
  }

  /** @param {Names | null} names */
  show(names) {
    const { box } = this.bench;
    this.names = names ?? NOTHING;
    const { variables, rule, blanks } = this.names;
    this.paintDrawing();
    const pieces = variables.length ? markedRules(box.value, variables) : [];
    this.backdrop.replaceChildren(html("div", {}, rule.length ? narrowed(pieces, rule[1]) : pieces));
    followScrolling(box, this.backdrop);
    for (const blank of this.bench.querySelectorAll(".sheet [data-key]")) {
      blank.classList.toggle("lit", blanks.includes(blank.getAttribute("data-key") ?? ""));
    }
  }

  /** Pans or scrolls the editor to what is lit. */
  reveal() {
    const { box, editor } = this.bench;
    const named = [...this.names.states, ...this.names.arrows.flat()];
    const numbers = editor.machine.states.flatMap(({ name }, number) => (named.includes(name) ? [number] : []));
    if (numbers.length) editor.canvas.reveal(numbers);
    const rule = this.backdrop.querySelector("mark");
    if (rule) box.scrollTop = rule.offsetTop - box.clientHeight / 2;
  }

  paintDrawing() {
    const drawing = this.drawing();
    if (!drawing) return;
    const [root, { states, edges }] = drawing;
    states.forEach(({ name }, number) => {
      root.querySelector(`[data-state="${number}"]`)?.classList.toggle("lit", this.names.states.includes(name));
    });
    edges.forEach(({ source, target }, number) => {
      const isNamed = this.names.arrows.some(([from, to]) => from === states[source].name && to === states[target].name);
      root.querySelector(`[data-edge="${number}"]`)?.classList.toggle("lit", isNamed);
    });
  }
}
