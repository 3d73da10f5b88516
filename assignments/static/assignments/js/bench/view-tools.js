// @ts-check
// The buttons that zoom the canvas, fit the drawing into it, and let the editor fill the screen.
import { html, svg } from "../dom.js";
import { FullScreen } from "./full-screen.js";
import { ZOOM_STEP } from "./steering.js";

const ICONS = { out: "M3 8h10", in: "M3 8h10M8 3v10", corners: "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4" };

/** @param {string} path */
const icon = (path) => svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: path }));

/** @param {HTMLElement} editor @param {SVGSVGElement} canvas @param {import("./viewport.js").Viewport} viewport */
export function viewTools(editor, canvas, viewport) {
  /** @type {(face: Node | string, name: string, advice: string, click?: () => void) => HTMLElement} */
  const tool = (face, name, advice, click) =>
    html("button", { type: "button", class: "button small quiet", "aria-label": name, title: `${name} (${advice})`, click }, face);
  const fullScreen = tool(icon(ICONS.corners), "Full screen", "Escape leaves");
  new FullScreen(editor, fullScreen, canvas);
  return html(
    "span",
    { class: "view-tools", role: "group", "aria-label": "View" },
    tool(icon(ICONS.out), "Zoom out", "− or Ctrl+wheel", () => viewport.zoomBy(1 / ZOOM_STEP)),
    tool(icon(ICONS.in), "Zoom in", "+ or Ctrl+wheel", () => viewport.zoomBy(ZOOM_STEP)),
    tool("Fit", "Fit", "Home", () => viewport.fit()),
    fullScreen,
  );
}
