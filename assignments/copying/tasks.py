"""What a student was asked and given, none of which is their own."""

import json
from dataclasses import dataclass
from functools import cached_property

from assignments.diagrams.layout import placed
from assignments.diagrams.positions import Layout, layout_of
from assignments.models import Submission
from assignments.parameters.filling import filled, filled_samples
from engine.service.exercises import EXERCISES, Exhibit
from engine.service.files import Answer
from engine.service.likeness import Model, Structure, dictates_structure, structure_of


@dataclass(frozen=True)
class Task:
    """A problem as one student had it. Each part is worked out only if a match needs it."""

    exercise_type: str
    settings: str  # as JSON, so that equal tasks are equal values
    statement: str
    right_samples: tuple[str, ...] = ()

    @property
    def dictates_structure(self) -> bool:
        return dictates_structure(EXERCISES[self.exercise_type])

    def read(self, answer: Answer) -> Model | None:
        return EXERCISES[self.exercise_type].preview(json.loads(self.settings), answer).model

    @cached_property
    def _given(self) -> tuple[Exhibit, ...]:
        brief = EXERCISES[self.exercise_type].brief(json.loads(self.settings))
        return (*brief.given, Exhibit("", brief.starter), Exhibit("", brief.example))

    @cached_property
    def _solution(self) -> tuple[Exhibit, ...]:
        return EXERCISES[self.exercise_type].solution(json.loads(self.settings))[-1:]

    @cached_property
    def given_text(self) -> str:
        return "\n".join([self.statement, *(exhibit.text for exhibit in self._given)]).casefold()

    @cached_property
    def given_layouts(self) -> list[Layout]:
        return [layout_of(placed(each.diagram)) for each in self._given if each.diagram]

    @cached_property
    def given_structures(self) -> list[Structure]:
        return self._structures([exhibit.text for exhibit in self._given])

    @cached_property
    def textbook_structures(self) -> list[Structure]:
        return self._structures([*self.right_samples, *(exhibit.text for exhibit in self._solution)])

    def _structures(self, texts: list[str]) -> list[Structure]:
        models = [self.read(Answer.typed(text)) for text in texts if text]
        return [structure for model in models if model and (structure := structure_of(model))]


def task_of(submission: Submission) -> Task:
    """Return the task that a graded answer was for. Nothing else in this package looks at a problem."""
    problem = submission.problem
    version = submission.result.version if submission.result else problem.current_version
    values = version.values_for(submission.variant)
    settings = json.dumps(version.settings_for(values), sort_keys=True)
    samples = filled_samples(problem.samples, values).get("right", ())
    return Task(version.exercise_type, settings, filled(problem.statement, values), tuple(samples))
