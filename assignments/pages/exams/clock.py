"""The server's clock, as an exam's scripts are told of it."""

from datetime import datetime

from django.utils import timezone

from assignments.scores.terms import Terms


def milliseconds(moment: datetime) -> int:
    return round(moment.timestamp() * 1000)


def reading(terms: Terms) -> dict[str, int | None]:
    """Return the time now and the end of the person's sitting, if it has one."""
    ends_at = terms.ends_at if terms.exam and terms.exam.started_at else None
    return {"now": milliseconds(timezone.now()), "end": milliseconds(ends_at) if ends_at else None}
