"""The kinds of model that can be read. Readers are imported on first use, for a quick start."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from engine.models import Model
from engine.models.pushdown import Acceptance
from engine.notations.expressions.tokens import Dialect
from engine.notations.text.findings import Findings, Line
from engine.notations.text.lexicon import Lexicon


class Conventions(NamedTuple):
    """What a text may leave to its course."""

    dialect: Dialect = "auto"
    acceptance: Acceptance | None = None


class Reader(NamedTuple):
    is_title: Callable[[Line, list[Line], Lexicon], bool]
    read: Callable[[list[Line], Lexicon, Findings, Conventions], Model]


class Notation(NamedTuple):
    noun: str
    extensions: tuple[str, ...]
    reader: Callable[[], Reader]
    comments: tuple[str, ...] = ("#", "//", "%")
    keeps_dollars: bool = False


def _automata(*, deterministic: bool) -> Reader:
    from engine.notations.automata.reader import is_automaton_title, read_automaton

    return Reader(
        is_automaton_title,
        lambda lines, lexicon, findings, _: read_automaton(
            lines, lexicon, findings, deterministic=deterministic
        ),
    )


def _expressions() -> Reader:
    from engine.notations.expressions.reader import is_expression_title, read_expression

    return Reader(
        is_expression_title,
        lambda lines, lexicon, findings, conventions: read_expression(
            lines, lexicon, findings, conventions.dialect
        ),
    )


def _grammars() -> Reader:
    from engine.notations.grammars.reader import is_grammar_title, read_grammar

    return Reader(
        is_grammar_title, lambda lines, lexicon, findings, _: read_grammar(lines, lexicon, findings)
    )


def _sets() -> Reader:
    from engine.notations.sets.reader import is_set_title, read_language

    return Reader(is_set_title, lambda lines, lexicon, findings, _: read_language(lines, lexicon, findings))


def _unrestricted_grammars() -> Reader:
    from engine.notations.grammars.unrestricted import is_unrestricted_title, read_unrestricted

    return Reader(
        is_unrestricted_title, lambda lines, lexicon, findings, _: read_unrestricted(lines, lexicon, findings)
    )


def _pushdown_automata() -> Reader:
    from engine.notations.machines.pushdown import read_pushdown
    from engine.notations.machines.statements import is_machine_title

    return Reader(
        is_machine_title,
        lambda lines, lexicon, findings, conventions: read_pushdown(
            lines, lexicon, findings, conventions.acceptance
        ),
    )


def _turing_machines() -> Reader:
    from engine.notations.machines.statements import is_machine_title
    from engine.notations.machines.turing import read_turing

    return Reader(is_machine_title, lambda lines, lexicon, findings, _: read_turing(lines, lexicon, findings))


def _transducers(*, is_moore: bool) -> Reader:
    from engine.notations.machines.statements import is_machine_title
    from engine.notations.machines.transducers import read_transducer

    return Reader(
        is_machine_title,
        lambda lines, lexicon, findings, _: read_transducer(lines, lexicon, findings, is_moore=is_moore),
    )


def _machine(noun: str, extension: str, reader: Callable[[], Reader]) -> Notation:
    """Their symbols go beyond the alphabet, and # and $ are among the usual ones."""
    return Notation(noun, (extension,), reader, comments=("//", "% "), keeps_dollars=True)


NOTATIONS = {
    "dfa": Notation("a DFA", ("dfa",), partial(_automata, deterministic=True)),
    "nfa": Notation("an NFA", ("nfa",), partial(_automata, deterministic=False)),
    "regex": Notation("a regular expression", ("re", "regex"), _expressions),
    "cfg": Notation("a context-free grammar", ("cfg",), _grammars),
    # #a(w) counts, and % is a remainder.
    "language": Notation("a language in set notation", ("lang",), _sets, comments=("# ", "//")),
    "pda": _machine("a pushdown automaton", "pda", _pushdown_automata),
    "tm": _machine("a Turing machine", "tm", _turing_machines),
    "mealy": _machine("a Mealy machine", "mealy", partial(_transducers, is_moore=False)),
    "moore": _machine("a Moore machine", "moore", partial(_transducers, is_moore=True)),
    "unrestricted": Notation(
        "a grammar", ("grammar",), _unrestricted_grammars, comments=("# ", "//", "% "), keeps_dollars=True
    ),
}
