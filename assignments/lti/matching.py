"""Finding, among the people of a course, someone whom an LMS names.

An id that the institution gave can prove a place on the roster. An email or a name, which a student may be
able to change in the LMS, can only suggest one, and so can anything that points to somebody's account.
"""

from collections.abc import Mapping

from assignments.models import Enrollment, LmsCourse, LmsMember, Role
from assignments.rosters.directory import Details, Directory, name_parts


class Matcher:
    """The students of a course whom this platform has not tied to anyone yet."""

    def __init__(self, lms_course: LmsCourse) -> None:
        tied = LmsMember.objects.filter(lms_course__platform=lms_course.platform_id, enrollment__isnull=False)
        students = lms_course.course.enrollments.filter(role=Role.STUDENT).select_related("user")
        self._free = set(students.exclude(pk__in=tied.values("enrollment")))
        self._directory = Directory(self._free)
        self._by_name: dict[frozenset[str], set[Enrollment]] = {}
        for person in self._free:
            if name := name_parts(person.shown_details):
                self._by_name.setdefault(name, set()).add(person)

    def proven(self, details: Details) -> Enrollment | None:
        """Return the place without an account that has this person's number or login, and no conflict."""
        place, _ = self._directory.find(details)
        if place and place in self._free and place.user_id is None and place in self._holders(details):
            return place
        return None

    def suggested(self, details: Details, *, apart_from: Enrollment | None) -> Enrollment | None:
        """Return whoever is likeliest to be this person, if anyone looks like them."""
        for found in (
            self._holders(details),
            self._directory.holders(details),
            self._directory.claimants(details),
            self._directory.lookalikes(details),
            self._by_name.get(name_parts(details), set()),
        ):
            if others := (found & self._free) - {apart_from}:
                return min(others, key=lambda person: person.pk)
        return None

    def contested(self, people: Mapping[str, Details]) -> set[str]:
        """Return the subjects of those among these people whose ids prove the same place as another's."""
        claims: dict[Enrollment, list[str]] = {}
        for subject, details in people.items():
            if place := self.proven(details):
                claims.setdefault(place, []).append(subject)
        return {subject for subjects in claims.values() if len(subjects) > 1 for subject in subjects}

    def take(self, person: Enrollment) -> None:
        self._free.discard(person)

    def _holders(self, details: Details) -> set[Enrollment]:
        return self._directory.holders({name: value for name, value in details.items() if name != "email"})
