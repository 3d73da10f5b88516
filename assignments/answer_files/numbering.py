"""A problem's number and parts, such as 2(b), read from its title or from the name of a file."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from assignments.answer_files.words import OTHER_LABELS, PROBLEM_LABELS, plain

_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx"
_ROMAN_VALUES = {numeral: value for value, numeral in enumerate(_ROMAN.split(), start=1)}
_NUMERAL = "|".join(reversed(_ROMAN_VALUES))
_DIGITS = r"[0-9]{1,3}(?![0-9])"
_LABELLED = re.compile(
    rf"(?<![^\W\d_])(?:{PROBLEM_LABELS})"
    rf"(?:[ _.#-]*(?P<number>{_DIGITS})|[ _-](?P<roman>{_NUMERAL})(?![^\W_]))"
)
_LEADING = re.compile(rf"(?:^|/)[ _.#(-]*(?P<number>{_DIGITS})")
_PART = re.compile(
    r"(?P<gap>[\W_]*(?:(?:part|pt)[\W_]*)?)"
    # The last choice is the letter in “2aii”. A letter before a digit begins something else, as in “q1 q2”.
    rf"(?P<part>{_DIGITS}|(?:{_NUMERAL}|[a-z])(?![^\W_])|(?<=\d)[a-h](?=\d|(?:{_NUMERAL})(?![^\W_])))"
)
_NO_PROBLEM = re.compile(
    rf"(?<![^\W\d_])(?:{OTHER_LABELS})(?:(?<!v)[ _#-]*|)\d+|\d{{4}}([-_.]\d\d){{2,}}|\d{{4,}}"
)
_SHEET = re.compile(rf"(?:{OTHER_LABELS})[ _#-]*\d+")
_ANY_NUMBER = re.compile(rf"(?P<digits>\d+(?:[.-]\d+)*)[a-z]?|(?<=\w )(?P<roman>{_NUMERAL})(?![^\W_])")
_END_OF_NUMBER = re.compile(r"\)|[.:]?$|[.:]\s|\s+[-–—(]")


class Number(NamedTuple):
    main: int
    parts: tuple[str, ...] = ()  # in small letters, or in digits without leading zeros

    def __str__(self) -> str:
        return str(self.main) + "".join(
            f".{part}" if part.isdecimal() else f"({part})" for part in self.parts
        )

    def contains(self, other: "Number") -> bool:
        return self.main == other.main and self.parts == other.parts[: len(self.parts)]


class Mention(NamedTuple):
    """A problem's number as the name of a file gives it."""

    number: Number
    is_labelled: bool
    # The 1 in “2.1” is surely a part, and may stand for (a). In “2_1” it could as well count drafts.
    has_sure_parts: bool


def split_title(title: str, *, all_begin_with_digits: bool = False) -> tuple[Number | None, str]:
    """Give the number of a title and its other words. “Ends with 01” and “3 zeros in a row” have none."""
    text = plain(title).strip()
    start = _LABELLED.search(text) or _LEADING.match(text)
    if start is None:
        return None, text
    parts = []
    end = start.end()
    for part in _parts_after(text, end):
        # The article in “Question 2: A DFA” is no part.
        is_attached = part["gap"] in ("", ".", "-", "_") or "p" in part["gap"]
        if not (is_attached or _END_OF_NUMBER.match(text, part.end())):
            break
        parts.append(part)
        end = part.end()
    if start.re is _LEADING and not (all_begin_with_digits or _END_OF_NUMBER.match(text, end)):
        is_followed_by_words = parts and text[end] == " "
        if not (is_followed_by_words or re.match(r"\d+ [A-Z]", title)):
            return None, text
    return _number(start, parts), f"{text[: start.start()]} {text[end:]}"


