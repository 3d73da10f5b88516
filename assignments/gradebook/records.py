"""Fetching scores: a few queries for any number of people and problems, without answers or reports."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from assignments.gradebook.scoring import ProblemScore, Record, score_problem
from assignments.models import Enrollment, GroupRuling, Problem, ScoreOverride, Submission

_RECORD_COLUMNS = (
    "id",
    "received_at",
    "is_trial",
    "is_uploaded_by_staff",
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
    ruled = _ruled_credits(problems, enrollments)
    for row in rows.order_by("received_at", "id"):
        record = Record._make(row[2:])
        if record.submission_id in ruled:
            record = record._replace(credit=ruled[record.submission_id])
        records[row[:2]].append(record)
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


def rulings_of(problems: Iterable[Problem]) -> dict[tuple[int, str], GroupRuling]:
    """The rulings that count, by the problem's id and the fingerprint."""
    rulings = GroupRuling.objects.filter(problem__in=problems).order_by("id")
    return {(ruling.problem_id, ruling.fingerprint): ruling for ruling in rulings}


def _ruled_credits(problems: Sequence[Problem], enrollments: Sequence[Enrollment]) -> dict[int, Decimal]:
    """The credit that staff gave to a whole group, by the id of each answer in it."""
    credits = {key: each.credit for key, each in rulings_of(problems).items() if each.credit is not None}
    answers = Submission.objects.filter(
        problem__in={problem for problem, _ in credits},
        enrollment__in=enrollments,
        result__fingerprint__in={mark for _, mark in credits},
    ).values_list("pk", "problem_id", "result__fingerprint")
    return {pk: credits[problem, mark] for pk, problem, mark in answers if (problem, mark) in credits}


def problem_scores(*, problems: Iterable[Problem], enrollment: Enrollment) -> dict[int, ProblemScore]:
    """One person's scores, by the id of the problem."""
    listed = list(problems)
    [(_, scores)] = scores_by_person(problems=listed, enrollments=[enrollment])
    return {problem.pk: score for problem, score in zip(listed, scores, strict=True)}


def problem_score(*, problem: Problem, enrollment: Enrollment) -> ProblemScore:
    return problem_scores(problems=[problem], enrollment=enrollment)[problem.pk]
