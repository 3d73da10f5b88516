// @ts-check
// Ties a report to the editor: its runs to the player, and its hints to the lights. It lets go while the draft differs.
import { html } from "../dom.js";
import { Graded } from "./graded.js";

/** @typedef {import("./types.js").Run} Run */

export const RUNS = "automaton-run, machine-run";

/** @param {HTMLElement} item */
const namesIn = (item) => JSON.parse(item.dataset.names ?? "");

export class Feedback {
  /**
   * @param {HTMLElement} note The report's `.earlier-note`.
   * @param {import("./player.js").Player} player
   * @param {import("./lights.js").Lights} lights
   */
  constructor(note, player, lights) {
    this.graded = new Graded(note);
    this.report = /** @type {HTMLElement} */ (note.parentElement);
    this.player = player;
    this.lights = lights;
    this.isCurrent = false;
    /** @type {HTMLElement | undefined} */
    this.chosen = undefined;
    this.runs = /** @type {Run[]} */ (this.graded.drawing ? [...this.report.querySelectorAll(RUNS)] : []);
    this.runs.forEach((run) => this.addStepButton(run));
    const items = /** @type {HTMLElement[]} */ ([...this.report.querySelectorAll("[data-names]")]);
    this.pointers = items.map((item) => ({ item, button: this.addShowButton(item) }));
  }

  /** @param {Run} run */
  addStepButton(run) {
    const click = () => {
      this.player.load(run);
      this.player.focus();
    };
    run.classList.add("on-canvas");
    run.closest("details")?.before(html("button", { type: "button", class: "button small step", click }, "Step through"));
    // This must come first, since loading a run takes it back to its start.
    run.addEventListener("click", () => this.isCurrent && this.player.load(run), { capture: true });
  }

  /** @param {HTMLElement} item */
  addShowButton(item) {
    const button = html("button", { type: "button", class: "button small show", focus: () => this.choose(item) }, "Show");
    item.replaceChildren(html("span", {}, [...item.childNodes]), button);
    item.addEventListener("mouseenter", () => button.hidden || this.light(item));
    item.addEventListener("mouseleave", () => this.light(this.chosen));
    item.addEventListener("click", () => {
      if (button.hidden) return;
      this.choose(item);
      document.querySelector(".workspace .lit")?.scrollIntoView({ block: "nearest", inline: "nearest" });
    });
    return button;
  }

  /** @param {HTMLElement | undefined} item */
  choose(item) {
    this.chosen = item;
    this.light(item);
    this.lights.reveal();
  }

  /** @param {HTMLElement | undefined} wanted */
  light(wanted) {
    const shown = this.isCurrent ? wanted : undefined;
    for (const { item } of this.pointers) item.classList.toggle("shown", item === shown);
    this.lights.show(shown ? namesIn(shown) : null);
  }

  /**
   * Brings the report in line with the draft.
   * @param {string} text
   */
  follow(text) {
    const { player } = this;
    this.isCurrent = this.graded.is(text);
    this.graded.note.hidden = this.isCurrent;
    this.report.classList.toggle("earlier", !this.isCurrent);
    if (this.isCurrent) player.load(player.run ?? this.runs[0] ?? null);
    else if (player.run && this.runs.includes(player.run)) player.load(null);
    for (const { item, button } of this.pointers) button.hidden = !this.isCurrent || !this.lights.canShow(namesIn(item));
    if (this.chosen) this.light(this.chosen);
    else this.choose(this.pointers.find(({ item, button }) => !button.hidden && !item.matches(".remark"))?.item);
  }
}
