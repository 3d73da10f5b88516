"""What LaTeX commands stand for in plain text."""

# Where a meaning has several signs, the first that the alphabet leaves free is used.
_SIGNS = {
    "ελΛƐ": "epsilon varepsilon eps lambda Lambda",
    "∅Ø": "emptyset varnothing phi Phi varphi empty O",
    "∪": "cup bigcup union",
    "∩": "cap bigcap",
    "∖": "setminus smallsetminus backslash",
    "|∣": "mid vert lvert rvert textbar",
    "→": "to rightarrow longrightarrow Rightarrow Longrightarrow mapsto textrightarrow",
    "*∗": "ast star",
    "·∘": "cdot circ bullet",
    "×": "times",
    "Σ": "Sigma sum",
    "Γ": "Gamma",
    "δ": "delta",
    "Δ": "Delta",
    "∈": "in",
    "∉": "notin",
    "≤": "le leq leqslant",
    "≥": "ge geq geqslant",
    "≠": "ne neq",
    "≡": "equiv",
    "<": "lt textless",
    ">": "gt textgreater",
    "⟨": "langle",
    "⟩": "rangle",
    "{": "lbrace",
    "}": "rbrace",
    "∧": "land wedge",
    "∨": "lor vee",
    "¬": "lnot neg",
    ":": "colon",
    "'": "prime",
    "…": "dots ldots cdots",
    "□": "Box square",
    "⊔": "sqcup",
    "␣": "textvisiblespace",
    "⊥": "bot perp",
    "∤": "nmid",
}
SIGNS = {command: signs for signs, commands in _SIGNS.items() for command in commands.split()}
WORDS = {"mod": " mod ", "bmod": " mod ", "pmod": " mod "}

_LAYOUT = (
    "left right big Big bigl bigr Bigl Bigr middle quad qquad hline toprule midrule bottomrule displaystyle"
)
LAYOUT = frozenset([*_LAYOUT.split(), "nonumber", "notag", "centering", "noindent", "newline"])

# Commands that only choose a font for their argument.
FONTS = r"text(?:tt|bf|it|rm|sf|sc|normal)?|math(?:tt|bf|it|rm|sf|cal|bb)|mbox|emph|operatorname|boldsymbol"
