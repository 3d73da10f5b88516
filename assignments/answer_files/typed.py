"""The text of an answer that was typed into an LMS, which saves it as a web page or inside a receipt."""

import re
from html.parser import HTMLParser
from typing import NamedTuple

from assignments.answer_files.wrappers import Lms, unwrap
from engine import InputError
from engine.service.files import decode

_LARGEST_PAGE = 100 * 1024
_EMPTY_FIELD = "There is no student submission text data"
_LINE_TAG = re.compile(r"<(p|br|div|pre|li|table)[\s/>]", re.IGNORECASE)
_BLOCKS = frozenset(
    ["p", "div", "pre", "li", "tr", "table", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6"]
)
_UNSEEN = frozenset(["title", "style", "script"])
_NOT_TEXT = {
    **dict.fromkeys(("img", "svg"), "a picture"),
    **dict.fromkeys(("iframe", "object", "embed", "video", "audio"), "an embedded file"),
    **dict.fromkeys(("s", "strike", "del"), "text that is struck out"),
    "math": "a formula that is not text",
    "template": "hidden text",
}
_STRIKING = re.compile(r"line-through", re.IGNORECASE)
_HIDING = re.compile(
    r"(?<![\w-])(?:display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse)|mso-hide\s*:\s*all"
    r"|(?:opacity|font-size)\s*:\s*0(?:\.0+)?(?![\d.])"
    r"|color\s*:\s*(?:transparent|white\b|#fff(?:fff)?\b|rgb\(255,\s*255,\s*255\)))",
    re.IGNORECASE,
)


class Typed(NamedTuple):
    text: str
    fault: str = ""  # why the text is not the whole answer


def typed_in(path: str, data: bytes) -> Typed | None:
    """Return the answer that was typed into this page or receipt, or None for a file to be read as it is."""
    wrapper = unwrap(path)
    writer = wrapper.lms if wrapper and not wrapper.file else None
    if writer is None and not path.lower().endswith((".html", ".htm")):
        return None
    if writer is Lms.CANVAS and path.endswith("_link.html"):
        return Typed("", "It is a link to an answer that lies elsewhere.")
    if len(data) > _LARGEST_PAGE:
        return Typed("", f"It is a page of over {_LARGEST_PAGE // 1024} KB, too large for a typed answer.")
    try:
        source = decode(data).replace("\r\n", "\n")
    except InputError:
        return None
    if writer is Lms.BLACKBOARD:
        return _in_receipt(source)
    if writer is Lms.CANVAS:  # It heads the page with the assignment and the student.
        source = re.sub(r"<h1>.*?</h1>", "", source, count=1, flags=re.DOTALL)
    return _on_page(source)


def _in_receipt(receipt: str) -> Typed | None:
    field, end, _ = receipt.partition("\nSubmission Field:")[2].rpartition("\nComments:")
    if not end:
        return None
    text = field.strip()
    if text.startswith(_EMPTY_FIELD):
        return Typed("")
    return _on_page(text) if _LINE_TAG.search(text) else Typed(text)


def _on_page(source: str) -> Typed:
    page = _Page(keeps_lines=not re.search(r"<(p|br)[\s/>]", source, re.IGNORECASE))
    try:
        page.feed(source)
        page.close()
    except AssertionError:  # This is how the parser refuses a malformed declaration.
        return Typed("", "It is a damaged web page.")
    lines = (line.strip(" ") for line in "".join(page.pieces).replace("\N{NO-BREAK SPACE}", " ").split("\n"))
    text = "\n".join(line for line in lines if line.strip())
    if not_text := page.not_text or _concealed_by_rules(page.style_sheet, page.names):
        return Typed("", f"The typed answer holds {not_text}, so it cannot be graded as text.")
    return Typed(text)


def _concealed_by(style: str) -> str:
    """Say what these CSS declarations make of text, if a reader would not take it as part of the answer."""
    if _STRIKING.search(style):
        return "text that is struck out"
    return "hidden text" if _HIDING.search(style) else ""


def _concealed_by_rules(style_sheet: str, names: set[str]) -> str:
    """Say what a style sheet conceals on the page, as `_concealed_by` does.

    A rule is taken to apply if it names any tag, class or id that the page uses.
    """
    for rule in style_sheet.lower().split("}"):
        selector, _, style = rule.rpartition("{")
        if (concealed := _concealed_by(style)) and names.intersection(re.findall(r"[\w-]+|\*", selector)):
            return concealed
    return ""


class _Page(HTMLParser):
    """Collects what a reader would see. Powers are written as in LaTeX, and tables as in Markdown."""

    def __init__(self, *, keeps_lines: bool) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self.not_text = ""  # names something on the page that cannot be graded as text
        self.style_sheet = ""
        self.names = {"*"}  # what a style sheet could select on this page
        self._keeps_lines = keeps_lines
        self._is_unseen = False
        self._is_preformatted = False
        self._is_in_cell = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value or "" for name, value in attrs}
        self.names.update(f"{tag} {values.get('class', '')} {values.get('id', '')}".lower().split())
        if "hidden" in values:
            self.not_text = "hidden text"
        elif concealed := _concealed_by(values.get("style", "")):
            self.not_text = concealed
        if formula := values.get("data-equation-content"):  # a picture from Canvas's equation editor
            self.pieces.append(formula)
        elif tag in _NOT_TEXT:
            self.not_text = _NOT_TEXT[tag]
        elif tag == "sup":
            self.pieces.append("^{")
        elif tag == "tr":
            self.pieces.append("\n|")
        else:
            self._cross(tag, is_start=True)

    def handle_endtag(self, tag: str) -> None:
        if tag == "sup":
            self.pieces.append("}")
        elif tag in ("td", "th"):
            self.pieces.append(" |")
        self._cross(tag, is_start=False)

    def handle_data(self, data: str) -> None:
        if self._is_unseen:
            if self.lasttag == "style":
                self.style_sheet += data
            return
        is_as_typed = self._is_preformatted or (self._keeps_lines and data.strip() and not self._is_in_cell)
        self.pieces.append(data if is_as_typed else re.sub(r"[ \t\n]+", " ", data))

    def _cross(self, tag: str, *, is_start: bool) -> None:
        """Note that the parser enters or leaves an element."""
        if tag in _UNSEEN:
            self._is_unseen = is_start
        elif tag in ("td", "th"):
            self._is_in_cell = is_start
        elif tag == "pre":
            self._is_preformatted = is_start
        if tag in _BLOCKS or tag == "br":
            self.pieces.append(" " if self._is_in_cell else "\n")
