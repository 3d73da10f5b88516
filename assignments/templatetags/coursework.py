"""How times, points and statements are written on every page."""

from collections.abc import Iterable
from datetime import datetime
from zoneinfo import ZoneInfo

from django import template
from django.urls import reverse
from django.utils import dateformat, timezone
from django.utils.html import format_html
from django.utils.safestring import SafeString

from assignments.jobs.allowance import OutOfTime, allowance
from assignments.models import Assignment, Course, Problem
from assignments.pages.formatting import points, score
from assignments.pages.help.notation import sections_for
from assignments.pages.statements.markdown import render_statement
from assignments.people import User
from assignments.problems.doubts import doubts_in
from assignments.problems.notices import Notices, notices_of
from engine.service.editions import Doubt

register = template.Library()
register.filter(points)
register.filter(score)
register.filter("statement", render_statement)
register.filter("notation_help", sections_for)


@register.filter
def course_time(moment: datetime, course: Course) -> SafeString:
    """Write a time on the course's clock, with the zone named. A script moves it to the reader's own.

    A time that is still to come is one to keep, and so is written as a `deadline`.
    """
    return _time(moment, course, is_deadline=not is_past(moment))


@register.filter
def deadline(moment: datetime, course: Course) -> SafeString:
    """Write a time as `course_time` does. A reader in another zone is shown the course's time beside it."""
    return _time(moment, course, is_deadline=True)


def _time(moment: datetime, course: Course, *, is_deadline: bool) -> SafeString:
    local = moment.astimezone(ZoneInfo(course.time_zone))
    text = dateformat.format(local, "D j M Y, H:i ") + _zone_name(local)
    return format_html(
        '<local-time data-course-time="{}"><time datetime="{}" title="{} in {}">{}</time></local-time>',
        dateformat.format(local, "D H:i ") + _zone_name(local) if is_deadline else "",
        local.isoformat(timespec="seconds"),
        text,
        course.time_zone,
        text,
    )


def _zone_name(local: datetime) -> str:
    name = local.tzname() or ""
    return name if name.isalpha() else f"UTC{name}"  # many zones have only an offset, such as +03


@register.filter
def person(user: User | None) -> str:
    if user is None:
        return "A deleted person"
    return user.get_full_name() or user.get_username()


@register.simple_tag
def staff_notices(course: Course, assignment: Assignment | None, problem: Problem | None) -> Notices:
    """Gather the notices for the narrowest of these that the page has."""
    problems = Problem.objects.filter(assignment__course=course)
    if problem:
        problems = problems.filter(pk=problem.pk)
    elif assignment:
        problems = problems.filter(assignment=assignment)
    return notices_of(problems)


@register.simple_tag
def quick_doubts(problems: Iterable[Problem]) -> list[tuple[Problem, tuple[Doubt, ...]]] | None:
    """Find the doubts in these problems, or return None if that has to be left to a worker."""
    try:
        with allowance():
            return doubts_in(problems)
    except OutOfTime:
        return None


@register.simple_tag
def doubts_url(course: Course, assignment: Assignment | None, problem: Problem | None) -> str:
    """Return the address of the doubts in the narrowest of these that the page has."""
    if problem:
        return reverse("problem-doubts", args=[problem.pk])
    if assignment:
        return reverse("assignment-doubts", args=[assignment.pk])
    return reverse("course-doubts", args=[course.pk])


@register.filter
def is_past(moment: datetime | None) -> bool:
    return moment is not None and moment < timezone.now()
