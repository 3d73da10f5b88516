// @ts-check
// Lets an element fill the screen, or the window where a browser refuses that, as on an iPhone.

/** Gives everything that lies beside the element or beside one of its ancestors. @param {HTMLElement} element */
function surroundings(element) {
  const found = [];
  for (let inner = element; inner.parentElement && inner !== document.body; inner = inner.parentElement) {
    found.push(...[...inner.parentElement.children].filter((each) => each !== inner));
  }
  return found;
}

export class FullScreen {
  /** @type {(() => void) | null} Puts the page back as it was. */
  #restore = null;
  #element;
  #button;
  #focused;

  /**
   * @param {HTMLElement} element
   * @param {HTMLElement} button Switches it, and gets the focus back.
   * @param {HTMLOrSVGElement} focused Gets the focus in full screen.
   */
  constructor(element, button, focused) {
    this.#element = element;
    this.#button = button;
    this.#focused = focused;
    button.ariaPressed = "false";
    button.addEventListener("click", () => (this.#restore ? this.#leave() : this.#enter()));
  }

  async #enter() {
    const element = this.#element;
    const { scrollX, scrollY } = window;
    const covered = surroundings(element).filter((each) => !each.hasAttribute("inert"));
    const listening = new AbortController();
    const { signal } = listening;
    this.#restore = () => {
      listening.abort();
      for (const each of covered) each.removeAttribute("inert");
      element.removeAttribute("popover");
      element.classList.remove("full-screen");
      window.scrollTo(scrollX, scrollY);
    };
    for (const each of covered) each.setAttribute("inert", "");
    element.classList.add("full-screen");
    this.#button.ariaPressed = "true";
    document.addEventListener("keydown", ({ key }) => key === "Escape" && this.#leave(), { signal });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.#leave(), { signal });
    // The result of an answer appears on the page.
    document.addEventListener("submit", () => this.#leave(), { signal, capture: true });
    try {
      await element.requestFullscreen();
    } catch {
      // A popover lies above the whole page, whatever its ancestors clip or stack.
      if (!signal.aborted && "showPopover" in element) {
        element.popover = "manual";
        element.showPopover();
      }
    }
    if (!signal.aborted) this.#focused.focus({ preventScroll: true });
    else if (document.fullscreenElement === element) await document.exitFullscreen();
  }

  async #leave() {
    const restore = this.#restore;
    if (!restore) return;
    this.#restore = null;
    try {
      if (document.fullscreenElement === this.#element) await document.exitFullscreen();
    } finally {
      restore();
      this.#button.ariaPressed = "false";
      this.#button.focus({ preventScroll: true });
    }
  }
}
