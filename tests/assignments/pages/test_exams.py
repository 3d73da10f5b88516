"""Exams, from the start to the handing in. The clock is moved by hand."""

from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from assignments.answer_files.unpacking import File
from assignments.batches.intake import stage, submit_matched
from assignments.courses.administration import create_course
from assignments.errors import RuleError
from assignments.exams import sittings
from assignments.exams.drafts import hand_in_due
from assignments.exchange.exporting import assignments_file
from assignments.lti.grades import Column, Held
from assignments.models import Draft, Enrollment, Problem, Submission
from assignments.problems.authoring import edit_assignment
from assignments.problems.copying import duplicate_assignment
from assignments.problems.extensions import grant
from assignments.rosters.invitations import absorb
from assignments.scores.records import problem_score
from assignments.scores.table import course_table
from assignments.scores.terms import own_terms

RIGHT = "(0+1)*01"
WRONG = "(0+1)*1"


@pytest.fixture
def at(monkeypatch):
    """`at(minutes, seconds)` sets the clock to so long after the test began, and returns that moment."""
    zero = timezone.now() + timedelta(seconds=1)
    real = timezone.datetime

    def at(minutes, seconds=0):
        moment = zero + timedelta(minutes=minutes, seconds=seconds)
        stopped = type("Stopped", (real,), {"now": staticmethod(lambda tz=None: moment)})
        monkeypatch.setattr(timezone, "datetime", stopped)
        return moment

    return at


@pytest.fixture
def change(assignment, problem, instructor):
    def change(**details):
        edit_assignment(assignment=assignment, author=instructor.user, **details)
        assignment.refresh_from_db()
        problem.assignment = assignment

    return change


@pytest.fixture
def exam(assignment, change, at):
    """It takes 30 minutes, and is open for two hours."""
    change(time_limit=30, due_at=at(120))
    at(0)
    return assignment


@pytest.fixture
def sitter(exam, student):
    sittings.start(assignment=exam, student=student)
    return student


@pytest.fixture
def draft(visit, problem):
    def draft(who, text, edited=None):
        edited = round((edited or timezone.now()).timestamp() * 1000)
        return visit(who).post("exam-draft", problem, data={"answer": text, "edited": edited})

    return draft


def points(problem, student):
    return problem_score(problem=Problem.objects.get(pk=problem.pk), enrollment=student).points


def test_the_start_needs_the_code_and_happens_once(exam, change, problem, student, visit, at):
    change(access_code="Blue Fox")
    browser = visit(student)
    assert "not the access code" in browser.post("exam-start", exam, data={"code": "x"}, follow=True).text
    assert browser.get("problem", problem).status_code == 404
    for minute in (5, 10):
        at(minute)
        browser.post("exam-start", exam, data={"code": " bluefox"})
    assert browser.get("problem", problem).status_code == 200
    assert own_terms(exam, student).ends_at == at(35)


def test_codes_cannot_be_tried_without_end(exam, change, student, visit):
    change(access_code="right")
    browser = visit(student)
    for code in [*"0123456789", "right"]:
        response = browser.post("exam-start", exam, data={"code": code}, follow=True)
    assert "too many wrong access codes" in response.text
    assert not exam.sittings.exists()


def test_a_late_start_is_cut_short_by_the_closing(exam, student, classmate, visit, at):
    at(110)
    assert "only 10 minutes are left" in visit(student).get("assignment", exam).text
    sittings.start(assignment=exam, student=student)
    assert own_terms(exam, student).ends_at == at(120)
    at(120, 1)
    with pytest.raises(RuleError, match="has closed"):
        sittings.start(assignment=exam, student=classmate)


def test_an_answer_on_its_way_counts_and_a_later_one_is_refused(sitter, problem, answer, at):
    end = at(30)
    at(30, 9)
    assert answer(problem, sitter, RIGHT).received_at == end
    assert points(problem, sitter) == 10
    at(30, 11)
    with pytest.raises(RuleError, match="time is up"):
        answer(problem, sitter, RIGHT)


