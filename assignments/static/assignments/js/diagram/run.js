// <automaton-run> steps through a word on the diagram inside it. Without scripts, its list shows the whole run.
import { html } from "../dom.js";
import "./element.js";

class AutomatonRun extends HTMLElement {
  connectedCallback() {
    if (this.run) return;
    this.symbols = JSON.parse(this.dataset.symbols);
    this.run = JSON.parse(this.dataset.run);
    const button = (text, move) => html("button", { type: "button", class: "button small", click: () => this.show(move()) }, text);
    this.back = button("← Back", () => this.step - 1);
    this.forward = button("Next →", () => this.step + 1);
    this.status = html("span", { class: "small", role: "status" });
    this.append(html("div", { class: "actions" }, this.back, this.forward, this.status));
    this.querySelectorAll(".run li").forEach((item, step) => item.addEventListener("click", () => this.show(step)));
    // The diagram inside draws itself just after this element is connected.
    queueMicrotask(() => this.show(0));
  }

  show(wanted) {
    const last = this.run.length - 1;
    const step = (this.step = Math.max(0, Math.min(last, wanted)));
    this.back.ariaDisabled = step === 0;
    this.forward.ariaDisabled = step === last;
    this.querySelectorAll(".run li").forEach((item, each) => {
      item.classList.toggle("current", each === step);
      item.classList.toggle("ahead", each > step);
    });
    const [states, symbol] = [this.run[step], this.symbols[step - 1]];
    const where = states.length ? `in ${states.join(", ")}` : "stuck";
    this.status.textContent = step ? `Read ${symbol} (${step} of ${this.symbols.length}): ${where}.` : `Start: ${where}.`;
    this.mark(new Set(this.run[step - 1]), symbol, new Set(states));
  }

  mark(before, symbol, now) {
    const holder = this.querySelector("automaton-diagram");
    if (!holder?.diagram) return;
    const { states, edges } = holder.diagram;
    states.forEach(({ name }, number) => {
      const { classList } = holder.querySelector(`[data-state="${number}"]`);
      classList.toggle("active", now.has(name));
      classList.toggle("stuck", !now.size && before.has(name));
    });
    edges.forEach(({ source, target, labels }, number) => {
      const from = states[source].name;
      const isTaken = (before.has(from) && labels.includes(symbol)) || (now.has(from) && labels.includes(""));
      holder.querySelector(`[data-edge="${number}"]`).classList.toggle("active", isTaken && now.has(states[target].name));
    });
  }
}

customElements.define("automaton-run", AutomatonRun);
