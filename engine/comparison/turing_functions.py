"""A Turing machine against a function, input by input."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from engine.comparison.candidates import FEWEST_SHORT_WORDS, LongerWords, short_length, words_of
from engine.comparison.membership import contains
from engine.comparison.prepared import Prepared
from engine.comparison.result import Mismatch, Result
from engine.comparison.transducer_outputs import mismatched
from engine.comparison.word_by_word import STEPS_AFTER_OUTLASTING
from engine.limits import DEFAULT_LIMITS, Budget, OutOfBudgetError
from engine.machines.tapes import Fate, Program
from engine.machines.turing import Ending, execute
from engine.models import TuringMachine
from engine.models.alphabet import Word
from engine.verdicts import Verdict


class Convention(NamedTuple):
    """The output is what a halted machine leaves on a tape, without the blanks around it."""

    is_on_last_tape: bool = False
    needs_head_at_start: bool = False

    def output(self, ending: Ending) -> Word | None:
        if ending.fate not in (Fate.ACCEPTS, Fate.HALTS):
            return None
        cells, head = ending.last.written(-1 if self.is_on_last_tape else 0)
        return None if self.needs_head_at_start and cells and head else tuple(cell or "□" for cell in cells)


class Reference:
    """The function of a machine. If that has accepting states, it is defined only where it accepts."""

    def __init__(self, machine: TuringMachine, inputs: Prepared | None, convention: Convention) -> None:
        self.program, self.inputs = Program(machine), inputs
        self.convention = convention._replace(needs_head_at_start=False)
        self.budget = Budget(DEFAULT_LIMITS.testing_steps)
        self.defined: list[Word] = []

    def __call__(self, word: Word) -> Word | None:
        """Raises OutOfBudgetError, also if the machine gives no result."""
        if self.inputs and not contains(self.inputs.model, word, self.budget):
            return None
        ending = execute(self.program, word, self.budget)
        if ending.fate is Fate.OUTLASTS:
            raise OutOfBudgetError
        if self.program.machine.accepting_states and not ending.accepts:
            return None
        self.defined.append(word)
        return self.convention.output(ending)


def compare_function(
    reference: Reference | None, examples: Mapping[Word, str], answer: TuringMachine, convention: Convention
) -> Result:
    """All short inputs, the examples, and some longer ones. Where it is undefined, anything goes."""
    trial, checked, longer = _Trial(answer, convention), None, 0
    longest = short_length(answer.alphabet, FEWEST_SHORT_WORDS)
    is_complete = False
    with suppress(OutOfBudgetError):
        for length in range(longest + 1) if reference else ():
            trial.run(words_of(answer.alphabet, length), reference)
            checked = length if trial.is_flawless else checked
        trial.run(sorted(examples, key=len), lambda word: tuple(examples[word]))
        is_complete, before = True, trial.passed
        if reference:
            try:
                trial.run(
                    LongerWords(answer.alphabet, longest).around(reference.inputs, reference.defined),
                    reference,
                )
            finally:
                longer = trial.passed - before
    if trial.mismatch:
        return replace(mismatched(trial.mismatch, answer.alphabet), unsettled=trial.unsettled)
    return Result(
        verdict=Verdict.AGREES if is_complete and trial.is_flawless and trial.passed else Verdict.UNDECIDED,
        alphabet=answer.alphabet,
        checked_length=checked,
        longer_words=longer,
        longest_tried=trial.longest,
        unsettled=trial.unsettled,
    )


class _Trial:
    def __init__(self, answer: TuringMachine, convention: Convention) -> None:
        self.program, self.convention = Program(answer), convention
        self.budget = Budget(DEFAULT_LIMITS.testing_steps)
        self.mismatch: Mismatch | None = None
        self.unsettled: Word | None = None
        self.passed = self.longest = 0

    @property
    def is_flawless(self) -> bool:
        return self.mismatch is None and self.unsettled is None

    def run(self, words: Iterable[Word], wanted: Callable[[Word], Word | None] | None) -> None:
        for word in words:
            if self.mismatch or wanted is None:
                return
            if (expected := wanted(word)) is None:
                continue
            most_steps = (
                None
                if self.unsettled is None
                else min(STEPS_AFTER_OUTLASTING, self.program.machine.most_steps)
            )
            ending = execute(self.program, word, self.budget, most_steps)
            if ending.fate is Fate.OUTLASTS:
                self.unsettled = word if self.unsettled is None else self.unsettled
            elif (actual := self.convention.output(ending)) is None or "".join(actual) != "".join(expected):
                self.mismatch = Mismatch(word, expected, actual)
            else:
                self.passed, self.longest = self.passed + 1, max(self.longest, len(word))
