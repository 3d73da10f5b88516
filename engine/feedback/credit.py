"""Partial credit for a wrong answer. It is a function of the two languages, however they are written."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from engine.comparison.prepared import Prepared
from engine.feedback.census import Counts, census, horizon

_FOR_THE_EMPTY_WORD = Fraction(95, 100)
_PLACES = 10_000


class Credit(NamedTuple):
    share: Decimal  # of the problem's points
    reason: str


def partial_credit(target: Prepared, answer: Prepared, cap_percent: int) -> Credit | None:
    """Return what a wrong answer earns, or None if its words cannot be counted as far as every other's are.

    Each length weighs the same, since otherwise the longest would outnumber all the rest. The words in and
    the words out weigh the same too, so that a sparse language cannot be matched by accepting little, nor
    a dense one by accepting much.
    """
    longest = horizon(target)
    counts = census(target, answer, longest)
    if longest < 1 or len(counts) <= longest:
        return None
    scope = f"word of up to {longest} symbols"
    if not any(each.given for each in counts):
        return Credit(Decimal(0), f"Your answer earns no partial credit, because it accepts no {scope}.")
    if all(each.given == each.possible for each in counts):
        return Credit(Decimal(0), f"Your answer earns no partial credit, because it accepts every {scope}.")
    empty, *others = counts
    inside = _likeness(others) if any(each.wanted for each in others) else Fraction(0)
    outside = _likeness(map(_complemented, others))
    is_wrong_on_empty = empty.wanted != empty.given
    share = Fraction(cap_percent, 100) * inside * outside
    if is_wrong_on_empty:
        share *= _FOR_THE_EMPTY_WORD
    return Credit(
        Decimal(int(share * _PLACES)) / _PLACES,
        f"Your answer earns {_percent(share)} of the points; a wrong one can earn up to {cap_percent}%. "
        f"Averaged over the lengths 1 to {longest}, the match is {_percent(inside)} on the words in the "
        f"language and {_percent(outside)} on the others."
        f"{' Your answer is also wrong on ε.' if is_wrong_on_empty else ''}",
    )


def _complemented(counts: Counts) -> Counts:
    wanted, given, shared, possible = counts
    return Counts(possible - wanted, possible - given, possible - wanted - given + shared, possible)


def _likeness(lengths: Iterable[Counts]) -> Fraction:
    """The mean Jaccard index, over the lengths at which either has a word; 1 if the target has none."""
    inhabited = [each for each in lengths if each.wanted or each.given]
    if not any(each.wanted for each in inhabited):
        return Fraction(1)
    indexes = [Fraction(each.shared, each.wanted + each.extra) for each in inhabited]
    return sum(indexes, Fraction()) / len(indexes)


def _percent(share: Fraction) -> str:
    return f"{int(share * 100)}%" if share == 0 or share * 100 >= 1 else "under 1%"
