// The drawing of an automaton with its tools. It reports changes to the bench, which keeps text and history.
import { html } from "../dom.js";
import { Canvas } from "./canvas.js";
import { saveAs, svgFile, tikzFile } from "./exports.js";
import { button, Inspector } from "./inspector.js";
import { KINDS } from "./kinds.js";
import { edgeBetween, EMPTY, freeSpot, MOST_STATES, withEdge, withoutEdge, withoutState, withState } from "./machine.js";

export class Editor {
  constructor(bench) {
    Object.assign(this, { bench, machine: EMPTY, selection: null, spellings: new Map(), kind: KINDS.nfa });
    this.canvas = new Canvas(this);
    this.inspector = new Inspector(this);
    const quiet = (text, click, label) => button(text, click, { class: "button small quiet", "aria-label": label });
    this.add = button("+ State", () => this.addState(), { "aria-label": "Add state" });
    this.undo = quiet("Undo", () => bench.travel(-1));
    this.redo = quiet("Redo", () => bench.travel(1));
    this.needStates = [
      quiet("Tidy", () => bench.tidy()),
      quiet(".jff", () => bench.saveForJflap(), "Download .jff"),
      quiet("SVG", () => saveAs("automaton.svg", svgFile(this.machine)), "Download SVG"),
      quiet("TikZ", () => saveAs("automaton.tex", tikzFile(this.machine)), "Download TikZ"),
    ];
    const [tidy, ...downloads] = this.needStates;
    this.notice = html("p", { class: "canvas-notice small", role: "status" });
    this.element = html(
      "div",
      { class: "editor", keydown: (event) => this.key(event) },
      html("div", { class: "tools actions" }, this.add, this.undo, this.redo, tidy, html("span", { class: "apart small muted" }, "Download", downloads)),
      html("div", { class: "surface" }, this.canvas.element, this.notice),
      this.inspector.element,
    );
  }

  symbols() {
    const { labels } = this.machine.edges[this.selection.index];
    return [...this.spellings.keys()].filter((symbol) => symbol || this.kind !== KINDS.dfa || labels.includes(""));
  }

  show(machine, selection = this.selection) {
    this.machine = machine;
    this.selection = selection && machine[`${selection.kind}s`][selection.index] ? selection : null;
    this.canvas.draw(machine, this.selection);
    this.inspector.show(this.selection);
    this.add.disabled = machine.states.length >= MOST_STATES;
    for (const each of this.needStates) each.disabled = !machine.states.length;
  }

  // Says why the drawing is not the answer that the text gives, or nothing.
  warn(text) {
    this.notice.textContent = text;
    this.element.classList.toggle("stale", Boolean(text));
  }

  select(selection) {
    this.selection = selection;
    this.canvas.mark(selection);
    this.inspector.show(selection);
  }

  change(machine, selection = this.selection) {
    const before = this.machine;
    this.show(machine, selection);
    this.bench.drawn(machine, before);
  }

  addState(spot = freeSpot(this.machine, this.element.clientWidth < 450 ? 2 : 4)) {
    const index = this.machine.states.length;
    if (index < MOST_STATES) this.change(withState(this.machine, spot, this.kind), { kind: "state", index });
  }

  connect(source, target) {
    const known = edgeBetween(this.machine, source, target);
    if (known >= 0) this.select({ kind: "edge", index: known });
    else this.change(withEdge(this.machine, source, target), { kind: "edge", index: this.machine.edges.length });
    this.inspector.focus();
  }

  removeSelected() {
    const { kind, index } = this.selection;
    this.change((kind === "state" ? withoutState : withoutEdge)(this.machine, index), null);
  }

  key(event) {
    if (event.target.matches("input, select, textarea") || event.defaultPrevented || event.altKey) return;
    const letter = event.key.toLowerCase();
    if (event.ctrlKey || event.metaKey) {
      if (letter !== "z" && letter !== "y") return;
      this.bench.travel(letter === "y" || event.shiftKey ? 1 : -1);
    } else if (this.selection?.kind === "edge" && !this.kind.example && event.key.trim() && this.spellings.has(event.key)) {
      this.inspector.toggle(event.key);
    } else return;
    event.preventDefault();
  }
}
