"""Marking the answers that do not count, just before a grant of time or attempts could make them count.

Their authors were told that they change nothing, so `scoring` lets them raise a score and no more.
"""

from collections.abc import Collection, Iterable, Mapping

from django.db.models import Q

from assignments.models import Course, Enrollment, Extension, Feedback, Problem, Submission
from assignments.scores.records import blind_stories_by_person, stories_by_person
from assignments.scores.scoring import Standing

_ROWS_AT_ONCE = 500


def mark(problems: Iterable[Problem], people: Iterable[Enrollment], *, adds_attempts: bool) -> None:
    """Set `was_practice` on the answers of these people that do not count now.

    Call this in the transaction of a grant, before it changes anything. More time alone leaves an answer over
    the limit where it is, so it is marked only with `adds_attempts`.
    """
    standings = {Standing.CLOSED, Standing.OVER_LIMIT} if adds_attempts else {Standing.CLOSED}
    listed = list(problems)
    enrollments = list(people)
    hidden = [problem for problem in listed if problem.feedback == Feedback.AFTER_DEADLINE]
    shown = [problem for problem in listed if problem not in hidden]
    stories = [
        *stories_by_person(problems=shown, enrollments=enrollments),
        *blind_stories_by_person(problems=hidden, enrollments=enrollments),
    ]
    ids = [
        attempt.submission_id
        for _, scores in stories
        for score in scores
        for attempt in score.attempts
        if attempt.standing in standings
    ]
    for start in range(0, len(ids), _ROWS_AT_ONCE):
        Submission.objects.filter(pk__in=ids[start : start + _ROWS_AT_ONCE]).update(was_practice=True)


def before_sections_change(course: Course, names: Mapping[Enrollment, Collection[str]]) -> None:
    """Mark the answers of whoever joins a section, and so gains its extensions.

    `names` has each person's new sections.
    """
    for extension in Extension.objects.filter(section__course=course):
        if section := extension.section:
            members = set(section.members.all())
            joining = [each for each, own in names.items() if section.name in own and each not in members]
            _before_gaining(extension, joining)


def before_merge(place: Enrollment, into: Enrollment) -> None:
    """Mark the answers of whoever takes over a place, with its extensions and those of its sections."""
    new_sections = place.sections.exclude(members=into)
    for extension in Extension.objects.filter(Q(enrollment=place) | Q(section__in=new_sections)):
        _before_gaining(extension, [into])


def _before_gaining(extension: Extension, people: list[Enrollment]) -> None:
    if people:
        mark(extension.assignment.problems.all(), people, adds_attempts=extension.extra_attempts > 0)
