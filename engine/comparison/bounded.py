"""Any model against any other, on all words up to a length."""

from contextlib import suppress

from engine.comparison.result import Result
from engine.limits import MAX_LENGTH, Budget, Limits, OutOfBudgetError
from engine.models import Model
from engine.models.alphabet import Alphabet, Word
from engine.slices.sources import slices_of
from engine.slices.store import Store
from engine.verdicts import Verdict

# How far past the first difference the search for one in the other direction goes, at the least.
_LOOKAHEAD = 8


def compare_slices(
    target: Model,
    answer: Model,
    alphabet: Alphabet,
    limits: Limits,
    *,
    bound: int,
    required: int,
    overrun: bool,
) -> Result:
    """Compare up to length `bound`. With `overrun`, the look past a late first difference may exceed it."""
    store = Store(len(alphabet), Budget(limits.slice_steps))
    walks = Budget(limits.slice_steps // 2)

    def least(inside: int, outside: int) -> Word | None:
        symbols = store.least_word_outside(inside, outside, walks)
        return None if symbols is None else tuple(alphabet[symbol] for symbol in symbols)

    missing = extra = first_difference = None
    checked = None
    slices = zip(slices_of(target, alphabet, store), slices_of(answer, alphabet, store), strict=True)
    with suppress(OutOfBudgetError):
        for length, (wanted, given) in enumerate(slices):
            if wanted != given:
                first_difference = length if first_difference is None else first_difference
                missing = least(wanted, given) if missing is None else missing
                extra = least(given, wanted) if extra is None else extra
            checked = length
            if (missing is not None and extra is not None) or length == MAX_LENGTH:
                break
            must_look_on = first_difference is not None and length < first_difference + _LOOKAHEAD
            if length >= bound and not (overrun and must_look_on):
                break
            # Once the verdict is known, looking further than promised is worth only a part of the budget.
            is_costly = store.budget.left < limits.slice_steps * 7 // 8
            if first_difference is not None and not must_look_on and is_costly:
                break
    if missing is not None or extra is not None:
        verdict = Verdict.DIFFERENT
    elif first_difference is None and checked is not None and checked >= required:
        verdict = Verdict.AGREES
    else:
        verdict = Verdict.UNDECIDED
    return Result(verdict=verdict, alphabet=alphabet, missing=missing, extra=extra, checked_length=checked)
