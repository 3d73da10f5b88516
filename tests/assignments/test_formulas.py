import html
import re

import pytest

from assignments.pages.statements.markdown import render_statement


def pieces(text):
    formulas = re.findall(r"<math.*?</math>", render_statement(text))
    return [re.sub(r"<.*?>", "", formula).replace("&nbsp;", " ") for formula in formulas]


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"n \ge m + 1", ["n≥m+1"]),
        (r"\{ w \mid w \text{ is long and odd} \}", ["{w∣", "w ", "is ", "long ", "and ", "odd}"]),
        (r"\left( abcdefgh \ge -1, ijklmn \right)", ["(abcdefgh≥", "−1,ijklmn)"]),
        (r"abcdefgh, w \in \{0, 1\}^*", ["abcdefgh,", "w∈", "{0,1}*"]),
        (r"M = \begin{pmatrix} abcdefgh & ijklmnop \end{pmatrix}", ["M=", "(abcdefghijklmnop)"]),
        (r"\left( \frac{a+b}{c} + defgh \right) = ijklmn", ["(a+bc+defgh)=", "ijklmn"]),
        ("01" * 10, ["01" * 8, "0101"]),
        ("ab" * 10, ["ab" * 8, "abab"]),
    ],
)
def test_a_long_formula_breaks_where_a_reader_expects(latex, expected):
    assert pieces(f"${latex}$") == pieces(f"$${latex}$$") == expected


def test_a_bar_spans_its_argument():
    markup = render_statement(r"$\overline{A \cup B}$")
    assert re.search(r'<mrow class="overlined">.*A.*∪.*B.*</mrow>', markup)
    assert "mover" not in markup


@pytest.mark.parametrize("around", [r"\left\{%s\right\}^*", r"\overline{%s}", r"{%s}_1^2"])
def test_a_long_formula_also_breaks_under_a_bar_or_a_script(around):
    markup = render_statement(
        "$" + around % r"w \mid w \text{ has an even number of zeros and ends in 1}" + "$"
    )
    assert max(len(html.unescape(re.sub("<.*?>", "", piece))) for piece in markup.split("<wbr>")) < 24


def test_a_line_break_in_a_formula_is_kept():
    assert render_statement(r"$$S \to a \\ A \to b$$").count('<math display="block">') == 2
