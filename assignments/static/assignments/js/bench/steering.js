// @ts-check
// The pointers, fingers, wheel and keys that pan and zoom. The plain wheel and a single finger are left to the page,
// except in full screen, where there is no page to scroll.

/** @typedef {import("./viewport.js").Viewport} Viewport */
/** @typedef {import("./viewport.js").Pointer} Pointer */

export const ZOOM_STEP = 1.25;
export const CLICK_PIXELS = 4; // a press that moves no further is a click
const KEY_PIXELS = 60;
const LINE_PIXELS = 16;
const MOST_WHEEL_PIXELS = 25; // a notch of a wheel reports far more than a pinch on a touchpad does

/** @type {Record<string, [number, number] | undefined>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {(a: Pointer, b: Pointer) => number} */
const gap = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

export class Steering {
  /** @type {{ last: PointerEvent, hasMoved: boolean, click: () => void } | null} */
  #press = null;
  /** @type {(Pointer & { spread: number }) | null} */
  #pinch = null;
  #element;
  #viewport;

  /** @param {SVGSVGElement} element @param {Viewport} viewport @param {() => void} interrupt Ends a drag when a pinch begins. */
  constructor(element, viewport, interrupt) {
    this.#element = element;
    this.#viewport = viewport;
    element.addEventListener("pointermove", (event) => this.#drag(event));
    element.addEventListener("pointerup", () => this.#release(true));
    element.addEventListener("pointercancel", () => this.#release(false));
    element.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    for (const type of /** @type {const} */ (["touchstart", "touchmove", "touchend", "touchcancel"])) {
      element.addEventListener(type, (event) => this.#touch(event, interrupt), { passive: false });
    }
  }

  get #isFullScreen() {
    return Boolean(this.#element.closest(".full-screen"));
  }

  /** Pans with a pointer that has just gone down, or calls `click` if it comes up unmoved. @param {PointerEvent} event @param {() => void} click */
  grab(event, click) {
    this.#press = { last: event, hasMoved: false, click };
  }

  /** Gives whether the key is one that steers. @param {KeyboardEvent} event */
  key({ key }) {
    const arrow = ARROWS[key];
    if (arrow) this.#viewport.pan(-KEY_PIXELS * arrow[0], -KEY_PIXELS * arrow[1]);
    else if (key === "+" || key === "=") this.#viewport.zoomBy(ZOOM_STEP);
    else if (key === "-") this.#viewport.zoomBy(1 / ZOOM_STEP);
    else if (key === "Home") this.#viewport.fit();
    else return false;
    return true;
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const press = this.#press;
    if (press?.last.pointerId !== event.pointerId) return;
    if (!event.buttons) return this.#release(false);
    if (!press.hasMoved && gap(press.last, event) <= CLICK_PIXELS) return;
    press.hasMoved = true;
    if (event.pointerType !== "mouse" && !this.#isFullScreen) return;
    this.#element.setPointerCapture(event.pointerId);
    this.#element.classList.add("panning");
    this.#viewport.pan(event.clientX - press.last.clientX, event.clientY - press.last.clientY);
    press.last = event;
  }

  /** @param {boolean} mayClick */
  #release(mayClick) {
    const press = this.#press;
    this.#press = null;
    this.#element.classList.remove("panning");
    if (mayClick && press && !press.hasMoved) press.click();
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS;
    if (event.ctrlKey || event.metaKey) {
      const pixels = Math.max(-MOST_WHEEL_PIXELS, Math.min(MOST_WHEEL_PIXELS, unit * event.deltaY));
      this.#viewport.zoomBy(ZOOM_STEP ** (-pixels / MOST_WHEEL_PIXELS), event);
    } else if (this.#isFullScreen) this.#viewport.pan(-unit * event.deltaX, -unit * event.deltaY);
    else return;
    event.preventDefault();
  }

  /** @param {TouchEvent} event @param {() => void} interrupt */
  #touch(event, interrupt) {
    const before = this.#pinch;
    this.#pinch = null;
    // An event that cannot be cancelled belongs to a scroll of the page that is under way.
    if (event.touches.length !== 2 || !event.cancelable) return;
    event.preventDefault();
    const [one, other] = event.touches;
    const now = { clientX: (one.clientX + other.clientX) / 2, clientY: (one.clientY + other.clientY) / 2, spread: gap(one, other) || 1 };
    this.#pinch = now;
    if (before) {
      this.#viewport.pan(now.clientX - before.clientX, now.clientY - before.clientY);
      this.#viewport.zoomBy(now.spread / before.spread, now);
    } else {
      this.#release(false);
      interrupt();
    }
  }
}
