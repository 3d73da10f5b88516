// Unsent answers, kept in this browser. Keys hold the user's id, and signing out removes them all.
const PREFIX = "draft ";

// Storage may be full or forbidden, and the page must work all the same.
function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

export const loadDraft = (key) => attempt(() => JSON.parse(localStorage.getItem(PREFIX + key)));
export const saveDraft = (key, draft) => attempt(() => localStorage.setItem(PREFIX + key, JSON.stringify(draft)));
export const dropDraft = (key) => attempt(() => localStorage.removeItem(PREFIX + key));

document.querySelector("#sign-out")?.addEventListener("submit", () =>
  attempt(() => Object.keys(localStorage).forEach((key) => key.startsWith(PREFIX) && localStorage.removeItem(key))),
);
