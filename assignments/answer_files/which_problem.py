"""Which problem the name of a file means. In doubt there is none, and a reason."""

import re
from collections.abc import Iterator, Mapping
from typing import Generic, NamedTuple, Never, TypeVar

from assignments.answer_files.numbering import (
    Mention,
    Number,
    contradicts_folder,
    is_same_place,
    mentions_in,
    split_title,
)
from assignments.answer_files.sequence import Naming, numbers_of, split_titles
from assignments.answer_files.words import is_everyday, words_of

_PIECE = re.compile(r"[^\W\d_]+|\d+")
_SHORTEST_NAME = 3  # in letters; “a” in a file's name hardly means the problem “a*”
_COPY = re.compile(r"(?: \(\d+\)|(?: -)? copy(?: \d+)?)+$")
_REPEAT = re.compile(r"-\d{1,2}$|\(\d{1,2}\)$")
_COUNT_AFTER_DASH = re.compile(r"(?<!\d)\d{1,2}-[2-9]$")
_NEGATION = re.compile(
    r"not?|non|never|without|except|(?:do|does|is)nt?|complement|nicht|kein\w*|ohne|pas|sans|sin|nao|niet"
)


Problem = TypeVar("Problem", covariant=True)


class Choice(NamedTuple, Generic[Problem]):
    problem: Problem | None
    doubt: str = ""


NOTHING_NAMED: Choice[Never] = Choice(None, "No problem matches the name.")
_SEVERAL: Choice[Never] = Choice(None, "Several problems match the name.")
_OTHER_NUMBER: Choice[Never] = Choice(None, "The folder has one number, and the file another.")


