// The custom elements that any page, or any part that htmx fetches, may hold.
import "./diagram/run.js";
import "./diagram/tree.js";
