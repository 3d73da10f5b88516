// @ts-check
// Saves an exam's answer form on the server as it changes. Until the server has a change, this browser keeps it.
// Every change bears the server's time, and the newer of two drafts wins wherever they meet.
import { dropDraft, loadDraft, saveDraft } from "../drafts.js";
import { serverTime, timeLeft } from "./clock.js";

/** @typedef {{ text: string, layout: string, edited: number }} Draft */

const LOOK_EVERY = 250;
const SEND_EVERY = 3000;
const LAST_MOMENTS = 5000;
// Browsers refuse to send more than 64 KB from a page that is closing.
const MOST_KEPT_ALIVE = 15_000;
const SIGNED_OUT = "Not saved: your sign-in has expired. Sign in again in a new tab, and keep this one open.";
/** @type {Record<number, string>} */
const FAILURES = {
  401: SIGNED_OUT,
  403: SIGNED_OUT,
  404: "Not saved: this problem is no longer open to you.",
  409: "Not saved: your time is up.",
  413: "Not saved: this answer is too large.",
};
const NO_CONNECTION = "Not saved yet: the server cannot be reached. This browser keeps your draft, and tries again.";

const panel = /** @type {HTMLElement} */ (document.querySelector("#exam-draft"));
const label = /** @type {HTMLElement} */ (panel.querySelector("[data-state]"));
const voice = /** @type {HTMLElement} */ (panel.querySelector("[role=status]"));
const form = /** @type {HTMLFormElement} */ (panel.closest("form"));
const { url = "", key = "", way = "" } = panel.dataset;

/** @param {string} name */
const field = (name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
const contents = () => ({ text: field("answer").value, layout: field("layout-answer").value });

/** @type {Draft} */
let latest = { ...contents(), edited: Number(panel.dataset.edited) };
/** @type {Draft | null} */
let unsent = null;
let requests = 0;
let sentAt = -Infinity;
let hasFailed = false;

/**
 * A screen reader hears only of a failure, and of its end.
 * @param {string} text
 * @param {boolean} isFailure
 */
function tell(text, isFailure = false) {
  if (text === label.textContent) return;
  if (isFailure || hasFailed) voice.textContent = text;
  hasFailed = isFailure;
  label.textContent = text;
  label.classList.toggle("unsaved", isFailure);
}

function restore() {
  /** @type {Draft | null} */
  const kept = loadDraft(key);
  if (!kept) return;
  if (kept.edited <= latest.edited) {
    dropDraft(key);
    return;
  }
  unsent = kept;
  if ("opened" in panel.dataset) return;
  field("answer").value = kept.text;
  field("layout-answer").value = kept.layout;
  latest = kept;
}

function look() {
  const { text, layout } = contents();
  if (text === latest.text && layout === latest.layout) return;
  latest = { text, layout, edited: Math.max(serverTime(), latest.edited + 1) };
  unsent = latest;
  saveDraft(key, latest);
  if (!hasFailed) tell("Saving…");
}

/** @param {Draft} draft */
function post(draft) {
  const values = { answer: draft.text, "layout-answer": draft.layout, way, edited: String(draft.edited) };
  const body = new FormData();
  for (const [name, value] of Object.entries(values)) body.set(name, value);
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? field("csrfmiddlewaretoken").value;
  return fetch(url, {
    method: "POST",
    body,
    headers: { "X-CSRFToken": token, "HX-Request": "true" },
    keepalive: draft.text.length + draft.layout.length < MOST_KEPT_ALIVE,
    signal: AbortSignal.timeout(10_000),
  });
}

async function send() {
  look();
  const draft = unsent;
  if (!draft) return;
  requests++;
  sentAt = performance.now();
  const response = await post(draft).catch(() => null);
  const receipt = response?.ok ? await response.json().catch(() => null) : null;
  requests--;
  if (!receipt) {
    if (unsent) tell(FAILURES[response?.status ?? 0] ?? NO_CONNECTION, true);
    return;
  }
  if (unsent !== draft) return;
  unsent = null;
  // Another tab may have stored a newer one meanwhile.
  if (loadDraft(key)?.edited === draft.edited) dropDraft(key);
  if (receipt.is_newest) tell("Draft saved.");
  else tell("Not saved: you have a newer draft from another window. Reload to see it.", true);
}

function tick() {
  look();
  const waited = performance.now() - sentAt;
  // Around the end nothing may wait, not even for a request that hangs.
  const isUrgent = Math.abs(timeLeft()) < LAST_MOMENTS;
  if (isUrgent ? waited >= 2 * LOOK_EVERY : waited >= SEND_EVERY && !requests) send();
}

restore();
// A drawing changes the fields without any event, so they are looked at.
setInterval(tick, LOOK_EVERY);
form.addEventListener("input", look);
form.addEventListener("submit", send);
addEventListener("online", send);
addEventListener("pagehide", send);
document.addEventListener("visibilitychange", () => document.hidden && send());
