"""Archived courses, which can be read but not changed.

Every loader of `access` calls `refuse_changing_request`. So any view that is posted to refuses an archived
course, unless it is marked `works_when_archived`. Code that finds a course otherwise calls `require_open`.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone

from assignments import audit
from assignments.errors import RuleError
from assignments.models import Course
from assignments.people import User

View = TypeVar("View", bound=Callable[..., object])

_MARK = "works_when_archived"
_request: ContextVar[HttpRequest | None] = ContextVar("request", default=None)


class ArchivedError(RuleError, PermissionDenied):
    """The course is archived. Where no view shows this on its form, it gets an error page of its own."""


@transaction.atomic
def archive_course(*, course: Course, author: User) -> None:
    """Make the course read-only. Answers that were sent before are still graded."""
    if Course.objects.filter(pk=course.pk, archived_at=None).update(archived_at=timezone.now()):
        audit.note(course, author, "Archived the course.")
    course.refresh_from_db(fields=["archived_at"])


@transaction.atomic
def reopen_course(*, course: Course, author: User) -> None:
    if Course.objects.filter(pk=course.pk, archived_at__isnull=False).update(archived_at=None):
        audit.note(course, author, "Reopened the course.")
    course.archived_at = None


def require_open(course: Course) -> None:
    if course.is_archived:
        raise ArchivedError(
            "This course is archived, so it takes no answers, members or changes. "
            "An instructor can reopen it in its settings."
        )


def works_when_archived(view: View) -> View:
    """Let a view be posted to in an archived course."""
    setattr(view, _MARK, True)
    return view


@contextmanager
def guarding(request: HttpRequest) -> Iterator[None]:
    """Name the request that is being served, for as long as the block lasts."""
    token = _request.set(request)
    try:
        yield
    finally:
        _request.reset(token)


def served_request() -> HttpRequest | None:
    return _request.get()


def refuse_changing_request(course: Course) -> None:
    """Raise ArchivedError if the course is archived and the request that is being served may change it."""
    request = _request.get()
    if request is None or request.method in ("GET", "HEAD", "OPTIONS"):
        return
    if request.resolver_match and hasattr(request.resolver_match.func, _MARK):
        return
    require_open(course)
