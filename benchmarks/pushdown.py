"""Textbook pushdown automata against a grammar for their language."""

import time
from collections.abc import Iterator

import engine
from benchmarks.measuring import Goal, in_new_process, milliseconds, print_table
from engine.comparison.bounded import compare_slices
from engine.comparison.compare import prepare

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


def _compared(grammar: str, moves: str, with_proofs: bool) -> tuple[float, int | None]:
    """The time, and the length checked; None after a proof."""
    start = time.perf_counter()
    models = engine.parse(grammar, "cfg"), engine.parse(f"start: p\naccept: r\n{moves}", "pda")
    if with_proofs:
        result = engine.compare(*models, max_length=_LENGTH)
    else:
        result = compare_slices(*prepare(*models), bound=_LENGTH, required=0, overrun=False)
    if not result.verdict.is_correct:
        raise RuntimeError(f"The machine for {grammar!r} is {result.verdict}.")
    return time.perf_counter() - start, result.checked_length


def _cell(seconds: float, length: int | None) -> str:
    reach = "proved" if length is None else f"to {length}"
    return f"{reach} in {milliseconds(seconds)}"


def textbook_machines() -> Iterator[Goal]:
    runs = {
        name: [in_new_process(_compared, *pair, with_proofs) for with_proofs in (True, False)]
        for name, pair in _PAIRS.items()
    }
    print_table(
        ["language", "with proofs", "with proofs switched off"],
        ([name, *(_cell(*run) for run in own)] for name, own in runs.items()),
    )
    met = sum(seconds <= 1 and length in (None, _LENGTH) for (seconds, length), _ in runs.values())
    name = f"pushdown automata proved, or checked to length {_LENGTH}, in a second"
    yield Goal(name, "all", f"{met} of {len(runs)}", met == len(runs))
