"""The numbers of an assignment's problems. Pages show them, and the names of files are read by them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from string import ascii_lowercase
from typing import NamedTuple

from assignments.answer_files.numbering import Number, apparent_numbers, split_title


class Naming(NamedTuple):
    title: str
    slug: str  # empty unless someone chose it
    is_part: bool = False  # a further part of the problem before it


class Numbered(NamedTuple):
    number: Number | None
    is_in_title: bool = False


def without_drafts(problems: Iterable[tuple[Naming, bool]]) -> Iterator[Naming]:
    """Yield the problems that are paired with True, for published.

    A part whose earlier parts are all drafts begins its problem, and does not join the one before those.
    """
    has_begun = False
    for naming, is_published in problems:
        has_begun = has_begun and naming.is_part
        if is_published:
            yield naming._replace(is_part=has_begun)
            has_begun = True


def split_titles(namings: Sequence[Naming]) -> list[tuple[Number | None, str]]:
    """Return the number that each title or slug gives, and the title's other words."""
    all_begin_with_digits = len(namings) > 1 and all(re.match(r"\d+ ", each.title) for each in namings)
    found = []
    for naming in namings:
        number, rest = split_title(naming.title, all_begin_with_digits=all_begin_with_digits)
        # A slug outlives a change of title, so its number counts only where the title has none.
        if number is None and naming.slug:
            number, _ = split_title(naming.slug)
        found.append((number, rest))
    return found


def numbers_of(namings: Sequence[Naming]) -> list[Numbered]:
    """Number the published problems of an assignment by position, unless their author has numbered any."""
    given = [number for number, _ in split_titles(namings)]
    if not any(given):
        return _by_position(namings)
    from_titles = split_titles([naming._replace(slug="") for naming in namings])
    numbered: list[Numbered] = []
    for naming, number, (in_title, _) in zip(namings, given, from_titles, strict=True):
        if number is None and naming.is_part and numbered and numbered[-1].number:
            following = _next_part(numbered[-1].number)
            numbered.append(Numbered(None if following in given else following))
        else:
            numbered.append(Numbered(number, in_title is not None))
    return numbered


def _by_position(namings: Sequence[Naming]) -> list[Numbered]:
    mains: list[int] = []
    for naming in namings:
        last = mains[-1] if mains else 0
        mains.append(last if naming.is_part and last else last + 1)
    apparent = apparent_numbers([naming.title for naming in namings])
    sizes = Counter(mains)
    numbered = []
    for place, (main, own) in enumerate(zip(mains, apparent, strict=True)):
        # Titles such as “Automaton 3” may be numbered in a way that is not known here.
        is_claimed = any(
            each == str(main) and other != main for other, each in zip(mains, apparent, strict=True)
        )
        if is_claimed or own not in (None, str(main)):
            numbered.append(Numbered(None))
        elif sizes[main] == 1:
            numbered.append(Numbered(Number(main), own is not None))
        else:
            numbered.append(Numbered(Number(main, (_part(place - mains.index(main)),))))
    return numbered


def _part(index: int) -> str:
    return ascii_lowercase[index] if index < len(ascii_lowercase) else str(index + 1)


def _next_part(number: Number) -> Number | None:
    """Return 2(b) after 2 or 2(a), and 2.2 after 2.1. After a part that may be a Roman numeral, none."""
    *outer, last = number.parts or ("a",)
    if last.isdecimal():
        return Number(number.main, (*outer, str(int(last) + 1)))
    if len(last) > 1 or last in "ivx":
        return None
    return Number(number.main, (*outer, _part(ascii_lowercase.index(last) + 1)))
