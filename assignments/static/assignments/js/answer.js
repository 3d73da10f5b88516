// The answer form. It works as a plain form too; this only adds comfort.
const form = document.querySelector("#answer-form");
const result = document.querySelector("#result");

form.querySelector(".shortcut").hidden = false;
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});

// A file is sent in place of the text, so one left over would silently win over a later correction.
form.addEventListener("input", ({ target }) => {
  if (target.name === "answer") form.elements.file.value = "";
});

result.addEventListener("htmx:afterSettle", () => result.scrollIntoView({ block: "nearest" }));
