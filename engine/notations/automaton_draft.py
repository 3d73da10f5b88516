"""An automaton as it was written down, and the checks that turn it into a model."""

import re
from dataclasses import dataclass, field

from engine.limits import MAX_STATES, MAX_TRANSITIONS
from engine.models.automaton import EPSILON, Automaton, Transition
from engine.notations.automaton_parts import members_of, state_name
from engine.notations.findings import Findings, Piece, listing, quote
from engine.notations.lexicon import EMPTY_SET_SIGNS, Lexicon

_NO_STATE = frozenset(["", "-", "--", "---", "{}", "[]", *EMPTY_SET_SIGNS])
_DEAD_NAME = re.compile(r"q?_?(?:dead|trap|sink|reject|error|none|null|empty)|[/.x×]", re.IGNORECASE)
_CONFUSABLE = str.maketrans("ol", "01", "_ ")


@dataclass
class Draft:
    """Names stay as written until all are known: `{p,q}` is one state if it has moves of its own."""

    declared: list[Piece] = field(default_factory=list)  # by a row of a table, or a `states:` line
    start: list[Piece] = field(default_factory=list)
    accepting: list[Piece] = field(default_factory=list)
    moves: list[tuple[Piece, str, Piece]] = field(default_factory=list)
    symbols: list[str] = field(default_factory=list)
    has_accept_line: bool = False
    is_table: bool = False


def build(draft: Draft, lexicon: Lexicon, findings: Findings, *, deterministic: bool) -> Automaton:
    states = _States(draft, findings)
    transitions: dict[Transition, Piece] = {}
    for source, symbol, cell in draft.moves:
        origin = states.number(source.text)
        for target in states.targets(cell, deterministic):
            transitions.setdefault(Transition(origin, symbol, target), cell)
        if len(transitions) > MAX_TRANSITIONS:
            raise findings.fatal(
                "too-large", f"There are more than {MAX_TRANSITIONS:,} transitions, the limit.", cell
            )
    start = {state: piece for piece in draft.start for state in states.listed(piece)}
    accepting = frozenset(state for piece in draft.accepting for state in states.listed(piece))
    names = tuple(states.numbers)
    if not start:
        how = "Put -> before its row." if draft.is_table else "Add a line such as “start: q0”."
        findings.error("no-start-state", f"No start state is marked. {how}")
    if deterministic:
        _check_deterministic(names, start, transitions, findings)
    if not accepting and not draft.has_accept_line:
        how = "with * before its row" if draft.is_table else "with a line such as “accept: q1”"
        findings.note(
            "no-accepting-state", f"No state is marked as accepting ({how}), so no word is accepted."
        )
    alphabet = lexicon.final_alphabet(filter(None, [*draft.symbols, *(move[1] for move in draft.moves)]))
    if deterministic and not findings.errors and len(transitions) < len(names) * len(alphabet):
        findings.note("missing-transitions", _missing_moves(names, alphabet, transitions))
    return Automaton(alphabet, names, tuple(start), accepting, tuple(transitions), notes=findings.finish())


