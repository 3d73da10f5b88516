// The controls for the selected state or transition. With them, everything can be done without a pointer.
import { html } from "../dom.js";
import { changedState, withLabels, withOnlyStart } from "./machine.js";

const LONGEST_NAME = 60;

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
    const subject = JSON.stringify([selection, states.length, edges.length, [...this.editor.spellings]]);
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
    (this.element.querySelector("input, button") ?? this.editor.canvas.element).focus({ preventScroll: true });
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
      ? "Select a state or an arrow to change it. Drag a state’s round handle to another to connect them."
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
    const name = html("input", { class: "code", "aria-label": "State name", maxlength: LONGEST_NAME, autocapitalize: "off", spellcheck: "false", input: rename, blur: settle });
    const start = button("Start", () =>
      editor.change(editor.isDeterministic ? withOnlyStart(editor.machine, index) : changedState(editor.machine, index, { start: !state().start })),
    );
    const accepting = button("Accepting", () => editor.change(changedState(editor.machine, index, { accepting: !state().accepting })));
    const target = html("select", { "aria-label": "Arrow to" }, editor.machine.states.map((_, each) => html("option", { value: each })));
    const refresh = () => {
      if (document.activeElement !== name) name.value = state().name;
      start.ariaPressed = state().start;
      accepting.ariaPressed = state().accepting;
      editor.machine.states.forEach((other, each) => (target.options[each].textContent = other.name));
    };
    const connect = html("span", { class: "joined" }, button("Arrow to", () => editor.connect(index, Number(target.value)), { "aria-label": "Add arrow" }), target);
    return { controls: [name, start, accepting, connect, this.remover()], refresh };
  }

  edge(index) {
    const { editor } = this;
    const heading = html("span", { class: "small" });
    const chips = editor.symbols().map((symbol) => [symbol, button(symbol || "ε", () => this.toggle(symbol), { class: "button small code chip" })]);
    const refresh = () => {
      const { source, target, labels } = editor.machine.edges[index];
      heading.textContent = `${editor.machine.states[source].name} → ${editor.machine.states[target].name} on`;
      for (const [symbol, chip] of chips) chip.ariaPressed = labels.includes(symbol);
    };
    return { controls: [heading, ...chips.map(([, chip]) => chip), this.remover()], refresh };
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
