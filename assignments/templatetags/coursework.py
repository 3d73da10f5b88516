"""How times, points and statements are written on every page."""

from datetime import datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from django import template
from django.utils import dateformat, timezone
from django.utils.html import format_html
from django.utils.safestring import SafeString

from assignments.gradebook.scoring import Score
from assignments.help.notation import sections_for
from assignments.models import Assignment, Course, Problem
from assignments.people import User
from assignments.problems.notices import Notices, notices_of
from assignments.problems.statements import render_statement

register = template.Library()
register.filter("statement", render_statement)
register.filter("notation_help", sections_for)

_NO_SCORE = '<span aria-hidden="true">–</span><span class="visually-hidden">No score</span>'


@register.filter
def course_time(moment: datetime, course: Course) -> SafeString:
    """On the course's clock, with the zone named. A script moves it to the reader's own."""
    local = moment.astimezone(ZoneInfo(course.time_zone))
    text = dateformat.format(local, "D j M Y, H:i ") + _zone_name(local)
    return format_html(
        '<local-time><time datetime="{}" title="{} in {}">{}</time></local-time>',
        local.isoformat(timespec="seconds"),
        text,
        course.time_zone,
        text,
    )


def _zone_name(local: datetime) -> str:
    name = local.tzname() or ""
    return name if name.isalpha() else f"UTC{name}"  # many zones have only an offset, such as +03


@register.filter
def points(value: Decimal | int | None) -> str:
    return "–" if value is None else f"{Decimal(value).normalize():f}"


@register.filter
def person(user: User) -> str:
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


@register.filter
def is_past(moment: datetime | None) -> bool:
    return moment is not None and moment < timezone.now()


@register.filter
def score(value: Score, style: str = "") -> SafeString:
    """With the style "bare", it leaves out what the score is out of."""
    if value.is_excused:
        text = '<span class="badge">Excused</span>'
    elif not value.is_settled:
        text = f'<span class="badge warning">{value.why_unsettled.capitalize()}</span>'
    else:
        text = points(value.at_least) if value.is_attempted else _NO_SCORE
        if style != "bare":
            text += f'<span class="muted"> / {points(value.possible)}</span>'
        elif value.is_overridden:
            text += '<span title="Set by staff">*</span>'
        text += '<span class="badge">Regrade open</span>' * (value.is_regrading and style == "bare")
    return SafeString(f'<span class="score">{text}</span>')
