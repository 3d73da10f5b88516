"""What needs a member of staff now, in a number of queries that does not grow with the course."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from django.urls import reverse

from assignments.courses import access
from assignments.gradebook.staff_scores import undecided_submissions
from assignments.insights.outvoted import outvoted_targets
from assignments.lti import members, overview
from assignments.models import Course, Enrollment, Problem
from assignments.problems.doubts import doubts_in
from assignments.problems.notices import unfinished_uploads
from assignments.rosters.suggestions import suggestions_for
from assignments.submissions.second_looks import count_open_questions


class Need(NamedTuple):
    name: str
    number: int
    one: str  # what follows the number if it is 1
    many: str
    link: str = ""  # if one page settles them all
    places: tuple[tuple[str, str], ...] = ()  # otherwise, the title and the link of each

    @property
    def text(self) -> str:
        return self.one if self.number == 1 else self.many


def needs_of(viewer: Enrollment) -> list[Need]:
    """Return what the viewer may act on. This is engine work."""
    course = viewer.course
    if course.is_archived:
        return []
    problems = list(access.visible_problems(viewer))
    # These come first, since the engine's work may have the request handed to a worker.
    of_instructors = list(_of_instructors(course, problems)) if viewer.is_instructor else []
    return [need for need in (*_of_all_staff(course, problems), *of_instructors) if need.number]


def _of_all_staff(course: Course, problems: list[Problem]) -> Iterator[Need]:
    waiting = reverse("undecided", args=[course.pk])
    answers = len(undecided_submissions(course))
    yield Need("answers", answers, "answer waits for a score", "answers wait for a score", waiting)
    questions = count_open_questions(course)
    yield Need("questions", questions, "question waits for a reply", "questions wait for a reply", waiting)

    uploads = unfinished_uploads(Problem.objects.filter(assignment__course=course))
    yield Need(
        "uploads",
        sum(vars(batch)["waiting"] for batch in uploads),
        "uploaded file is not graded",
        "uploaded files are not graded",
        places=tuple((batch.assignment.title, reverse("batch", args=[batch.pk])) for batch in uploads),
    )
    yield Need(
        "deliveries",
        overview.count_failed_deliveries(course),
        "score did not reach the LMS",
        "scores did not reach the LMS",
        reverse("course-lms", args=[course.pk]),
    )
    # Where a regrade is open, the results are still those of a target that has been replaced.
    live = [
        each
        for each in problems
        if each.is_published and each.assignment.is_published and not each.is_regrade_open
    ]
    outvoted = _places(outvoted_targets(live), "problem-insights")
    yield Need(
        "targets",
        len(outvoted),
        "target may be wrong: more students agree on another answer",
        "targets may be wrong: more students agree on another answer",
        places=outvoted,
    )


def _of_instructors(course: Course, problems: list[Problem]) -> Iterator[Need]:
    doubtful = _places((problem for problem, _ in doubts_in(problems)), "problem", "#doubts")
    ending = "would now be read otherwise. Choose a reading"
    yield Need("readings", len(doubtful), f"problem {ending}", f"problems {ending}", places=doubtful)
    regrades = _places((each for each in problems if each.is_regrade_open), "problem-regrade")
    yield Need("regrades", len(regrades), "regrade is open", "regrades are open", places=regrades)

    lms = reverse("course-lms", args=[course.pk])
    outages = overview.count_outages(course)
    yield Need("outages", outages, "LMS course cannot be reached", "LMS courses cannot be reached", lms)
    yield Need(
        "lms matches",
        members.in_doubt(course).count(),
        "match with the LMS to confirm",
        "matches with the LMS to confirm",
        f"{lms}#matches",
    )
    yield Need(
        "roster matches",
        len(suggestions_for(course)),
        "match with the roster to confirm",
        "matches with the roster to confirm",
        f"{reverse('people', args=[course.pk])}#matches",
    )


def _places(problems: Iterable[Problem], route: str, fragment: str = "") -> tuple[tuple[str, str], ...]:
    return tuple(
        (f"{each.assignment.title}: {each.title}", reverse(route, args=[each.pk]) + fragment)
        for each in problems
    )
