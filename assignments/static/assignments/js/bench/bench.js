// <answer-bench> is a text box that shows how it is read, and for an automaton a drawing of the same answer.
// The text is what the form sends. A change to the drawing rewrites it at once, without asking the server.
import { html, insertText } from "../dom.js";
import { dropDraft, loadDraft, saveDraft } from "../drafts.js";
import { Editor } from "./editor.js";
import { saveAs } from "./exports.js";
import { button } from "./inspector.js";
import { KINDS } from "./kinds.js";
import { EMPTY, layoutOf, LIMITS, textOf } from "./machine.js";
import { followScrolling, markMistakes, offsetOf } from "./marks.js";
import { Sheet } from "./sheet.js";

const PAUSE = 250;
const MOST_STEPS = 200;
const FAILURES = {
  401: "Your sign-in has expired, so there is no preview. Your text is kept.",
  403: "Your sign-in has expired, so there is no preview. Your text is kept.",
  429: "The preview is taking a short break. It comes back as you type.",
};

class AnswerBench extends HTMLElement {
  connectedCallback() {
    if (this.box) return;
    this.box = this.querySelector("textarea[name]");
    this.file = this.querySelector("input[type=file]");
    this.layout = this.querySelector("input[type=hidden]");
    this.backdrop = this.querySelector(".backdrop");
    this.live = this.querySelector(".live");
    this.editor = new Editor(this);
    this.editor.element.hidden = true;
    this.prepend(this.editor.element);
    this.querySelector(".signs[hidden]").hidden = false;
    this.addSheet();
    this.asked = 0;
    // A step is { text, machine, layout, isDrawn }; `isDrawn` says that the text was written from the machine.
    this.steps = [{ text: this.box.value, machine: EMPTY, layout: this.layout.value, isDrawn: false }];
    this.position = 0;
    this.listen();
    this.restoreDraft();
    // While htmx swaps this in, the form still holds the fields that it replaces.
    queueMicrotask(() => this.apply());
  }

  addSheet() {
    const element = this.querySelector(".sheet");
    if (!element) return;
    this.querySelector(".as-text").open = false;
    this.sheet = new Sheet(element, (text) => {
      this.box.value = text;
      this.typed();
    });
  }

  unfold() {
    this.querySelector(".as-text")?.setAttribute("open", "");
  }

  showInSheet() {
    if (this.sheet && !this.sheet.show(this.box.value)) this.unfold();
  }

  get step() {
    return this.steps[this.position];
  }

  listen() {
    const { box } = this;
    box.addEventListener("input", () => this.typed());
    box.addEventListener("scroll", () => followScrolling(box, this.backdrop));
    this.file.addEventListener("change", () => this.file.files.length && this.open(this.file.files[0]));
    this.addEventListener("click", ({ target }) => {
      const { sign, line, column } = target.closest("button")?.dataset ?? {};
      if (!sign && !line) return;
      this.unfold();
      box.focus();
      if (line) box.selectionStart = box.selectionEnd = offsetOf(box.value, Number(line), Number(column || 1));
      else insertText(box, sign);
    });
    this.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
    this.addEventListener("drop", (event) => {
      if (event.dataTransfer.files.length !== 1) return;
      event.preventDefault();
      this.file.files = event.dataTransfer.files;
      this.open(this.file.files[0]);
    });
    const watched = Object.values(JSON.parse(this.dataset.fields || "{}"));
    box.form.addEventListener("input", ({ target }) => {
      if (!this.isConnected || !watched.includes(target.name)) return;
      this.step.isDrawn = false;
      this.previewSoon();
    });
  }

  restoreDraft() {
    const draft = this.dataset.draft && !("opened" in this.dataset) && loadDraft(this.dataset.draft);
    if (!draft || (draft.text === this.step.text && draft.layout === this.step.layout)) return;
    this.steps.push(draft);
    this.position = 1;
    const discard = () => {
      this.record(this.steps[0]);
      this.apply();
      this.sent();
    };
    this.restored = html("p", { class: "notice actions" }, "Your unsent draft is back.", button("Discard it", discard));
    this.prepend(this.restored);
  }

  sent(text = this.box.value) {
    if (text === this.box.value && !this.hasUnseenFile) dropDraft(this.dataset.draft);
    this.restored?.remove();
  }

