// A drawing as a file.
import { picture } from "../diagram/drawing.js";
import { areStacked, arrange } from "../diagram/geometry.js";
import { html } from "../dom.js";

const PIXELS_PER_CM = 50;
const SPECIAL = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "ß": "\\ss{}", "æ": "\\ae{}", "Æ": "\\AE{}", "œ": "\\oe{}", "Œ": "\\OE{}", "ø": "\\o{}", "Ø": "\\O{}", "ł": "\\l{}", "Ł": "\\L{}", "ı": "\\i{}",
  "¢": "\\mbox{c\\llap{/}}", "£": "\\pounds{}", "§": "\\S{}", "¶": "\\P{}", "–": "--", "—": "---",
  "‘": "`", "’": "'", "“": "``", "”": "''", "␣": "\\textvisiblespace{}",
};
// Only what LaTeX has without a package.
const MATHS = Object.fromEntries(
  String.raw`α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu ν\nu
    ξ\xi οo π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
    Α\mathrm{A} Β\mathrm{B} Γ\Gamma Δ\Delta Ε\mathrm{E} Ζ\mathrm{Z} Η\mathrm{H} Θ\Theta Ι\mathrm{I} Κ\mathrm{K} Λ\Lambda Μ\mathrm{M}
    Ν\mathrm{N} Ξ\Xi Ο\mathrm{O} Π\Pi Ρ\mathrm{P} Σ\Sigma Τ\mathrm{T} Υ\Upsilon Φ\Phi Χ\mathrm{X} Ψ\Psi Ω\Omega
    ∅\emptyset □\sqcup ⊔\sqcup ⊥\bot ⊤\top ⊢\vdash ⊣\dashv ▷\triangleright ⊳\triangleright ◁\triangleleft ⊲\triangleleft
    →\rightarrow ←\leftarrow ↔\leftrightarrow ↑\uparrow ↓\downarrow ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ↦\mapsto
    ∪\cup ∩\cap ∈\in ∉\notin ⊂\subset ⊆\subseteq ⊃\supset ⊇\supseteq ∧\wedge ∨\vee ¬\neg ∀\forall ∃\exists
    ≤\leq ≥\geq ≠\neq ≡\equiv ≈\approx −- ±\pm ×\times ÷\div ·\cdot ⋅\cdot ∘\circ •\bullet ∗\ast ⋆\star ⊕\oplus ⊗\otimes
    ∞\infty ′' ⟨\langle ⟩\rangle ◇\diamond ⋄\diamond △\triangle ∆\Delta †\dagger ♯\sharp ♭\flat
    ♠\spadesuit ♣\clubsuit ♥\heartsuit ♦\diamondsuit`
    .split(/\s+/)
    .map((entry) => [entry[0], entry.slice(1)]),
);
const ACCENTS = {
  "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0305": "=", "\u0306": "u", "\u0307": ".",
  "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d", "\u0327": "c", "\u0331": "b",
};
const MATHS_ACCENTS = { "\u0300": "grave", "\u0301": "acute", "\u0302": "hat", "\u0303": "tilde", "\u0304": "bar", "\u0308": "ddot" };
const SUBSCRIPT = /[₀-₎ₐ-ₜᵢ-ᵪⱼ]/;
const SUPERSCRIPT = /[²³¹⁰-ⁿʰ-ʸᴬ-ᵡ]/;

export function saveAs(name, blob) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

export const svgFile = (machine) => new Blob([new XMLSerializer().serializeToString(picture({ ...machine, isWhole: true }))], { type: "image/svg+xml" });

// A character that pdfLaTeX has no glyph for is shown by its code, so that the file always compiles.
function asCharacter(sign) {
  if (sign in SPECIAL) return SPECIAL[sign];
  if (sign in MATHS) return `$${MATHS[sign]}$`;
  if (/^[{}#$%&_]$/.test(sign)) return `\\${sign}`;
  if (/^[ -~]$/.test(sign)) return sign;
  const [base, ...marks] = sign.normalize("NFD");
  if (base in MATHS && marks.every((mark) => mark in MATHS_ACCENTS)) {
    return `$${marks.reduce((inner, mark) => `\\${MATHS_ACCENTS[mark]}{${inner}}`, MATHS[base])}$`;
  }
  if (marks.length && marks.every((mark) => mark in ACCENTS)) {
    return marks.reduce((inner, mark) => `\\${ACCENTS[mark]}{${inner}}`, asCharacter(base));
  }
  const plain = sign.normalize("NFKC");
  if (plain !== sign && SUBSCRIPT.test(sign)) return `\\textsubscript{${asText(plain)}}`;
  if (plain !== sign && SUPERSCRIPT.test(sign)) return `\\textsuperscript{${asText(plain)}}`;
  if (plain !== sign) return asText(plain);
  const codes = [...sign].map((each) => `U+${each.codePointAt(0).toString(16).toUpperCase().padStart(4, "0")}`);
  return `\\texttt{[${codes.join(" ")}]}`;
}

const asText = (text) => text.normalize("NFC").replace(/\P{M}\p{M}*|\p{M}+/gu, asCharacter);
const degrees = (from, to) => Math.round((Math.atan2(from.y - to.y, to.x - from.x) * 180) / Math.PI);

export function tikzFile(machine) {
  const { states, edges } = machine;
  const { routes } = arrange({ ...machine, isWhole: true });
  const centimetres = (pixels) => (pixels / PIXELS_PER_CM).toFixed(2);
  const nodes = states.map(({ name, start, accepting, output, x, y }, index) => {
    const options = ["state", start && "initial", accepting && "accepting"].filter(Boolean).join(", ");
    return `  \\node[${options}] (s${index}) at (${centimetres(x)}, ${centimetres(-y)}) {${asText(output ? `${name}/${output}` : name)}};`;
  });
  const arrows = edges.map(({ source, target, labels }, index) => {
    const { points, isOnRight, along } = routes[index];
    const angles = `out=${degrees(states[source], points[0])}, in=${degrees(states[target], points.at(-1))}`;
    const shape = source === target ? `${angles}, loop` : angles;
    const options = [source !== target && `pos=${along}`, isOnRight && "swap", areStacked(labels, machine) && "align=center"].filter(Boolean);
    const place = options.length ? `[${options.join(", ")}]` : "";
    // The braces keep a label that begins with [ or * from being taken for an option of the line break.
    const label = labels.map((symbol) => asText(symbol || "ε")).join(areStacked(labels, machine) ? " \\\\{} " : ", ");
    return `  \\path (s${source}) edge[${shape}] node${place} {${label}} (s${target});`;
  });
  const lines = ["% Needs \\usetikzlibrary{automata}", "\\begin{tikzpicture}[->, >=stealth, auto, initial text=]", ...nodes, ...arrows, "\\end{tikzpicture}", ""];
  return new Blob([lines.join("\n")], { type: "text/plain" });
}
