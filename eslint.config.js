import js from "@eslint/js";
import globals from "globals";

const SCRIPTS = "assignments/static/assignments/js";

// These are older than the checks, and are left as they are. No module joins this list.
const UNCHECKED = [
  "answer.js", "bench/bench.js", "bench/canvas.js", "bench/editor.js", "bench/exports.js",
  "bench/inspector.js", "bench/kinds.js", "bench/machine.js", "bench/marks.js", "bench/sheet.js", "copy.js",
  "diagram/drawing.js", "diagram/element.js", "diagram/geometry.js", "diagram/run.js", "diagram/tree.js",
  "dom.js", "drafts.js", "elements.js", "failures.js", "local-time.js", "menus.js", "time-zone.js",
];

// TypeScript checks only the files that ask for it, so this rule has every other module ask.
const typeChecked = {
  create: (context) => ({
    Program(node) {
      if (!context.sourceCode.getAllComments().some((comment) => comment.value.trim() === "@ts-check")) {
        context.report({ node, message: "Put `// @ts-check` at the top, so that its types are checked." });
      }
    },
  }),
};

export default [
  { ignores: [".venv/", ...UNCHECKED.map((name) => `${SCRIPTS}/${name}`)] },
  js.configs.recommended,
  {
    files: [`${SCRIPTS}/**/*.js`],
    languageOptions: { globals: globals.browser },
    plugins: { own: { rules: { "type-checked": typeChecked } } },
    rules: { "own/type-checked": "error", eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
];