  record(changes, { replaces = false, keepsFile = false } = {}) {
    const step = { ...this.step, isTyped: false, ...changes };
    this.steps = [...this.steps.slice(0, this.position + !replaces), step].slice(-MOST_STEPS);
    this.position = this.steps.length - 1;
    // A file is sent in place of the text, so one left over would silently win over a later correction.
    if (!keepsFile) this.file.value = "";
    this.hasUnseenFile = false;
    this.store();
  }

  store() {
    this.layout.value = this.step.layout;
    this.editor.undo.ariaDisabled = this.position === 0;
    this.editor.redo.ariaDisabled = this.position === this.steps.length - 1;
    if (this.dataset.draft && this.steps.length > 1) saveDraft(this.dataset.draft, this.step);
    this.dispatchEvent(new Event("answer-changed"));
  }

  apply() {
    this.setText(this.step.text);
    this.showInSheet();
    this.editor.show(this.step.machine);
    this.store();
    this.preview();
  }

  setText(text) {
    if (this.box.value === text) return;
    this.box.value = text;
    this.showInSheet();
    markMistakes(this.box, this.backdrop, []);
    this.dispatchEvent(new Event("input", { bubbles: true }));
  }

  travel(direction) {
    if (!this.steps[this.position + direction]) return;
    this.position += direction;
    this.file.value = "";
    this.apply();
  }

  typed() {
    this.hideFormErrors();
    this.showInSheet();
    markMistakes(this.box, this.backdrop, []);
    this.record({ text: this.box.value, isDrawn: false, isTyped: true }, { replaces: this.step.isTyped });
    this.previewSoon();
  }

  drawn(machine, before) {
    const { spellings, element, kind } = this.editor;
    const written = (each) => textOf(each, spellings, kind, this.box.value);
    const text = written(machine);
    // Moving a state leaves the text as its author wrote it.
    const isMove = text === written(before) && !element.classList.contains("stale");
    this.record({ machine, layout: JSON.stringify(layoutOf(machine)), ...(isMove ? {} : { text, isDrawn: true }) });
    this.setText(this.step.text);
    this.editor.warn("");
    this.previewSoon();
  }

  async request(extra) {
    const { form } = this.box;
    const body = new FormData();
    const fields = Object.entries(JSON.parse(this.dataset.fields || "{}")).map(([key, name]) => [key, form.elements[name]?.value ?? ""]);
    const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? form.elements.csrfmiddlewaretoken.value;
    for (const [key, value] of [...fields, ...Object.entries({ ...(this.dataset.kind && { kind: this.dataset.kind }), box: this.box.name, text: this.box.value, layout: this.layout.value, ...extra })]) body.set(key, value);
    this.dispatchEvent(new CustomEvent("preview-asked", { detail: body }));
    const headers = { "X-CSRFToken": token, "HX-Request": "true" };
    const ticket = this.asked;
    let response = await fetch(this.dataset.url, { method: "POST", body, headers }).catch(() => null);
    // A text that is slow to read has gone to a worker, whose response comes from another address.
    while (response?.status === 202 && ticket === this.asked && this.isConnected) {
      this.live.replaceChildren(html("p", { class: "small muted" }, "Reading…"));
      await new Promise((resolve) => setTimeout(resolve, PAUSE));
      response = await fetch(response.headers.get("Location"), { headers }).catch(() => null);
    }
    // Only a job that is under way, or has failed, still names its address.
    if (response?.ok && !response.headers.has("Location")) return response;
    if (ticket !== this.asked) return null;
    this.live.replaceChildren(html("p", { class: "small muted" }, FAILURES[response?.status] ?? "There is no preview just now. Your text is kept."));
    return null;
  }

  // Gives undefined if the request failed, and false if anything has changed since it was made.
  async read(extra = {}) {
    clearTimeout(this.timer);
    const ticket = ++this.asked;
    const result = await (await this.request(extra))?.json();
    return ticket === this.asked && result;
  }

