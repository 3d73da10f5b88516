// @ts-check
// Which part of a drawing is in view, and how large. Lengths are in the drawing's units unless they are called pixels.

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {Point & { width: number, height: number }} Area An area, given by its top left corner. */
/** @typedef {{ clientX: number, clientY: number }} Pointer */

const LEAST_ZOOM = 0.2;
const MOST_ZOOM = 4;
const MARGIN_PIXELS = 12;
const SCROLL_BAR_PIXELS = 24;
const DOT_SPACING = 20;
const FIRST_STATE_PIXELS = { x: 80, y: 110 }; // where the origin lies on an empty canvas

export class Viewport {
  /** @type {Area | null} The area around everything that is drawn. */
  content = null;
  zoom = 1;
  /** Whether someone chose this view, which is then theirs to change. */
  isChosen = false;
  #corner = { x: -FIRST_STATE_PIXELS.x, y: -FIRST_STATE_PIXELS.y };
  #pixels = { width: 0, height: 0 };
  #element;

  /** @param {SVGSVGElement} element */
  constructor(element) {
    this.#element = element;
    new ResizeObserver(() => this.#resized()).observe(element);
  }

  /** @returns {Area} */
  get area() {
    return { ...this.#corner, width: this.#pixels.width / this.zoom, height: this.#pixels.height / this.zoom };
  }

  /** @param {Pointer} pointer @returns {Point} */
  pointOf({ clientX, clientY }) {
    const { left, top } = this.#element.getBoundingClientRect();
    return { x: this.#corner.x + (clientX - left) / this.zoom, y: this.#corner.y + (clientY - top) / this.zoom };
  }

  /** @param {Area} area */
  holds({ x, y, width, height }) {
    const view = this.area;
    return view.x <= x && x + width <= view.x + view.width && view.y <= y && y + height <= view.y + view.height;
  }

  /** Moves the drawing by so many pixels. @param {number} right @param {number} down */
  pan(right, down) {
    this.isChosen = true;
    this.#show(this.#corner.x - right / this.zoom, this.#corner.y - down / this.zoom);
  }

  /** Zooms so that what is under the pointer, or else in the middle, stays there. @param {number} factor @param {Pointer} [pointer] */
  zoomBy(factor, pointer) {
    const { x, y, width, height } = this.area;
    const fixed = pointer ? this.pointOf(pointer) : { x: x + width / 2, y: y + height / 2 };
    const before = this.zoom;
    this.zoom = Math.min(MOST_ZOOM, Math.max(before * factor, Math.min(LEAST_ZOOM, before, this.#zoomToFit())));
    this.isChosen = true;
    this.#show(fixed.x - ((fixed.x - x) * before) / this.zoom, fixed.y - ((fixed.y - y) * before) / this.zoom);
  }

  /** Shows the whole drawing, at no more than its natural size. */
  fit() {
    this.isChosen = false;
    if (!this.#pixels.width) return;
    this.zoom = this.#zoomToFit();
    const { content, area } = this;
    if (content) this.#show(content.x + (content.width - area.width) / 2, content.y + (content.height - area.height) / 2);
    else this.#show(-FIRST_STATE_PIXELS.x, -FIRST_STATE_PIXELS.y);
  }

  /** Pans as little as brings the area into view. Of an area that is too large, it shows the middle. @param {Area} wanted */
  reveal(wanted) {
    if (!this.#pixels.width || this.holds(wanted)) return;
    const view = this.area;
    const margin = MARGIN_PIXELS / this.zoom;
    /** @type {(start: "x" | "y", size: "width" | "height") => number} */
    const nearest = (start, size) => {
      const least = wanted[start] + wanted[size] + margin - view[size];
      const most = wanted[start] - margin;
      return least > most ? (least + most) / 2 : Math.min(most, Math.max(least, view[start]));
    };
    this.#show(nearest("x", "width"), nearest("y", "height"));
  }

  #zoomToFit() {
    if (!this.content) return 1;
    const { width, height } = this.#pixels;
    return Math.min(1, (width - 2 * MARGIN_PIXELS) / this.content.width, (height - 2 * MARGIN_PIXELS) / this.content.height);
  }

  #resized() {
    const { width, height } = this.#element.getBoundingClientRect();
    if (Math.min(width, height) <= 2 * MARGIN_PIXELS) return;
    const before = this.area;
    const change = Math.max(Math.abs(width - this.#pixels.width), Math.abs(height - this.#pixels.height));
    this.#pixels = { width, height };
    // The page's scroll bar may come and go as the text grows, which must not move the drawing.
    if (change <= SCROLL_BAR_PIXELS) return this.#show(before.x, before.y);
    if (!this.isChosen) return this.fit();
    const after = this.area;
    this.#show(before.x + (before.width - after.width) / 2, before.y + (before.height - after.height) / 2);
  }

  /** @param {number} x @param {number} y */
  #show(x, y) {
    this.#corner = { x, y };
    const { width, height } = this.area;
    this.#element.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
    // The dots move with the drawing. From afar only some are shown, or they would merge into grey.
    const spacing = DOT_SPACING * this.zoom * 2 ** Math.max(0, Math.round(-Math.log2(this.zoom)));
    this.#element.style.backgroundSize = `${spacing}px ${spacing}px`;
    this.#element.style.backgroundPosition = `${-x * this.zoom}px ${-y * this.zoom}px`;
  }
}
