"""A short cut for complete DFAs in the plainest spellings, which is how large ones are written by programs.

It reads whole columns at once. Whatever would need an error or a note is left to the full reader, and a
property test holds the two to the same result.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain, cycle, repeat
from typing import cast

from engine.limits import MAX_STATES, MAX_TRANSITIONS
from engine.models.alphabet import Alphabet
from engine.models.automaton import Automaton, Transition

_NAME = r"(?:[A-Za-z]{0,3}[0-9]{1,9}+|[A-PR-Za-z])"  # never a keyword; Q stands for all states
_SYMBOL = "[a-pr-z0-9]"  # q may be the corner of a table
_HEADER = re.compile(rf" *+{_SYMBOL}(?: ++{_SYMBOL})*+ *+\r?\n")
_DIRECTIVES = rf"start: ({_NAME})\r?\naccept: ({_NAME}(?:, {_NAME})*+)\r?\n"
_MOVES = (rf"{_NAME} -{_SYMBOL}-> {_NAME}", rf"δ\({_NAME}, {_SYMBOL}\) = {_NAME}")
_LIST = re.compile(rf"{_DIRECTIVES}(?:(?:{'|'.join(_MOVES)})(?:\r?\n|\Z))++\n*")
_PUNCTUATION = str.maketrans("->δ(,)=", " " * 7)


def read_plain_automaton(text: str, alphabet: Alphabet | None) -> Automaton | None:
    try:
        if header := _HEADER.match(text):
            return _table(header[0].split(), text[header.end() :], alphabet)
        if match := _LIST.fullmatch(text):
            return _list(match[1], match[2].split(", "), text[match.end(2) :], alphabet)
    except KeyError:  # a state without moves of its own
        pass
    return None


@lru_cache(maxsize=16)
def _rows(width: int) -> re.Pattern[str]:
    return re.compile(rf"(?: *+(?:->)?\*?{_NAME}(?: ++{_NAME}){{{width}}} *+(?:\r?\n|\Z))++\n*")


def _table(symbols: list[str], body: str, alphabet: Alphabet | None) -> Automaton | None:
    width = len(symbols)
    if len(set(symbols)) < width or body.count(">") != 1 or not _rows(width).fullmatch(body):
        return None
    cells = body.split()
    marked = cells[:: width + 1]
    del cells[:: width + 1]
    numbers = {name.lstrip("->*"): number for number, name in enumerate(marked)}
    if len(numbers) < len(marked):
        return None
    sources = chain.from_iterable(zip(*[range(len(marked))] * width, strict=True))
    return _built(
        numbers,
        len(body[: body.index(">") - 1].split()) // (width + 1),
        [number for number, name in enumerate(marked) if "*" in name],
        set(symbols),
        zip(sources, cycle(symbols), map(numbers.__getitem__, cells)),
        alphabet,
    )


def _list(start: str, accepting: list[str], body: str, alphabet: Alphabet | None) -> Automaton | None:
    words = body.translate(_PUNCTUATION).split()
    sources, symbols, targets = words[::3], words[1::3], words[2::3]
    numbers = {name: number for number, name in enumerate(dict.fromkeys(sources))}
    if len(symbols) != len(numbers) * len(set(symbols)):
        return None
    number_of = numbers.__getitem__
    moves = zip(map(number_of, sources), symbols, map(number_of, targets), strict=True)
    return _built(numbers, numbers[start], list(map(number_of, accepting)), set(symbols), moves, alphabet)


def _built(
    numbers: dict[str, int],
    start: int,
    accepting: list[int],
    symbols: set[str],
    moves: Iterable[tuple[int, str, int]],
    alphabet: Alphabet | None,
) -> Automaton | None:
    alphabet = tuple(sorted(symbols)) if alphabet is None else alphabet
    is_too_large = len(numbers) > MAX_STATES or len(numbers) * len(symbols) > MAX_TRANSITIONS
    if is_too_large or not accepting or symbols != set(alphabet):
        return None
    # Calling Transition itself would take half of the whole time.
    transitions = cast(tuple[Transition, ...], tuple(map(tuple.__new__, repeat(Transition), moves)))
    automaton = Automaton(alphabet, tuple(numbers), (start,), frozenset(accepting), transitions)
    return automaton if automaton.is_deterministic else None
