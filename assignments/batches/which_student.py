"""Finding the student in a file's name. Names that students entered themselves only suggest a match."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from assignments.answer_files.words import PROBLEM_LABELS, WORD, is_everyday, plain, words_of
from assignments.models import Enrollment

_LONGEST_NAME = 12  # in words
_SHORTEST_NUMBER = 5  # shorter ones look like any number
_BREAK = re.compile(r"/| - |[()\[\]]")  # no name runs across one of these
_NUMBER = re.compile(rf"(?:{PROBLEM_LABELS}) \d")
_NUMBER_AND_PART = re.compile(rf"(?<![a-z])(?:{PROBLEM_LABELS}) ?\d+ (?:part )?(?:[a-h]|[ivx]+)$")
# Logins such as “smith.42” are common, and only their start may be on the roster.
_REST_OF_LOGIN = re.compile(rf"\.[1-9]\d|[._-]\d{{1,3}}(?:/|[ _.-]+(?:{PROBLEM_LABELS})[ _.-]?\d)")


class Owner(NamedTuple):
    student: Enrollment | None
    remark: str = ""  # why there is none, or why staff must confirm this one

    @property
    def is_suggested(self) -> bool:
        return self.student is not None and bool(self.remark)


NOBODY = Owner(None, "No student matches the name.")


class _Index:
    """Students by their identifiers and full names.

    A full name may be run together, as Canvas does. A login may not: `ann_1` is not `ann1`.
    """

    def __init__(self) -> None:
        self.logins: dict[str, set[Enrollment]] = {}
        self._identifiers: dict[str, set[Enrollment]] = {}
        self._names: dict[str, set[Enrollment]] = {}

    def add(self, student: Enrollment, *, login: str, email: str, first: str, last: str, number: str) -> None:
        if login:
            self.logins.setdefault(plain(login), set()).add(student)
        for identifier in (login, email, email.partition("@")[0], number):
            if words := words_of(identifier):
                self._identifiers.setdefault(" ".join(words), set()).add(student)
        if words_of(first) and words_of(last):
            for name in (f"{first} {last}", f"{last} {first}"):
                self._names.setdefault("".join(words_of(name)), set()).add(student)

    def named(self, words: Sequence[str]) -> set[Enrollment]:
        return self._identifiers.get(" ".join(words), set()) | self._names.get("".join(words), set())

    def is_full_name(self, words: Sequence[str]) -> bool:
        return "".join(words) in self._names

    def runs_in(self, words: Sequence[str]) -> Iterator[tuple[range, set[Enrollment]]]:
        """Yield the runs of words that name someone, unless they lie inside a longer such run."""
        covered: set[int] = set()
        for size in range(min(len(words), _LONGEST_NAME), 0, -1):
            for start in range(len(words) - size + 1):
                run = range(start, start + size)
                if not covered.issuperset(run) and (students := self.named(words[start : run.stop])):
                    covered.update(run)
                    yield run, students


class StudentFinder:
    """Finds the student whom a file's name means.

    Dropped students belong in `students`, so that their files do not go to a namesake.
    """

    def __init__(self, students: Sequence[Enrollment], *, title_words: Collection[str]) -> None:
        self._title_words = title_words
        self._rostered = _Index()  # what the roster says of each student
        self._chosen = _Index()  # what their own accounts say
        self._by_lms_id: dict[str, set[Enrollment]] = {}
        for each in students:
            number = each.student_number if len(each.student_number) >= _SHORTEST_NUMBER else ""
            self._rostered.add(
                each,
                login=each.login,
                email=each.email,
                first=each.first_name,
                last=each.last_name,
                number=number,
            )
            self._by_lms_id.setdefault(each.lms_id, set()).add(each)
            if each.is_active and (user := each.user):
                self._chosen.add(
                    each,
                    login=user.username,
                    email=user.email,
                    first=user.first_name,
                    last=user.last_name,
                    number="",
                )

    def named(self, who: str) -> Owner:
        """Find the student whom the whole of `who` names."""
        if students := self._rostered.named(words_of(who)):
            return _owner(students)
        return _suggestion(self._chosen.named(words_of(who)), who)

    def with_login(self, login: str) -> Owner:
        students = self._rostered.logins.get(plain(login))
        return _owner(students) if students else self.named(login)

    def of_canvas(self, who: str, lms_id: str) -> Owner:
        """Find the student whom a Canvas name and id mean.

        The id tells namesakes apart, and rules out whoever is known by another.
        """
        by_id = self._by_lms_id.get(lms_id, set())
        by_name = self._rostered.named(words_of(who))
        by_own_name = self._chosen.named(words_of(who))
        namesakes = by_name or by_own_name
        if both := by_id & namesakes:
            return _owner(both)
        if by_id and by_name:
            return Owner(None, "The name is that of one student, and the Canvas id another’s.")
        if by_id:
            return _owner(by_id, f"The Canvas id {lms_id} is theirs, but the name “{who}” is not.")
        without_id = {each for each in namesakes if not each.lms_id}
        if namesakes and not without_id:
            return Owner(None, "The student of this name has another Canvas id.")
        return _owner(without_id) if by_name else _suggestion(without_id, who)

    def knows(self, who: str) -> bool:
        return self.named(who) != NOBODY

    def within(self, stem: str) -> tuple[Owner, tuple[int, int] | None]:
        """Find a student anywhere in a plain path, and say where their name stands."""
        found = list(WORD.finditer(stem))
        words = [each[0] for each in found]
        doubt = NOBODY
        for index in (self._rostered, self._chosen):
            students: set[Enrollment] = set()
            runs = list(index.runs_in(words))
            # The “tm” in “alee/q2_tm” is a kind of machine, even if it is also someone's login.
            telling = [each for each in runs if not self._is_of_course(words[each[0].start : each[0].stop])]
            for run, named in telling or runs:
                start, end = found[run.start].start(), found[run.stop - 1].end()
                # Whoever calls themselves “hw1” or “q2” is not meant by every file that says so.
                if index is self._chosen and all(map(self._is_about_work, words[run.start : run.stop])):
                    continue
                if self._is_inside_longer_name(stem[:start], stem[end:]):
                    doubt = Owner(None, f"“{stem[start:end]}” may be only a part of someone else’s name.")
                else:
                    students |= named
                    span = (start, end)
            if not students:
                continue
            name = stem[span[0] : span[1]]
            if index is self._chosen:
                return _suggestion(students, name), span
            if not telling:
                return _owner(students, f"“{name}” is also a word of this course."), span
            if _REST_OF_LOGIN.match(stem, span[1]) and name.isalpha():
                return _owner(students, f"“{name}” may begin a longer login."), span
            return _owner(students), span
        return doubt, None

    def other_names(self, stem: str, student: Enrollment) -> list[str]:
        """List the words that may name someone else, in a path that has only the student's login."""
        words = WORD.findall(stem)
        explained = set(words_of(f"{student.first_name} {student.last_name}"))
        for run, named in self._rostered.runs_in(words):
            if student in named:
                name = words[run.start : run.stop]
                if self._rostered.is_full_name(name) or name == [student.student_number]:
                    return []
                explained.update(name)
        folders = stem.rpartition("/")[0]
        # In a folder of their own, people call their files anything.
        has_folder = any(student in named for _, named in self._rostered.runs_in(WORD.findall(folders)))
        strange = self.strange_words(folders if has_folder else stem)
        return [word for word in strange if word.isalpha() and word not in explained]

    def _is_of_course(self, words: Sequence[str]) -> bool:
        """Tell whether these words all belong to the course's vocabulary.

        This is stricter than `_is_about_work`, since “p1234567” is a login and never a problem.
        """
        return all(self._is_about_work(word) and not re.search(r"\D\d{3}", word) for word in words)

    def strange_words(self, stem: str) -> list[str]:
        """List the words that are not about the work, and so may stand for a person."""
        return [word for word in WORD.findall(stem) if len(word) > 1 and not self._is_about_work(word)]

    def _is_about_work(self, word: str) -> bool:
        if word in self._title_words or (word.isdecimal() and len(word) < _SHORTEST_NUMBER):
            return True
        return is_everyday(re.sub(r"\d.*", "", word)) or bool(re.fullmatch(r"\d{1,3}[a-z]{1,4}", word))

    def _is_inside_longer_name(self, before: str, after: str) -> bool:
        """Tell whether the text on either side of a name could be more of that name."""
        earlier = WORD.findall(_BREAK.split(before)[-1])
        later = WORD.findall(_BREAK.split(after)[0])
        # The “a” in “q2_a_smith” is a part, while the “j” in “j_smith” and in “hw1_j_smith” is an initial.
        if _NUMBER_AND_PART.search(" ".join(earlier)):
            earlier = []
        if _NUMBER.match(" ".join(later)):
            later = []
        neighbours = [word for word in (*earlier[-1:], *later[:1]) if word.isalpha()]
        return any(len(word) == 1 or not self._is_about_work(word) for word in neighbours)


def _owner(students: set[Enrollment], remark: str = "") -> Owner:
    if not students:
        return NOBODY
    if len(students) > 1:
        return Owner(None, "Several students match the name.")
    [student] = students
    return Owner(student, remark) if student.is_active else Owner(None, f"{student.name} was dropped.")


def _suggestion(students: set[Enrollment], name: str) -> Owner:
    return _owner(students, f"“{name}” fits a name that they chose for their own account.")
