// Says so when a request made in the background fails, which htmx alone would leave unseen.
function reasonFor(status) {
  if (status === 0) return "network";
  if (status === 401 || status === 403) return "signed-out";
  if (status === 404 || status === 409) return "gone";
  if (status === 400 || status === 413) return "too-large";
  return status === 429 ? "too-many" : "server";
}

document.addEventListener("htmx:afterRequest", ({ detail }) => {
  const reason = detail.successful ? null : reasonFor(detail.xhr.status);
  const source = detail.elt;
  if (source.matches(".waiting")) source.querySelector("[data-stalled]").hidden = reason === null;
  for (const message of source.closest("form")?.querySelectorAll("[data-reason]") ?? []) {
    message.hidden = message.dataset.reason !== reason;
  }
});

// Signing in again in another tab changes the token, and the text in this tab should still go through.
function refreshTokens() {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  if (!token) return;
  for (const input of document.getElementsByName("csrfmiddlewaretoken")) input.value = token;
}
for (const type of ["submit", "change"]) document.addEventListener(type, refreshTokens, { capture: true });
