"""“Give a Turing machine that computes this function.”"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple, cast

from engine.comparison.candidates import FEWEST_SHORT_WORDS, short_length, words_of
from engine.comparison.prepared import Prepared
from engine.comparison.result import Result
from engine.comparison.turing_functions import Convention, Reference, compare_function
from engine.conversions.steps import Worked
from engine.errors import refusal
from engine.exercises.contract.diagram import diagram_of
from engine.exercises.contract.interface import Control, Field, Review, Settings
from engine.exercises.contract.outcome import Outcome
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.automaton_rules import MAX_STATES_FIELD
from engine.exercises.framework.judging import Reading, outcome_of
from engine.exercises.framework.model_exercise import ModelExercise
from engine.exercises.settings import Values, objection, unusable
from engine.exercises.targets.stated import ALPHABET, KINDS, Target, read_model, target_of
from engine.exercises.types.transducers import GROUP
from engine.feedback.fingerprints import digest
from engine.feedback.hints import hint
from engine.feedback.phrases import shown
from engine.limits import Budget, OutOfBudgetError
from engine.machines.tapes import Program
from engine.machines.turing import execute, rival_moves
from engine.models import Model, TuringMachine
from engine.models.alphabet import Word, spell
from engine.notations.words.examples import EXAMPLES_HELP, read_examples
from engine.notations.writing import write
from engine.verdicts import Verdict

_SAMPLES = 10
_FIELDS = (
    ALPHABET,
    Field(
        "target",
        "Reference machine",
        Control.CODE,
        "Students never see this. If it has accepting states, only the inputs that it accepts are tried.",
        kind="tm",
    ),
    Field("examples", "Examples", Control.CODE, f"Beside the machine, or instead of it. {EXAMPLES_HELP}"),
    Field(
        "inputs_kind",
        "Inputs written as",
        Control.CHOICE,
        default="regex",
        choices=KINDS[:5],
        section="Try only some inputs",
    ),
    Field(
        "inputs",
        "Inputs",
        Control.CODE,
        "Leave empty for all words.",
        kind_field="inputs_kind",
        section="Try only some inputs",
    ),
    *kinds.TAPE_FIELDS,
    Field(
        "output_tape",
        "The output is on",
        Control.CHOICE,
        default="first",
        choices=(("first", "The first tape"), ("last", "The last tape")),
        section="Rules",
    ),
    Field(
        "head_at_start",
        "The head must end on the first symbol of the output",
        Control.FLAG,
        default=False,
        section="Rules",
    ),
    MAX_STATES_FIELD,
)


class _Function(NamedTuple):
    machine: TuringMachine | None
    inputs: Prepared | None
    examples: dict[Word, str]
    convention: Convention

    def reference(self) -> Reference | None:
        return Reference(self.machine, self.inputs, self.convention) if self.machine else None

    def compare(self, answer: TuringMachine) -> Result:
        return compare_function(self.reference(), self.examples, answer, self.convention)


class Computation(ModelExercise):
    def values(self, settings: Settings) -> Values:
        return super().values(settings).changed(deterministic=True, computes=True)

    def _function(self, values: Values) -> _Function:
        alphabet, machine, inputs = self.alphabet(values), None, None
        if values.text("target").strip():
            machine = cast(TuringMachine, read_model(values, "target", "tm"))
            machine = replace(machine, is_one_way=machine.is_one_way or values.text("tape") == "one_way")
            if rival_moves(machine):
                raise unusable("target", "The reference machine must be deterministic.")
        if values.text("inputs").strip():
            inputs = Prepared(read_model(values, "inputs", values.text("inputs_kind")), alphabet)
        examples = values.read("examples", lambda text: read_examples(text, alphabet))
        if machine is None and not examples:
            raise unusable("target", "Give a reference machine, examples, or both.")
        return _Function(
            machine,
            inputs,
            examples,
            Convention(values.text("output_tape") == "last", values.flag("head_at_start")),
        )

    def target(self, values: Values, answer: Model | None = None) -> AbstractContextManager[Target]:
        if not values.text("target").strip():
            raise refusal("no-machine", "There are only examples.")
        return target_of(values, "target", "tm")

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        return Worked(target.model)

    def rules(self, values: Values) -> Iterator[str]:
        tape = "last" if values.text("output_tape") == "last" else "first"
        where = "the tape" if values.number("max_tapes") == 1 else f"its {tape} tape"
        head = ", with the head on its first symbol" * values.flag("head_at_start")
        yield f"When it halts, {where} must hold the output and otherwise only blanks{head}."
        yield from super().rules(values)

    def reviewed(self, values: Values) -> Review:
        function, alphabet = self._function(values), self.alphabet(values)
        listed = tuple((spell(word, alphabet), output) for word, output in function.examples.items())
        if (machine := function.machine) is None or (reference := function.reference()) is None:
            return Review(outputs=listed[:_SAMPLES])
        result = function._replace(convention=reference.convention).compare(machine)
        blockers = []
        if result.mismatch:
            message = f"The machine and the example disagree on {shown(result.mismatch.input, alphabet)}."
            blockers.append(objection("examples", "output-differs", message))
        elif not result.verdict.is_correct:
            message = "The machine accepts no short input, or does not halt on them all within the limit."
            blockers.append(objection("target", "out-of-reach", message))
        outputs: list[tuple[str, str]] = []
        lengths = range(short_length(alphabet, FEWEST_SHORT_WORDS) + 1)
        pairs = ((word, reference(word)) for length in lengths for word in words_of(alphabet, length))
        with suppress(OutOfBudgetError):
            outputs += islice(
                ((spell(word, alphabet), spell(out, out)) for word, out in pairs if out is not None), _SAMPLES
            )
        return Review(
            blockers=tuple(blockers),
            notes=tuple(note for note in machine.notes if note.code != "no-accepting-state"),
            confirmations=("The machine agrees with each example.",) * bool(listed and not blockers),
            reading=write(machine),
            diagram=diagram_of(machine),
            outputs=tuple(outputs),
        )

    def judged(self, reading: Reading, values: Values) -> Outcome:
        function, machine = self._function(values), cast(TuringMachine, reading.model)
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
                and function.convention._replace(needs_head_at_start=False).output(ending) is not None
            )
            faults = [
                hint("head-astray", "It halts with the head away from the first symbol on the tape.")
            ] * is_astray
            return replace(outcome, faults=faults, fingerprint=digest(outcome.reading))
        if result.verdict is not Verdict.AGREES:
            return outcome
        if function.machine is None:
            return replace(
                outcome,
                summary=f"Has the right output on each of the {len(function.examples):,} test inputs.",
            )
        longer = (
            f", and on {result.longer_words:,} chosen longer ones of up to {result.longest_tried}"
            * bool(result.longer_words)
        )
        return replace(
            outcome,
            summary=f"Has the right output on every input of up to {result.checked_length} symbols{longer}.",
        )


EXERCISES = (Computation("tm_function", "Turing machine that computes", GROUP, kinds.TM, *_FIELDS),)
