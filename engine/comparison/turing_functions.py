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
from engine.models.turing import BLANK
from engine.verdicts import Verdict


class Convention(NamedTuple):
    """The output is what a halted machine leaves on a tape, without the blanks around it."""

    is_on_last_tape: bool = False
    needs_head_at_start: bool = False

    def output(self, ending: Ending) -> Word | None:
        """Return the run's output, or None if it did not halt or left its head in the wrong place."""
        if ending.fate not in (Fate.ACCEPTS, Fate.HALTS):
            return None
        cells, head = ending.last.written(-1 if self.is_on_last_tape else 0)
        if self.needs_head_at_start and cells and head != 0:
            return None
        return tuple("□" if cell == BLANK else cell for cell in cells)


class Reference:
    """The function of a machine. If that has accepting states, it is defined only where it accepts."""

    def __init__(self, machine: TuringMachine, inputs: Prepared | None, convention: Convention) -> None:
        self.program = Program(machine)
        self.inputs = inputs
        self.convention = convention._replace(needs_head_at_start=False)
        self.budget = Budget(DEFAULT_LIMITS.testing_steps)
        self.defined: list[Word] = []

    def __call__(self, word: Word) -> Word | None:
        """Return the function's value, or None where it is undefined.

        Raises OutOfBudgetError if the budget ends, or the machine's own limit on steps.
        """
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
    """Try the answer on all short inputs, on the examples, and on some longer inputs.

    Where the reference is undefined, the answer may do anything.
    """
    trial = _Trial(answer, convention)
    checked = None
    longer = 0
    longest = short_length(answer.alphabet, FEWEST_SHORT_WORDS)
    is_complete = False
    with suppress(OutOfBudgetError):  # the verdict then rests on the inputs that were tried
        if reference:
            for length in range(longest + 1):
                trial.run(words_of(answer.alphabet, length), reference)
                if trial.is_flawless:
                    checked = length
        trial.run(sorted(examples, key=len), lambda word: tuple(examples[word]))
        is_complete = True
        if reference:
            before = trial.passed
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
    """The runs of an answer on one input after another, up to the first wrong output."""

    def __init__(self, answer: TuringMachine, convention: Convention) -> None:
        self.program = Program(answer)
        self.convention = convention
        self.budget = Budget(DEFAULT_LIMITS.testing_steps)
        self.mismatch: Mismatch | None = None
        self.unsettled: Word | None = None
        self.passed = self.longest = 0

    @property
    def is_flawless(self) -> bool:
        return self.mismatch is None and self.unsettled is None

    def run(self, words: Iterable[Word], wanted: Callable[[Word], Word | None]) -> None:
        for word in words:
            if self.mismatch:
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
                if self.unsettled is None:
                    self.unsettled = word
            elif (actual := self.convention.output(ending)) is None or "".join(actual) != "".join(expected):
                self.mismatch = Mismatch(word, expected, actual)
            else:
                self.passed += 1
                self.longest = max(self.longest, len(word))
