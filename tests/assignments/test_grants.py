"""No grant of time or attempts costs a student anything."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal

import pytest
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from hypothesis import HealthCheck, example, given
from hypothesis import strategies as st

from assignments.errors import NoAttemptsLeftError
from assignments.models import Assignment, Enrollment, Extension, Problem, Submission
from assignments.problems.authoring import edit_assignment, edit_problem
from assignments.problems.extensions import grant
from assignments.rosters.importing import set_sections
from assignments.rosters.invitations import merge
from assignments.submissions.disclosure import visible_score
from tests.examples import examples

START, DAY = datetime(2030, 1, 1, tzinfo=UTC), timedelta(days=1)
ANSWERS = {"right": "(0+1)*01", "partly": "(0+1)*1", "wrong": "1", "invalid": "(("}
GRANTS = [
    *("extension", "extra attempt", "later due", "later closing", "no deadline", "higher limit", "no limit"),
    *("section", "section's extension", "merge"),
]
OTHER_STEPS = [*ANSWERS, "undecided", "wait", "lower limit", "sooner"]


class Story:
    """One student and one problem, due a day after the start. Each step goes through the real services."""

    def __init__(self, problem, student, instructor, answer, undecided, monkeypatch):
        self.problem_id, self.student, self.instructor = problem.pk, student, instructor
        self.author, self.answer, self.undecided = instructor.user, answer, undecided
        self.now = START
        monkeypatch.setattr(timezone, "now", lambda: self.now)

    @property
    def problem(self):
        return Problem.objects.get(pk=self.problem_id)

    @property
    def assignment(self):
        return Assignment.objects.get()

    def begin(self, *, counting="last", limit=2, late_days=0, feedback="everything"):
        self.now = START
        self.edit(max_attempts=limit, feedback=feedback)
        self.rules(counting=counting, due_at=START + DAY)
        if late_days:
            self.rules(closes_at=START + (1 + late_days) * DAY, late_penalty=Decimal(10))

    def rules(self, **rules):
        edit_assignment(assignment=self.assignment, author=self.author, **rules)

    def edit(self, **details):
        problem = self.problem
        version = {"exercise_type": "regex", "settings": problem.version.settings}
        edit_problem(problem=problem, author=self.author, **version, **details)

    def extend(self, to, *, days=0, attempts=0):
        assignment, whose = self.assignment, "enrollment" if isinstance(to, Enrollment) else "section"
        old = assignment.extensions.filter(**{whose: to}).first() or Extension()
        due_at = closes_at = None
        if assignment.due_at:
            due_at = max(old.due_at or assignment.due_at, assignment.due_at) + days * DAY
            closes_at = old.closes_at and max(old.closes_at + days * DAY, due_at)
        grants = {"due_at": due_at, "closes_at": closes_at, "extra_attempts": old.extra_attempts + attempts}
        grant(assignment=assignment, to=to, author=self.author, **grants)

    def section(self, name):
        return self.student.course.sections.get_or_create(name=name)[0]

    def take(self, *steps):
        for step in steps:
            self.now += timedelta(minutes=1)
            try:
                self._take(step, self.assignment, self.problem.max_attempts)
            except NoAttemptsLeftError:
                assert self.standing()[1] == 0

    def _take(self, step, assignment, limit):
        student, due_at, closes_at = self.student, assignment.due_at, assignment.closes_at
        match step:
            case "undecided":
                self.undecided(self.problem, student)
            case "wait":
                self.now += DAY
            case "extension":
                self.extend(student, days=2)
            case "extra attempt":
                self.extend(student, attempts=1)
            case "later due" if due_at:
                self.rules(due_at=due_at + DAY, closes_at=closes_at and max(closes_at, due_at + DAY))
            case "later closing" if due_at:
                self.rules(closes_at=(closes_at or due_at) + DAY)
            case "no deadline":
                self.rules(due_at=None, closes_at=None, late_penalty=Decimal(0))
            case "sooner":
                self.rules(due_at=self.now - timedelta(minutes=2), closes_at=None, late_penalty=Decimal(0))
            case "higher limit" if limit:
                self.edit(max_attempts=limit + 1)
            case "no limit":
                self.edit(max_attempts=None)
            case "lower limit":
                self.edit(max_attempts=1)
            case "section":
                self.extend(self.section(str(self.now)), days=3, attempts=1)
                names = [*student.sections.values_list("name", flat=True), str(self.now)]
                set_sections(student.course, {student: names})
            case "section's extension":
                student.sections.add(self.section("Own"))
                self.extend(self.section("Own"), days=2, attempts=1)
            case "merge" if not Enrollment.objects.get(pk=student.pk).is_on_roster:
                place = Enrollment.objects.create(course=student.course, login="rostered")
                self.extend(place, days=3, attempts=1)
                merge(place=place, into=student, author=self.author)
            case _ if step in ANSWERS:
                self.answer(self.problem, student, ANSWERS[step])

    def standing(self):
        score = visible_score(problem=self.problem, author=self.student, viewer=self.instructor)
        return score.at_least, float("inf") if score.attempts_left is None else score.attempts_left


@pytest.fixture
def story(make_problem, student, instructor, answer, undecided, monkeypatch):
    problem = make_problem(settings={"alphabet": "0 1", "target": "(0+1)*01", "partial_credit": 80})
    return Story(problem, student, instructor, answer, undecided, monkeypatch)


@examples(40, suppress_health_check=list(HealthCheck))
@given(
    counting=st.sampled_from(["best", "last"]),
    limit=st.sampled_from([1, 2, 4, None]),
    late_days=st.sampled_from([0, 2]),
    feedback=st.sampled_from(["everything", "after_deadline"]),
    rounds=st.lists(
        st.tuples(st.lists(st.sampled_from(OTHER_STEPS), min_size=2, max_size=6), st.sampled_from(GRANTS)),
        min_size=1,
        max_size=4,
    ),
)
@example("best", 1, 2, "everything", [([], "extension"), (["wait"] * 4 + ["right"], "later due")])
def test_no_grant_lowers_a_score_or_the_attempts_left(story, counting, limit, late_days, feedback, rounds):
    with transaction.atomic():
        story.begin(counting=counting, limit=limit, late_days=late_days, feedback=feedback)
        for steps, granted in rounds:
            story.take(*steps)
            points, left = story.standing()
            story.take(granted)
            assert story.standing()[0] >= points
            assert story.standing()[1] >= left
        transaction.set_rollback(True)


@pytest.mark.parametrize("is_marked", [True, False])
@pytest.mark.parametrize(
    ("granted", "left"),
    [
        *[(name, 1) for name in ("extension", "later due", "later closing", "no deadline")],
        *[(name, 2) for name in ("section", "section's extension", "merge")],
    ],
)
def test_wrong_practice_costs_nothing_once_it_is_in_time(story, granted, left, is_marked):
    story.begin()
    story.take("right", "wait", "wrong")
    assert list(Submission.objects.values_list("was_practice", flat=True)) == [False, True]
    if not is_marked:  # as in a database from before the mark
        Submission.objects.update(was_practice=False)
    story.take(granted)
    assert story.standing() == (10, left)


@pytest.mark.parametrize("counting", ["best", "last"])
def test_right_practice_raises_the_score_and_the_page_says_why(client, story, student, counting):
    story.begin(counting=counting)
    story.take("wrong", "wait", "right", "wrong", "extension")
    assert story.standing() == (10, 1)
    client.force_login(student.user)
    assert (
        "never lowers it and uses no attempt" in client.get(reverse("problem", args=[story.problem_id])).text
    )


def test_a_real_last_attempt_still_replaces_practice(story):
    story.begin()
    story.take("wait", "right", "extension", "wrong")
    assert story.standing() == (0, 1)


@pytest.mark.parametrize("granted", ["extra attempt", "higher limit", "section", "merge"])
def test_answers_over_the_limit_do_not_eat_a_new_attempt(story, granted):
    story.begin(limit=3)
    story.take("right", "wrong", "wrong", "lower limit", granted)
    assert story.standing() == (10, 1)


def test_more_time_does_not_lift_the_limit(story):
    story.begin()
    story.take("wrong", "right", "lower limit", "extension", "later due")
    assert story.standing() == (0, 0)
