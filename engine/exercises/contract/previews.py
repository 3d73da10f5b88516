"""How an answer is read, without judging it. A preview never tells whether it is right."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from engine.comparison.turing_functions import Convention
from engine.errors import InputError, Remark
from engine.models import Kind, Model
from engine.models.alphabet import Alphabet
from engine.models.pushdown import Acceptance
from engine.notations.expressions.tokens import Dialect
from engine.notations.kinds import Conventions
from engine.notations.reading import parse_first_edition, read
from engine.notations.text.decoding import decode_with_notes


class Preview(NamedTuple):
    kind: str
    alphabet: Alphabet
    model: Model | None  # it may be there despite problems, as for a DFA that is only an NFA so far
    problems: tuple[Remark, ...] = ()
    remarks: tuple[str, ...] = ()  # for an answer that is no model
    written: str = ""  # such an answer in canonical text, once it can be read
    convention: Convention | None = None  # where a Turing machine that computes a function leaves its output

    def with_problems(self, problems: Iterable[Remark]) -> "Preview":
        return self._replace(problems=(*self.problems, *problems))


def read_model_in(
    data: bytes,
    name: str,
    kind: str | None,
    alphabet: Alphabet | None,
    conventions: Conventions,
    *,
    is_first_edition: bool,
) -> Model:
    """Read the bytes of an answer by the edition of the notation in which it was sent. Raises InputError."""
    if kind is None or not is_first_edition:
        dialect, acceptance = conventions
        return read(data, name, alphabet, kind=kind, dialect=dialect, acceptance=acceptance)
    text, notes = decode_with_notes(data, "plain text or a JFLAP file")
    model = parse_first_edition(text, Kind(kind), alphabet, conventions)
    return replace(model, notes=notes + model.notes)


def preview(
    data: bytes,
    name: str,
    kind: str,
    alphabet: Alphabet,
    dialect: Dialect = "auto",
    acceptance: Acceptance | None = None,
    *,
    is_first_edition: bool = False,
) -> Preview:
    """Read an answer as a model of this kind. What is wrong with it is returned, and never raised."""
    conventions = Conventions(dialect, acceptance)
    try:
        model = read_model_in(data, name, kind, alphabet, conventions, is_first_edition=is_first_edition)
        return Preview(kind, alphabet, model)
    except InputError as error:
        problems = error.problems
    if kind == Kind.DFA:
        # What is no DFA yet can still be drawn, if it reads as an NFA.
        with suppress(InputError):
            return Preview(kind, alphabet, read(data, name, alphabet, kind=Kind.NFA), problems)
    return Preview(kind, alphabet, None, problems)
