"""The problems of a course on which more students agree on one other language than on the target.

This is `Summary.is_target_in_doubt` for all problems at once, counted by the database.
"""

from collections import defaultdict
from collections.abc import Collection

from django.db.models import Count, Min, QuerySet

from assignments.models import Problem, Role, Submission
from assignments.parameters.filling import key_of
from assignments.scores.records import rulings_of
from engine import Verdict

_RIGHT = [verdict.value for verdict in Verdict if verdict.is_correct]


def outvoted_targets(problems: Collection[Problem]) -> list[Problem]:
    """Return those of the problems, except where staff have answered that group with a comment or a score."""
    problems = [each for each in problems if each.current_version.has_hidden_target]
    groups = (
        _answers(problems)
        .exclude(result__fingerprint="")
        .values_list("problem", "result__fingerprint")
        .annotate(size=Count("enrollment", distinct=True), example=Min("pk"))
        .filter(size__gt=1)
        .order_by("-size", "example")
    )
    largest: dict[int, tuple[str, int, int]] = {}
    for problem_id, fingerprint, size, example in groups:
        largest.setdefault(problem_id, (fingerprint, size, example))
    rulings = rulings_of(problems)
    answered = {key for key, each in rulings.items() if each.says_something}
    suspects = [
        each for each in problems if each.pk in largest and (each.pk, largest[each.pk][0]) not in answered
    ]
    on_target = _on_target({problem: largest[problem.pk][2] for problem in suspects})
    return [problem for problem in suspects if largest[problem.pk][1] > on_target.get(problem.pk, 0)]


def _on_target(examples: dict[Problem, int]) -> dict[int, int]:
    """Count, by the problem's id, the students who solved the variant that its example answers."""
    varied = {problem.pk: problem for problem in examples if problem.current_version.parameters}
    plain = _answers([problem for problem in examples if problem.pk not in varied])
    right = plain.filter(result__verdict__in=_RIGHT).values_list("problem")
    counts = dict(right.annotate(size=Count("enrollment", distinct=True)))

    solvers: defaultdict[tuple[int, str], set[int]] = defaultdict(set)
    solutions = _answers(varied.values()).filter(result__verdict__in=_RIGHT)
    for pk, values, student in solutions.values_list("problem", "variant", "enrollment"):
        solvers[pk, key_of(varied[pk].current_version.values_for(values))].add(student)
    of_varied = Submission.objects.filter(pk__in=[examples[problem] for problem in varied.values()])
    for pk, values in of_varied.values_list("problem", "variant"):
        counts[pk] = len(solvers[pk, key_of(varied[pk].current_version.values_for(values))])
    return counts


def _answers(problems: Collection[Problem]) -> QuerySet[Submission]:
    answers = Submission.objects.in_force().filter(problem__in=problems, is_trial=False, result__isnull=False)
    return answers.filter(enrollment__role=Role.STUDENT, enrollment__is_active=True).order_by()
