"""Fetching scores: a fixed number of queries for any class, and none that loads an answer or a report."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from functools import cache
from itertools import chain, groupby
from operator import itemgetter
from typing import Any, TypeVar

from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast

from assignments.database.precompiled import precompiled
from assignments.models import Enrollment, GroupRuling, Problem, ScoreOverride, Submission
from assignments.scores.scoring import ProblemScore, Record, Score, blinded, explain_score, score_problem
from assignments.scores.terms import Terms, TermsBook
from engine import Verdict

AnyScore = TypeVar("AnyScore", bound=Score)
Scorer = Callable[[Problem, Terms, Sequence[Record], ScoreOverride | None, bool], AnyScore]
Results = Mapping[int, tuple[str, Decimal | None]]
"""A verdict and a credit to take in place of those that are stored, by the id of the submission."""
AttemptRow = tuple[Any, ...]

_ROWS_AT_ONCE = 1_000


def scores_by_person(
    *, problems: Sequence[Problem], enrollments: Sequence[Enrollment], results: Results | None = None
) -> list[tuple[Enrollment, list[Score]]]:
    """Return each person with one score per problem. The problems should come from `in_course_order`."""
    return _by_person(score_problem, problems, enrollments, results or {})


def stories_by_person(
    *, problems: Sequence[Problem], enrollments: Sequence[Enrollment]
) -> list[tuple[Enrollment, list[ProblemScore]]]:
    """Return `scores_by_person` with the attempts behind each score, at several times the cost."""
    return _by_person(explain_score, problems, enrollments, {})


def blind_stories_by_person(
    *, problems: Sequence[Problem], enrollments: Sequence[Enrollment]
) -> list[tuple[Enrollment, list[ProblemScore]]]:
    """Return the stories as students know them under hidden feedback, where valid answers look alike."""
    once_invalid = set(
        Submission.objects.filter(
            problem__in=problems,
            enrollment__in=enrollments,
            runs__verdict=Verdict.INVALID,
            was_free=True,
            runs__is_held=False,
        ).values_list("pk", flat=True)
    )

    def explain_blindly(
        problem: Problem, terms: Terms, own: Sequence[Record], override: ScoreOverride | None, is_staff: bool
    ) -> ProblemScore:
        records = [blinded(record, was_invalid=record.submission_id in once_invalid) for record in own]
        return explain_score(problem, terms, records, override, is_staff)

    return _by_person(explain_blindly, problems, enrollments, {})


def problem_scores(*, problems: Iterable[Problem], enrollment: Enrollment) -> dict[int, ProblemScore]:
    """Return one person's scores, by the id of the problem."""
    listed = list(problems)
    [(_, scores)] = stories_by_person(problems=listed, enrollments=[enrollment])
    return {problem.pk: score for problem, score in zip(listed, scores, strict=True)}


def problem_score(*, problem: Problem, enrollment: Enrollment) -> ProblemScore:
    return problem_scores(problems=[problem], enrollment=enrollment)[problem.pk]


def rulings_of(problems: Iterable[Problem]) -> dict[tuple[int, str], GroupRuling]:
    """Return the rulings that count, by the problem's id and the fingerprint."""
    rulings = _rulings([problem.pk for problem in problems])
    return {(ruling.problem_id, ruling.fingerprint): ruling for ruling in rulings}