def apparent_numbers(titles: Sequence[str]) -> list[str | None]:
    """Give what may be each title's number, after whatever word: “Übung 2”, but not “Divisible by 3”."""
    texts = [plain(title).strip() for title in titles]
    sheets = [sheet[0] if (sheet := _SHEET.match(text)) else "" for text in texts]
    starts = [
        _ANY_NUMBER.search(text.removeprefix(sheet) if sheets.count(sheet) > 1 else text)
        for text, sheet in zip(texts, sheets, strict=True)
    ]
    labelled = {_label_and_value(start) for start in starts if start}
    numbers: list[str | None] = []
    for start in starts:
        if start is None:
            numbers.append(None)
            continue
        label, value = _label_and_value(start)
        is_short = len(label.split()) <= 1
        series = {other for other_label, other in labelled if other_label == label} - {value}
        if value.isdecimal() and not is_short:
            series &= {str(int(value) - 1), str(int(value) + 1)}
        end = _END_OF_NUMBER.match(start.string, start.end())
        is_set_off = end is not None and (is_short or end.end() < len(start.string))
        # In “Contains 01” and “Detect 101” it is a word of the language, unless other titles go on counting.
        is_word = re.match(r"0|[01]{3}", start[0]) is not None
        numbers.append(value if series or (is_set_off and not is_word) else None)
    return numbers


def _label_and_value(number: re.Match[str]) -> tuple[str, str]:
    value = number["digits"] or str(_ROMAN_VALUES[number["roman"]])
    return number.string[: number.start()].strip(), value.lstrip("0") or "0"


def contradicts_folder(stem: str, number: Number) -> bool:
    """Tell whether only a folder gives `number`, while the file has another, as in “exercise 2/dfa_1”."""
    folder, _, file = stem.rpartition("/")
    if mentions_in(folder) != mentions_in(stem) or any(each.number == number for each in mentions_in(file)):
        return False
    own = re.findall(r"(?<!\d)\d{1,2}(?!\d)", _NO_PROBLEM.sub(" ", file))
    return any(int(digits) != number.main for digits in own)


def mentions_in(stem: str) -> list[Mention]:
    """Find the numbers in a plain file name. One without a label counts only at the start of a name."""
    text = _NO_PROBLEM.sub(" ", stem)
    mentions = []
    end = 0
    starts = list(_LABELLED.finditer(text))
    if not starts:
        starts = list(_LEADING.finditer(text))
    for start in starts:
        if start.start("number") in range(end):  # It was read as a part of the one before.
            continue
        parts = list(_parts_after(text, start.end()))
        end = parts[-1].end() if parts else start.end()
        digit_gaps = (part["gap"] for part in parts if part["part"].isdecimal())
        is_sure = all(gap == "." or "p" in gap for gap in digit_gaps)
        mentions.append(Mention(_number(start, parts), start.re is _LABELLED, is_sure))
    return mentions


def is_same_place(one: Number, other: Number, *, among: Collection[Number]) -> bool:
    """Compare across styles, so that 2(b), 2(ii) and 2.2 agree. `among` has the assignment's numbers."""
    letters = {part for number in among if number.main == one.main for part in number.parts}
    places = [[_place(part, letters) for part in number.parts] for number in (one, other)]
    return one.main == other.main and places[0] == places[1]


def _place(part: str, letters: set[str]) -> int:
    """Return the position, from 1, that a part stands for. `letters` has the parts that its siblings use."""
    if part.isdecimal():
        return int(part)
    follows_a_letter = len(part) == 1 and chr(ord(part) - 1) in letters  # (i) after (h) is the ninth
    if part in _ROMAN_VALUES and not follows_a_letter:
        return _ROMAN_VALUES[part]
    return ord(part) - ord("a") + 1


def _parts_after(text: str, position: int) -> Iterator[re.Match[str]]:
    while part := _PART.match(text, position):
        yield part
        position = part.end()


def _number(start: re.Match[str], parts: list[re.Match[str]]) -> Number:
    main = int(start["number"]) if start["number"] else _ROMAN_VALUES[start["roman"]]
    return Number(main, tuple(part["part"].lstrip("0") or "0" for part in parts))
