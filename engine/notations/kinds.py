"""The kinds of model that can be read. Readers are imported on first use, for a quick start."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from engine.models import Model
from engine.notations.expression_tokens import Dialect
from engine.notations.findings import Findings, Line
from engine.notations.lexicon import Lexicon


class Reader(NamedTuple):
    is_title: Callable[[Line, list[Line], Lexicon], bool]
    read: Callable[[list[Line], Lexicon, Findings, Dialect], Model]


class Notation(NamedTuple):
    noun: str
    extensions: tuple[str, ...]
    reader: Callable[[], Reader]
    comments: tuple[str, ...] = ("#", "//", "%")


def _automata(*, deterministic: bool) -> Reader:
    from engine.notations.automaton_reader import is_automaton_title, read_automaton

    return Reader(
        is_automaton_title,
        lambda lines, lexicon, findings, _: read_automaton(
            lines, lexicon, findings, deterministic=deterministic
        ),
    )


def _expressions() -> Reader:
    from engine.notations.expression_reader import is_expression_title, read_expression

    return Reader(is_expression_title, read_expression)


def _grammars() -> Reader:
    from engine.notations.grammar_reader import is_grammar_title, read_grammar

    return Reader(
        is_grammar_title, lambda lines, lexicon, findings, _: read_grammar(lines, lexicon, findings)
    )


def _sets() -> Reader:
    from engine.notations.sets.reader import is_set_title, read_language

    return Reader(is_set_title, lambda lines, lexicon, findings, _: read_language(lines, lexicon, findings))


NOTATIONS = {
    "dfa": Notation("a DFA", ("dfa",), partial(_automata, deterministic=True)),
    "nfa": Notation("an NFA", ("nfa",), partial(_automata, deterministic=False)),
    "regex": Notation("a regular expression", ("re", "regex"), _expressions),
    "cfg": Notation("a context-free grammar", ("cfg",), _grammars),
    # #a(w) counts, and % is a remainder.
    "language": Notation("a language in set notation", ("lang",), _sets, comments=("# ", "//")),
}
