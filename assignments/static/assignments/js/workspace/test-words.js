// @ts-check
// “Your test words”: the counterexamples that a student was shown and the words that they tried, with how the draft does on each.
import { html } from "../dom.js";
import { loadDraft, saveDraft } from "../drafts.js";

/** @typedef {import("./types.js").Expectation} Expectation */
/** @typedef {import("./types.js").WordResponse} WordResponse */

// Of each of the two sorts. A preview takes twice as many.
const MOST_WORDS = 12;
const SIGNS = { passes: "✓", fails: "✗", open: "·" };

/** @param {string} word */
const spelt = (word) => word || "ε";

/** @param {Expectation} expectation */
function wish({ is_in, output, halts }) {
  if (is_in !== undefined) return is_in ? "should be accepted" : "should be rejected";
  if (output === undefined) return halts ? "should halt" : "";
  return output === null ? "should give no output" : `should give ${spelt(output)}`;
}

/** @param {WordResponse} response */
const isEndless = ({ halting }) => halting === "loops" || halting === "branch-loops";

/** @param {WordResponse} response */
function outcome({ is_in, has_output, output, halting }) {
  if (halting === "loops") return "never halts";
  if (halting === "branch-loops") return `${is_in ? "accepted, but" : "not accepted, and"} one run never halts`;
  if (halting === "unknown") return "accepted, but not settled whether every run halts";
  if (has_output) return output === null ? "gives no output" : `gives ${spelt(output)}`;
  if (is_in === null) return "not settled";
  return is_in ? "accepted" : "rejected";
}

/**
 * @param {Expectation} expected
 * @param {WordResponse | undefined} response
 * @returns {keyof SIGNS}
 */
function standing(expected, response) {
  if (response?.must_halt && isEndless(response)) return "fails";
  if (expected.is_in !== undefined && typeof response?.is_in === "boolean") {
    if (expected.is_in !== response.is_in) return "fails";
    return response.halting === "unknown" ? "open" : "passes";
  }
  if (expected.halts && response?.halting === "halts") return "passes";
  if (expected.output === undefined || !response?.has_output) return "open";
  // An expected output is spaced out if the wrong one beside it had a long symbol.
  return expected.output?.replaceAll(" ", "") === response.output?.replaceAll(" ", "") ? "passes" : "fails";
}

/**
 * Says what the draft does with a word, and how that stands to what it should do.
 * @param {Expectation} expected
 * @param {WordResponse | undefined} response
 */
function comment(expected, response) {
  if (!response) return wish(expected);
  const done = outcome(response);
  if (standing(expected, response) !== "passes") {
    const mustOnlyHalt = response.must_halt && isEndless(response) && (expected.is_in ?? response.is_in) === response.is_in;
    return [done, mustOnlyHalt ? "should halt" : wish(expected)].filter(Boolean).join(", ");
  }
  if (isEndless(response)) return `${done}, which counts as ${response.has_output ? "no output" : "rejecting"} here`;
  if (response.has_output) return `${done}, as it should`;
  return expected.is_in === undefined ? `halts, as it should (${done})` : `${done}, as it should be`;
}

export class TestWords {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.list = /** @type {HTMLElement} */ (element.querySelector("ul"));
    this.field = /** @type {HTMLInputElement} */ (element.querySelector("#word"));
    this.key = element.dataset.key;
    /** @type {Expectation[]} */
    this.known = JSON.parse(element.dataset.known ?? "null") ?? [];
    /** @type {string[]} */
    this.own = (this.key && loadDraft(this.key)) || [];
    /** @type {WordResponse[]} */
    this.responses = [];
    element.hidden = false;
    this.show();
  }

  /** @returns {Expectation[]} */
  get all() {
    const own = this.own.filter((word) => !this.known.some((each) => each.word === word));
    return [...this.known, ...own.map((word) => ({ word }))];
  }

  /** Tells whether some word has not been run on the draft. */
  get isBehind() {
    return this.all.some(({ word }) => !this.responses.some((each) => each.word === word));
  }

  /** @param {Expectation[]} fresh */
  addCounterexamples(fresh) {
    const older = this.known.filter(({ word }) => !fresh.some((each) => each.word === word));
    const merged = fresh.map((each) => ({ ...this.known.find(({ word }) => word === each.word), ...each }));
    this.known = [...merged, ...older].slice(0, MOST_WORDS);
    this.show();
  }

  /** @param {string} word */
  addOwn(word) {
    if (!this.all.some((each) => each.word === word)) this.keep([word, ...this.own].slice(0, MOST_WORDS));
  }

  /** @param {string[]} own */
  keep(own) {
    this.own = own;
    if (this.key) saveDraft(this.key, own);
    this.show();
  }

  /** @param {WordResponse[]} responses */
  answered(responses) {
    this.responses = responses;
    this.list.classList.remove("behind");
    this.show();
  }

  /** Fades the marks, which are of the draft as it was. */
  outdate() {
    this.list.classList.add("behind");
  }

  show() {
    const focused = this.list.querySelector(":focus")?.getAttribute("data-control");
    this.list.replaceChildren(...this.all.map((expected) => this.row(expected)));
    if (!focused) return;
    /** @type {HTMLElement | null} */
    const same = this.list.querySelector(`[data-control="${CSS.escape(focused)}"]`);
    (same ?? this.field).focus({ preventScroll: true });
  }

  /** @param {Expectation} expected */
  row(expected) {
    const { word } = expected;
    const response = this.responses.find((each) => each.word === word);
    const state = standing(expected, response);
    const run = () => {
      this.field.value = word;
      this.field.form?.requestSubmit();
    };
    const remove = () => this.keep(this.own.filter((each) => each !== word));
    return html(
      "li",
      { class: state },
      html(
        "button",
        { type: "button", class: "test-word", "data-control": `run ${word}`, click: run },
        html("span", { class: "sign", "aria-hidden": "true" }, SIGNS[state]),
        html("code", {}, spelt(word)),
        " ",
        html("span", {}, comment(expected, response)),
      ),
      !wish(expected) && html("button", { type: "button", class: "remove", "data-control": `remove ${word}`, "aria-label": `Remove ${spelt(word)}`, click: remove }, "×"),
    );
  }
}
