"""Whose file this is, and for which problem, going by its name. In doubt, there is no match."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import takewhile
from typing import NamedTuple

from assignments.answer_files.which_problem import NOTHING_NAMED, Choice, ProblemFinder, ends_in_count
from assignments.answer_files.words import plain, stem_of, words_of
from assignments.answer_files.wrappers import Lms, Wrapper, unwrap
from assignments.batches.blackboard import BlackboardNames
from assignments.batches.which_student import Owner, StudentFinder
from assignments.models import Enrollment, Problem

_SHORTEST_CANVAS_ID = 3


class Match(NamedTuple):
    owner: Owner
    choice: Choice[Problem]
    # Staff can correct at once all files that share a sender, or all that share a pattern.
    sender: str  # what stands for the student in the name, if anything does
    pattern: str  # the rest of the name


def match_all(
    paths: Sequence[str], students: Sequence[Enrollment], problems: Sequence[Problem], *, title: str = ""
) -> list[Match]:
    """Match the files of one upload together, as one name can settle how another is to be read."""
    matcher = _Matcher(paths, students, problems, title)
    return [matcher.match(path) for path in paths]


class _Matcher:
    def __init__(
        self, paths: Sequence[str], students: Sequence[Enrollment], problems: Sequence[Problem], title: str
    ) -> None:
        wrappers = {path: wrapper for path in paths if (wrapper := unwrap(path))}
        own_names = (path for path in paths if path not in wrappers or wrappers[path].lms is not Lms.CANVAS)
        counts_after_dash = any(ends_in_count(stem_of(path)) for path in own_names)
        namings = {each: each.naming for each in problems}
        self._problems = ProblemFinder(namings, counts_after_dash=counts_after_dash)
        self._find_problem = cache(self._problems.find)
        title_words = {word for each in problems for word in words_of(f"{each.title} {each.slug}")}
        self._students = StudentFinder(students, title_words={*title_words, *words_of(title)})
        self._find_student = cache(self._students.within)
        self._common_words = self._words_beside_most([path for path in paths if path not in wrappers])
        self._blackboard = BlackboardNames(
            self._students, (wrapper.who for wrapper in wrappers.values() if wrapper.lms is Lms.BLACKBOARD)
        )
        levels = zip(*(path.split("/")[:-1] for path in paths), strict=False)
        self._shared_folders = len(list(takewhile(lambda names: len(set(names)) == 1, levels)))

    def match(self, path: str) -> Match:
        wrapper = unwrap(path)
        if wrapper and (wrapper.lms is not Lms.CANVAS or self._is_from_canvas(wrapper)):
            match = self._match_download(wrapper)
        else:
            match = self._match_path(path)
        if match.choice == NOTHING_NAMED:
            return match._replace(choice=self._problems.fallback())
        return match

    def _words_beside_most(self, paths: Sequence[str]) -> set[str]:
        """Return the words that stand beside the names of most students.

        A word that comes with most of the students, such as the upload's folder, is nobody's name.
        """
        words: dict[Enrollment, set[str]] = {}
        for stem in map(stem_of, paths):
            if student := self._find_student(stem)[0].student:
                words.setdefault(student, set()).update(words_of(stem))
        uses = Counter(word for own in words.values() for word in own)
        return {word for word, count in uses.items() if count > max(1, len(words) / 2)}

    def _is_from_canvas(self, wrapper: Wrapper) -> bool:
        """Tell whether Canvas really made this name. A student's own “cs_301_1_q1.jff” has the same shape."""
        if self._students.knows(wrapper.who) or not wrapper.file:
            return True
        folder_owner, _ = self._students.within(stem_of(wrapper.folder))
        return len(wrapper.lms_id) >= _SHORTEST_CANVAS_ID and folder_owner.student is None

    def _match_download(self, wrapper: Wrapper) -> Match:
        is_from_canvas = wrapper.lms is Lms.CANVAS
        if is_from_canvas:
            owner = self._students.of_canvas(wrapper.who, wrapper.lms_id)
        elif wrapper.lms is Lms.BLACKBOARD:
            owner = self._blackboard.owner_of(wrapper.who)
        else:
            owner = self._students.named(wrapper.who)
        sender = wrapper.who
        if wrapper.lms_id:  # Namesakes are different senders.
            sender = f"{sender} ({wrapper.lms_id})"
        stem = stem_of(wrapper.file)
        signer, span = self._students.within(stem)
        if span and signer.student == owner.student:
            stem = _without(stem, stem[span[0] : span[1]])
        choice = self._find_problem(stem, is_from_canvas=is_from_canvas)
        if choice == NOTHING_NAMED and wrapper.folder:
            choice = self._find_problem(f"{stem_of(wrapper.folder)}{stem}", is_from_canvas=is_from_canvas)
        name = _pattern(stem, wrapper.file) if wrapper.file else "(typed answer or receipt)"
        return Match(owner, choice, sender, plain(wrapper.folder) + name)

    def _match_path(self, path: str) -> Match:
        stem = stem_of(path)
        owner, span = self._find_student(stem)
        if owner.student and not owner.is_suggested:
            names = self._students.other_names(stem, owner.student)
            if others := [name for name in names if name not in self._common_words]:
                owner = Owner(owner.student, f"“{' '.join(others)}” may be the name of someone else.")
        span = span or self._strange_folder(stem)
        if span:
            sender = stem[span[0] : span[1]]
            # The number in “03 - Ann Lee/” counts people, not problems.
            counted = rf"(?<![^/])(?:[^\w/]*\d+[ _.)-]+{re.escape(sender)}|{re.escape(sender)}[ _.-]+\d+)/"
            stem = _without(re.sub(counted, "/", stem), sender)
        else:
            own_part = stem.split("/", self._shared_folders)[-1]
            sender = " ".join(self._students.strange_words(own_part))
        return Match(owner, self._find_problem(stem), sender, _pattern(stem, path))

    def _strange_folder(self, stem: str) -> tuple[int, int] | None:
        """Find the first folder that may be a person's, which one around the whole upload is not."""
        for folder in list(re.finditer("([^/]*)/", stem))[self._shared_folders :]:
            if self._students.strange_words(folder[1]) and self._find_problem(folder[1]) == NOTHING_NAMED:
                return folder.span(1)
        return None


def _without(stem: str, name: str) -> str:
    """Take a name out of a path, also where a file repeats that of its folder."""
    return re.sub(rf"(?<![^\W_]){re.escape(name)}(?![^\W_])", "", stem)


def _pattern(stem: str, path: str) -> str:
    """Return what a name has in common with other students' names for the same problem."""
    names = (name.strip(" _-") for name in re.sub(r" \(\d+\)$", "", stem).split("/"))
    extension = re.search(r"\.[a-z]{2,7}$", plain(path))
    return "/".join(filter(None, names)) + (extension[0] if extension else "")
