// The answer form. It works as a plain form too; this only adds comfort.
const form = document.querySelector("#answer-form");
const result = document.querySelector("#result");
let sentText;

form.querySelector(".shortcut").hidden = false;
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});

form.addEventListener("htmx:beforeRequest", () => (sentText = form.elements.answer.value));
form.addEventListener("answer-received", () => {
  form.querySelector("answer-bench").sent(sentText);
  history.replaceState(null, "", location.pathname);
});

result.addEventListener("htmx:afterSettle", () => result.scrollIntoView({ block: "nearest" }));
