"""Collects a reader's errors and notes, so that independent mistakes are reported together."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from engine.errors import InputError, Remark, Rewrite
from engine.limits import MAX_REPORTED_PROBLEMS


class Line(NamedTuple):
    """A normalised line that remembers where in the original each of its characters stood."""

    text: str
    number: int
    columns: tuple[int, ...] | None = None  # None if nothing moved

    def column(self, index: int) -> int:
        if not self.columns:
            return index + 1
        return self.columns[index] if index < len(self.columns) else self.columns[-1] + 1


class Piece(NamedTuple):
    """Part of a line: `text` begins at `start` in `line.text`."""

    text: str
    line: Line
    start: int = 0

    def part(self, begin: int, end: int | None = None) -> "Piece":
        """Return a part of this piece, without the spaces around it."""
        raw = self.text[begin:end]
        trimmed = raw.lstrip()
        start = self.start + begin + len(raw) - len(trimmed)
        return tuple.__new__(Piece, (trimmed.rstrip(), self.line, start))  # twice as fast as calling Piece

    def at(self, index: int) -> "Piece":
        """Return one character of this piece, for a message to point at."""
        return Piece(self.text[index : index + 1], self.line, self.start + index)


def whole(line: Line) -> Piece:
    return Piece(line.text, line).part(0)


def matches(pattern: re.Pattern[str] | str, text: str, start: int = 0) -> Iterator[re.Match[str]]:
    """Do as `finditer` does, with a function call at each match, where a long line can be interrupted."""
    return map(_unchanged, re.compile(pattern).finditer(text, start))


def _unchanged(match: re.Match[str]) -> re.Match[str]:
    return match


def quote(text: str) -> str:
    """Return a user's text as it may stand in a message: short, visible, and safe to store."""
    visible = "".join(c if c.isprintable() else f"U+{ord(c):04X}" for c in text[:40])
    return f"“{visible}…”" if len(text) > 40 else f"“{visible}”"


def listing(items: list[str], most: int = 8) -> str:
    """Join items as in a sentence, and cut the list short if there are many."""
    if len(items) > most:
        return f"{', '.join(items[:most])} and {len(items) - most:,} more"
    all_but_last = ", ".join(items[:-1])
    return " and ".join(part for part in [all_but_last, *items[-1:]] if part)


class Findings:
    """The errors and notes on one text.

    `is_first_edition` is for a text that was stored while the readers still guessed. It must be read
    exactly as it was then, so a reader neither asks about it nor takes a better reading.
    """

    def __init__(self, *, is_first_edition: bool = False) -> None:
        self.source = ""  # the text as it was typed, once `read_lines` has seen it
        self.lines: list[Line] = []  # what `read_lines` made of it
        self.is_first_edition = is_first_edition
        self.errors: dict[str, Remark] = {}
        self.notes: dict[str, Remark] = {}
        self._errors_seen = 0

    def error(self, code: str, message: str, place: Piece | None = None) -> None:
        """The same message is reported once, at its first place. Too many errors end the reading."""
        self.errors.setdefault(message, _remark(code, message, place))
        self._errors_seen += 1
        if len(self.errors) >= MAX_REPORTED_PROBLEMS or self._errors_seen > 50 * MAX_REPORTED_PROBLEMS:
            self.raise_errors()

    def fatal(self, code: str, message: str, place: Piece | None = None) -> InputError:
        """Return an error to raise at once, which also lists those found so far."""
        return InputError([*self.errors.values(), _remark(code, message, place)])

    def question(self, doubt: str, place: Piece | None, rewrites: Iterable[Rewrite]) -> InputError:
        """Return an error to raise at once for a text with several plausible readings.

        `doubt` is a sentence that says what can be read in several ways. The message goes on to list them,
        for those who see no buttons.
        """
        rewrites = tuple(rewrites)
        meanings = ", or ".join(f"“{each.meaning}”" for each in rewrites)
        asked = _remark("ambiguous", f"{doubt} Do you mean {meanings}?", place)
        return InputError([*self.errors.values(), replace(asked, rewrites=rewrites)])

    def note(
        self, code: str, message: str, place: Piece | None = None, *, states: tuple[str, ...] = ()
    ) -> None:
        if len(self.notes) < MAX_REPORTED_PROBLEMS:
            self.notes.setdefault(message, replace(_remark(code, message, place), states=states))

    def raise_errors(self) -> None:
        if self.errors:
            raise InputError(sorted(self.errors.values(), key=_reading_order))

    def finish(self) -> tuple[Remark, ...]:
        """Return the notes, or raise InputError if there were errors."""
        self.raise_errors()
        return tuple(self.notes.values())


def _reading_order(remark: Remark) -> tuple[float, int]:
    """Sort remarks by their place, and put those without one last."""
    return remark.line or float("inf"), remark.column or 0


def _remark(code: str, message: str, place: Piece | None) -> Remark:
    if place is None:
        return Remark(code, message)
    return Remark(code, message, place.line.number, place.line.column(place.start))
