"""What must hold of a DFA, in whichever notation it came."""

from collections.abc import Mapping

from engine.models.alphabet import Alphabet
from engine.models.automaton import EPSILON, Transition
from engine.notations.text.findings import Findings, Piece, quote


def check_deterministic(
    names: tuple[str, ...], transitions: Mapping[Transition, Piece], findings: Findings
) -> None:
    first: dict[tuple[int, str], int] = {}
    for (source, symbol, target), place in transitions.items():
        if symbol == EPSILON:
            findings.error(
                "not-deterministic", f"A DFA has no ε moves, but {quote(names[source])} has one.", place
            )
        elif (other := first.setdefault((source, symbol), target)) != target:
            line = transitions[Transition(source, symbol, other)].line.number
            earlier = quote(names[other]) + (f" (line {line})" if line != place.line.number else "")
            choice = f"goes to both {earlier} and {quote(names[target])} on {quote(symbol)}"
            findings.error(
                "not-deterministic", f"A DFA has no choices, but {quote(names[source])} {choice}.", place
            )


def note_missing_moves(
    names: tuple[str, ...], alphabet: Alphabet, transitions: Mapping[Transition, Piece], findings: Findings
) -> None:
    others = len(names) * len(alphabet) - len(transitions) - 1
    if findings.errors or others < 0:
        return
    present = {(source, symbol) for source, symbol, _ in transitions}
    state, symbol = next(
        (n, symbol) for n in range(len(names)) for symbol in alphabet if (n, symbol) not in present
    )
    more = f" (and {others:,} more {'is' if others == 1 else 'are'} missing)" if others else ""
    gap = f"{quote(names[state])} has no transition on {quote(symbol)}{more}."
    findings.note(
        "missing-transitions", f"{gap} A missing one leads to a dead state.", states=(names[state],)
    )
