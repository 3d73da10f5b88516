// Stepping through a run on the diagram inside the element. Without scripts, its list or table shows the whole run.
import { html } from "../dom.js";
import "./element.js";

// A subclass gives `items`, one element for each step, and `describe`, `isIn`, `isStuckIn` and `takes` for a step.
class Stepper extends HTMLElement {
  connectedCallback() {
    if (this.status) return;
    this.prepare();
    const button = (text, move) => html("button", { type: "button", class: "button small", click: () => this.show(move()) }, text);
    this.back = button("← Back", () => this.step - 1);
    this.forward = button("Next →", () => this.step + 1);
    this.status = html("span", { class: "small", role: "status" });
    const toEnd = this.items.length > 8 && button("Last", () => Infinity);
    this.append(html("div", { class: "actions" }, this.back, this.forward, toEnd, this.status));
    this.items.forEach((item, step) => item.addEventListener("click", () => this.show(step)));
    // The diagram inside draws itself just after this element is connected.
    queueMicrotask(() => this.show(0));
  }

  show(wanted) {
    const last = this.items.length - 1;
    const step = (this.step = Math.max(0, Math.min(last, wanted)));
    this.back.ariaDisabled = step === 0;
    this.forward.ariaDisabled = step === last;
    this.items.forEach((item, each) => {
      item.classList.toggle("current", each === step);
      item.classList.toggle("ahead", each > step);
    });
    this.status.textContent = this.describe(step);
    const holder = this.querySelector("automaton-diagram");
    if (holder?.diagram) this.paint(holder, holder.diagram);
    this.dispatchEvent(new Event("run-stepped", { bubbles: true }));
  }

  paint(holder, { states, edges }) {
    const { step } = this;
    states.forEach(({ name }, number) => {
      const { classList } = holder.querySelector(`[data-state="${number}"]`);
      classList.toggle("active", this.isIn(step, name));
      classList.toggle("stuck", this.isStuckIn(step, name));
    });
    edges.forEach(({ source, target, labels }, number) => {
      const isTaken = this.isIn(step, states[target].name) && this.takes(step, states[source].name, labels);
      holder.querySelector(`[data-edge="${number}"]`).classList.toggle("active", isTaken);
    });
  }
}

class AutomatonRun extends Stepper {
  prepare() {
    this.symbols = JSON.parse(this.dataset.symbols);
    this.run = JSON.parse(this.dataset.run);
    this.items = this.querySelectorAll(".run li");
  }

  describe(step) {
    const where = this.run[step].length ? `in ${this.run[step].join(", ")}` : "stuck";
    return step ? `Read ${this.symbols[step - 1]} (${step} of ${this.symbols.length}): ${where}.` : `Start: ${where}.`;
  }

  isIn = (step, name) => Boolean(this.run[step]?.includes(name));
  isStuckIn = (step, name) => !this.run[step].length && this.isIn(step - 1, name);
  takes = (step, from, labels) => (this.isIn(step - 1, from) && labels.includes(this.symbols[step - 1])) || (this.isIn(step, from) && labels.includes(""));
}

class MachineRun extends Stepper {
  prepare() {
    this.items = this.querySelectorAll("tbody tr");
  }

  show(wanted) {
    super.show(wanted);
    const [frame, row] = [this.querySelector(".trace"), this.items[this.step]];
    frame.scrollTop = row.offsetTop - frame.clientHeight / 2;
  }

  describe(step) {
    const { state, move } = this.items[step].dataset;
    return step ? `Step ${step} of ${this.items.length - 1}: ${move} leads to ${state}.` : `Start: in ${state}.`;
  }

  isIn = (step, name) => this.items[step]?.dataset.state === name;
  isStuckIn = () => false;
  takes = (step, from, labels) => this.isIn(step - 1, from) && labels.includes(this.items[step].dataset.move);
}

customElements.define("automaton-run", AutomatonRun);
customElements.define("machine-run", MachineRun);
