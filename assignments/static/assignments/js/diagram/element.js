// <automaton-diagram data-diagram="{…}"> draws itself, also when htmx puts it on the page.
import { picture } from "./drawing.js";

// Smaller than this, labels cannot be read, so a wide drawing scrolls instead.
const LEAST_SCALE = 0.62;

export class AutomatonDiagram extends HTMLElement {
  connectedCallback() {
    this.diagram = JSON.parse(this.dataset.diagram);
    const drawn = picture(this.diagram);
    drawn.style.minWidth = `${drawn.getAttribute("width") * LEAST_SCALE}px`;
    this.replaceChildren(drawn);
  }
}

customElements.define("automaton-diagram", AutomatonDiagram);
