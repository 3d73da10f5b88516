"""Worked solutions, and when students may see them."""

import json
from functools import lru_cache

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from assignments.courses import access
from assignments.gradebook.terms import last_closing
from assignments.jobs.allowance import metered
from assignments.jobs.views import may_be_slow
from assignments.models import Problem
from assignments.pages import page
from assignments.people import User
from assignments.submissions.context import work_context
from assignments.submissions.services import typed_answer
from engine.exercises.catalogue import EXERCISES
from engine.exercises.interface import Answer, Exhibit


def is_released(problem: Problem) -> bool:
    """Not while anyone can still earn points, since a solution is easily passed on."""
    if not problem.shows_solution:
        return False
    closing = last_closing(problem.assignment)
    return closing is not None and timezone.now() > closing


def steps_of(problem: Problem) -> tuple[Exhibit, ...]:
    version, samples = problem.current_version, problem.samples.get("right", [])
    return _steps(
        version.exercise_type, json.dumps(version.settings, sort_keys=True), next(iter(samples), None)
    )


@lru_cache(maxsize=32)
@metered()
def _steps(exercise_type: str, settings: str, sample: str | None) -> tuple[Exhibit, ...]:
    """The engine's own, or else the instructor's sample as it is read."""
    exercise = EXERCISES[exercise_type]
    if (steps := exercise.solution(json.loads(settings))) or sample is None:
        return steps
    outcome = exercise.grade(json.loads(settings), Answer(typed_answer(sample)))
    return (Exhibit("An answer", outcome.reading, outcome.diagram),) if outcome.verdict.is_correct else ()


@page
@may_be_slow("Working out the solution")
def show(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, viewer = access.load_problem(user, problem_id)
    is_out = is_released(problem)
    if not is_out and not access.may(viewer, access.Right.GRADE):
        raise Http404
    context = work_context(problem, author=viewer, viewer=viewer) | {
        "steps": steps_of(problem),
        "is_solution_out": is_out,
    }
    return render(request, "problems/solution.html", context)
