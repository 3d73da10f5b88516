// The controls for the selected state or transition. With them, everything can be done without a pointer.
import { html, insertText } from "../dom.js";
import { changedState, withLabels, withOnlyStart } from "./machine.js";

const LONGEST_NAME = 60;
const MOST_ROWS = 6;
const CODE = { class: "code", autocapitalize: "off", spellcheck: "false" };

export const button = (text, click, attributes = {}) => html("button", { type: "button", class: "button small", click, ...attributes }, text);

export class Inspector {
  constructor(editor) {
    this.editor = editor;
    this.element = html("div", {
      class: "inspector actions",
      role: "group",
      "aria-label": "Selection",
      keydown: (event) => this.key(event),
      // These controls are not fields of the form around them.
      input: (event) => event.stopPropagation(),
      change: (event) => event.stopPropagation(),
    });
  }

  // Controls are kept while the selection stays, so that none is replaced under a click or loses the focus.
  show(selection) {
    const { states, edges } = this.editor.machine;
    const subject = JSON.stringify([selection, states.length, edges.length, [...this.editor.spellings], this.editor.kind]);
    if (subject !== this.subject) {
      this.subject = subject;
      const hadFocus = this.element.contains(document.activeElement);
      const { controls, refresh } = this[selection?.kind ?? "nothing"](selection?.index);
      this.refresh = null;
      this.element.replaceChildren(...controls);
      this.refresh = refresh;
      if (hadFocus) this.focus();
    }
    this.refresh?.();
  }

  focus() {
    (this.element.querySelector("input, textarea, button") ?? this.editor.canvas.element).focus({ preventScroll: true });
  }

  key(event) {
    const isField = event.target.matches("input, select");
    if (event.key === "Escape") this.editor.canvas.focus(this.editor.selection);
    else if (event.key === "Enter" && isField && !event.ctrlKey && !event.metaKey) {
      event.preventDefault(); // it would submit the answer
      event.target.dispatchEvent(new Event("change"));
    }
  }

  nothing() {
    const advice = this.editor.machine.states.length
      ? "Select a state or an arrow to change it. Drag a state’s round handle to another to connect them. Drag the background to pan."
      : "Add a state, or double-click the canvas. You can also type below, or drop a JFLAP file here.";
    return { controls: [html("span", { class: "muted small" }, advice)] };
  }

  state(index) {
    const { editor } = this;
    const state = () => editor.machine.states[index];
    const rename = () => {
      const wanted = name.value.normalize().replace(/\s+/g, " ").trim();
      const isTaken = editor.machine.states.some((other, each) => each !== index && other.name === wanted);
      name.setCustomValidity(isTaken ? "Another state has this name." : "");
      if (isTaken) name.reportValidity();
      else if (wanted && wanted !== state().name) editor.change(changedState(editor.machine, index, { name: wanted }));
    };
    const settle = () => {
      name.setCustomValidity("");
      this.refresh?.();
    };
    const name = html("input", { ...CODE, "aria-label": "State name", maxlength: LONGEST_NAME, input: rename, blur: settle });
    const start = button("Start", () =>
      editor.change(editor.kind.hasOneStart ? withOnlyStart(editor.machine, index) : changedState(editor.machine, index, { start: !state().start })),
    );
    const accepting = button("Accepting", () => editor.change(changedState(editor.machine, index, { accepting: !state().accepting })));
    const target = html("select", { "aria-label": "Arrow to" }, editor.machine.states.map((_, each) => html("option", { value: each })));
    const output = html("input", {
      ...CODE,
      class: "code short",
      "aria-label": "Output",
      placeholder: "output",
      input: () => editor.change(changedState(editor.machine, index, { output: output.value.trim() })),
    });
    const refresh = () => {
      if (document.activeElement !== output) output.value = state().output ?? "";
      if (document.activeElement !== name) name.value = state().name;
      start.ariaPressed = state().start;
      accepting.ariaPressed = state().accepting;
      editor.machine.states.forEach((other, each) => (target.options[each].textContent = other.name));
    };
    const connect = html("span", { class: "joined" }, button("Arrow to", () => editor.connect(index, Number(target.value)), { "aria-label": "Add arrow" }), target);
    return { controls: [name, editor.kind.statesHaveOutput && output, start, editor.kind.accepts && accepting, connect, this.remover()].filter(Boolean), refresh };
  }

  edge(index) {
    const { editor } = this;
    const heading = html("span", { class: "small ends" });
    const labels = editor.kind.example ? this.moves(index) : this.chips(index);
    const refresh = () => {
      const { source, target } = editor.machine.edges[index];
      heading.textContent = `${editor.machine.states[source].name} → ${editor.machine.states[target].name} on`;
      labels.refresh();
    };
    return { controls: [heading, ...labels.controls, this.remover()], refresh };
  }

  chips(index) {
    const chips = this.editor.symbols().map((symbol) => [symbol, button(symbol || "ε", () => this.toggle(symbol), { class: "button small code chip" })]);
    const refresh = () => chips.forEach(([symbol, chip]) => (chip.ariaPressed = this.editor.machine.edges[index].labels.includes(symbol)));
    return { controls: chips.map(([, chip]) => chip), refresh };
  }

  moves(index) {
    const { editor } = this;
    const { example, parts, sign } = editor.kind;
    const typed = () => box.value.split("\n").map((line) => line.trim()).filter(Boolean);
    const box = html("textarea", {
      ...CODE,
      wrap: "off",
      "aria-label": "Moves, one on each line",
      placeholder: example,
      input: () => editor.change(withLabels(editor.machine, index, typed())),
    });
    const refresh = () => {
      const { labels } = editor.machine.edges[index];
      if (document.activeElement !== box) box.value = labels.join("\n");
      box.rows = Math.max(2, Math.min(MOST_ROWS, box.value.split("\n").length));
    };
    const inserter = sign && button(sign, () => insertText(box, sign), { class: "button small code chip", "aria-label": `Insert ${sign} in the move` });
    return { controls: [html("span", { class: "moves" }, box), inserter, html("span", { class: "small muted legend-of-move" }, `One on each line: ${parts}`)].filter(Boolean), refresh };
  }

  toggle(symbol) {
    const { machine, selection, spellings } = this.editor;
    const { labels } = machine.edges[selection.index];
    const toggled = [...spellings.keys()].filter((each) => labels.includes(each) !== (each === symbol));
    this.editor.change(withLabels(machine, selection.index, toggled));
  }

  remover() {
    return button("Delete", () => this.editor.removeSelected(), { class: "button small quiet danger apart" });
  }
}
