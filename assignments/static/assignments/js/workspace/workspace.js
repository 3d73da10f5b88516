// @ts-check
// Joins the editor, the result and the test words of a problem's page or a drill.
import "../bench/bench.js";
import { Feedback, RUNS } from "./feedback.js";
import { Lights } from "./lights.js";
import { Player } from "./player.js";
import { TestWords } from "./test-words.js";

const bench = /** @type {import("./types.js").Bench} */ (document.querySelector("answer-bench"));
const result = /** @type {HTMLElement} */ (document.querySelector("#result"));
const player = new Player(bench.editor);
const lights = new Lights(bench);
/** @type {HTMLElement | null} */
const wordsPanel = bench.querySelector(".test-words");
const words = wordsPanel && new TestWords(wordsPanel);
const trial = bench.querySelector("#trial");

/** @type {Feedback | null} */
let feedback = null;
/** @type {{ text: string, reading: import("./types.js").Reading } | null} */
let lastRead = null;
let draft = bench.step.text;
let triedOn = draft;

function followDraft() {
  if (lastRead) feedback?.graded.learn(lastRead.text, lastRead.reading);
  feedback?.follow(draft);
}

function dropTrial() {
  if (trial?.contains(player.run)) player.load(null);
  trial?.replaceChildren();
}

/** Gives the counterexamples of the report, if it is a new one. */
function takeResult() {
  /** @type {HTMLElement | null} */
  const note = result.querySelector(".earlier-note");
  if (note && note === feedback?.graded.note) return [];
  dropTrial();
  player.load(null);
  lights.show(null);
  feedback = note && new Feedback(note, player, lights);
  followDraft();
  return JSON.parse(note?.dataset.words ?? "[]");
}

function takeTrial() {
  if (!trial || !words) return;
  if (triedOn !== draft) trial.replaceChildren();
  /** @type {import("./types.js").Run | null} */
  const run = trial.querySelector(RUNS);
  const isDrawn = !bench.editor.element.matches("[hidden], .stale");
  run?.classList.toggle("on-canvas", isDrawn);
  player.load(isDrawn ? run : null);
  const word = trial.querySelector("[data-tried]")?.getAttribute("data-tried");
  // A new word makes the list above the trial longer, so it is added before the scrolling.
  if (typeof word === "string") words.addOwn(word);
  if (!player.run) (trial.querySelector(".derivation, .pieces") ?? trial.firstElementChild)?.scrollIntoView({ block: "nearest" });
  if (typeof word !== "string") return;
  if (words.isBehind) bench.preview();
  if (player.run && document.activeElement?.matches(".test-word")) player.focus();
}

bench.addEventListener("answer-changed", () => {
  if (bench.step.text === draft) return;
  draft = bench.step.text;
  dropTrial();
  words?.outdate();
  followDraft();
});

bench.addEventListener("preview-asked", (event) => {
  const body = /** @type {CustomEvent<FormData>} */ (event).detail;
  body.set("words", JSON.stringify(words?.all.map(({ word }) => word) ?? []));
});

bench.addEventListener("preview-shown", (event) => {
  const reading = /** @type {CustomEvent<import("./types.js").Reading>} */ (event).detail;
  lastRead = { text: draft, reading };
  words?.answered(reading.responses ?? []);
  followDraft();
});

result.addEventListener("htmx:afterSettle", () => {
  const counterexamples = takeResult();
  words?.addCounterexamples(counterexamples);
  if (counterexamples.length && words?.isBehind) bench.preview();
});

document.querySelector("#trying")?.addEventListener("htmx:beforeRequest", () => (triedOn = draft));
trial?.addEventListener("htmx:afterSettle", takeTrial);
// The page lists the earlier counterexamples itself, since only the server knows which of them still hold.
takeResult();
