// <automaton-diagram data-diagram="{…}"> draws itself, also when htmx puts it on the page.
import { picture } from "./drawing.js";
import { followStates } from "./scrolling.js";

// Smaller than this, labels cannot be read, so a large drawing scrolls instead.
const LEAST_SCALE = 0.75;

export class AutomatonDiagram extends HTMLElement {
  connectedCallback() {
    this.diagram = JSON.parse(this.dataset.diagram);
    const drawn = picture(this.diagram);
    drawn.style.minWidth = `${drawn.getAttribute("width") * LEAST_SCALE}px`;
    this.replaceChildren(drawn);
    followStates(this, drawn, this.diagram.states.findIndex((state) => state.start));
  }
}

customElements.define("automaton-diagram", AutomatonDiagram);
