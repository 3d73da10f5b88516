// What any page, or any part that htmx fetches, may need.
import "./diagram/run.js";
import "./diagram/tree.js";
import "./drafts.js";
import "./local-time.js";
import "./menus.js";