  previewSoon() {
    this.asked++;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.preview(), PAUSE);
  }

  async preview() {
    if (!this.isConnected) return;
    this.ariaBusy = true;
    const result = await this.read();
    this.ariaBusy = false;
    if (result) this.showReading(result);
    else if (result === undefined && !this.step.isDrawn) this.editor.warn("The drawing may not show the text below. Changing the drawing replaces it.");
  }

  showReading(reading) {
    const { kind, spellings, problems, diagram, html: markup } = reading;
    const { editor, step } = this;
    this.live.innerHTML = markup; // rendered, and escaped, by the server's templates
    markMistakes(this.box, this.backdrop, problems);
    // A form that was refused lists the same mistakes.
    if (problems.length) this.hideFormErrors();
    editor.element.hidden = !KINDS[kind];
    Object.assign(editor, { spellings: new Map(spellings), kind: KINDS[kind] ?? KINDS.nfa });
    this.querySelector('[data-sign="□"]').hidden = kind !== "tm";
    const isBlank = !this.box.value.trim();
    if (!step.isDrawn && (diagram || isBlank) && !editor.canvas.gesture) {
      const isNew = JSON.stringify(diagram ?? EMPTY) !== JSON.stringify(step.machine);
      step.machine = diagram ?? EMPTY;
      if (isNew) editor.show(step.machine, editor.element.contains(document.activeElement) ? editor.selection : null);
      if (isNew) editor.canvas.fit(true);
    }
    const fault = problems.length ? "The text below cannot be read." : `The text below is too large to draw, but can still be sent. ${LIMITS}`;
    editor.warn(step.isDrawn || diagram || isBlank ? "" : `${fault} Changing the drawing replaces it.`);
    this.dispatchEvent(new CustomEvent("preview-shown", { detail: reading }));
  }

  hideFormErrors() {
    this.box.closest(".field").querySelector(".field-errors")?.setAttribute("hidden", "");
  }

  async open(file) {
    const isSent = "sendsFile" in this.dataset;
    const result = await this.read({ file });
    if (result === false) return;
    if (typeof result?.text === "string") {
      const layout = result.has_layout ? JSON.stringify(layoutOf(result.diagram)) : "";
      this.record({ text: result.text, layout, isDrawn: false }, { keepsFile: isSent });
      this.setText(result.text);
      return this.showReading(result);
    }
    // The box keeps its text. A file that is known to be unreadable must not be sent in its place.
    if (result) this.live.innerHTML = result.html;
    this.hasUnseenFile = isSent && (!result || result.problems[0]?.code === "no-preview");
    if (this.hasUnseenFile) this.live.append(html("p", { class: "notice warning" }, "This file will be sent, not the text above."));
    else this.file.value = "";
  }

  async tidy() {
    const { editor } = this;
    // Only the shape is sent, so a drawing can be tidied before it is complete enough to be read.
    const result = await this.read({ tidy: JSON.stringify(editor.machine) });
    if (!result) return;
    editor.change(result.diagram);
    editor.canvas.fit(true);
  }

  async saveForJflap() {
    const response = await this.request({ download: "jff", layout: JSON.stringify(layoutOf(this.editor.machine)) });
    if (response?.headers.has("Content-Disposition")) saveAs("automaton.jff", await response.blob());
    else if (response) this.live.innerHTML = (await response.json()).html;
  }
}

// Replaces the whole text of a box as typing would, so that it is previewed and Ctrl + Z takes it back.
// Gives false, and leaves the box alone, if it no longer holds the text that was `expected`.
function replaceText(box, expected, text) {
  if (box.value !== expected.replace(/\r\n?/g, "\n")) return false;
  const bench = box.closest("answer-bench");
  bench?.unfold();
  if (bench) bench.step.isTyped = false; // so that the change is a step of its own
  box.select();
  insertText(box, text);
  box.scrollIntoView({ block: "center" });
  return true;
}

// The button for a meaning may stand in a preview or in a result, and its box need not be in a bench.
document.addEventListener("click", ({ target }) => {
  const choice = target.closest("[data-rewrite]");
  if (!choice) return;
  const { box: name, source } = choice.parentElement.dataset;
  const box = document.querySelector(`textarea[name="${CSS.escape(name)}"]`);
  const text = choice.dataset.rewrite;
  const notice = html("p", { class: "notice actions rewritten", role: "status" });
  document.querySelector(".rewritten")?.remove();
  if (replaceText(box, source, text)) {
    notice.append("The text is rewritten. Nothing is sent yet.", button("Undo", () => replaceText(box, text, source)));
    box.closest(".field").after(notice);
  } else {
    notice.append("The text has changed since this was asked, so it is left as it is.");
    choice.parentElement.after(notice);
  }
  box.addEventListener("input", () => notice.remove(), { once: true });
  box.form.addEventListener("submit", () => notice.remove(), { once: true });
});

customElements.define("answer-bench", AnswerBench);
