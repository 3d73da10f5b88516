"""Statements and descriptions: Markdown with LaTeX maths, turned into HTML that is safe to show."""

import html
from collections.abc import Mapping
from functools import lru_cache
from xml.etree import ElementTree

import nh3
from django.utils.safestring import SafeString
from latex2mathml.converter import convert_to_element
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from mdit_py_plugins.dollarmath import dollarmath_plugin

from assignments.pages.statements.figures import block_html, picture_html
from assignments.pages.statements.formulas import draw_bars, lines_of, pieces_of
from assignments.statements.figures import new_parser

_TEXT_TAGS = {
    *("a", "blockquote", "br", "code", "em", "h3", "h4", "h5", "h6", "hr", "li", "ol", "p", "pre", "s"),
    *("span", "strong", "table", "tbody", "td", "th", "thead", "tr", "ul", "wbr"),
}
_FIGURE_TAGS = {"automaton-diagram", "details", "div", "img", "samp", "summary", "var"}
_ATTRIBUTES = {
    "a": {"href"},
    "ol": {"start"},
    "img": {"src", "alt"},
    "div": {"tabindex", "role", "aria-label"},
    "automaton-diagram": {"tabindex", "role", "aria-label", "data-diagram"},
}
_MATH_TAGS = {
    *("math", "menclose", "mfrac", "mi", "mn", "mo", "mover", "mpadded", "mphantom", "mroot", "mrow"),
    *("mspace", "msqrt", "mstyle", "msub", "msubsup", "msup", "mtable", "mtd", "mtext", "mtr", "munder"),
    "munderover",
}
_MATH_ATTRIBUTES = {
    *("accent", "columnalign", "display", "displaystyle", "fence", "form", "linethickness", "lspace"),
    *("mathvariant", "maxsize", "minsize", "movablelimits", "rspace", "scriptlevel", "stretchy", "width"),
}


@lru_cache(maxsize=256)
def render_statement(text: str) -> SafeString:
    """Return the HTML for `text`.

    Raw HTML stays text, and maths that cannot be read is shown as it was typed.
    """
    cleaned = nh3.clean(
        _MARKDOWN.render(text),
        tags=_TEXT_TAGS | _FIGURE_TAGS | _MATH_TAGS,
        attributes=_ATTRIBUTES | dict.fromkeys(_MATH_TAGS, _MATH_ATTRIBUTES),
        allowed_classes={
            "span": {"displayed"},
            "mrow": {"overlined"},
            "div": {"typeset"},
            "p": {"code", "lines"},
        },
        url_schemes={"http", "https", "mailto"},
    )
    return SafeString(cleaned)


def _render_maths(latex: str, options: Mapping[str, object]) -> str:
    try:
        formula = convert_to_element(latex, display="block" if options["display_mode"] else "inline")
    except Exception:  # latex2mathml's errors share no base class, and some input ends in built-in ones.
        return f"<code>{html.escape(latex)}</code>"
    # Its own serialiser unescapes everything, which would turn \text{<b>} into markup.
    for element in formula.iter():
        element.text = html.unescape(element.text or "")
        if element.tag == "mo" and element.text == "|":  # A length, |w|, is not spaced like a relation.
            element.attrib.update(lspace="0", rspace="0")
    draw_bars(formula)
    is_displayed = bool(options["display_mode"])
    lines = [_markup(line, is_displayed=is_displayed) for line in lines_of(formula)]
    return ("" if is_displayed else "<br>").join(lines)


def _markup(line: ElementTree.Element, *, is_displayed: bool) -> str:
    pieces = pieces_of(line)
    markup = "<wbr>".join(ElementTree.tostring(piece, encoding="unicode") for piece in pieces)
    if is_displayed and pieces != [line]:
        return f'<span class="displayed">{markup}</span>'
    return markup


def _demote_headings(state: StateCore) -> None:
    """Move each heading two levels down, since the first two belong to the page around the statement."""
    for token in state.tokens:
        if token.type in ("heading_open", "heading_close"):
            token.tag = f"h{min(int(token.tag[1]) + 2, 6)}"


def _keep_kleene_stars(state: StateInline) -> None:
    """Keep a star right after a symbol or a bracket, as in a*b*, from opening emphasis."""
    for delimiter in state.delimiters:
        first = delimiter.token
        while first and state.tokens[first - 1].content == "*":
            first -= 1
        before = state.tokens[first - 1].content if first else ""
        follows_operand = before[-1:].isalnum() or before.endswith((")", "]", "}"))
        if delimiter.marker == ord("*") and follows_operand:
            delimiter.open = False


_MARKDOWN = new_parser()
_MARKDOWN.add_render_rule("image", lambda _renderer, tokens, index, *_: picture_html(tokens[index]))
_MARKDOWN.add_render_rule("fence", lambda _renderer, tokens, index, *_: block_html(tokens[index]))
_MARKDOWN.use(dollarmath_plugin, renderer=_render_maths, allow_labels=False, double_inline=True)
_MARKDOWN.core.ruler.push("demote_headings", _demote_headings)
_MARKDOWN.inline.ruler2.before("balance_pairs", "keep_kleene_stars", _keep_kleene_stars)
