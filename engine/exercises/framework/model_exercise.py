"""What exercise types share: checked settings, and the way from an answer that is a model to its outcome."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from typing import NamedTuple

from engine.comparison.prepared import Prepared
from engine.conversions.steps import Step, Worked
from engine.errors import InputError, Remark
from engine.exercises.contract.diagram import diagram_of
from engine.exercises.contract.interface import (
    Answer,
    Brief,
    Exercise,
    Exhibit,
    Field,
    Objection,
    Review,
    Settings,
)
from engine.exercises.contract.outcome import Outcome
from engine.exercises.contract.previews import Preview, preview
from engine.exercises.framework.answer_kinds import AnswerKind
from engine.exercises.framework.judging import (
    Reading,
    bounded,
    invalid,
    judge,
    read_answer,
    unfinished,
    with_faults,
)
from engine.exercises.settings import SettingsError, Values
from engine.exercises.targets.solvability import obstacles
from engine.exercises.targets.stated import Target, acceptance_of, dialect_of, review_target, target_of
from engine.feedback.automata import RepairRules
from engine.feedback.evidence import Evidence
from engine.feedback.hints import Hint
from engine.limits import DEFAULT_LIMITS, MAX_STATES, Budget, OutOfBudgetError
from engine.models import Automaton, Model, Pushdown
from engine.models.alphabet import Alphabet
from engine.models.pushdown import ACCEPTANCES
from engine.notations.words.alphabets import read_alphabet
from engine.notations.writing import write

NO_SOLUTION = Remark(
    "no-solution", "The grader found no right answer. Give one under “Sample answers”, to be sure."
)


def exhibit(title: str, shown: Model | str, remark: str = "") -> Exhibit:
    if isinstance(shown, str):
        return Exhibit(title, shown, remark=remark)
    if isinstance(shown, Pushdown):  # its drawing shows neither
        start = f"with {shown.stack[0]}" if shown.stack else "empty"
        remark = (
            f"{remark} It accepts by {ACCEPTANCES[shown.acceptance]}, and its stack starts {start}.".lstrip()
        )
    return Exhibit(title, write(shown), diagram_of(shown), remark)


def work_budget() -> Budget:
    """For a check of form, or a worked solution."""
    return Budget(DEFAULT_LIMITS.proof_steps)


class Inspection(NamedTuple):
    """What was found in an answer besides its language."""

    faults: list[Hint]
    evidence: tuple[Evidence, ...] = ()
    assurance: str = ""  # a sentence on how far the lack of faults is known
    checked_length: int = 0


class ModelExercise(Exercise):
    """The answer is a model of one kind. A type overrides only the methods that take `values`."""

    target_field = "target"
    wrong_form = "The language is right, but the form is not."

    def __init__(self, name: str, title: str, group: str, kind: AnswerKind, *fields: Field) -> None:
        self.name, self.title, self.group, self.fields = name, title, group, fields
        self._kind = kind

    def kind(self, values: Values) -> AnswerKind:
        return self._kind

    def alphabet(self, values: Values) -> Alphabet:
        """Of the answer."""
        return values.read("alphabet", read_alphabet)

    def target(self, values: Values, answer: Model | None = None) -> AbstractContextManager[Target]:
        return target_of(values)

    def given(self, values: Values) -> Iterable[Exhibit]:
        return ()

    def rules(self, values: Values) -> Iterator[str]:
        yield from self.kind(values).rules(values)
        if cap := values.number("partial_credit"):
            yield f"A wrong answer earns up to {cap}% of the points, by how close its language is."

    def broken_rules(self, model: Model, values: Values) -> Iterator[Remark]:
        """What can be seen at a glance. It is shown while typing, and costs no attempt."""
        yield from self.kind(values).broken_rules(model, values)

    def inspect(self, model: Model, values: Values) -> Inspection:
        """What is part of the task itself, so that failing it is a wrong answer. Raises OutOfBudgetError."""
        return Inspection([])

    def blockers(self, target: Target, values: Values) -> Iterator[Objection]:
        yield from obstacles(target, self.kind(values).kind, values, self.target_field)

    @abstractmethod
    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        """May raise InputError or OutOfBudgetError."""

    def reviewed(self, values: Values) -> Review:
        with self.target(values) as target:
            review = review_target(target, values, self.target_field)
            return replace(review, blockers=(*review.blockers, *self.blockers(target, values)))

    def judged(self, reading: Reading, values: Values) -> Outcome:
        kind = self.kind(values)
        with self.target(values, reading.model) as target:
            return judge(
                target.language,
                reading,
                required_length=target.required_length,
                credit_cap=values.number("partial_credit"),
                repair_rules=RepairRules(
                    kind.kind == "dfa", lambda changed: not any(kind.broken_rules(changed, values))
                ),
            )

    def values(self, settings: Settings) -> Values:
        return Values(self.fields, settings)

    def review(self, settings: Settings) -> Review:
        try:
            return self.reviewed(self.values(settings))
        except SettingsError as error:
            return Review(errors=error.objections)

    def brief(self, settings: Settings) -> Brief:
        values = self.values(settings)
        kind, rules = self.kind(values), tuple(self.rules(values))
        return Brief(
            kind.widget,
            kind.noun,
            self.alphabet(values),
            rules,
            kind.example(values),
            tuple(self.given(values)),
        )

    def preview(self, settings: Settings, answer: Answer) -> Preview:
        values = self.values(settings)
        kind = self.kind(values)
        seen = preview(
            answer.data,
            answer.file_name,
            kind.kind,
            self.alphabet(values),
            dialect_of(values),
            acceptance_of(values),
        )
        if seen.model is None or seen.problems:
            return seen
        model = kind.fitted(seen.model, values)
        return seen._replace(model=model).with_problems(self.broken_rules(model, values))

    def grade(self, settings: Settings, answer: Answer) -> Outcome:
        return self.graded(answer, self.values(settings))

    def graded(self, answer: Answer, values: Values) -> Outcome:
        kind = self.kind(values)
        try:
            reading = read_answer(
                answer, self.alphabet(values), kind.kind, dialect_of(values), acceptance_of(values)
            )
        except InputError as error:
            return invalid(error.problems)
        model = kind.fitted(reading.model, values)
        if broken := list(self.broken_rules(model, values)):
            return invalid(broken, model)
        outcome = self.judged(reading._replace(model=model), values)
        try:
            faults, evidence, assurance, length = self.inspect(model, values)
        except OutOfBudgetError:
            return unfinished(outcome, "The grader reached its limit on work before it had checked the form.")
        if assurance and outcome.verdict.is_correct:
            return bounded(outcome, assurance, length)
        return with_faults(outcome, faults, self.wrong_form, evidence)

    def solution(self, settings: Settings) -> tuple[Exhibit, ...]:
        return self.solved(self.values(settings))

    def solved(self, values: Values) -> tuple[Exhibit, ...]:
        """It is graded first, since the problem's rules may ask for more than the construction gives."""
        with suppress(InputError, OutOfBudgetError):
            with self.target(values) as target:
                result, steps = self.worked(target.language, values)
            if isinstance(result, Automaton) and len(result.states) > MAX_STATES:
                return ()  # it could not be handed in, and writing it out is costly
            if self.graded(Answer(write(result).encode()), values).verdict.is_correct:
                steps = steps or (Step("An answer", "", result),)
                return tuple(exhibit(title, shown, remark) for title, remark, shown in steps)
        return ()