def _by_person(
    scorer: Scorer[AnyScore], problems: Sequence[Problem], people: Sequence[Enrollment], results: Results
) -> list[tuple[Enrollment, list[AnyScore]]]:
    problem_ids = [problem.pk for problem in problems]
    people_ids = [person.pk for person in people]
    overrides = {(each.enrollment_id, each.problem_id): each for each in _overrides(problem_ids, people_ids)}
    assignments = {problem.assignment_id: problem.assignment for problem in problems}
    book = TermsBook(assignments.values(), people)
    results = {**_ruled_results(problems, people), **results}

    def scores_of(person: Enrollment, records: dict[int, list[Record]]) -> list[AnyScore]:
        terms = {pk: book.of(assignment, person) for pk, assignment in assignments.items()}
        # These are read once, since a model's attributes are slow and an export makes 200,000 scores.
        key = person.pk
        is_staff = person.is_staff
        if person.student_view:  # On their own pages, their trials stand for a student's answers.
            records = {pk: [each._replace(is_trial=False) for each in own] for pk, own in records.items()}
        return [
            scorer(each, terms[each.assignment_id], records.get(pk, ()), overrides.get((key, pk)), is_staff)
            for pk, each in numbered
        ]

    numbered = [(problem.pk, problem) for problem in problems]
    by_id = {person.pk: person for person in people}
    if len(people) == 1:
        rows: Iterable[AttemptRow] = _attempts_of_one(problem_ids, people_ids)
    else:
        rows = _streamed(_attempts(problem_ids, people_ids))
    scores = {pk: scores_of(by_id[pk], own) for pk, own in _records(rows, results)}
    return [(person, scores.get(person.pk) or scores_of(person, {})) for person in people]


@precompiled
def _rulings(problem_ids: list[int]) -> QuerySet[GroupRuling]:
    return GroupRuling.objects.filter(problem__in=problem_ids).order_by("id")


@precompiled
def _overrides(problem_ids: list[int], people_ids: list[int]) -> QuerySet[ScoreOverride]:
    return ScoreOverride.objects.filter(problem__in=problem_ids, enrollment__in=people_ids)


def _attempts(problem_ids: list[int], people_ids: list[int]) -> "QuerySet[Submission, AttemptRow]":
    """Query what scoring needs of each attempt, person by person.

    Times and credits are fetched as text, since the ORM's conversions double a large export's time.
    """
    submissions = Submission.objects.in_force().filter(problem__in=problem_ids, enrollment__in=people_ids)
    return submissions.order_by("enrollment_id", "received_at", "id").values_list(
        *("enrollment_id", "problem_id", "id", Cast("received_at", TextField())),
        *("is_trial", "is_uploaded_by_staff", "was_free", "was_practice"),
        *("result__verdict", Cast("result__credit", TextField()), "result__version_id"),
    )


_attempts_of_one = precompiled(_attempts)


def _streamed(rows: "QuerySet[Submission, AttemptRow]") -> Iterator[AttemptRow]:
    with connection.cursor() as cursor:
        try:
            cursor.execute(*rows.query.sql_with_params())
        except EmptyResultSet:  # there are no people, or no problems
            return
        yield from chain.from_iterable(iter(lambda: cursor.fetchmany(_ROWS_AT_ONCE), []))


def _records(rows: Iterable[AttemptRow], results: Results) -> Iterator[tuple[int, dict[int, list[Record]]]]:
    """Yield each person's id with their records by problem.

    It goes one person at a time, so that a whole course's attempts are never objects together.
    """
    offset = "+00:00" if connection.vendor == "sqlite" else ""  # SQLite stores UTC without saying so
    as_credit = cache(lambda text: None if text is None else Decimal(text))
    for person, own in groupby(rows, key=itemgetter(0)):
        records: defaultdict[int, list[Record]] = defaultdict(list)
        for _, problem, pk, time, trial, uploaded, free, practice, verdict, text, version in own:
            verdict, credit = results[pk] if pk in results else (verdict, as_credit(text))
            received_at = datetime.fromisoformat(time + offset)
            values = (pk, received_at, trial, uploaded, free, practice, verdict, credit, version)
            # This is `Record(*values)` without its Python-level constructor, which is slow for every attempt.
            records[problem].append(tuple.__new__(Record, values))
        yield person, records


def _ruled_results(problems: Sequence[Problem], people: Sequence[Enrollment]) -> Results:
    """Return the verdict and the credit of each answer in a group to which staff gave a score."""
    credits = {key: each.credit for key, each in rulings_of(problems).items() if each.credit is not None}
    if not credits:
        return {}
    answers = Submission.objects.filter(
        problem__in={problem for problem, _ in credits},
        enrollment__in=people,
        result__fingerprint__in={mark for _, mark in credits},
    ).values_list("pk", "problem_id", "result__fingerprint", "result__verdict")
    return {
        pk: (verdict, credits[problem, mark])
        for pk, problem, mark, verdict in answers
        if (problem, mark) in credits
    }
