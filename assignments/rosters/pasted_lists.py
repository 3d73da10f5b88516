"""Finding the people of a pasted list of logins, emails, numbers or names. It never picks one of several."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from assignments import audit
from assignments.models import Enrollment
from assignments.rosters.directory import Key, keys_of, name_parts

_SEPARATORS = (r"[;\t]", ",", r"\s+")  # from the strongest to the weakest
_NAME_WITH_ADDRESS = re.compile(r"([^<>@]*)<([^<>\s]+)>")
_PUNCTUATION = re.compile(r"[,;\t@]")
_MOST_NAMED = 5
_LONGEST_QUOTE = 80


class Found(NamedTuple):
    people: list[Enrollment]
    faults: list[str]  # a sentence for each entry that fits nobody, or several


def find_listed(text: str, students: Iterable[Enrollment]) -> Found:
    index = _Index(students)
    return _together(index.read(line, _SEPARATORS) for line in text.splitlines() if line.strip())


class _Index:
    def __init__(self, students: Iterable[Enrollment]) -> None:
        self._people: defaultdict[Key | frozenset[str], set[Enrollment]] = defaultdict(set)
        for student in students:
            for key in keys_of(student.identifiers):
                self._people[key].add(student)
            if name := name_parts(student.shown_details):
                self._people[name].add(student)

    def read(self, text: str, separators: tuple[str, ...]) -> Found:
        """Read a text as one person, or else as several with one of the separators between them."""
        text = self._address_in(text.strip()) or text.strip()
        quote = f"“{text[:_LONGEST_QUOTE]}”"
        fitting = self._fitting(text)
        split = self._read_in_parts(text, separators)
        if fitting and split and not split.faults:  # “lee, kim” may be a name, and two logins
            fitting |= set(split.people)
        if len(fitting) == 1:
            return Found(list(fitting), [])
        if fitting:
            names = sorted(map(audit.named, fitting))
            more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
            return Found([], [f"{quote} fits several students: {', '.join(names[:_MOST_NAMED])}{more}."])
        # Words of which none fits are likely one name, and are reported as one.
        if split and (split.people or _PUNCTUATION.search(text)):
            return split
        return Found([], [f"{quote} fits no student of this course."])

    def _address_in(self, text: str) -> str | None:
        """Return the address of “Name <address>”, as mail programs write it."""
        match = _NAME_WITH_ADDRESS.fullmatch(text)
        if match is None:
            return None
        name, address = match.groups()
        # What is before a comma may be another entry, and must not be passed over as a surname.
        if _PUNCTUATION.search(name) and not self._fitting(name) & self._fitting(address):
            return None
        return address

    def _read_in_parts(self, text: str, separators: tuple[str, ...]) -> Found | None:
        for place, separator in enumerate(separators):
            if re.search(separator, text):
                parts = filter(str.strip, re.split(separator, text))
                return _together(self.read(part, separators[place + 1 :]) for part in parts)
        return None

    def _fitting(self, text: str) -> set[Enrollment]:
        keys: list[Key | frozenset[str]] = [name_parts({"last_name": text})]
        keys += keys_of(dict.fromkeys(Enrollment.IDENTIFIERS, text))
        return {person for key in keys for person in self._people.get(key, ())}


def _together(results: Iterable[Found]) -> Found:
    listed = list(results)
    people = dict.fromkeys(person for each in listed for person in each.people)
    faults = dict.fromkeys(fault for each in listed for fault in each.faults)
    return Found(list(people), list(faults))
