"""Textbook pushdown automata against a grammar for their language."""

import time
from collections.abc import Iterator

import engine
from benchmarks.measuring import Goal, in_new_process, milliseconds, print_table

_LENGTH = 40
_COUNTING = "p -a, Z/AZ; a, A/AA; a, B/ε; b, Z/BZ; b, B/BB; b, A/ε-> p"
_DERIVING = "E/E+T; ε, E/T; ε, T/T*F; ε, T/F; ε, F/(E); ε, F/x; x, x/ε; +, +/ε; *, */ε; (, (/ε; ), )/ε"
# The grammar, and the moves of a machine that starts in p and accepts in r.
_PAIRS = {
    "aⁿbⁿ": ("S -> aSb | ε", "p -a, ε/A-> p\np -ε, ε/ε-> q\nq -b, A/ε-> q\nq -ε, Z/Z-> r"),
    "aⁿbᵐ with n ≤ m ≤ 2n": (
        "S -> aSb | aSbb | ε",
        "p -a, ε/A; a, ε/AA-> p\np -ε, ε/ε-> q\nq -b, A/ε-> q\nq -ε, Z/Z-> r",
    ),
    "balanced brackets": ("S -> SS | (S) | ε", "p -(, ε/A; ), A/ε-> p\np -ε, Z/Z-> r"),
    "as many a as b": ("S -> aSbS | bSaS | ε", f"{_COUNTING}\np -ε, Z/Z-> r"),
    "more a than b": ("S -> TaS | TaT\nT -> aTbT | bTaT | ε", f"{_COUNTING}\np -ε, A/A-> r"),
    "arithmetic expressions": (
        "E -> E+E | E*E | (E) | x",
        f"p -ε, Z/EZ-> q\nq -ε, {_DERIVING}-> q\nq -ε, Z/Z-> r",
    ),
    "even palindromes": (
        "S -> aSa | bSb | ε",
        "p -a, ε/A; b, ε/B-> p\np -ε, ε/ε-> q\nq -a, A/ε; b, B/ε-> q\nq -ε, Z/Z-> r",
    ),
}


def _compared(grammar: str, moves: str) -> tuple[float, int]:
    start = time.perf_counter()
    machine = engine.parse(f"start: p\naccept: r\n{moves}", "pda")
    result = engine.compare(engine.parse(grammar, "cfg"), machine, max_length=_LENGTH)
    if not result.verdict.is_correct:
        raise RuntimeError(f"The machine for {grammar!r} is {result.verdict}.")
    return time.perf_counter() - start, result.checked_length or _LENGTH


def textbook_machines() -> Iterator[Goal]:
    runs = {name: in_new_process(_compared, *pair) for name, pair in _PAIRS.items()}
    print_table(
        ["language", "time", "checked to length"],
        ([name, milliseconds(seconds), length] for name, (seconds, length) in runs.items()),
    )
    met = sum(seconds <= 1 and length == _LENGTH for seconds, length in runs.values())
    yield Goal(
        f"pushdown automata checked to length {_LENGTH} in a second",
        "all",
        f"{met} of {len(runs)}",
        met == len(runs),
    )
