"""The way in: from text or the bytes of a file to a model."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

from engine.errors import InputError, Problem, refusal
from engine.models import Model
from engine.models.alphabet import make_alphabet
from engine.notations.automaton_reader import is_automaton_title, read_automaton
from engine.notations.decoding import check_size, decode_with_notes
from engine.notations.expression_reader import is_expression_title, read_expression
from engine.notations.expression_tokens import Dialect
from engine.notations.findings import Findings, Line, listing, quote, whole
from engine.notations.grammar_reader import is_grammar_title, read_grammar
from engine.notations.lexicon import Lexicon
from engine.notations.source import read_lines

_MOST_TITLE_LINES = 8


class Notation(NamedTuple):
    noun: str
    extensions: tuple[str, ...]
    is_title: Callable[[Line, list[Line], Lexicon], bool]
    read: Callable[[list[Line], Lexicon, Findings, Dialect], Model]


NOTATIONS = {
    "dfa": Notation(
        "a DFA",
        ("dfa",),
        is_automaton_title,
        lambda lines, lexicon, findings, _: read_automaton(lines, lexicon, findings, deterministic=True),
    ),
    "nfa": Notation(
        "an NFA",
        ("nfa",),
        is_automaton_title,
        lambda lines, lexicon, findings, _: read_automaton(lines, lexicon, findings, deterministic=False),
    ),
    "regex": Notation("a regular expression", ("re", "regex"), is_expression_title, read_expression),
    "cfg": Notation(
        "a context-free grammar",
        ("cfg",),
        is_grammar_title,
        lambda lines, lexicon, findings, _: read_grammar(lines, lexicon, findings),
    ),
}


def parse(text: str, kind: str, alphabet: Iterable[str] | None = None, *, dialect: Dialect = "auto") -> Model:
    """Read a model of the given kind from text. Raises InputError.

    `alphabet` is a string of one-character symbols or a list of symbols; left out, it is inferred.
    `dialect` pins regular expressions to "textbook" or "unix" notation.
    """
    notation = _notation(kind)
    if dialect not in ("auto", "textbook", "unix"):
        raise ValueError(f"Unknown dialect {dialect!r}.")
    check_size(len(text))
    lexicon = Lexicon(None if alphabet is None else make_alphabet(alphabet))
    findings = Findings()
    lines = read_lines(text, lexicon, findings)
    if not lines:
        raise InputError([Problem("empty", f"There is nothing here. Expected {notation.noun}.", 1, 1)])
    for _ in range(_MOST_TITLE_LINES):
        if len(lines) == 1 or not notation.is_title(lines[0], lines[1:201], lexicon):
            break
        title = whole(lines.pop(0))
        findings.note("title", f"{quote(title.text)} was read as a title and skipped.", title)
    return notation.read(lines, lexicon, findings, dialect)


def read(
    data: bytes,
    name: str = "",
    alphabet: Iterable[str] | None = None,
    *,
    kind: str | None = None,
    dialect: Dialect = "auto",
) -> Model:
    """Read a model from the bytes of a file. Without `kind`, the extension of `name` gives it."""
    kind = kind or kind_of_file(name)
    expected = f"{_notation(kind).noun}, as plain text" if kind else "plain text"
    text, notes = decode_with_notes(data, expected)
    if kind is None:
        known = listing([f".{notation.extensions[0]}" for notation in NOTATIONS.values()], most=20)
        raise refusal(
            "unknown-kind",
            f"The name {quote(name)} does not say what the file holds. Known endings: {known}.",
        )
    model = parse(text, kind, alphabet, dialect=dialect)
    return replace(model, notes=notes + model.notes) if notes else model


def kind_of_file(name: str) -> str | None:
    # Windows hides extensions, so q1.dfa is often saved as q1.dfa.txt.
    extension = name.lower().removesuffix(".txt").rpartition(".")[2]
    return next((kind for kind, notation in NOTATIONS.items() if extension in notation.extensions), None)


def _notation(kind: str) -> Notation:
    if kind not in NOTATIONS:
        raise refusal(
            "unknown-kind",
            f"{quote(kind)} is not a kind of model. The kinds are {listing(list(NOTATIONS), 20)}.",
        )
    return NOTATIONS[kind]
