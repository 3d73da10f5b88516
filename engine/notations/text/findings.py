"""Collects a reader's errors and notes, so that independent mistakes are reported together."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from engine.errors import InputError, Remark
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
        """A part of this piece, without the spaces around it."""
        raw = self.text[begin:end]
        trimmed = raw.lstrip()
        start = self.start + begin + len(raw) - len(trimmed)
        return tuple.__new__(Piece, (trimmed.rstrip(), self.line, start))  # twice as fast as calling Piece

    def at(self, index: int) -> "Piece":
        """One character, to point at."""
        return Piece(self.text[index : index + 1], self.line, self.start + index)


def whole(line: Line) -> Piece:
    return Piece(line.text, line).part(0)


def matches(pattern: re.Pattern[str] | str, text: str, start: int = 0) -> Iterator[re.Match[str]]:
    """`finditer` with a function call at each match, which is where a caller can interrupt a long line."""
    return map(_unchanged, re.compile(pattern).finditer(text, start))


def _unchanged(match: re.Match[str]) -> re.Match[str]:
    return match


def quote(text: str) -> str:
    """A user's text inside a message: short, visible, and safe to store."""
    visible = "".join(c if c.isprintable() else f"U+{ord(c):04X}" for c in text[:40])
    return f"“{visible}…”" if len(text) > 40 else f"“{visible}”"


def listing(items: list[str], most: int = 8) -> str:
    """Items joined as in a sentence, cut short if there are many."""
    if len(items) > most:
        return f"{', '.join(items[:most])} and {len(items) - most:,} more"
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


class Findings:
    def __init__(self) -> None:
        self.errors: dict[str, Remark] = {}
        self.notes: dict[str, Remark] = {}
        self._errors_seen = 0

    def error(self, code: str, message: str, place: Piece | None = None) -> None:
        """The same message is reported once, at its first place. Too many errors end the reading."""
        self.errors.setdefault(message, _problem(code, message, place))
        self._errors_seen += 1
        if len(self.errors) >= MAX_REPORTED_PROBLEMS or self._errors_seen > 50 * MAX_REPORTED_PROBLEMS:
            self.raise_errors()

    def fatal(self, code: str, message: str, place: Piece | None = None) -> InputError:
        """An error to raise at once, together with those found so far."""
        return InputError([*self.errors.values(), _problem(code, message, place)])

    def note(self, code: str, message: str, place: Piece | None = None) -> None:
        if len(self.notes) < MAX_REPORTED_PROBLEMS:
            self.notes.setdefault(message, _problem(code, message, place))

    def raise_errors(self) -> None:
        if self.errors:
            raise InputError(sorted(self.errors.values(), key=lambda p: (p.line or 1 << 30, p.column or 0)))

    def finish(self) -> tuple[Remark, ...]:
        """The notes, if there were no errors."""
        self.raise_errors()
        return tuple(self.notes.values())


def _problem(code: str, message: str, place: Piece | None) -> Remark:
    if place is None:
        return Remark(code, message)
    return Remark(code, message, place.line.number, place.line.column(place.start))
