"""What a label in a JFLAP file means.

JFLAP takes every character literally, and so does this, unless the alphabet makes that impossible. Then
the label is read as its author meant it, with a note.
"""

import re

from engine.models.alphabet import Word, split_word
from engine.notations.text.findings import Findings, Piece, quote
from engine.notations.text.lexicon import Lexicon

_RANGE = re.compile(r"(\w) ?(?:-|\.\.\.?) ?(\w)")
_SEPARATORS = (",", "|", "+", "/", ";", " ")


def means_empty_word(text: str, lexicon: Lexicon) -> bool:
    is_stand_in = text in ("E", "e", "!") and not lexicon.is_inferred and text not in lexicon.symbols
    return not text or is_stand_in or lexicon.is_empty_word(text)


def read_label(
    label: str, place: Piece, lexicon: Lexicon, findings: Findings, *, has_ranges: bool
) -> list[Word]:
    """Return the words that a transition can read."""
    bracket = label.find("[") if has_ranges else -1
    if 0 <= bracket < len(label) - 3:
        low, high = label[bracket + 1], label[bracket + 3]
        if not re.fullmatch(r"\[.-.\]", label):
            findings.note(
                "jflap-range",
                f"As in JFLAP, {quote(label)} was read as the range {quote(f'{low}-{high}')}.",
                place,
            )
        return _between(low, high, lexicon)
    if (word := _literally(label, lexicon)) is not None:
        return [word]
    words = _as_meant(label.strip(), lexicon)
    if words is None:
        findings.error("unknown-symbol", f"The label {lexicon.foreign(label)}", place)
        return []
    reading = " or ".join("".join(word) or "ε" for word in words)
    findings.note(
        "jflap-label",
        f"The label {quote(label)} was read as {quote(reading)}. JFLAP would take it literally.",
        place,
    )
    return words


def _literally(text: str, lexicon: Lexicon) -> Word | None:
    if not lexicon.is_inferred:
        word = split_word(text, lexicon.alphabet) if text else ()
        return word if word is not None and "".join(word) == text else None
    is_list = re.fullmatch(r"[^,]+(?:,[^,]+)+", text) is not None
    has_stray_space = text != text.strip()
    return (
        None
        if is_list or has_stray_space or lexicon.is_empty_word(text) or not text.isprintable()
        else tuple(text)
    )


def _as_meant(text: str, lexicon: Lexicon) -> list[Word] | None:
    def entry(part: str) -> list[Word] | None:
        if means_empty_word(part, lexicon):
            return [()]
        if (word := _literally(part, lexicon)) is not None:
            return [word]
        if part == "Σ":
            return [(symbol,) for symbol in lexicon.alphabet]
        if (span := _RANGE.fullmatch(part)) and (words := _between(span[1], span[2], lexicon)):
            return words
        return None

    if (whole := entry(text)) is not None:
        return whole
    for separator in _SEPARATORS:
        parts = dict.fromkeys(map(str.strip, text.strip("{}").split(separator)))
        entries = [entry(part) for part in parts if part]
        if entries and None not in entries:
            return list(dict.fromkeys(word for words in entries for word in words or ()))
    return None


def _between(low: str, high: str, lexicon: Lexicon) -> list[Word]:
    if lexicon.is_inferred:
        return [(chr(code),) for code in range(ord(low), ord(high) + 1)[:300]]
    return [(symbol,) for symbol in lexicon.alphabet if len(symbol) == 1 and low <= symbol <= high]
