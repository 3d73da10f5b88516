"""Finding the people of a course by any of their identifiers."""

from collections.abc import Iterable, Iterator, Mapping

from assignments.models import Enrollment

Key = tuple[str, str]
_NUMBERS = ("lms_id", "student_number")


def keys_of(values: Mapping[str, str]) -> Iterator[Key]:
    """Letter case does not count, nor do leading zeros, which spreadsheets drop. A login may be an email."""
    for name in Enrollment.IDENTIFIERS:
        if value := values.get(name, "").casefold():
            yield ("email" if "@" in value else name), value.lstrip("0") if name in _NUMBERS else value


class Directory:
    def __init__(self, people: Iterable[Enrollment]) -> None:
        self._listed: dict[Key, set[Enrollment]] = {}
        self._claimed: dict[Key, set[Enrollment]] = {}
        for person in people:
            for key in keys_of(person.identifiers):
                (self._listed if person.is_on_roster else self._claimed).setdefault(key, set()).add(person)

    def claimants(self, values: Mapping[str, str]) -> set[Enrollment]:
        """Those on no roster whose own accounts have one of these identifiers."""
        return {person for key in keys_of(values) for person in self._claimed.get(key, ())}

    def find(self, values: Mapping[str, str]) -> tuple[Enrollment | None, str]:
        """The one person whom the identifiers mean, or why there is doubt; neither for someone new.

        What people say in their own accounts is unchecked, so it counts only where no roster has spoken.
        """
        keys = list(keys_of(values))
        found = {person for key in keys for person in self._listed.get(key, ())}
        found = found or self.claimants(values)
        if len(found) > 1:
            return (
                None,
                f"It fits several people: {', '.join(sorted(each.name for each in found))}.",
            )
        person = next(iter(found), None)
        if person and _has_other_numbers(person, keys):
            return None, f"{person.name} has the same login or email, but another number."
        return person, ""


def _has_other_numbers(person: Enrollment, keys: list[Key]) -> bool:
    """Both have a number of the same kind, and no number of theirs agrees."""
    own = {key for key in keys_of(person.identifiers) if key[0] in _NUMBERS}
    return own.isdisjoint(keys) and not {kind for kind, _ in own}.isdisjoint(kind for kind, _ in keys)
