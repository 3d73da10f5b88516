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
    """Return whether the model is of a kind that can be compared only word by word."""
    return isinstance(model, TuringMachine | UnrestrictedGrammar)


def compare_by_testing(target: Prepared, answer: Prepared, *, bound: int | None, required: int) -> Result:
    """Try both on every short word and on some longer ones.

    Agreement found so is never a proof. `required` is lowered to what can be tried word by word. With
    `bound`, no word longer than that is tried.
    """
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
    test.try_short_words(shortest, short_length(alphabet, MOST_SHORT_WORDS) if bound is None else bound)
    if bound is None and not test.found:
        test.try_longer_words()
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
        self.language = language
        self.budget = Budget(0)
        self.program = Program(language.model) if isinstance(language.model, TuringMachine) else None
        self.most_steps: int | None = None
        self._numbers = {symbol: number for number, symbol in enumerate(language.alphabet)}
        self._own = frozenset(language.model.alphabet)
        self._reach = -1
        self._is_at_end = False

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
            node = self.language.slices.at(len(word))
            children = self.language.slices.store.children
            for symbol in word:
                node = children[node][self._numbers[symbol]]
            return node == ONLY_EMPTY_WORD
        if not isinstance(model, UnrestrictedGrammar):
            usual_cost = 2_000 + 100 * len(word)
            self.budget.spend(usual_cost)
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
    """Asks both languages about one word after another, and keeps what it learns."""

    def __init__(self, target: Prepared, answer: Prepared) -> None:
        self.target, self.answer = target, answer
        self.wanted, self.given = _Oracle(target), _Oracle(answer)
        self.found: dict[bool, Word] = {}  # by whether the target has it
        self.members: list[Word] = []
        self.unsettled: Word | None = None  # the first on which the answer gave no result
        self.checked = -1  # both sides settled every word up to this length
        self.longer = 0  # how many words past it they settled
        self.longest = 0  # the length of the last of those
        self._has_met_a_member = False

    @property
    def has_met_a_member(self) -> bool:
        is_sliced = self.wanted.program is None
        reach = self.target.slices.reach(self.checked) if is_sliced else -1
        return self._has_met_a_member or any(map(self.target.slices.at, range(reach + 1)))

    def try_short_words(self, shortest: int, longest: int) -> None:
        """Try all words up to `shortest` with most of the budget, and on to `longest` while that is cheap."""
        steps = self.answer.limits.testing_steps
        self._allow(steps * 3 // 4)
        is_whole = True
        with suppress(OutOfBudgetError):  # `checked` says how far it got
            for length in range(self.checked + 1, longest + 1):
                has_looked_on = self.found and length > min(map(len, self.found.values())) + LOOKAHEAD
                is_costly = (
                    length > shortest and min(self.wanted.budget.left, self.given.budget.left) < steps // 2
                )
                if len(self.found) == 2 or has_looked_on or is_costly:
                    return
                for word in words_of(self.target.alphabet, length):
                    if not self._try(word):
                        is_whole = False
                    if self._has_given_up and length > shortest:
                        return
                if is_whole:
                    self.checked = length

    def try_longer_words(self) -> None:
        """Try chosen words past the checked length, until one is wrong or the budget ends."""
        self._allow(self.answer.limits.testing_steps // 2)
        sliced = self.target if self.wanted.program is None else None
        words = LongerWords(self.target.alphabet, self.checked).around(sliced, self.members)
        with suppress(OutOfBudgetError):  # `longer` says how far it got
            for word in self._generated():
                if self.wanted(word) is False:
                    self.found[False] = word
                    return
            for word in words:
                if self._try(word):
                    self.longer += 1
                    self.longest = len(word)
                if self.found or self._has_given_up:
                    return

    def _generated(self) -> Iterable[Word]:
        """Return words of an answer whose search never ends, which can show one too many even so."""
        words: list[Word] = []
        if isinstance(self.answer.model, UnrestrictedGrammar):
            budget = Budget(self.answer.limits.slice_steps // 4)
            with suppress(OutOfBudgetError):  # `+=` keeps the words that came before the budget ended
                words += islice(words_up_to(self.answer.model, DEFAULT_LENGTH, budget), _MOST_GENERATED_WORDS)
        return sorted(words, key=len)

    @property
    def _has_given_up(self) -> bool:
        """Whether a search in a grammar has failed, in which case those for longer words will too."""
        return self.unsettled is not None and self.given.program is None

    def _allow(self, steps: int) -> None:
        self.wanted.budget.left = self.given.budget.left = steps

    def _try(self, word: Word) -> bool:
        """Ask both sides about the word, note any difference, and return whether both settled it."""
        is_wanted = self.wanted(word)
        if is_wanted is None:
            return False
        if is_wanted:
            self.members.append(word)
        is_given = self.given(word)
        if is_given is None:
            if self.unsettled is None:
                self.unsettled = word
            return False
        if is_wanted:
            self._has_met_a_member = True
        if is_given != is_wanted:
            self.found.setdefault(is_wanted, word)
        return True
