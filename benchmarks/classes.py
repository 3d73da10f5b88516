"""Made-up courses for the benchmarks of the service. Import this only once Django is set up."""

from datetime import timedelta
from decimal import Decimal

from django.db import connection
from django.utils import timezone

from assignments.courses.administration import create_course
from assignments.models import Course, Enrollment, Problem
from assignments.problems.authoring import create_assignment, create_problem, publish_assignment
from engine.exercises.contract.interface import Settings
from grader.accounts.models import User

_ATTEMPTS = """
    WITH sent AS (
        INSERT INTO assignments_submission
            (problem_id, enrollment_id, data, file_name, layout, received_at,
            is_trial, is_uploaded_by_staff, was_free, was_practice, is_last_draft, fault, variant)
        SELECT p.id, e.id, convert_to(repeat('(0+1)*', 10), 'UTF8'), '', '[]',
            now() + (random() * 60 - 50) * interval '1 hour', false, false, false, false, false, '', '{}'
        FROM assignments_problem p, assignments_enrollment e, generate_series(1, %s)
        WHERE e.role = 'student' ORDER BY p.id, random()
        RETURNING id, problem_id,
            random() < (CASE WHEN problem_id %% 50 = 0 THEN 0.3 ELSE 0.5 END) AS is_right
    )
    INSERT INTO assignments_gradingrun (
        submission_id, version_id, requested_by_id, is_bulk, is_held, created_at, status, tries, verdict,
        credit, fingerprint, report, engine_version
    )
    SELECT sent.id, p.version_id, %s, false, false, now(), 'graded', 1,
        CASE WHEN is_right THEN 'equivalent' ELSE 'different' END,
        CASE WHEN is_right THEN 1 ELSE floor(random() * 8) / 10 END,
        CASE WHEN is_right THEN '' WHEN p.id %% 50 = 0 THEN 'shared' ELSE floor(random() * 20)::text END,
        to_jsonb(repeat('report ', 100)), ''
    FROM sent JOIN assignments_problem p ON p.id = sent.problem_id
"""


def new_course(students: int) -> Course:
    course = create_course(creator=User.objects.create(username="teacher"), title="Benchmark")
    users = User.objects.bulk_create(
        User(username=f"student{n}", first_name="Student", last_name=str(n)) for n in range(students)
    )
    Enrollment.objects.bulk_create(Enrollment(course=course, user=user) for user in users)
    return course


def add_problems(course: Course, problems: list[tuple[str, Settings]], **rules: object) -> list[Problem]:
    assignment = create_assignment(course=course, title=f"Homework {course.assignments.count() + 1}", **rules)
    publish_assignment(assignment=assignment)
    shared = {"statement": "Benchmark", "points": Decimal(10), "max_attempts": 5}
    return [
        create_problem(
            assignment=assignment,
            author=User.objects.get(username="teacher"),
            exercise_type=kind,
            settings=settings,
            is_published=True,
            slug="",
            review=None,
            parameters=None,
            checked=None,
            title=f"Problem {number}",
            **shared,
        )
        for number, (kind, settings) in enumerate(problems)
    ]


def term_of_work(*, students: int, assignments: int, problems_each: int, attempts_each: int) -> Course:
    """A sixth of the attempts are late, and most of the wrong ones have partial credit.

    On one problem in fifty, most of the class shares one wrong answer.
    """
    course, now = new_course(students), timezone.now()
    rules = {"due_at": now, "closes_at": now + timedelta(days=3), "late_penalty": 10}
    for _ in range(assignments):
        add_problems(course, [("regex", {"alphabet": "01", "target": "0*"})] * problems_each, **rules)
    with connection.cursor() as cursor:
        cursor.execute(_ATTEMPTS, [attempts_each, User.objects.get(username="teacher").pk])
        cursor.execute(
            "UPDATE assignments_submission s SET result_id = r.id FROM assignments_gradingrun r"
            " WHERE r.submission_id = s.id"
        )
        cursor.execute("VACUUM ANALYZE")
    return course
