// @ts-check
// The forms for a problem and an assignment: uploading a picture, wrapping a target, and not repeating an error.

const DESCRIPTION = "Describe the picture";

/**
 * Put a picture's Markdown at the caret, with its description selected to be typed over.
 * @param {HTMLTextAreaElement} box
 * @param {string} address
 */
function insertPicture(box, address) {
  const place = box.selectionEnd;
  const opening = place ? "\n\n![" : "![";
  box.setRangeText(`${opening}${DESCRIPTION}](${address})\n\n`, place, place);
  box.focus();
  box.setSelectionRange(place + opening.length, place + opening.length + DESCRIPTION.length);
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * @param {string} url
 * @param {File} file
 * @returns {Promise<{address?: string, refusal?: string}>}
 */
async function upload(url, file) {
  const body = new FormData();
  body.append("picture", file);
  body.append("csrfmiddlewaretoken", document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "");
  try {
    return await (await fetch(url, { method: "POST", body })).json();
  } catch {
    return { refusal: "The picture was not uploaded. Check your connection and that you are signed in, then try again." };
  }
}

/** @param {HTMLElement} control */
function offerUpload(control) {
  const chooser = /** @type {HTMLInputElement} */ (control.querySelector("input"));
  const status = /** @type {HTMLElement} */ (control.querySelector("[role=status]"));
  const box = /** @type {HTMLTextAreaElement} */ (document.getElementById(control.dataset.box ?? ""));
  control.hidden = false;
  control.querySelector("button")?.addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", async () => {
    const file = chooser.files?.[0];
    if (!file) return;
    status.textContent = "Uploading…";
    const { address, refusal } = await upload(control.dataset.url ?? "", file);
    chooser.value = "";
    status.textContent = refusal ?? "The picture is in the text.";
    status.classList.toggle("refused", Boolean(refusal));
    if (address) insertPicture(box, address);
  });
}

// A description in words wraps. A table must not, or its columns would no longer line up.
function wrapDescriptions() {
  for (const marked of document.querySelectorAll("#settings .marked")) {
    const text = marked.querySelector("textarea")?.value.trim() ?? "";
    marked.classList.toggle("wraps", !text.includes("\n") || /^[^\n]{0,12}\{[^}]*[|:]/.test(text));
  }
}

/**
 * Tell the preview which errors the form shows, so that it does not repeat them.
 * @param {Event} event
 */
function nameShownErrors(event) {
  const { elt, formData } = /** @type {CustomEvent<{elt: Element, formData: FormData}>} */ (event).detail;
  if (elt.id !== "preview") return;
  for (const error of document.querySelectorAll("#problem-form :is(.field-errors:not([hidden]) li, .notice.error)")) {
    formData.append("shown_errors", error.textContent ?? "");
  }
}

for (const control of document.querySelectorAll(".picture-upload")) offerUpload(/** @type {HTMLElement} */ (control));
for (const type of ["input", "htmx:afterSettle"]) document.addEventListener(type, wrapDescriptions);
document.addEventListener("htmx:configRequest", nameShownErrors);
wrapDescriptions();
