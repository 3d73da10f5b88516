"""Fetching scores: two queries for any number of people and problems, without answers or reports."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from assignments.gradebook.scoring import ProblemScore, Record, score_problem
from assignments.models import Enrollment, Problem, ScoreOverride, Submission

_RECORD_COLUMNS = (
    "id",
    "received_at",
    "is_trial",
    "was_free",
    "result__verdict",
    "result__credit",
    "result__version_id",
)


def scores_by_person(
    *, problems: Sequence[Problem], enrollments: Sequence[Enrollment]
) -> Iterator[tuple[Enrollment, list[ProblemScore]]]:
    """Each person with one score per problem. The problems should come with their assignments loaded."""
    scope = {"problem__in": problems, "enrollment__in": enrollments}
    records: defaultdict[tuple[int, int], list[Record]] = defaultdict(list)
    rows = Submission.objects.filter(**scope).values_list("enrollment_id", "problem_id", *_RECORD_COLUMNS)
    for row in rows.order_by("received_at", "id"):
        records[row[:2]].append(Record._make(row[2:]))
    overrides = {
        (override.enrollment_id, override.problem_id): override
        for override in ScoreOverride.objects.filter(**scope).order_by("id")
    }
    for person in enrollments:
        scores = []
        for problem in problems:
            key = (person.pk, problem.pk)
            history = records.get(key, ())
            scores.append(score_problem(problem, history, overrides.get(key), is_staff=person.is_staff))
        yield person, scores


def problem_scores(*, problems: Iterable[Problem], enrollment: Enrollment) -> dict[int, ProblemScore]:
    """One person's scores, by the id of the problem."""
    listed = list(problems)
    [(_, scores)] = scores_by_person(problems=listed, enrollments=[enrollment])
    return {problem.pk: score for problem, score in zip(listed, scores, strict=True)}


def problem_score(*, problem: Problem, enrollment: Enrollment) -> ProblemScore:
    return problem_scores(problems=[problem], enrollment=enrollment)[problem.pk]
