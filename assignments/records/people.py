"""Which enrollments, and which rows of an LMS, are one person's."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from assignments.models import Enrollment, LmsIdentity, LmsMember
from assignments.people import User


def lms_members_of(user: User) -> QuerySet[LmsMember]:
    """Return the LMS's entries for a person, even in courses that they have never opened."""
    identities = LmsIdentity.objects.filter(
        user=user, platform=OuterRef("lms_course__platform"), subject=OuterRef("subject")
    )
    return LmsMember.objects.filter(Exists(identities))


def places_of(user: User) -> QuerySet[Enrollment]:
    """Return a person's enrollments, dropped or not, and the roster places that an LMS says are theirs."""
    vouched_for = Q(user=None, pk__in=lms_members_of(user).values("enrollment"))
    places = Enrollment.objects.filter(Q(user=user) | vouched_for)
    return places.select_related("course", "user").order_by("course_id", "pk")
