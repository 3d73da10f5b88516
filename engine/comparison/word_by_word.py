"""Turing machines and unrestricted grammars against any language: all short words, then some longer ones."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from engine.comparison.bounded import compare_slices
from engine.comparison.candidates import (
    FEWEST_SHORT_WORDS,
    MOST_SHORT_WORDS,
    LongerWords,
    short_length,
    words_of,
)
from engine.comparison.membership import contains_within
from engine.comparison.prepared import Prepared
from engine.comparison.result import Result
from engine.limits import DEFAULT_LENGTH, LOOKAHEAD, SIDE_LIMITS, Budget, OutOfBudgetError
from engine.machines.tapes import Program
from engine.machines.turing import execute
from engine.models import Model, TuringMachine, UnrestrictedGrammar
from engine.models.alphabet import Word
from engine.slices.store import ONLY_EMPTY_WORD
from engine.unrestricted.search import derivation, words_up_to
from engine.verdicts import Verdict

STEPS_AFTER_OUTLASTING = 5_000  # then only a counterexample could change the verdict, and those are quick
_MOST_GENERATED_WORDS = 200
_PARSING_STEPS_TO_A_TESTING_STEP = 3


def needs_testing(model: Model) -> bool:
    return isinstance(model, TuringMachine | UnrestrictedGrammar)


def compare_by_testing(target: Prepared, answer: Prepared, *, bound: int | None, required: int) -> Result:
    """`required` is lowered to what can be tried word by word. With `bound`, no longer words are."""
    alphabet = target.alphabet
    shortest = min(
        required, short_length(alphabet, FEWEST_SHORT_WORDS), DEFAULT_LENGTH if bound is None else bound
    )
    test = _Test(target, answer)
    if TuringMachine not in (type(target.model), type(answer.model)):
        bulk = compare_slices(
            target, answer, bound=DEFAULT_LENGTH if bound is None else bound, required=0, overrun=False
        )
        if bulk.verdict is Verdict.DIFFERENT:
            return bulk
        test.checked = -1 if bulk.checked_length is None else bulk.checked_length
    test.short_words(shortest, short_length(alphabet, MOST_SHORT_WORDS) if bound is None else bound)
    if bound is None and not test.found:
        test.longer_words()
    result = Result(
        verdict=Verdict.DIFFERENT,
        alphabet=alphabet,
        missing=test.found.get(True),
        extra=test.found.get(False),
        checked_length=None if test.checked < 0 else test.checked,
        longer_words=test.longer,
        longest_tried=test.longest,
        unsettled=test.unsettled,
    )
    if test.found:
        return result
    # A grammar's search is expected to give out on long words. A machine that runs on may be in a loop.
    has_outlasted = isinstance(answer.model, TuringMachine) and test.unsettled is not None
    says_nothing = bound is None and not test.has_met_a_member
    is_sure = test.checked >= shortest and not has_outlasted and not says_nothing
    return replace(result, verdict=Verdict.AGREES if is_sure else Verdict.UNDECIDED)


class _Oracle:
    """Says whether a word is in one language, or None. Raises OutOfBudgetError once its budget is spent."""

    def __init__(self, language: Prepared) -> None:
        self.language, self.budget = language, Budget(0)
        self.program = Program(language.model) if isinstance(language.model, TuringMachine) else None
        self.most_steps: int | None = None
        self._numbers = {symbol: number for number, symbol in enumerate(language.alphabet)}
        self._own = frozenset(language.model.alphabet)
        self._reach, self._is_at_end = -1, False

    def __call__(self, word: Word) -> bool | None:
        model = self.language.model
        if not self._own.issuperset(word):
            return False
        if self.program is not None:
            is_in = execute(self.program, word, self.budget, self.most_steps).accepts
            if is_in is None:
                self.most_steps = min(STEPS_AFTER_OUTLASTING, self.program.machine.most_steps)
            return is_in
        if self._is_sliced(len(word)):
            node, children = self.language.slices.at(len(word)), self.language.slices.store.children
            for symbol in word:
                node = children[node][self._numbers[symbol]]
            return node == ONLY_EMPTY_WORD
        if not isinstance(model, UnrestrictedGrammar):
            self.budget.spend(usual_cost := 2_000 + 100 * len(word))
            is_in, used = contains_within(model, word, SIDE_LIMITS.membership_steps)
            self.budget.spend(max(0, used // _PARSING_STEPS_TO_A_TESTING_STEP - usual_cost))
            return is_in
        share = Budget(SIDE_LIMITS.membership_steps)
        try:
            is_in = derivation(model, word, share) is not None
        except OutOfBudgetError:
            is_in = None
        self.budget.spend(SIDE_LIMITS.membership_steps - share.left)
        return is_in

    def _is_sliced(self, length: int) -> bool:
        if length > self._reach and not self._is_at_end:
            self._reach = self.language.slices.reach(length)
            self._is_at_end = self._reach < length
        return length <= self._reach


class _Test:
    def __init__(self, target: Prepared, answer: Prepared) -> None:
        self.target, self.answer = target, answer
        self.wanted, self.given = _Oracle(target), _Oracle(answer)
        self.found: dict[bool, Word] = {}  # by whether the target has it
        self.members: list[Word] = []
        self.unsettled: Word | None = None  # the first on which the answer gave no result
        self.checked, self.longer, self.longest = -1, 0, 0
        self._has_met_a_member = False

    @property
    def has_met_a_member(self) -> bool:
        is_sliced = self.wanted.program is None
        reach = self.target.slices.reach(self.checked) if is_sliced else -1
        return self._has_met_a_member or any(map(self.target.slices.at, range(reach + 1)))

    def short_words(self, shortest: int, longest: int) -> None:
        """Up to `shortest` with most of the budget, and further only while that is cheap."""
        steps = self.answer.limits.testing_steps
        self._allow(steps * 3 // 4)
        is_whole = True
        with suppress(OutOfBudgetError):
            for length in range(self.checked + 1, longest + 1):
                has_looked_on = self.found and length > min(map(len, self.found.values())) + LOOKAHEAD
                is_costly = (
                    length > shortest and min(self.wanted.budget.left, self.given.budget.left) < steps // 2
                )
                if len(self.found) == 2 or has_looked_on or is_costly:
                    return
                for word in words_of(self.target.alphabet, length):
                    is_whole &= self._try(word)
                    if self._has_given_up and length > shortest:
                        return
                self.checked = length if is_whole else self.checked

    def longer_words(self) -> None:
        self._allow(self.answer.limits.testing_steps // 2)
        sliced = self.target if self.wanted.program is None else None
        words = LongerWords(self.target.alphabet, self.checked).around(sliced, self.members)
        with suppress(OutOfBudgetError):
            for word in self._generated():
                if self.wanted(word) is False:
                    self.found[False] = word
                    return
            for word in words:
                if self._try(word):
                    self.longer, self.longest = self.longer + 1, len(word)
                if self.found or self._has_given_up:
                    return

    def _generated(self) -> Iterable[Word]:
        """Words of an answer whose search never ends, which can show one too many even so."""
        words: list[Word] = []
        if isinstance(self.answer.model, UnrestrictedGrammar):
            budget = Budget(self.answer.limits.slice_steps // 4)
            with suppress(OutOfBudgetError):
                words += islice(words_up_to(self.answer.model, DEFAULT_LENGTH, budget), _MOST_GENERATED_WORDS)
        return sorted(words, key=len)

    @property
    def _has_given_up(self) -> bool:
        """Where a search in a grammar fails, those for longer words will too."""
        return self.unsettled is not None and self.given.program is None

    def _allow(self, steps: int) -> None:
        self.wanted.budget.left = self.given.budget.left = steps

    def _try(self, word: Word) -> bool:
        """Whether both sides settled it."""
        is_wanted = self.wanted(word)
        if is_wanted is None:
            return False
        if is_wanted:
            self.members.append(word)
        is_given = self.given(word)
        if is_given is None:
            self.unsettled = word if self.unsettled is None else self.unsettled
            return False
        self._has_met_a_member |= is_wanted
        if is_given != is_wanted:
            self.found.setdefault(is_wanted, word)
        return True