class ProblemFinder(Generic[Problem]):
    """Finds the problem that a file's name means.

    `problems` are in the order that students see. `counts_after_dash` says that some name in the upload ends
    like “1-2”.
    """

    def __init__(self, problems: Mapping[Problem, Naming], *, counts_after_dash: bool) -> None:
        namings = list(problems.values())
        self._counts_after_dash = counts_after_dash
        self._problems = list(problems)
        self._title_words = {problem: set(words_of(naming.title)) for problem, naming in problems.items()}
        numbered = zip(problems, numbers_of(namings), strict=True)
        self._numbers = {problem: each.number for problem, each in numbered if each.number}
        self._names: dict[str, set[Problem]] = {}
        for (problem, naming), (number, rest) in zip(problems.items(), split_titles(namings), strict=True):
            for name in _names_of(naming.slug, rest, is_numbered=number is not None):
                self._names.setdefault(name, set()).add(problem)

    def find(self, stem: str, *, is_from_canvas: bool = False) -> Choice[Problem]:
        """Return the problem that a name means, or the reason why there is none.

        `stem` is a plain path, without its extensions and without the student's name.
        """
        stem = _COPY.sub("", stem)
        whole = self._read(stem)
        repeat = _REPEAT.search(stem)
        if repeat is None:
            return whole
        # Canvas adds “-1” to a name that it has seen before, and a browser “(1)”. Either could be a part.
        shorter = self._read(stem[: repeat.start()])
        if shorter == NOTHING_NAMED:
            is_labelled = any(mention.is_labelled for mention in mentions_in(stem))
            is_repeat = is_from_canvas or repeat[0].startswith("(")
            if is_repeat and not is_labelled and not self._named_in(stem)[0]:
                return shorter
            return whole
        if whole.problem and shorter.problem and whole.problem != shorter.problem:
            return Choice(None, f"“{repeat[0]}” could be a part, or mark a second copy.")
        if whole.problem:
            return whole
        is_own_dash = repeat[0].startswith("-") and not is_from_canvas
        is_in_doubt = whole == _OTHER_NUMBER or self._may_be_sheet(stem[: repeat.start()], repeat[0])
        if shorter.problem and is_own_dash and is_in_doubt:
            return Choice(None, f"“{repeat[0]}” could be the problem’s number, or mark a second copy.")
        return shorter

    def _may_be_sheet(self, stem: str, ending: str) -> bool:
        """Tell whether the number before `ending` may be the sheet's, as in “1-2”. That in “q3-1” is not."""
        named, rest = self._named_in(stem)
        mentions = mentions_in(rest)
        if named or any(mention.number.parts for mention in mentions):
            return False
        is_labelled = any(mention.is_labelled for mention in mentions)
        return self._counts_after_dash or ending != "-1" or not is_labelled

    def fallback(self) -> Choice[Problem]:
        """Say where a file goes that names no problem."""
        return Choice(self._problems[0]) if len(self._problems) == 1 else NOTHING_NAMED

    def find_or_fall_back(self, stem: str) -> Choice[Problem]:
        choice = self.find(stem)
        return self.fallback() if choice == NOTHING_NAMED else choice

    def _read(self, stem: str) -> Choice[Problem]:
        named, rest = self._named_in(stem)
        mentions = mentions_in(rest)
        if not mentions:
            if len(named) == 1 and self._changes_meaning(rest, self._title_words[next(iter(named))]):
                return Choice(None, "The name holds a problem’s title, but its other words may mean another.")
            return _the_one(named) if named else NOTHING_NAMED
        # A folder may give the number, and its file the number with the part.
        fullest = max(mentions, key=lambda mention: len(mention.number.parts))
        if not all(mention.number.contains(fullest.number) for mention in mentions):
            return _SEVERAL
        if contradicts_folder(rest, fullest.number):
            return _OTHER_NUMBER
        numbered = self._numbered(fullest)
        if not numbered:
            return Choice(None, self._why_none(fullest.number))
        if named and not named & numbered:
            return Choice(None, "The number in the name is that of one problem, and its words are another’s.")
        return _the_one(named & numbered if named else numbered)

    def _named_in(self, stem: str) -> tuple[set[Problem], str]:
        """Find the problems whose titles or slugs are spelt out, the longest first, and blank those out."""
        found: set[Problem] = set()
        for name in sorted(self._names, key=len, reverse=True):
            if span := _span_of(name, stem):
                found |= self._names[name]
                stem = f"{stem[: span[0]]} ~ {stem[span[1] :]}"
        return found, stem

    def _changes_meaning(self, rest: str, title_words: set[str]) -> bool:
        """Tell whether the words beside a title deny it, or come from a title that resembles it."""
        own = {word for word in title_words if not is_everyday(word)}
        others = {word for word in words_of(rest) if word.isalpha() and not is_everyday(word)} - own
        if any(map(_NEGATION.fullmatch, others)):
            return True
        return any(title & own and title & others for title in self._title_words.values())

    def _numbered(self, mention: Mention) -> set[Problem]:
        exact = {problem for problem, number in self._numbers.items() if number == mention.number}
        if exact or not mention.has_sure_parts:
            return exact
        return {
            problem
            for problem, number in self._numbers.items()
            if is_same_place(number, mention.number, among=self._numbers.values())
        }

    def _why_none(self, number: Number) -> str:
        if any(number.contains(other) for other in self._numbers.values()):
            return f"The name does not say which part of {number} it is."
        return f"No problem has the number {number}."


def ends_in_count(stem: str) -> bool:
    """Tell whether a plain name ends like “1-2”."""
    return bool(_COUNT_AFTER_DASH.search(stem))


def _names_of(slug: str, title_words: str, *, is_numbered: bool) -> Iterator[str]:
    texts = [title_words]
    if slug and split_title(slug)[0] is None:
        texts.append(slug)
    for text in texts:
        pieces = _PIECE.findall(text)
        is_telling = not is_numbered or not all(is_everyday(each) or each.isdecimal() for each in pieces)
        if is_telling and len(name := "".join(pieces)) >= _SHORTEST_NAME:
            yield name


def _span_of(name: str, stem: str) -> tuple[int, int] | None:
    """Find where whole words of `stem` spell `name`, whatever stands between them."""
    pieces = list(_PIECE.finditer(stem))
    for index, first in enumerate(pieces):
        spelt = ""
        for last in pieces[index:]:
            spelt += last[0]
            if spelt == name:
                return first.start(), last.end()
            if not name.startswith(spelt):
                break
    return None


def _the_one(problems: set[Problem]) -> Choice[Problem]:
    return Choice(next(iter(problems))) if len(problems) == 1 else _SEVERAL
