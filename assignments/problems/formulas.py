"""Long formulas in pieces that a line may break between, since browsers keep each <math> on one line."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

# So many characters fit on the narrowest phone, even in a list.
_LONGEST_PIECE = 16
# As in TeX, a line may end after a relation or a binary operator.
_BREAKS_AFTER = set("=≠<>≤≥≡≈∈∉⊂⊆⊃⊇∣:→⇒⟹⇔⟺↦⊢+−×·⋅∪∩∖∧∨;")
_TALL_TAGS = {"mfrac", "mtable", "munder", "mover", "munderover"}
_WORD = re.compile(rf"\S{{1,{_LONGEST_PIECE}}}\s*|\s+")


def pieces_of(formula: Element) -> list[Element]:
    """<math> elements that read as the formula when they stand side by side. A short one stays whole."""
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
            atom.set("form", "infix")  # or it would lose its spacing, as the last of its row
        pieces[-1].append(atom)
    return pieces


def _atoms(row: Element) -> Iterator[Element]:
    """The smallest parts that stand side by side. Brackets that stretch around something tall keep it."""
    for child in row:
        if child.tag == "mrow" and not any(each.tag in _TALL_TAGS for each in child.iter()):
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


def _is_break(atom: Element, before: Element) -> bool:
    if atom.tag == "mtext":
        return (atom.text or "")[-1].isspace()
    if atom.text == ",":  # but not within a short list, such as {0, 1}
        return _length(before) >= _LONGEST_PIECE // 2
    # A sign that follows no operand, as in n ≥ −1, belongs to what comes next.
    return len(before) > 0 and atom.text in _BREAKS_AFTER


def _length(element: Element) -> int:
    return sum(map(len, element.itertext()))
