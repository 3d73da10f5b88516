"""Exercises whose answer is a model, and the way from such an answer to its outcome."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from typing import NamedTuple

from engine.comparison.prepared import Prepared
from engine.conversions.steps import Step, Worked
from engine.errors import InputError, Remark
from engine.exercises.contract.diagram import diagram_of
from engine.exercises.contract.interface import Answer, Brief, Exhibit, Objection, Review, Settings
from engine.exercises.contract.outcome import Outcome
from engine.exercises.contract.previews import Preview, preview
from engine.exercises.framework.answer_kinds import AnswerKind
from engine.exercises.framework.declared_exercise import DeclaredExercise
from engine.exercises.framework.judging import (
    Reading,
    bounded,
    invalid,
    judge,
    read_answer,
    unfinished,
    with_faults,
)
from engine.exercises.settings.checked import CheckedSettings, SettingsError
from engine.exercises.settings.declarations import Declaration
from engine.exercises.settings.shared import ACCEPTANCE, ALPHABET, PARTIAL_CREDIT, TARGET
from engine.exercises.targets.provability import outlook
from engine.exercises.targets.solvability import obstacles
from engine.exercises.targets.stated import Target, dialect_of, review_target, target_of
from engine.feedback.automata import RepairRules
from engine.feedback.differences import Difference, difference_of
from engine.feedback.evidence import Evidence
from engine.feedback.hints import Hint
from engine.limits import DEFAULT_LIMITS, MAX_STATES, Budget, OutOfBudgetError
from engine.models import Automaton, Kind, Model, Pushdown, Transducer
from engine.models.alphabet import Alphabet
from engine.models.pushdown import ACCEPTANCES
from engine.notations.kinds import KINDS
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
    """Return a fresh budget for one check of form, or for one worked solution."""
    return Budget(DEFAULT_LIMITS.proof_steps)


class Inspection(NamedTuple):
    """What was found in an answer besides its language."""

    faults: list[Hint]
    evidence: tuple[Evidence, ...] = ()
    assurance: str = ""  # a sentence on how far the lack of faults is known
    checked_length: int = 0


class ModelExercise(DeclaredExercise):
    """An exercise whose answer is a model, which is compared with a target.

    A new type lists its settings, usually `TARGET_SETTINGS` first, and writes `construct_answer`. It may
    also override:

    - `rules` and `exhibits`, for what students are told and shown;
    - `broken_rules`, for what makes an answer invalid, and `inspect_form`, for what makes it wrong;
    - `blockers`, for what keeps a problem from being published;
    - `answer_kind`, `alphabet` and `open_target`, where these depend on settings of its own;
    - `review_settings` and `compare_with_target`, where the target is not a language.

    The methods of `Exercise` check the settings and call these. `types/turing.py` is a small example.
    """

    target_setting = TARGET
    wrong_form = "The language is right, but the form is not."  # the summary if `inspect_form` finds a fault

    def __init__(
        self, name: str, title: str, group: str, kind: AnswerKind, *declarations: Declaration
    ) -> None:
        super().__init__(name, title, group, *declarations)
        self._kind = kind

    def answer_kind(self, settings: CheckedSettings) -> AnswerKind:
        return self._kind

    def alphabet(self, settings: CheckedSettings) -> Alphabet:
        """Return the alphabet over which answers are written."""
        return settings.read(ALPHABET, read_alphabet)

    def open_target(
        self, settings: CheckedSettings, answer: Model | None = None
    ) -> AbstractContextManager[Target]:
        """Lend the target. `answer` is passed when one is graded, for a target that depends on it."""
        return target_of(settings, self.target_setting)

    def exhibits(self, settings: CheckedSettings) -> Iterable[Exhibit]:
        """Return what the problem shows to students besides its statement."""
        return ()

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        """Yield the rules as students read them, in whole sentences."""
        yield from self.answer_kind(settings).rules(settings)
        if cap := settings.get(PARTIAL_CREDIT):
            yield f"A wrong answer earns up to {cap}% of the points, by how close its language is."

    def broken_rules(self, model: Model, settings: CheckedSettings) -> Iterator[Remark]:
        """Yield the faults that can be seen at a glance. They show while typing, and cost no attempt."""
        yield from self.answer_kind(settings).broken_rules(model, settings)

    def inspect_form(self, model: Model, settings: CheckedSettings) -> Inspection:
        """Check the demands that are part of the task itself, so that failing one is a wrong answer.

        It may raise OutOfBudgetError, which leaves an answer that is otherwise right to staff.
        """
        return Inspection([])

    def blockers(self, target: Target, settings: CheckedSettings) -> Iterator[Objection]:
        """Yield the reasons why the problem cannot be published."""
        yield from obstacles(target, self.answer_kind(settings).kind, settings, self.target_setting)

    @abstractmethod
    def construct_answer(self, target: Prepared, settings: CheckedSettings) -> Worked[Model]:
        """Build a right answer, with its steps. InputError or OutOfBudgetError means that there is none."""

    def review_settings(self, settings: CheckedSettings) -> Review:
        """Describe the problem to its author. Raise SettingsError if a setting cannot be used."""
        with self.open_target(settings) as target:
            review = review_target(target, settings, self.target_setting)
            return replace(
                review,
                blockers=(*review.blockers, *self.blockers(target, settings)),
                outlook=outlook(target, self.answer_kind(settings).kind),
            )

    def compare_with_target(self, reading: Reading, settings: CheckedSettings) -> Outcome:
        """Return the outcome for an answer that breaks no rule, before its form is inspected."""
        kind = self.answer_kind(settings)
        with self.open_target(settings, reading.model) as target:
            return judge(
                target.language,
                reading,
                required_length=target.required_length,
                credit_cap=settings.get(PARTIAL_CREDIT),
                repair_rules=RepairRules(
                    kind.kind == Kind.DFA, lambda changed: not any(kind.broken_rules(changed, settings))
                ),
            )

    def review(self, settings: Settings) -> Review:
        try:
            return self.review_settings(self.check(settings))
        except SettingsError as error:
            return Review(errors=error.objections)

    def brief(self, settings: Settings) -> Brief:
        checked = self.check(settings)
        kind = self.answer_kind(checked)
        rules = tuple(self.rules(checked))
        facts = KINDS[kind.kind]
        return Brief(
            facts.family,
            facts.short_noun,
            self.alphabet(checked),
            rules,
            kind.example(checked),
            tuple(self.exhibits(checked)),
        )

    def preview(self, settings: Settings, answer: Answer) -> Preview:
        checked = self.check(settings)
        kind = self.answer_kind(checked)
        seen = preview(
            answer.data,
            answer.file_name,
            kind.kind,
            self.alphabet(checked),
            dialect_of(checked),
            checked.get(ACCEPTANCE),
            is_first_edition=answer.is_first_edition,
        )
        if seen.model is None or seen.problems:
            return seen
        model = kind.apply_conventions(seen.model, checked)
        return seen._replace(model=model).with_problems(self.broken_rules(model, checked))

    def grade(self, settings: Settings, answer: Answer) -> Outcome:
        return self.grade_answer(answer, self.check(settings), self.broken_rules)

    def grade_answer(
        self,
        answer: Answer,
        settings: CheckedSettings,
        broken_rules: Callable[[Model, CheckedSettings], Iterable[Remark]],
    ) -> Outcome:
        """Read an answer, hold it to `broken_rules`, compare it with the target, and inspect its form."""
        kind = self.answer_kind(settings)
        try:
            reading = read_answer(
                answer, self.alphabet(settings), kind.kind, dialect_of(settings), settings.get(ACCEPTANCE)
            )
        except InputError as error:
            return invalid(error.problems)
        model = kind.apply_conventions(reading.model, settings)
        if broken := list(broken_rules(model, settings)):
            return invalid(broken, model)
        outcome = self.compare_with_target(reading._replace(model=model), settings)
        try:
            faults, evidence, assurance, length = self.inspect_form(model, settings)
        except OutOfBudgetError:
            return unfinished(outcome, "The grader reached its limit on work before it had checked the form.")
        if assurance and outcome.verdict.is_correct:
            return bounded(outcome, assurance, length)
        return with_faults(outcome, faults, self.wrong_form, evidence)

    def difference(self, settings: Settings, answer: Answer) -> Difference | None:
        # An answer or settings that were graded long ago may be refused today.
        with suppress(InputError, SettingsError):
            checked = self.check(settings)
            kind = self.answer_kind(checked)
            reading = read_answer(
                answer, self.alphabet(checked), kind.kind, dialect_of(checked), checked.get(ACCEPTANCE)
            )
            model = kind.apply_conventions(reading.model, checked)
            with self.open_target(checked, model) as target:
                if not isinstance(model, Transducer) and set(model.alphabet) <= set(target.language.alphabet):
                    return difference_of(target.language, model)
        return None

    def solution(self, settings: Settings) -> tuple[Exhibit, ...]:
        return self.passing_solution(self.check(settings))

    def passing_solution(self, settings: CheckedSettings) -> tuple[Exhibit, ...]:
        """Return the steps to the constructed answer, or none if that answer does not pass.

        It is graded first, since the problem's rules may ask for more than the construction gives.
        """
        with suppress(InputError, OutOfBudgetError):  # the engine has no way to an answer
            with self.open_target(settings) as target:
                result, steps = self.construct_answer(target.language, settings)
            if isinstance(result, Automaton) and len(result.states) > MAX_STATES:
                return ()  # it could not be handed in, and writing it out is costly
            answer = Answer(write(result).encode())
            if self.grade_answer(answer, settings, self.broken_rules).verdict.is_correct:
                if not steps:
                    steps = (Step("An answer", "", result),)
                return tuple(exhibit(title, shown, remark) for title, remark, shown in steps)
        return ()
