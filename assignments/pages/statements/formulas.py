"""Long formulas in pieces that a line may break between, since browsers keep each <math> on one line."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

# So many characters fit on the narrowest phone, even in a list.
_LONGEST_PIECE = 16
# As in TeX, a line may end after a relation or a binary operator.
_BREAKS_AFTER = set("=≠<>≤≥≡≈∈∉⊂⊆⊃⊇∣:→⇒⟹⇔⟺↦⊢+−×·⋅∪∩∖∧∨;")
_TALL_TAGS = {"mfrac", "mtable", "munder", "mover", "munderover"}
_BARS = ("―", "‾", "¯")
_OVERLINED = {"class": "overlined"}
_WORD = re.compile(rf"\S{{1,{_LONGEST_PIECE}}}\s*|\s+")


def draw_bars(formula: Element) -> None:
    """Turn \\overline into a border. Browsers stretch the sign itself only with some fonts."""
    for element in formula.iter("mover"):
        if len(element) == 2 and element[1].text in _BARS:
            element.remove(element[1])
            element.tag, element.attrib = "mrow", dict(_OVERLINED)


def lines_of(formula: Element) -> list[Element]:
    """Return a <math> element for each line of the formula, since browsers ignore its own line breaks."""
    parts = [part for row in formula for part in row]
    if len(formula) != 1 or not any(map(_is_new_line, parts)):
        return [formula]
    lines = [Element("math", formula.attrib)]
    for part in parts:
        if _is_new_line(part):
            lines.append(Element("math", formula.attrib))
        else:
            lines[-1].append(part)
    return lines


def _is_new_line(element: Element) -> bool:
    return element.get("linebreak") == "newline"


def pieces_of(formula: Element) -> list[Element]:
    """Return <math> elements that read as the formula when they stand side by side.

    A short formula stays whole.
    """
    if _length(formula) <= _LONGEST_PIECE:
        return [formula]
    pieces: list[Element] = []
    may_break = True
    for atom in _atoms(formula):
        is_full = bool(pieces) and _length(pieces[-1]) + _length(atom) > _LONGEST_PIECE
        # A matrix keeps the brackets beside it, which stretch to its height.
        if may_break or (is_full and atom.tag not in ("mo", *_TALL_TAGS)):
            pieces.append(Element("math", displaystyle=str(formula.get("display") == "block").lower()))
        may_break = _is_break(atom, pieces[-1])
        if may_break and atom.tag == "mo":
            atom.set("form", "infix")  # Otherwise it would lose its spacing, as the last of its row.
        pieces[-1].append(atom)
    return pieces


def _atoms(row: Element) -> Iterator[Element]:
    """Yield the smallest parts that stand side by side.

    Brackets that stretch around something tall keep it.
    """
    for child in row:
        if child.attrib == _OVERLINED:
            yield from _overlined_atoms(child)
        elif child.tag in ("msub", "msup", "msubsup") and _is_long_row(child[0]):
            # The script goes on the last part, which is the closing bracket.
            *before, child[0] = _atoms(_row_of(child[0]))
            yield from (*before, child)
        elif child.tag == "mrow" and not any(each.tag in _TALL_TAGS for each in child.iter()):
            for bracket in child.iterfind("mo[@fence]"):
                bracket.set("stretchy", "false")
            yield from _atoms(child)
        elif child.tag == "mrow" and child.find("mo[@fence]") is None:
            yield from _atoms(child)
        elif child.tag in ("mtext", "mn"):
            for word in _WORD.findall(child.text or ""):
                part = Element(child.tag, child.attrib)
                part.text = word
                yield part
        else:
            yield child


def _overlined_atoms(row: Element) -> Iterator[Element]:
    if not _is_long_row(row):
        yield row
        return
    for atom in _atoms(row):
        if atom.tag == "mo":
            atom.set("form", "infix")  # Otherwise it would lose its spacing, alone in its row.
        yield _row_of(atom, _OVERLINED)


def _is_long_row(element: Element) -> bool:
    return element.tag == "mrow" and _length(element) > _LONGEST_PIECE


def _row_of(element: Element, attributes: dict[str, str] | None = None) -> Element:
    row = Element("mrow", attributes or {})
    row.append(element)
    return row


def _is_break(atom: Element, before: Element) -> bool:
    if atom.tag == "mtext":
        return (atom.text or "")[-1].isspace()
    if atom.text == ",":  # A line may end after a comma, but not within a short list such as {0, 1}.
        return _length(before) >= _LONGEST_PIECE // 2
    # A sign that follows no operand, as in n ≥ −1, belongs to what comes next.
    return len(before) > 0 and atom.text in _BREAKS_AFTER


def _length(element: Element) -> int:
    return sum(map(len, element.itertext()))
