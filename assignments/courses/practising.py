"""When a student may not have a language of their own choosing graded."""

from collections.abc import Iterator

from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from assignments.models import Assignment, Enrollment, Role, Sitting
from assignments.people import User
from assignments.scores.terms import Terms, TermsBook


def require_open_to(user: User) -> None:
    """Refuse Practice during the user's exam, and while an assignment that closes it is open to them."""
    for assignment, terms in _under_way(user):
        name = f"{assignment.title} in {assignment.course.title}"
        if assignment.closes_practice and not terms.is_excused:
            raise PermissionDenied(f"Practice is closed while {name} is open.")
        # An exam with neither a time limit nor a due time would close it for ever.
        if terms.ends_at and terms.is_sitting(timezone.now()):
            raise PermissionDenied(f"Practice is closed until your time for {name} is up.")


def require_free_to_author(user: User) -> None:
    """Refuse an instructor's tools while the user's clock runs in another course, as they grade anything."""
    for assignment, terms in _under_way(user):
        if assignment.time_limit is not None and terms.is_sitting(timezone.now()):
            raise PermissionDenied(
                f"You cannot edit a course until your time for {assignment.title} "
                f"in {assignment.course.title} is up."
            )


def _under_way(user: User) -> Iterator[tuple[Assignment, Terms]]:
    """Yield what is open to the user as a student, and either closes Practice or was started by them."""
    now = timezone.now()
    places = Enrollment.objects.filter(user=user, role=Role.STUDENT, is_active=True, course__archived_at=None)
    is_started = Exists(Sitting.objects.filter(assignment=OuterRef("pk"), enrollment__user=user))
    assignments = list(
        Assignment.objects.filter(Q(closes_practice=True) | is_started)
        .filter(course__in=places.values("course"), is_published=True)
        .exclude(opens_at__gt=now)
        .select_related("course")
    )
    if not assignments:
        return
    place_in = {place.course_id: place for place in places}
    book = TermsBook(assignments, list(place_in.values()))
    for assignment in assignments:
        terms = book.of(assignment, place_in[assignment.course_id])
        # One's own time may be up while the assignment is still open.
        if terms.closes_at is None or now <= terms.closes_at or terms.is_sitting(now):
            yield assignment, terms
