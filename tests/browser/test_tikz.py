"""The TikZ export, for names and symbols beyond ASCII."""

import shutil
import subprocess

import pytest

pytestmark = pytest.mark.browser

EXPORT = """async (names) => {
  const { tikzFile } = await import("/static/assignments/js/bench/exports.js");
  const states = names.map((name, n) => ({ name, x: 150 * (n % 4), y: 120 * Math.floor(n / 4) }));
  const edges = names.slice(1).map((name, n) => ({ source: n, target: n + 1, labels: [name] }));
  return tikzFile({ states, edges }).text();
}"""
SPELLINGS = {
    "⊥": r"$\bot$",
    "αΩ": r"$\alpha$$\Omega$",
    "ε□∅": r"$\varepsilon$$\sqcup$$\emptyset$",
    "q₁²": r"q\textsubscript{1}\textsuperscript{2}",
    "Éç": r"\'{E}\c{c}",
    "x\u0304ά": r"\={x}$\acute{\alpha}$",
    "ßµ": r"\ss{}$\mu$",
    "中": r"\texttt{[U+4E2D]}",
    "😀": r"\texttt{[U+1F600]}",
    "＄": r"\$",
}


@pytest.fixture
def export(open_page):
    page = open_page(None)
    page.goto("/login/")
    return lambda names: page.evaluate(EXPORT, names)


def test_every_character_is_spelt_in_ascii(export):
    code = export(list(SPELLINGS))

    assert code.isascii()
    assert [name for name, spelling in SPELLINGS.items() if f"{{{spelling}}};" not in code] == []


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdfLaTeX is not installed")
def test_the_code_compiles_whatever_the_characters(export, tmp_path):
    if subprocess.run(["kpsewhich", "tikz.sty"], capture_output=True).returncode:
        pytest.skip("TikZ is not installed")
    codes = [*range(1, 0x400), *range(0x1D00, 0x2300), *range(0x25A0, 0x2670), 0x27E8, 0x27E9]
    names = ["".join(map(chr, codes[start : start + 8])) for start in range(0, len(codes), 8)]
    pictures = [export(list(SPELLINGS)), *(export(names[n : n + 40]) for n in range(0, len(names), 40))]
    preamble = r"\documentclass{article}\usepackage{tikz}\usetikzlibrary{automata}\begin{document}"
    (tmp_path / "all.tex").write_text("\n\n".join([preamble, *pictures, r"\end{document}"]), "ascii")

    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    assert result.returncode == 0, result.stdout[-1500:]
    assert "Missing character" not in (tmp_path / "all.log").read_text()
