"""Deadlines, penalties, extensions and excuses, and that every view of a score is the same."""

import csv
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from django.urls import reverse
from django.utils import timezone

from assignments.database.storage import save_fields
from assignments.errors import NoAttemptsLeftError, RuleError
from assignments.gradebook import staff_scores
from assignments.gradebook.export import export
from assignments.models import Submission
from assignments.pages.problems.forms import AssignmentForm
from assignments.problems.authoring import create_assignment, edit_assignment, publish_assignment
from assignments.problems.extensions import grant
from assignments.rosters.importing import set_sections
from assignments.scores.records import problem_score
from assignments.scores.table import course_table

PARIS = ZoneInfo("Europe/Paris")
DUE = datetime(2025, 10, 25, 23, 59, tzinfo=PARIS)  # the clocks go back that night
RIGHT, WRONG = "(0+1)*01", "0"


@pytest.fixture
def rules(course, assignment, instructor):
    save_fields(course, time_zone=PARIS.key)
    return lambda **rules: edit_assignment(assignment=assignment, author=instructor.user, **rules)


@pytest.fixture
def sent(answer):
    """Answers a problem, `hours` of real time after DUE. Call it before setting the rules."""

    def sent(problem, student, text, hours):
        moment = DUE.astimezone(UTC) + timedelta(hours=hours)
        Submission.objects.filter(pk=answer(problem, student, text).pk).update(received_at=moment)

    return sent


def points(problem, student):
    problem.refresh_from_db()
    return problem_score(problem=problem, enrollment=student).points


@pytest.mark.parametrize(
    ("hours", "earned"), [(0, 10), (1e-6, 7.5), (25, 7.5), (25.001, 5), (73, 2.5), (73.001, 0)]
)
def test_a_late_day_ends_at_the_due_time_on_the_courses_clock(problem, student, sent, rules, hours, earned):
    sent(problem, student, RIGHT, hours)
    rules(due_at=DUE, closes_at=DUE + timedelta(days=3), late_penalty=Decimal(25))
    assert points(problem, student) == earned


def test_the_best_or_the_last_attempt_counts(problem, student, sent, rules, answer):
    for text, hours in ((RIGHT, -3), (WRONG, -2), ("((", -1), (RIGHT, 1)):
        sent(problem, student, text, hours)
    rules(due_at=DUE)
    assert points(problem, student) == 10
    rules(counting="last")
    assert points(problem, student) == 0
    rules(due_at=None)
    assert points(problem, student) == 10
    answer(problem, student, WRONG, graded=False)
    assert points(problem, student) is None


def test_extensions_move_the_whole_window_and_the_latest_holds(
    course, assignment, problem, student, classmate, instructor, sent, rules
):
    for person in (student, classmate):
        sent(problem, person, RIGHT, 24 * 4)
    rules(due_at=DUE, closes_at=DUE + timedelta(days=2), late_penalty=Decimal(10))
    set_sections(course, {student: ["Evening"]})
    give = {"assignment": assignment, "author": instructor.user}
    grant(to=course.sections.get(), due_at=DUE + timedelta(days=3), **give)
    grant(to=student, due_at=DUE + timedelta(days=1), **give)
    assert [points(problem, person) for person in (student, classmate)] == [9, 0]
    grant(to=course.sections.get(), **give)
    assert points(problem, student) == 0
    rules(due_at=DUE + timedelta(days=9), closes_at=None, late_penalty=Decimal(0))
    assert points(problem, student) == 10
    log = list(course.audit_entries.values_list("author__username", "text"))
    assert (
        "instructor",
        "Homework 1, for Sam Learner (student): changed due time from none to 2025-10-26 23:59 CET.",
    ) in log
    assert "due time from 2025-10-25 23:59 CEST to 2025-11-03 23:59 CET" in log[0][1]


