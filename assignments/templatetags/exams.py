"""How an exam's time is written on a page."""

from datetime import datetime
from math import ceil

from django import template
from django.utils import timezone

from assignments.pages.exams.clock import reading

register = template.Library()
register.filter("clock_reading", reading)


@register.filter
def minutes_until(moment: datetime) -> int:
    """Return the minutes that are left, counting one that has begun."""
    return max(0, ceil((moment - timezone.now()).total_seconds() / 60))