class _States:
    """Numbers the states, and works out which of them a piece of text means."""

    def __init__(self, draft: Draft, findings: Findings) -> None:
        self.findings = findings
        self.is_closed = draft.is_table
        self.numbers: dict[str, int] = {}
        self._known: dict[str, int] = {}  # by the text as written
        self._by_look: dict[str, str] = {}
        for piece in draft.declared:
            self.number(piece.text)
        for source, _, _ in draft.moves:
            self.number(source.text)
        self._by_members: dict[frozenset[str], int] = {}
        for name, number in self.numbers.items():
            if members := members_of(name):
                self._by_members.setdefault(frozenset(members), number)
        self._has_set_names = bool(self._by_members)

    def number(self, text: str) -> int:
        number = self._known.get(text)
        if number is None:
            name = state_name(text)
            number = self._known[text] = self.numbers.setdefault(name, len(self.numbers))
            self._by_look.setdefault(_look(name), name)
            if number >= MAX_STATES:
                raise self.findings.fatal(
                    "too-large", f"There are more than {MAX_STATES:,} states, the limit."
                )
        return number

    def _find(self, text: str) -> int | None:
        if (number := self._known.get(text, self.numbers.get(state_name(text)))) is not None:
            return number
        return self._by_members.get(frozenset(members_of(text) or [state_name(text)]))

    def targets(self, cell: Piece, deterministic: bool) -> list[int]:
        number = self._known.get(cell.text)
        if number is not None or (number := self._find(cell.text)) is not None:
            return [number]
        if cell.text in _NO_STATE or (self.is_closed and _DEAD_NAME.fullmatch(cell.text)):
            return []
        members = members_of(cell.text)
        if members is None or (deterministic and self._has_set_names and cell.text[0] in "{["):
            return [self._without_moves(cell.text, cell)]
        return [self._without_moves(member, cell) for member in members]

    def listed(self, piece: Piece) -> list[int]:
        """The states that an entry of a `start:` or `accept:` line means."""
        if (number := self._find(piece.text)) is not None:
            return [number]
        if piece.text in _NO_STATE or piece.text.casefold() == "none":
            return []
        members = members_of(piece.text)
        numbers = []
        for name in [piece.text] if members is None else members:
            if self._find(name) is None:
                self._report_unknown(name, piece, "appears in no transition", is_error=self.is_closed)
            numbers.append(self.number(name) if (number := self._find(name)) is None else number)
        return numbers

    def _without_moves(self, text: str, place: Piece) -> int:
        if (number := self._find(text)) is not None:
            return number
        if self.is_closed:
            self._report_unknown(text, place, "has no row", is_error=True)
        elif _look(state_name(text)) in self._by_look:
            self._report_unknown(text, place, "has no transitions", is_error=False)
        return self.number(text)

    def _report_unknown(self, text: str, place: Piece, fault: str, *, is_error: bool) -> None:
        name = state_name(text)
        similar = self._by_look.get(_look(name))
        message = f"The state {quote(name)} {fault}."
        if similar is not None:
            otherwise = "" if self.is_closed else " If not, list it on a line such as “states: p, q”."
            self.findings.error(
                "unknown-state", f"{message} Did you mean {quote(similar)}?{otherwise}", place
            )
        elif is_error:
            self.findings.error("unknown-state", message, place)
        elif self._by_look:
            self.findings.note("isolated-state", message, place)


def _look(name: str) -> str:
    """The same for names that differ by a likely slip, as q0, Q0 and qO do."""
    return name.casefold().translate(_CONFUSABLE)


def _check_deterministic(
    names: tuple[str, ...], start: dict[int, Piece], transitions: dict[Transition, Piece], findings: Findings
) -> None:
    if len(start) > 1:
        marked = listing([quote(names[state]) for state in start])
        findings.error(
            "not-deterministic",
            f"A DFA has one start state, but {marked} are marked.",
            list(start.values())[1],
        )
    first: dict[tuple[int, str], int] = {}
    for (source, symbol, target), place in transitions.items():
        if symbol == EPSILON:
            findings.error(
                "not-deterministic", f"A DFA has no ε moves, but {quote(names[source])} has one.", place
            )
        elif (other := first.setdefault((source, symbol), target)) != target:
            line = transitions[Transition(source, symbol, other)].line.number
            earlier = quote(names[other]) + (f" (line {line})" if line != place.line.number else "")
            choice = (
                f"{quote(names[source])} goes to both {earlier} and {quote(names[target])} on {quote(symbol)}"
            )
            findings.error("not-deterministic", f"A DFA has no choices, but {choice}.", place)


def _missing_moves(
    names: tuple[str, ...], alphabet: tuple[str, ...], transitions: dict[Transition, Piece]
) -> str:
    present = {(source, symbol) for source, symbol, _ in transitions}
    gaps = (
        (state, symbol)
        for state in range(len(names))
        for symbol in alphabet
        if (state, symbol) not in present
    )
    state, symbol = next(gaps)
    others = len(names) * len(alphabet) - len(present) - 1
    more = f" (and {others:,} more {'is' if others == 1 else 'are'} missing)" if others else ""
    gap = f"{quote(names[state])} has no transition on {quote(symbol)}{more}."
    return f"{gap} A missing one leads to a dead state."
