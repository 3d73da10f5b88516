"""Whom the form for an extension has chosen: by ticks, which a search offers, and by a pasted list."""

from django.http import QueryDict

from assignments import audit
from assignments.database.storage import storable
from assignments.models import Course, Enrollment, Section
from assignments.pages.searching import named_by, words_of
from assignments.rosters.pasted_lists import find_listed
from assignments.scores.table import students_of

_MOST_FOUND = 20
_MOST_FAULTS = 50


def key_of(recipient: Enrollment | Section) -> str:
    return f"student-{recipient.pk}" if isinstance(recipient, Enrollment) else f"section-{recipient.pk}"


def label_of(recipient: Enrollment | Section) -> str:
    return audit.named(recipient) if isinstance(recipient, Enrollment) else recipient.name


class Recipients:
    """Reads the fields `to`, `search` and `pasted`."""

    def __init__(self, course: Course, fields: QueryDict) -> None:
        students = list(students_of(course))
        self._sections = list(course.sections.all())
        everyone: list[Enrollment | Section] = [*self._sections, *students]
        self.by_key = {key_of(each): each for each in everyone}
        keys = dict.fromkeys(filter(None, fields.getlist("to")))
        self._ticked = [self.by_key[key] for key in keys if key in self.by_key]

        self.pasted = storable(fields.get("pasted", ""))
        self.listed, faults = find_listed(self.pasted, students if self.pasted else [])
        self.faults = faults[:_MOST_FAULTS]
        if len(faults) > _MOST_FAULTS:
            self.faults.append(f"Another {len(faults) - _MOST_FAULTS} entries fit nobody, or several.")
        if len(self._ticked) < len(keys):
            self.faults.append("A student or section that was chosen is not in this course now.")

        self.search = storable(fields.get("search", "")).strip()
        found = list(named_by(words_of(self.search), students_of(course))) if self.search else []
        self._found = found[:_MOST_FOUND]
        self.found_count = len(found)

    @property
    def chosen(self) -> list[Enrollment | Section]:
        return list(dict.fromkeys([*self._ticked, *self.listed]))

    @property
    def labels(self) -> list[str]:
        return [label_of(each) for each in self.chosen]

    @property
    def listed_labels(self) -> list[str]:
        return [label_of(each) for each in self.listed]

    @property
    def section_boxes(self) -> list[tuple[str, str, bool]]:
        return [self._box(each) for each in self._sections]

    @property
    def found_boxes(self) -> list[tuple[str, str, bool]]:
        return [self._box(each) for each in self._found]

    @property
    def earlier_boxes(self) -> list[tuple[str, str, bool]]:
        """The students who were ticked after another search."""
        shown = {*self._sections, *self._found}
        return [self._box(each) for each in self._ticked if each not in shown]

    def _box(self, recipient: Enrollment | Section) -> tuple[str, str, bool]:
        return key_of(recipient), label_of(recipient), recipient in self._ticked
