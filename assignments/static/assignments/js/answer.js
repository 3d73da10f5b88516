// The answer form. It works as a plain form too; this only adds comfort.
import "./workspace/workspace.js";

const form = document.querySelector("#answer-form");
const result = document.querySelector("#result");
let sentText;

form.querySelector(".shortcut").hidden = false;
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});

form.addEventListener("htmx:beforeRequest", ({ target }) => target === form && (sentText = form.elements.answer.value));
form.addEventListener("answer-received", () => {
  form.querySelector("answer-bench").sent(sentText);
  history.replaceState(null, "", location.pathname);
});

result.addEventListener("htmx:afterSettle", () => {
  result.parentElement.scrollTop = 0;
  result.scrollIntoView({ block: "nearest" });
});