def test_an_extra_attempt(assignment, make_problem, student, instructor, answer):
    problem = make_problem(max_attempts=1)
    answer(problem, student, WRONG)
    grant(assignment=assignment, to=student, author=instructor.user, extra_attempts=1)
    answer(problem, student, RIGHT)
    with pytest.raises(NoAttemptsLeftError):
        answer(problem, student, RIGHT)
    assert points(problem, student) == 10


def test_an_assignment_does_not_exist_for_students_before_it_opens(client, problem, student, answer, rules):
    rules(opens_at=timezone.now() + timedelta(hours=1))
    client.force_login(student.user)
    assert client.get(reverse("problem", args=[problem.pk])).status_code == 404
    assert "Homework 1" not in client.get(reverse("course", args=[student.course_id])).text
    with pytest.raises(RuleError, match="not open"):
        answer(problem, student, RIGHT)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"due_at": DUE, "opens_at": DUE + timedelta(1)}, "open before"),
        ({"due_at": DUE, "closes_at": DUE - timedelta(1)}, "closing time needs"),
        ({"due_at": DUE, "late_penalty": Decimal(5)}, "penalty needs"),
    ],
)
def test_rules_that_contradict_each_other_change_nothing(course, assignment, rules, changes, cause):
    with pytest.raises(RuleError, match=cause):
        rules(**changes)
    assignment.refresh_from_db()
    assert (assignment.due_at, course.audit_entries.count()) == (None, 0)


@pytest.mark.parametrize("moment", ["2026-03-29T02:30", "2026-10-25T02:30"])
def test_a_time_that_the_clocks_skip_or_repeat_is_refused(moment):
    with timezone.override(PARIS):
        assert "clocks change then in Europe/Paris" in str(
            AssignmentForm({"title": "x", "due_at": moment}).errors
        )


def test_the_student_the_gradebook_and_every_export_agree(
    client, course, assignment, make_problem, student, instructor, sent, rules
):
    second = create_assignment(course=course, title="Homework 2")
    publish_assignment(assignment=second)
    problem = make_problem(points=Decimal("7.5"))
    sent(make_problem(assignment=second), student, WRONG, 0)
    sent(problem, student, RIGHT, 1)
    rules(due_at=DUE, closes_at=DUE + timedelta(days=1), late_penalty=Decimal(15))
    grant(assignment=second, to=student, author=instructor.user, is_excused=True)

    total = course_table(course).rows[0].total
    assert (total.points, total.possible) == (Decimal("6.38"), Decimal("7.5"))
    for who, route in ((student, "course"), (instructor, "gradebook")):
        client.force_login(who.user)
        page = client.get(reverse(route, args=[course.pk])).text
        assert ('6.38<span class="muted"> / 7.5<' in page, "Excused" in page) == (True, True)
    [row] = csv.DictReader(export(course).content.decode("utf-8-sig").splitlines())
    assert [row[name] for name in ("Homework 1", "Homework 2", "Total", "Out of")] == [
        "6.38",
        "",
        "6.38",
        "7.50",
    ]
    assert export(course, "canvas").content.endswith(b",6.38,EX\r\n")
    for format in ("moodle", "blackboard", "brightspace"):
        assert b"6.38" in export(course, format, assignments=[assignment.pk]).content


def test_a_decision_on_an_undecided_answer_is_one_attempt_among_others(
    course, problem, student, ta, answer, undecided
):
    waiting = undecided(problem, student)
    staff_scores.decide(submission=waiting, points=Decimal(4), reason="Nearly.", author=ta.user)
    assert (points(problem, student), staff_scores.undecided_submissions(course)) == (4, [])
    with pytest.raises(RuleError, match="no longer waits"):
        staff_scores.decide(submission=waiting, points=Decimal(9), reason="Again.", author=ta.user)
    answer(problem, student, RIGHT)
    assert points(problem, student) == 10
    assert course.audit_entries.get().text.endswith("Sam Learner (student) as 4. Nearly.")
