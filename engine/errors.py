"""What is wrong with an input, or worth saying about it, as data with a place."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Rewrite:
    """One way to read an input that has several."""

    meaning: str  # in plain notation or a few words, and short enough for a button
    text: str  # the whole input, changed so that it can only be read in this way


@dataclass(frozen=True, slots=True)
class Remark:
    """One remark on an input. `code` is stable; `line` and `column` count from 1, or are None.

    A remark with `rewrites` is a question, which the author answers by taking one of them.
    """

    code: str
    message: str
    line: int | None = None
    column: int | None = None
    rewrites: tuple[Rewrite, ...] = ()
    states: tuple[str, ...] = ()  # those that it is about, for a diagram to mark

    def __str__(self) -> str:
        if self.line is None:
            return self.message
        column = "" if self.column is None else f", column {self.column}"
        return f"Line {self.line}{column}: {self.message}"


class InputError(ValueError):
    """The input cannot be read. `problems` lists every independent mistake that was found."""

    def __init__(self, problems: Iterable[Remark]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(code: str, message: str) -> InputError:
    """Return an error with a single cause and no place in the text."""
    return InputError([Remark(code, message)])
