"""Worked solutions, and when students may see them."""

import json
from dataclasses import replace
from functools import lru_cache

from django.utils import timezone

from assignments.jobs.allowance import metered
from assignments.models import Problem
from assignments.parameters.filling import Values, filled_samples
from assignments.scores.terms import last_closing
from engine.service.editions import grade_in_edition
from engine.service.exercises import EXERCISES, Exhibit
from engine.service.files import Answer


def is_released(problem: Problem) -> bool:
    """Tell whether students may see the solution.

    They may not while anyone can still earn points, since a solution is easily passed on.
    """
    if not problem.shows_solution:
        return False
    closing = last_closing(problem.assignment)
    return closing is not None and timezone.now() > closing


def steps_of(problem: Problem, values: Values) -> tuple[Exhibit, ...]:
    version = problem.current_version
    samples = filled_samples(problem.samples, values).get("right", [])
    sample = replace(Answer.typed(samples[0]), edition=version.edition) if samples else None
    return _steps(version.exercise_type, json.dumps(version.settings_for(values), sort_keys=True), sample)


@lru_cache(maxsize=32)
@metered()
def _steps(exercise_type: str, settings: str, sample: Answer | None) -> tuple[Exhibit, ...]:
    """Return the engine's own solution, or else the instructor's sample as it is read."""
    exercise = EXERCISES[exercise_type]
    if (steps := exercise.solution(json.loads(settings))) or sample is None:
        return steps
    outcome = grade_in_edition(exercise, json.loads(settings), sample)
    return (Exhibit("An answer", outcome.reading, outcome.diagram),) if outcome.verdict.is_correct else ()
