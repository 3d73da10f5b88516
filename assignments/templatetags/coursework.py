"""How times, points and statements are written on every page."""

from datetime import datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from django import template
from django.utils import dateformat, timezone
from django.utils.html import format_html
from django.utils.safestring import SafeString

from assignments.help.notation import sections_for
from assignments.models import Assignment, Course
from assignments.people import User
from assignments.problems.statements import render_statement

register = template.Library()
register.filter("statement", render_statement)
register.filter("notation_help", sections_for)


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


@register.filter
def is_past_due(assignment: Assignment) -> bool:
    return assignment.due_at is not None and assignment.due_at < timezone.now()
