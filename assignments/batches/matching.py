"""Whose file this is, and for which problem, going by its name. In doubt, there is no match."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Generic, NamedTuple, TypeVar

from assignments.models import Enrollment, Problem

Item = TypeVar("Item")

# How Moodle, Blackboard, Brightspace and Canvas wrap the name of a student's file.
_WRAPPERS = tuple(
    re.compile(rf"(?:.*?/)??{pattern}", re.DOTALL)
    for pattern in (
        r"(?P<who>[^/]+?)_\d+_assignsubmission_file_?/?(?P<file>.+)",
        r"[^/]*_(?P<who>[^_/]+)_attempt_[\d-]+(?:_(?P<file>.+)|\.txt)",
        r"\d+-\d+ - (?P<who>[^/]+?) - [^/]+?(?: - |/)(?P<file>.+)",
        # Canvas's comes last, as a student's own file name can look like it.
        r"(?P<who>[^_/]+)_(?:(?i:late)_)?(?P<id>\d+)_\d+_(?P<file>.+)",
    )
)
_NUMBERED = re.compile(r"(?:^| )(?:q|question|p|prob|problem|ex|exercise|task) ?0*(\d{1,3})(?= |$)")
_LONGEST_NAME = 12  # in words


class Match(NamedTuple):
    student: Enrollment | None
    problem: Problem | None
    remark: str


def _words(text: str) -> list[str]:
    """Without case, accents and signs, which an LMS drops or replaces in its own way."""
    letters = (
        sign for sign in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(sign)
    )
    return re.findall(r"[^\W_]+", "".join(letters))


class _Index(Generic[Item]):
    def __init__(self, names: Iterable[tuple[str, Item]]) -> None:
        self._items: dict[str, set[Item]] = {}
        for name, item in names:
            if key := "".join(_words(name)):
                self._items.setdefault(key, set()).add(item)

    def named(self, text: str) -> set[Item]:
        return self._items.get("".join(_words(text)), set())

    def within(self, words: list[str]) -> tuple[set[Item], list[str]]:
        """The items that runs of the words name, unless inside a longer run; and the other words."""
        found: set[Item] = set()
        covered: set[int] = set()
        for size in range(min(len(words), _LONGEST_NAME), 0, -1):
            for start in range(len(words) - size + 1):
                span, items = (
                    range(start, start + size),
                    self._items.get("".join(words[start : start + size])),
                )
                if items and not covered.issuperset(span):
                    found |= items
                    covered.update(span)
        return found, [word for index, word in enumerate(words) if index not in covered]


class Matcher:
    """`problems` are in the order that students see."""

    def __init__(self, students: Sequence[Enrollment], problems: Sequence[Problem]) -> None:
        self.problems = problems
        self._students = _Index((name, student) for student in students for name in _names_of(student))
        self._problems = _Index(
            (name, problem) for problem in problems for name in (problem.slug, problem.title)
        )

    def match(self, path: str) -> Match:
        wrapped = next(filter(None, (wrapper.fullmatch(path) for wrapper in _WRAPPERS)), None)
        if wrapped and not wrapped["file"]:
            return Match(None, None, "It is Blackboard’s receipt, not an answer.")
        students = self._students.named(wrapped["who"]) if wrapped else set()
        if wrapped and (canvas_id := wrapped.groupdict().get("id")):
            # The id tells namesakes apart. Where not even the name fits, this is no name that Canvas gave.
            wrapped = wrapped if students else None
            students = {student for student in students if student.lms_id in ("", canvas_id)}
        if wrapped:
            words = _words(_stem(wrapped["file"]))
        else:
            students, words = self._students.within(_words(_stem(path)))
        problems = self._problems_in(words)
        remarks = [
            f"{'Several' if found else 'No'} {noun}{'s match' if found else ' matches'} the name."
            for noun, found in (("student", students), ("problem", problems))
            if len(found) != 1
        ]
        return Match(_only(students), _only(problems), " ".join(remarks))

    def _problems_in(self, words: list[str]) -> set[Problem]:
        if len(self.problems) == 1:
            return set(self.problems)
        named, others = self._problems.within(words)
        numbers = _NUMBERED.findall(" ".join(others))
        if not named and not numbers and len(others) == 1 and others[0].isdecimal():
            numbers = [others[0][:4]]
        return named | {self.problems[int(n) - 1] for n in numbers if 1 <= int(n) <= len(self.problems)}


def _names_of(student: Enrollment) -> list[str]:
    first, last = student.names
    names = [student.known_login, student.known_email, student.known_email.partition("@")[0]]
    names += [student.student_number] * (len(student.student_number) > 4)  # shorter ones look like any number
    return names + [f"{first} {last}", f"{last} {first}"] * bool(first and last)


def _stem(path: str) -> str:
    return re.sub(r"(\.(zip|txt|jff|jflap|dfa|nfa|re|regex|cfg))+(?=/|$)", "", path, flags=re.IGNORECASE)


def _only(items: set[Item]) -> Item | None:
    return next(iter(items)) if len(items) == 1 else None
