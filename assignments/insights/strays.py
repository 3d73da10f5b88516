"""Answers that are wrong for their author's variant, and right for one that someone else has."""

from collections.abc import Iterable
from typing import NamedTuple

from assignments.courses import draws
from assignments.models import Enrollment, Problem, Submission, Variant
from assignments.parameters.filling import key_of


class Stray(NamedTuple):
    submission: Submission
    own: Variant
    solved: Variant
    holders: list[Enrollment]  # of `solved`, or of another variant with its language


def strays_in(problems: Iterable[Problem], *, only: Submission | None = None) -> list[Stray]:
    return [
        stray
        for problem in problems
        if problem.current_version.parameters
        for stray in _strays(problem, only)
    ]


def _strays(problem: Problem, only: Submission | None) -> list[Stray]:
    answers = problem.submissions.in_force().filter(result__right_for__isnull=False)
    if only:
        answers = answers.filter(pk=only.pk)
    listed = list(
        answers.select_related("result", "enrollment__user").defer("data", "original", "result__report")
    )
    if not listed:
        return []
    version = problem.current_version
    variants = {variant.key: variant for variant in version.variants.all()}
    holders = draws.holders_of(problem)
    found = []
    for answer in listed:
        own = variants.get(key_of(version.values_for(answer.variant)))
        solved = (
            variants.get(key_of(version.values_for(answer.result.right_for or {}))) if answer.result else None
        )
        if own and solved:
            alike = [
                key for key, each in variants.items() if each.language == solved.language and each != own
            ]
            if others := [person for key in alike for person in holders[key] if person != answer.enrollment]:
                answer.problem = problem
                found.append(Stray(answer, own, solved, others))
    return found
