"""Alphabets and words. The order of an alphabet decides which of two equally short words comes first."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from engine.errors import refusal
from engine.limits import MAX_SYMBOL_LENGTH, MAX_SYMBOLS

Alphabet = tuple[str, ...]
Word = tuple[str, ...]

# These quotes can set off any symbol, however many other signs the alphabet takes for itself.
RESERVED_QUOTES = "«»"


def make_alphabet(symbols: Iterable[str]) -> Alphabet:
    """Return the distinct symbols in the order given. A string counts as its characters."""
    alphabet = tuple(dict.fromkeys(symbols))
    if len(alphabet) > MAX_SYMBOLS:
        raise refusal(
            "too-many-symbols", f"The alphabet has {len(alphabet)} symbols; the limit is {MAX_SYMBOLS}."
        )
    for symbol in alphabet:
        if not 1 <= len(symbol) <= MAX_SYMBOL_LENGTH:
            raise refusal(
                "bad-symbol", f"A symbol has 1 to {MAX_SYMBOL_LENGTH} characters, not {len(symbol)}."
            )
        if not symbol.isprintable() or "«" in symbol or "»" in symbol:
            raise refusal("bad-symbol", f"{symbol!r} cannot be a symbol: it is invisible or reserved.")
    return alphabet


def joint_alphabet(first: Alphabet, second: Alphabet) -> Alphabet:
    """Return the union in the order of `first`, or sorted if both are, as inferred alphabets are."""
    if first == second:
        return first
    joint = tuple(dict.fromkeys(first + second))
    both_sorted = list(first) == sorted(first) and list(second) == sorted(second)
    return tuple(sorted(joint)) if both_sorted else joint


def spell(word: Sequence[str], alphabet: Alphabet) -> str:
    """Return a word as text: "" for the empty word, and with spaces between symbols if any is long."""
    return (" " if any(len(symbol) > 1 for symbol in alphabet) else "").join(word)


def split_word(text: str, alphabet: Alphabet) -> Word | None:
    """Return the symbols that make up the text, longest first, or None if the alphabet cannot spell it."""
    return word_splitter(alphabet)(text)


def word_splitter(alphabet: Alphabet) -> Callable[[str], Word | None]:
    """Return `split_word` for one alphabet, which is gone through only once however many texts follow."""
    return partial(_split, set(alphabet), sorted(set(map(len, alphabet)), reverse=True))


def _split(symbols: set[str], lengths: list[int], text: str) -> Word | None:
    if lengths == [1]:
        return tuple(text) if symbols.issuperset(text) else None
    # Filled from the right, so that a long symbol is taken only where the rest can still be split.
    step_at = {len(text): 0}

    def step_from(start: int) -> int:
        fitting = (n for n in lengths if start + n in step_at and text[start : start + n] in symbols)
        can_skip_space = text[start] == " " and start + 1 in step_at
        return next(fitting, 1 if can_skip_space else 0)

    for start in reversed(range(len(text))):
        if step := step_from(start):
            step_at[start] = step
    if 0 not in step_at:
        return None
    pieces = []
    start = 0
    while start < len(text):
        pieces.append(text[start : start + step_at[start]])
        start += step_at[start]
    return tuple(piece for piece in pieces if piece in symbols)
