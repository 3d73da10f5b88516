"""Words and numbers written in terms of a pumping length, such as `a^p b^(p+1)` and `p + 1`."""

import re
from contextlib import suppress
from itertools import islice

from engine.comparison.prepared import Prepared
from engine.errors import InputError
from engine.limits import SIDE_LIMITS
from engine.models import Kind
from engine.models.alphabet import Alphabet, Word
from engine.notations.reading import parse
from engine.notations.words.lists import read_word

LONGEST_WORD = 130
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹ᵖ⁺⁻⁽⁾", "0123456789p+-()", strict=True))
_EXPONENT = re.compile(r"\^ ?(\([^()]{0,40}\)|\{[^{}]{0,40}\}|[0-9]*p!?)")


def word_with_powers(text: str, alphabet: Alphabet, p: int) -> Word | None:
    """Return the word that the text spells, with its powers worked out by set notation.

    Returns None unless it is plainly one word of up to `LONGEST_WORD` symbols.
    """
    with suppress(InputError):  # what is no plain word may be one with powers
        return read_word(text, alphabet)
    # Where digits are symbols, it is unclear where the exponent of 0^510 ends.
    if len(text) > 200 or (any(map(str.isdigit, alphabet)) and re.search(r"\^[0-9]{2}", text)):
        return None
    text = re.sub(r"^[sw] ?= ?", "", text)
    text = re.sub(
        f"[{''.join(_RAISED)}]+", lambda run: f"^({''.join(map(_RAISED.__getitem__, run[0]))})", text
    )
    text = _EXPONENT.sub(lambda power: f"^({_with_value(power[1].strip('(){}'), p)})", text)
    try:
        slices = Prepared(parse(f"{{ {text} }}", Kind.LANGUAGE, alphabet), alphabet, SIDE_LIMITS).slices
    except InputError:
        return None
    lengths = range(slices.reach(LONGEST_WORD) + 1)
    words = list(islice((word for length in lengths for word in slices.store.words(slices.at(length))), 2))
    return tuple(alphabet[symbol] for symbol in words[0]) if len(words) == 1 else None


def number_with_p(text: str, p: int) -> int | None:
    """Return the value of a sum such as `p + 1`, or None unless it is from 0 to `LONGEST_WORD`."""
    if not re.fullmatch(r"[0-9p][0-9p+*^! -]{0,20}", text):
        return None
    word = word_with_powers(f"a^({text})", ("a",), p)
    return None if word is None else len(word)


def _with_value(expression: str, p: int) -> str:
    return re.sub(r"(?<=[0-9p])p", "*p", expression).replace("p", str(p))