def test_all_waits_for_the_last_extension(
    exam, sitter, classmate, enrol, instructor, problem, answer, visit, at
):
    Problem.objects.update(feedback="after_deadline", shows_solution=True)
    absent = enrol("absent")
    sent = answer(problem, sitter, RIGHT)
    grant(assignment=exam, to=classmate, author=instructor.user, due_at=at(200))

    def what_is_out():
        return [
            "report success" in visit(sitter).get("attempt", sent).text,
            visit(sitter).get("problem-solution", problem).status_code == 200,
            visit(absent).get("problem", problem).status_code == 200,
            not isinstance(Column(exam, [sitter]).grades[sitter.pk], Held),
            "time is up" not in visit(sitter).post("problem", problem, data={"answer": "0"}, htmx=True).text,
        ]

    for moment in [(31,), (121,), (200, 9)]:
        at(*moment)
        assert what_is_out() == [False] * 5
    at(200, 11)
    assert what_is_out() == [True] * 5
    assert (points(problem, sitter), points(problem, absent)) == (10, 0)


def test_the_last_draft_is_handed_in_once_however_late(exam, sitter, problem, draft, grade_queued, at):
    draft(sitter, WRONG)
    written = at(29)
    draft(sitter, RIGHT)
    at(30, 5)
    hand_in_due()
    assert not Submission.objects.exists()
    at(500)
    assert draft(sitter, WRONG).status_code == 409
    assert points(problem, sitter) is None
    assert isinstance(Column(exam, [sitter]).grades[sitter.pk], Held)
    for _ in range(2):
        call_command("sweep", "--once")
    grade_queued()
    assert Submission.objects.get().received_at == written
    assert points(problem, sitter) == Column(exam, [sitter]).grades[sitter.pk].points == 10


@pytest.mark.parametrize(
    ("sent", "drafted", "limit", "answers", "earned"),
    [
        (RIGHT, WRONG, None, 2, 10),
        (WRONG, RIGHT, 2, 2, 10),
        (WRONG, RIGHT, 1, 1, 0),
        ("((", RIGHT, 1, 2, 10),
        (RIGHT, f"{RIGHT}\r\n", None, 1, 10),
        (RIGHT, " ", None, 1, 10),
    ],
)
def test_a_draft_only_raises_and_needs_an_attempt(
    sitter, change, problem, answer, draft, grade_queued, at, sent, drafted, limit, answers, earned
):
    change(counting="last")
    Problem.objects.update(max_attempts=limit)
    answer(problem, sitter, sent, graded=False)
    draft(sitter, drafted)
    at(31)
    for _ in range(2):
        hand_in_due()
        grade_queued()
    assert (Submission.objects.count(), points(problem, sitter)) == (answers, earned)


def test_the_newer_of_two_drafts_wins(sitter, problem, draft, answer, visit, at):
    earlier = at(1)
    at(2)
    assert draft(sitter, "0011").json() == {"is_newest": True}
    assert draft(sitter, "1100", earlier).json() == {"is_newest": False}
    assert "0011</textarea>" in visit(sitter).get("problem", problem).text
    at(3)
    answer(problem, sitter, "0101")
    assert "0101</textarea>" in visit(sitter).get("problem", problem).text


def test_each_way_keeps_its_draft_and_the_newest_is_handed_in(sitter, make_problem, visit, at):
    settings = {"alphabet": "0 1", "target_kind": "regex", "target": "0*1*", "truth": "regular"}
    problem = make_problem(exercise_type="regularity", settings=settings)
    browser = visit(sitter)
    first, second, *_ = (way.name for way in browser.get("problem", problem).context["ways"])
    for minute, way, text in [(1, first, "0011"), (2, second, "1100")]:
        data = {"answer": text, "way": way, "edited": round(at(minute).timestamp() * 1000)}
        browser.post("exam-draft", problem, data=data)
    assert "0011</textarea>" in browser.get("problem", problem, data={"way": first}).text
    page = browser.get("problem", problem)
    assert (page.context["way"].name, page.context["form"]["answer"].value()) == (second, "1100")
    at(31)
    hand_in_due()
    assert bytes(Submission.objects.get().data) == b"1100"


def test_bad_drafts_are_refused(sitter, classmate, ta, problem, draft, visit):
    assert draft(classmate, "0").status_code == 404
    assert draft(ta, "0").status_code == 409
    assert draft(sitter, "0" * 2**20 + "0").status_code == 413
    for data in ({"edited": "soon"}, {"edited": 1, "way": "other"}):
        assert visit(sitter).post("exam-draft", problem, data=data).status_code == 400
    assert not Draft.objects.exists()


