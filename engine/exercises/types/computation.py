"""“Give a Turing machine that computes this function.”"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from itertools import islice
from typing import Literal, NamedTuple, cast

from engine.comparison.candidates import FEWEST_SHORT_WORDS, short_length, words_of
from engine.comparison.prepared import Prepared
from engine.comparison.result import Result
from engine.comparison.turing_functions import Convention, Reference, compare_function
from engine.conversions.steps import Worked
from engine.errors import refusal
from engine.exercises.contract.diagram import diagram_of
from engine.exercises.contract.interface import Answer, Review, Settings
from engine.exercises.contract.outcome import Outcome
from engine.exercises.contract.previews import Preview
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.judging import Reading, left_open, outcome_of
from engine.exercises.framework.model_exercise import ModelExercise
from engine.exercises.settings.checked import CheckedSettings, objection, unusable
from engine.exercises.settings.declarations import Choice, Code, Flag, ModelSetting
from engine.exercises.settings.shared import (
    ALPHABET,
    DETERMINISTIC,
    MAX_TAPES,
    RULES,
    STATE_LIMIT,
    TAPE_SETTINGS,
    kind_options,
)
from engine.exercises.targets.stated import Target, read_model
from engine.exercises.types import groups
from engine.feedback.fingerprints import digest
from engine.feedback.hints import hint
from engine.feedback.phrases import shown
from engine.limits import DEFAULT_LIMITS, Budget, OutOfBudgetError
from engine.machines.tapes import Program
from engine.machines.turing import execute, rival_moves
from engine.models import Kind, Model, TuringMachine
from engine.models.alphabet import Word, spell
from engine.notations.words.examples import EXAMPLES_HELP, read_examples
from engine.notations.writing import write
from engine.verdicts import Verdict

_SAMPLES = 10
_OUTLOOK = (
    "Answers as quick as this machine are tried on every input of up to {} symbols, and on some longer ones."
)
_SOME_INPUTS = "Try only some inputs"
REFERENCE = ModelSetting(
    "target",
    "Reference machine",
    "Students never see this. If it has accepting states, only the inputs that it accepts are tried.",
    written_as=Kind.TM,
)
EXAMPLES = Code("examples", "Examples", f"Beside the machine, or instead of it. {EXAMPLES_HELP}")
INPUTS_KIND = Choice(
    "inputs_kind",
    "Inputs written as",
    options=kind_options(Kind.LANGUAGE, Kind.REGEX, Kind.DFA, Kind.NFA, Kind.CFG),
    default=Kind.REGEX,
    section=_SOME_INPUTS,
)
INPUTS = ModelSetting(
    "inputs", "Inputs", "Leave empty for all words.", written_as=INPUTS_KIND, section=_SOME_INPUTS
)
OUTPUT_TAPE: Choice[Literal["first", "last"]] = Choice(
    "output_tape",
    "The output is on",
    options={"first": "The first tape", "last": "The last tape"},
    default="first",
    section=RULES,
)
HEAD_AT_START = Flag("head_at_start", "The head must end on the first symbol of the output", section=RULES)


class _Function(NamedTuple):
    """The function that a problem asks for: a reference machine, examples, or both."""

    machine: TuringMachine | None
    inputs: Prepared | None
    examples: dict[Word, str]
    convention: Convention

    def reference(self) -> Reference | None:
        return Reference(self.machine, self.inputs, self.convention) if self.machine else None

    def compare(self, answer: TuringMachine) -> Result:
        return compare_function(self.reference(), self.examples, answer, self.convention)


def _convention(settings: CheckedSettings) -> Convention:
    return Convention(settings[OUTPUT_TAPE] == "last", settings[HEAD_AT_START])


class Computation(ModelExercise):
    target_setting = REFERENCE

    def function(self, settings: CheckedSettings) -> _Function:
        alphabet = self.alphabet(settings)
        machine = None
        inputs = None
        if settings.is_filled(REFERENCE):
            machine = cast(TuringMachine, read_model(settings, REFERENCE))
            if rival_moves(machine):
                raise unusable(REFERENCE, "The reference machine must be deterministic.")
        if settings.is_filled(INPUTS):
            inputs = Prepared(read_model(settings, INPUTS), alphabet)
        examples = settings.read(EXAMPLES, lambda text: read_examples(text, alphabet, keeps_spaces=True))
        if machine is None and not examples:
            raise unusable(REFERENCE, "Give a reference machine, examples, or both.")
        return _Function(machine, inputs, examples, _convention(settings))

    def open_target(
        self, settings: CheckedSettings, answer: Model | None = None
    ) -> AbstractContextManager[Target]:
        if not settings.is_filled(REFERENCE):
            raise refusal("no-machine", "There are only examples.")
        return super().open_target(settings)

    def difference(self, settings: Settings, answer: Answer) -> None:
        """A function has no language to compare."""

    def construct_answer(self, target: Prepared, settings: CheckedSettings) -> Worked[Model]:
        return Worked(target.model)

    def preview(self, settings: Settings, answer: Answer) -> Preview:
        return super().preview(settings, answer)._replace(convention=_convention(self.check(settings)))

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        where = "the tape" if settings[MAX_TAPES] == 1 else f"its {settings[OUTPUT_TAPE]} tape"
        head = ", with the head on its first symbol" if settings[HEAD_AT_START] else ""
        yield f"When it halts, {where} must hold the output and otherwise only blanks{head}."
        yield from super().rules(settings)

    def review_settings(self, settings: CheckedSettings) -> Review:
        function = self.function(settings)
        alphabet = self.alphabet(settings)
        listed = tuple((spell(word, alphabet), output) for word, output in function.examples.items())
        if (machine := function.machine) is None or (reference := function.reference()) is None:
            return Review(outputs=listed[:_SAMPLES])
        result = function._replace(convention=reference.convention).compare(machine)
        blockers = []
        if result.mismatch:
            message = f"The machine and the example disagree on {shown(result.mismatch.input, alphabet)}."
            blockers.append(objection(EXAMPLES, "output-differs", message))
        elif not result.verdict.is_correct:
            message = "The machine accepts no short input, or does not halt on them all within the limit."
            blockers.append(objection(REFERENCE, "out-of-reach", message))
        outputs: list[tuple[str, str]] = []
        lengths = range(short_length(alphabet, FEWEST_SHORT_WORDS) + 1)
        budget = Budget(DEFAULT_LIMITS.testing_steps)
        pairs = (
            (word, reference.value(word, budget).output)
            for length in lengths
            for word in words_of(alphabet, length)
        )
        with suppress(OutOfBudgetError):  # the outputs found by then are shown
            outputs += islice(
                ((spell(word, alphabet), spell(out, out)) for word, out in pairs if out is not None), _SAMPLES
            )
        return Review(
            blockers=tuple(blockers),
            notes=tuple(note for note in machine.notes if note.code != "no-accepting-state"),
            confirmations=("The machine agrees with each example.",) if listed and not blockers else (),
            outlook="" if blockers else _OUTLOOK.format(result.checked_length),
            reading=write(machine),
            diagram=diagram_of(machine),
            outputs=tuple(outputs),
        )

    def compare_with_target(self, reading: Reading, settings: CheckedSettings) -> Outcome:
        function = self.function(settings)
        machine = cast(TuringMachine, reading.model)
        result = function.compare(machine)
        outcome = outcome_of(machine, result)
        outcome = replace(
            outcome, notes=tuple(note for note in outcome.notes if note.code != "no-accepting-state")
        )
        if result.mismatch:
            ending = execute(
                Program(machine), result.mismatch.input, Budget(20 * machine.most_steps * machine.tapes)
            )
            is_astray = (
                result.mismatch.actual is None
                and function.convention._replace(needs_head_at_start=False).output(ending.fate, ending.last)
                is not None
            )
            faults = []
            if is_astray:
                faults.append(
                    hint(
                        "head-astray",
                        "Your machine halts with its head away from the first symbol on the tape.",
                    )
                )
            return replace(outcome, faults=faults, fingerprint=digest(outcome.reading))
        if result.verdict is not Verdict.AGREES:
            return outcome
        if function.machine is None:
            inputs = f"each of the {len(function.examples):,} test inputs"
            return replace(outcome, summary=f"Your machine gives the right output on {inputs}.")
        inputs = f"every input of up to {result.checked_length} symbols"
        if result.longer_words:
            inputs += (
                f", and on {result.longer_words:,} chosen longer ones of up to {result.longest_tried} symbols"
            )
        return replace(
            outcome, summary=f"Your machine gives the right output on {inputs}.{left_open(result)}"
        )


EXERCISES = (
    Computation(
        "tm_function",
        "Turing machine that computes",
        groups.MACHINE_FOR_A_FUNCTION,
        replace(kinds.TM, needs_accepting_state=False),
        ALPHABET,
        REFERENCE,
        EXAMPLES,
        INPUTS_KIND,
        INPUTS,
        *TAPE_SETTINGS,
        OUTPUT_TAPE,
        HEAD_AT_START,
        STATE_LIMIT,
        DETERMINISTIC.fixed_at(True),
    ),
)
