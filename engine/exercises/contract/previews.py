"""How an answer is read, without judging it. A preview never tells whether it is right."""

from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from engine.errors import InputError, Remark
from engine.models import Kind, Model
from engine.models.alphabet import Alphabet
from engine.models.pushdown import Acceptance
from engine.notations.expressions.tokens import Dialect
from engine.notations.reading import read


class Preview(NamedTuple):
    kind: str
    alphabet: Alphabet
    model: Model | None  # it may be there despite problems, as for a DFA that is only an NFA so far
    problems: tuple[Remark, ...] = ()
    remarks: tuple[str, ...] = ()  # for an answer that is no model

    def with_problems(self, problems: Iterable[Remark]) -> "Preview":
        return self._replace(problems=(*self.problems, *problems))


def preview(
    data: bytes,
    name: str,
    kind: str,
    alphabet: Alphabet,
    dialect: Dialect = "auto",
    acceptance: Acceptance | None = None,
) -> Preview:
    """Read an answer as a model of this kind. What is wrong with it is returned, and never raised."""
    try:
        return Preview(
            kind, alphabet, read(data, name, alphabet, kind=kind, dialect=dialect, acceptance=acceptance)
        )
    except InputError as error:
        problems = error.problems
    if kind == Kind.DFA:
        # What is no DFA yet can still be drawn, if it reads as an NFA.
        with suppress(InputError):
            return Preview(kind, alphabet, read(data, name, alphabet, kind=Kind.NFA), problems)
    return Preview(kind, alphabet, None, problems)
