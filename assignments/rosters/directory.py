"""Finding the people of a course by any of their identifiers.

What a roster or staff entered on an enrollment is rostered. What an account says of itself is self-chosen,
and is never evidence of who someone is: it can only suggest a match for staff to confirm.
"""

import re
from collections.abc import Iterable, Iterator, Mapping

from assignments import audit
from assignments.database.letter_case import caseless
from assignments.models import Enrollment
from assignments.rosters.columns import folded
from assignments.rosters.counters import could_be_counter, stored_counters

Key = tuple[str, str]
Details = Mapping[str, str]  # by the names in `Enrollment.ROSTER_FIELDS`
_NUMBERS = {"lms_id", "student_number"}
_LABELS = {
    "name": "name",
    "email": "email",
    "login": "login",
    "student_number": "number",
    "lms_id": "Canvas id",
}


def keys_of(values: Details) -> Iterator[Key]:
    """Yield each identifier as its kind and a value to compare by.

    Letter case does not count, nor do leading zeros, which spreadsheets drop. A login may be an email.
    """
    for name in Enrollment.IDENTIFIERS:
        if value := values.get(name, ""):
            value = caseless(value)
            kind = "email" if "@" in value else name
            if name in _NUMBERS:
                value = value.lstrip("0")
            yield kind, value


def name_parts(values: Details) -> frozenset[str]:
    """Return the words of a person's name, without their order, case, accents or punctuation."""
    name = f"{values.get('first_name', '')} {values.get('last_name', '')}"
    return frozenset(map(folded, re.split(r"[\s,-]+", name))) - {""}


def names_differ(one: Details, other: Details) -> bool:
    """Tell whether two names conflict. A missing name, or a missing middle name, is no difference."""
    first, second = name_parts(one), name_parts(other)
    return not (first <= second or second <= first)


class Directory:
    def __init__(self, people: Iterable[Enrollment]) -> None:
        self._rostered: dict[Key, set[Enrollment]] = {}
        self._claimed: dict[Key, set[Enrollment]] = {}
        self._claimed_names: dict[frozenset[str], set[Enrollment]] = {}
        for person in people:
            index = self._rostered if person.is_on_roster else self._claimed
            for key in keys_of(person.identifiers):
                index.setdefault(key, set()).add(person)
            if not person.is_on_roster and (name := name_parts(person.shown_details)):
                self._claimed_names.setdefault(name, set()).add(person)
        self._counters = stored_counters(
            {value for kind, value in self._rostered if kind == "student_number"}
        )

    def holders(self, values: Details) -> set[Enrollment]:
        """Return those on the roster who have one of these identifiers."""
        return {person for key in keys_of(values) for person in self._rostered.get(key, ())}

    def claimants(self, values: Details) -> set[Enrollment]:
        """Return those on no roster whose own accounts have one of these identifiers."""
        return {person for key in keys_of(values) for person in self._claimed.get(key, ())}

    def lookalikes(self, values: Details) -> set[Enrollment]:
        """Return the claimants, and others on no roster whose name or username suggests them."""
        found = self.claimants(values) | self._claimed_names.get(name_parts(values), set())
        for name in ("email", "login", "student_number"):
            found |= self.claimants({"login": values.get(name, "").partition("@")[0]})
        return found

    def find(self, values: Details) -> tuple[Enrollment | None, str]:
        """Return the one rostered person whom the details mean, or else why there is doubt.

        For someone new, there is neither a person nor a doubt.
        """
        found = self.holders(values)
        if len(found) > 1:
            return None, f"It fits several people: {', '.join(sorted(each.name for each in found))}."
        if not found:
            return None, ""
        [person] = found
        if conflict := self._conflict(person, values):
            return None, conflict
        return person, ""

    def _conflict(self, person: Enrollment, values: Details) -> str:
        """Say why the details may be somebody else's, although they share an identifier with this person."""
        own = set(keys_of(person.identifiers))
        given = set(keys_of(values))
        if person.student_number in self._counters and not could_be_counter(values.get("student_number", "")):
            # A real number may replace a row's number that was once taken for one.
            own.discard(("student_number", person.student_number))
        agreeing = {kind for kind, _ in own & given}
        differing = ({kind for kind, _ in own} & {kind for kind, _ in given}) - agreeing
        if differing & _NUMBERS and not agreeing & _NUMBERS:
            return f"{person.name} has the same login or email, but another number."
        if _emails_differ(person.rostered_details, values):
            differing.add("email")
        if _is_same_person(person.rostered_details, values, agreeing, differing):
            return ""
        if names_differ(person.rostered_details, values):
            differing.add("name")
        return (
            f"Conflict: {audit.named(person)} has the same {_labels(agreeing)}, but another "
            f"{_labels(differing)}. If this is the same person, change their details under People."
        )


def _emails_differ(one: Details, other: Details) -> bool:
    first, second = caseless(one.get("email", "")), caseless(other.get("email", ""))
    return bool(first and second) and first != second


def _is_same_person(known: Details, given: Details, agreeing: set[str], differing: set[str]) -> bool:
    """Judge by the names, and by the kinds of identifier that agree and differ, whether two are one."""
    if names_differ(known, given):
        if "email" in differing:
            return False
        return len(agreeing) > 1 or (agreeing == {"email"} and not differing)
    if name_parts(known) and name_parts(given):
        return True
    # With no names to compare, one number does not outweigh another email or login.
    is_one_number = len(agreeing) == 1 and agreeing <= _NUMBERS
    return not (is_one_number and differing)


def _labels(kinds: set[str]) -> str:
    return " and ".join(label for kind, label in _LABELS.items() if kind in kinds)
