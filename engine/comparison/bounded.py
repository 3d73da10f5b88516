"""Any model against any other, on all words up to a length."""

from contextlib import suppress

from engine.comparison.prepared import Prepared
from engine.comparison.result import Result
from engine.limits import LOOKAHEAD, MAX_LENGTH, Budget, OutOfBudgetError
from engine.models.alphabet import Word
from engine.slices.series import Overlay
from engine.verdicts import Verdict


def compare_slices(target: Prepared, answer: Prepared, *, bound: int, required: int, overrun: bool) -> Result:
    """Compare the two languages on all words up to length `bound`, one slice at a time.

    With `overrun`, go further where stopping there would say too little: soon after the first difference,
    or before either language has had a word. If the budget ends short of length `required` and no difference
    was seen, the result is undecided. The cost follows the size of the diagrams, not the number of words.
    """
    alphabet = target.alphabet
    steps = answer.limits.slice_steps
    walks = Budget(steps)
    only_wanted = Overlay(target.slices.store, answer.slices.store, walks)
    only_given = Overlay(answer.slices.store, target.slices.store, walks)

    def least(overlay: Overlay, inner: int, outer: int) -> Word | None:
        symbols = next(overlay.words_outside(inner, outer), None)
        return None if symbols is None else tuple(alphabet[symbol] for symbol in symbols)

    missing = extra = first_difference = first_word = checked = None
    with suppress(OutOfBudgetError):  # the verdict then rests on the lengths that were finished
        for length in range(MAX_LENGTH + 1):
            given, wanted = answer.slices.at(length), target.slices.at(length)
            if first_word is None and wanted:
                first_word = length
            if not only_wanted.are_equal(wanted, given):
                if first_difference is None:
                    first_difference = length
                if missing is None:
                    missing = least(only_wanted, wanted, given)
                if extra is None:
                    extra = least(only_given, given, wanted)
            checked = length
            if missing is not None and extra is not None:
                break
            landmark = first_word if first_difference is None else first_difference
            must_look_on = landmark is None or length < landmark + LOOKAHEAD
            if length >= bound and not (overrun and must_look_on):
                break
            # Once the verdict is known, looking further than promised is worth only a part of the budget.
            is_costly = answer.slices.cost(length) + target.slices.cost(length) > steps // 8
            if first_difference is not None and not must_look_on and is_costly:
                break
    says_nothing = overrun and first_word is None
    if missing is not None or extra is not None:
        verdict = Verdict.DIFFERENT
    elif first_difference is None and checked is not None and checked >= required and not says_nothing:
        verdict = Verdict.AGREES
    else:
        verdict = Verdict.UNDECIDED
    return Result(verdict=verdict, alphabet=alphabet, missing=missing, extra=extra, checked_length=checked)