def test_extra_time_after_the_end(exam, sitter, instructor, ta, problem, draft, answer, visit, at):
    draft(sitter, WRONG)
    at(35)
    hand_in_due()
    section = exam.course.sections.create(name="Lab")
    section.members.add(sitter)
    for whom in (f"student-{sitter.pk}", f"section-{section.pk}"):
        visit(instructor).post("assignment-extensions", exam, data={"to": whom, "extra_minutes": 10})
    assert "15 min left" in visit(ta).get("exam-sittings", exam).text
    clock = visit(sitter).get("exam-clock", exam).json()
    assert clock["end"] - clock["now"] == 15 * 60_000
    at(45)
    answer(problem, sitter, RIGHT)
    with pytest.raises(RuleError, match="Sam Learner"):
        grant(assignment=exam, to=sitter, author=instructor.user)
    assert points(problem, sitter) == 10


def test_no_new_limit_voids_an_answer(assignment, change, problem, student, classmate, answer, at):
    at(0)
    answer(problem, classmate, RIGHT)
    change(access_code="code")
    sittings.start(assignment=assignment, student=student, code="code")
    at(20)
    answer(problem, student, RIGHT)
    with pytest.raises(RuleError, match=r"Sam Learner .* would stop counting"):
        change(time_limit=19)
    change(time_limit=20)
    assert points(problem, student) == points(problem, classmate) == 10


def test_staff_need_no_sitting_and_their_uploads_count(exam, problem, student, ta, answer, grade_queued, at):
    at(60)
    assert answer(problem, ta, RIGHT).is_trial
    Enrollment.objects.filter(pk=student.pk).update(login="sl4471")
    batch = stage(assignment=exam, files=[File("sl4471.re", RIGHT.encode())], author=ta.user)
    assert submit_matched(batch=batch, author=ta.user) == 1
    grade_queued()
    assert points(problem, student) == 10


def test_when_practice_is_closed(exam, change, student, classmate, ta, visit, at):
    def closed_to():
        practice, drills, solution = (
            [each for each in (student, classmate, ta) if visit(each).client.get(url).status_code == 403]
            for url in (
                reverse("practice"),
                reverse("drills"),
                reverse("drill-solution", args=["none", 3, 1]),
            )
        )
        assert practice == drills == solution
        return practice

    own_course = create_course(creator=student.user, title="Mine")
    assert closed_to() == []
    sittings.start(assignment=exam, student=student)
    assert closed_to() == [student]
    assert "Practice is closed" in visit(student).post("practice", htmx=True).text
    assert visit(student).get("assignment-create", own_course).status_code == 403
    at(31)
    assert closed_to() == []
    change(closes_practice=True)
    assert closed_to() == [student, classmate]
    assert visit(student).get("assignment-create", own_course).status_code == 200
    at(121)
    assert closed_to() == []


def test_the_gradebook_makes_no_query_for_each_sitting(exam, sitter, enrol, draft):
    def queries():
        with CaptureQueriesContext(connection) as made:
            course_table(exam.course)
        return len(made)

    enrol("absent")
    few = queries()
    for name in "abc":
        sittings.start(assignment=exam, student=(other := enrol(name)))
        draft(other, "0")
    assert queries() == few


def test_the_settings_reach_the_log_copies_and_files(assignment, instructor, visit):
    data = {"title": "Midterm", "time_limit": 50, "access_code": "0123", "closes_practice": "on"}
    visit(instructor).post("assignment-edit", assignment, data=data)
    assignment.refresh_from_db()
    assert set(assignment.course.audit_entries.values_list("text", flat=True)) == {
        "Homework 1: changed time limit in minutes from none to 50; closing of Practice from no to yes.",
        "Homework 1: set an access code.",
    }
    other = create_course(creator=instructor.user, title="Next")
    file = SimpleUploadedFile("course.yaml", assignments_file([assignment]).encode())
    visit(instructor).post("course-import", other, data={"file": file})
    for copy in (
        other.assignments.get(),
        duplicate_assignment(assignment=assignment, author=instructor.user),
    ):
        assert (copy.time_limit, copy.access_code, copy.closes_practice) == (50, "0123", True)


def test_joined_places_keep_the_later_sitting_and_draft(exam, sitter, classmate, instructor, draft, at):
    draft(sitter, WRONG)
    later = at(5)
    sittings.start(assignment=exam, student=classmate)
    draft(classmate, RIGHT)
    absorb(Enrollment.objects.get(pk=classmate.pk), into=sitter, author=instructor.user)
    assert (sitter.sittings.get().started_at, sitter.drafts.get().text) == (later, RIGHT)


def test_an_exam_with_open_drafts_stays_one(sitter, draft, change):
    draft(sitter, RIGHT)
    with pytest.raises(RuleError, match="drafts that are not handed in"):
        change(time_limit=None, access_code="")
