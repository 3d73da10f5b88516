// The blanks of an answer sheet, as a second view of the text. Each is a line “key: value” there.
import { insertText } from "../dom.js";

const plain = (key) => key.replace(/\s/g, "");
const isMark = (blank) => blank.type === "checkbox";
const valueOf = (blank) => (isMark(blank) ? (blank.checked ? "x" : "") : blank.value.trim());

export class Sheet {
  constructor(element, write) {
    Object.assign(this, { element, write, blanks: [...element.querySelectorAll("[data-key]")] });
    element.hidden = false;
    element.addEventListener("input", () => this.changed());
    element.addEventListener("click", ({ target }) => {
      const button = target.closest("button");
      if (button?.dataset.insert) insertText(button.closest(".field").querySelector("[data-key]"), button.dataset.insert);
      else if (button) this.lay(button.dataset.tile);
    });
    // Enter would submit the answer before the other blanks are filled.
    element.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.ctrlKey || event.metaKey || !event.target.matches("input")) return;
      event.preventDefault();
      this.blanks[this.blanks.indexOf(event.target) + 1]?.focus();
    });
  }

  lay(tile) {
    const [blank] = this.blanks;
    const laid = blank.value.split(/[\s,]+/).filter(Boolean);
    blank.value = (tile ? [...laid, tile] : laid.slice(0, -1)).join(", ");
    this.changed();
  }

  changed() {
    const lines = this.blanks.filter(valueOf).map((blank) => `${blank.dataset.key}: ${valueOf(blank)}`);
    this.write((this.text = lines.join("\n")));
  }

  // Gives whether the blanks hold all of the text. If they do not, the text must stay in view.
  show(text) {
    if (text === this.text) return true;
    this.text = text;
    const values = new Map();
    let current = this.blanks.length === 1 ? this.blanks[0] : null;
    let isWhole = true;
    for (const line of text.split("\n").filter((each) => each.trim())) {
      const blank = this.blanks.find((each) => plain(line).startsWith(`${plain(each.dataset.key)}:`));
      if (blank) values.set((current = blank), line.split(":").slice(blank.dataset.key.split(":").length).join(":").trim());
      else if (current && (!values.has(current) || current.matches("textarea"))) values.set(current, [values.get(current), line].filter(Boolean).join("\n"));
      else isWhole = false;
    }
    for (const blank of this.blanks) {
      const value = values.get(blank) ?? "";
      if (isMark(blank)) blank.checked = value.toLowerCase() === "x";
      else blank.value = value;
      isWhole &&= !isMark(blank) || ["", "x", "-"].includes(value.toLowerCase());
    }
    return isWhole;
  }
}
