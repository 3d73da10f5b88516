// The drawing of an automaton with its tools. It reports changes to the bench, which keeps text and history.
import { html } from "../dom.js";
import { Canvas } from "./canvas.js";
import { saveAs, svgFile, tikzFile } from "./exports.js";
import { button, Inspector } from "./inspector.js";
import { KINDS } from "./kinds.js";
import { edgeBetween, EMPTY, freeSpot, LIMITS, MOST_EDGES, MOST_STATES, withEdge, withoutEdge, withoutState, withState } from "./machine.js";
import { viewTools } from "./view-tools.js";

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
      quiet("SVG", () => saveAs("automaton.svg", svgFile(this.diagramOf(this.machine))), "Download SVG"),
      quiet("TikZ", () => saveAs("automaton.tex", tikzFile(this.diagramOf(this.machine))), "Download TikZ"),
    ];
    const [tidy, ...downloads] = this.needStates;
    this.notice = html("p", { class: "canvas-notice small", role: "status" });
    this.element = html("div", { class: "editor", keydown: (event) => this.key(event) });
    const view = viewTools(this.element, this.canvas.element, this.canvas.viewport);
    this.element.append(
      html("div", { class: "tools actions" }, this.add, this.undo, this.redo, tidy, view, html("span", { class: "apart small muted" }, html("span", { class: "lead-in" }, "Download"), downloads)),
      html("div", { class: "surface" }, this.canvas.element, this.notice),
      this.inspector.element,
    );
  }

  diagramOf(machine) {
    return { ...machine, hasMoves: Boolean(this.kind.example) };
  }

  // The kind of machine is known only once the server has answered, and it decides how labels are drawn.
  get kind() {
    return this.knownKind;
  }

  set kind(kind) {
    const isChange = this.knownKind && kind !== this.knownKind;
    this.knownKind = kind;
    if (isChange) this.show(this.machine);
  }

  takesAsSymbol(key) {
    return this.selection?.kind === "edge" && !this.kind.example && Boolean(key.trim()) && this.spellings.has(key);
  }

  symbols() {
    const { labels } = this.machine.edges[this.selection.index];
    return [...this.spellings.keys()].filter((symbol) => symbol || this.kind !== KINDS.dfa || labels.includes(""));
  }

  show(machine, selection = this.selection) {
    this.machine = machine;
    if (!this.element.classList.contains("stale")) this.notice.textContent = "";
    this.selection = selection && machine[`${selection.kind}s`][selection.index] ? selection : null;
    this.canvas.draw(machine, this.selection);
    this.inspector.show(this.selection);
    this.element.classList.toggle("has-moves", Boolean(this.kind.example));
    for (const each of this.needStates) each.disabled = !machine.states.length;
  }

  // Says why the drawing is not the answer that the text gives, or nothing.
  warn(text) {
    if (text || this.element.classList.contains("stale")) this.notice.textContent = text;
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

  refuse() {
    if (!this.element.classList.contains("stale")) this.notice.textContent = `${LIMITS} A larger answer can be typed or uploaded.`;
  }

  addState(spot) {
    const index = this.machine.states.length;
    if (index >= MOST_STATES) return this.refuse();
    const { viewport } = this.canvas;
    const place = spot ?? freeSpot(this.machine, this.element.clientWidth < 450 ? 2 : 4, viewport.isChosen && viewport.area);
    this.change(withState(this.machine, place, this.kind), { kind: "state", index });
    if (!spot) this.canvas.reveal([index]);
  }

  connect(source, target) {
    const known = edgeBetween(this.machine, source, target);
    if (known >= 0) this.select({ kind: "edge", index: known });
    else if (this.machine.edges.length >= MOST_EDGES) return this.refuse();
    else this.change(withEdge(this.machine, source, target), { kind: "edge", index: this.machine.edges.length });
    this.canvas.revealPart(this.selection);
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
    } else if (this.takesAsSymbol(event.key)) {
      this.inspector.toggle(event.key);
    } else return;
    event.preventDefault();
  }
}
