// @ts-check
// A drawing that is larger than its frame scrolls. This keeps the state that matters in sight.

const MARGIN = 40;

/** @param {HTMLElement} frame @param {Element | null} state */
function scrollTo(frame, state) {
  if (!state) return;
  const outer = frame.getBoundingClientRect();
  const inner = state.getBoundingClientRect();
  if (inner.left < outer.left || inner.right > outer.right) frame.scrollLeft += inner.left - outer.left - MARGIN;
  if (inner.top < outer.top || inner.bottom > outer.bottom) frame.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
}

/**
 * Scrolls the frame, and never the page, to the start state, and later to the state that a run is in.
 * @param {HTMLElement} frame @param {SVGElement} drawing @param {number} start The number of the start state.
 */
export function followStates(frame, drawing, start) {
  const current = () => drawing.querySelector(".state:is(.active, .stuck)");
  // A frame in a folded section has no size until the section is opened.
  const sizes = new ResizeObserver(() => {
    if (!frame.clientWidth) return;
    sizes.disconnect();
    scrollTo(frame, current() ?? drawing.querySelector(`[data-state="${start}"]`));
  });
  sizes.observe(frame);
  new MutationObserver(() => scrollTo(frame, current())).observe(drawing, { subtree: true, attributeFilter: ["class"] });
}
