"""A short cut for expressions that hold only symbols, round brackets, `*`, `?` and one sign for union.

Whatever would need an error or a note is left to the full reader, and a property test holds the two to the
same result.
"""

import re

from engine.limits import MAX_NESTING
from engine.models.alphabet import Alphabet
from engine.models.expression import OPTIONAL, STAR, Expression, Node

# Without e and l, no name of the empty word can be spelt.
_SYMBOLS = {symbol: Node("symbol", 0, symbol) for symbol in "0123456789abcdfghijkmnopqrstuvwxyz"}
_REPEATS = {"*": STAR, "?": OPTIONAL}
_FACTOR = r"\(*+[a-z0-9][)*?]*+"
_PLAIN = re.compile(rf"{_FACTOR}(?:(?: ?[+|] ?)?{_FACTOR})*+\n?")


def read_plain_expression(text: str, alphabet: Alphabet | None) -> Expression | None:
    if len(text) > MAX_NESTING or not _PLAIN.fullmatch(text) or ("+" in text and "|" in text):
        return None
    used = set(text).difference("()*?+| \n")
    symbols = sorted(used) if alphabet is None else alphabet
    if not (used.issubset(symbols) and _SYMBOLS.keys() >= set(symbols)):
        return None
    nodes: list[Node] = []
    outer: list[tuple[int, int]] = []
    alternatives = factors = 0
    for character in text + "|":
        if character in used:
            nodes.append(_SYMBOLS[character])
            factors += 1
        elif character == "(":
            outer.append((alternatives, factors + 1))
            alternatives = factors = 0
        elif character in _REPEATS:
            nodes.append(_REPEATS[character])
        elif character in "+|)":
            if factors > 1:
                nodes.append(Node("concatenation", factors))
            alternatives += 1
            factors = 0
            if character == ")":
                if not outer:
                    return None
                if alternatives > 1:
                    nodes.append(Node("union", alternatives))
                alternatives, factors = outer.pop()
    if alternatives > 1:
        nodes.append(Node("union", alternatives))
    return None if outer else Expression(tuple(symbols), tuple(nodes), alphabet is None)
