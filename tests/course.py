"""One course with a fixed cast. The people are enrollments, except `outsider`, who is only a user."""

from decimal import Decimal

import pytest

from assignments.courses.administration import create_course
from assignments.grading import broker, runs
from assignments.grading.worker import grade_run
from assignments.models import Enrollment, GradingRun, Role, RunStatus
from assignments.problems import reviews
from assignments.problems.authoring import create_assignment, create_problem, edit_problem, publish_assignment
from assignments.submissions.services import submit
from engine.service.files import Answer


@pytest.fixture(autouse=True)
def messages(monkeypatch):
    """Stands in for the broker: the (run id, queue) pairs sent to it."""
    sent = []
    monkeypatch.setattr(broker, "send", lambda run_id, queue: sent.append((run_id, queue)))
    monkeypatch.setattr(broker, "announce_job", lambda: sent.append((None, broker.JOB_QUEUE)))
    monkeypatch.setattr(broker, "announce_lms_work", lambda: sent.append((None, broker.LMS_QUEUE)))
    monkeypatch.setattr(broker, "depth", lambda queue: sum(name == queue for _, name in sent))
    return sent


@pytest.fixture(autouse=True)
def no_reviews_kept():
    reviews._review.cache_clear()


@pytest.fixture
def make_user(db, django_user_model):
    return lambda username, **details: django_user_model.objects.create_user(username, **details)


@pytest.fixture
def course(make_user):
    creator = make_user("instructor", first_name="Ines", last_name="Teacher", can_create_courses=True)
    return create_course(creator=creator, title="Automata", term="Autumn")


@pytest.fixture
def enrol(course, make_user):
    def enrol(username, role=Role.STUDENT, **details):
        return Enrollment.objects.create(course=course, user=make_user(username, **details), role=role)

    return enrol


@pytest.fixture
def instructor(course):
    return course.enrollments.get(user__username="instructor")


@pytest.fixture
def ta(enrol):
    return enrol("ta", Role.TA)


@pytest.fixture
def student(enrol):
    return enrol("student", first_name="Sam", last_name="Learner", email="sam@example.edu")


@pytest.fixture
def classmate(enrol):
    return enrol("classmate", first_name="Cleo", last_name="Neighbour")


@pytest.fixture
def outsider(make_user):
    return make_user("outsider")


@pytest.fixture
def assignment(course):
    assignment = create_assignment(course=course, title="Homework 1")
    publish_assignment(assignment=assignment)
    return assignment


@pytest.fixture
def make_problem(assignment, instructor):
    """By default published, worth 10 points, and solved by `(0+1)*01`. Takes `create_problem`'s arguments."""

    def make_problem(**changes):
        defaults = {
            "assignment": assignment,
            "author": instructor.user,
            "title": "Ends with 01",
            "statement": "The words that end with $01$.",
            "points": Decimal(10),
            "exercise_type": "regex",
            # Spelled as no answer is, so that tests can look for it in what students are sent.
            "settings": {"alphabet": "0 1", "target_kind": "regex", "target": "(1|0|111000)*01"},
            "is_published": True,
        }
        return create_problem(**defaults | changes)

    return make_problem


@pytest.fixture
def problem(make_problem):
    return make_problem()


@pytest.fixture
def grade_queued(db):
    """Call it to do in this process what the workers would."""

    def grade_queued():
        for run in GradingRun.objects.filter(status=RunStatus.QUEUED):
            grade_run(run.pk)

    return grade_queued


@pytest.fixture
def answer(grade_queued):
    """`answer(problem, student, text)` submits, grades unless `graded=False`, and returns the submission."""

    def answer(problem, enrollment, text, *, graded=True):
        submission = submit(problem=problem, enrollment=enrollment, data=Answer.typed(text).data)
        if graded:
            grade_queued()
            submission.refresh_from_db()
        return submission

    return answer


@pytest.fixture
def undecided(answer):
    """Like `answer`, but the grader fails on it."""

    def undecided(problem, enrollment, text="0"):
        submission = answer(problem, enrollment, text, graded=False)
        runs.finish(runs.claim(submission.runs.get().pk), runs.FAILURE)
        submission.refresh_from_db()
        return submission

    return undecided


@pytest.fixture
def run(problem, student, answer):
    """The queued run of a right answer."""
    return answer(problem, student, "(0+1)*01", graded=False).runs.get()


@pytest.fixture
def edit(instructor):
    """`edit(problem, target="0")` saves the problem with other settings or points."""

    def edit(problem, *, points=None, **settings):
        return edit_problem(
            problem=problem,
            author=instructor.user,
            title=problem.title,
            statement=problem.statement,
            points=points or problem.points,
            max_attempts=problem.max_attempts,
            exercise_type=problem.version.exercise_type,
            settings=problem.version.settings | settings,
        )

    return edit
