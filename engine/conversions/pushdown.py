"""Between context-free grammars and pushdown automata."""

from dataclasses import replace

from engine.contextfree.triples import ACCEPTED, Control, triples_of
from engine.conversions.steps import Worked, one_step
from engine.limits import OutOfBudgetError
from engine.models import Grammar, Pushdown
from engine.models.names import unused_name
from engine.models.pushdown import Acceptance, StackMove


def to_pushdown(
    grammar: Grammar, acceptance: Acceptance = "final_state", *, has_marker: bool = True
) -> Worked[Pushdown]:
    """Return a machine of three states that follows a leftmost derivation on its stack.

    It ends in an accepting state with an empty stack, so it is right under each kind of acceptance. It has
    one move for each rule and each terminal, and two more.
    """
    taken = set(grammar.alphabet)
    names = []
    for name in grammar.variables:
        names.append(unused_name(name, taken))
        taken.add(names[-1])
    marker = next(
        (sign for sign in ("Z$" if has_marker else "$Z") if sign not in taken), unused_name("Z", taken)
    )
    stack = (marker,) if has_marker else ()
    moves = [
        StackMove(0, (), stack, (names[0], marker), 1),
        *(
            StackMove(1, (), (names[head],), tuple(names[s] if isinstance(s, int) else s for s in body), 1)
            for head, body in grammar.rules
        ),
        *(StackMove(1, (symbol,), (symbol,), (), 1) for symbol in grammar.alphabet),
        StackMove(1, (), (marker,), (), 2),
    ]
    return one_step(
        "Derive on the stack",
        "Push the start variable. Replace a variable on top by a right side, "
        "and match a terminal on top with the input. "
        "The marker shows when the derivation is done.",
        Pushdown(
            alphabet=grammar.alphabet,
            states=("q0", "q1", "q2"),
            start=0,
            accepting_states=frozenset({2}),
            moves=tuple(moves),
            stack=stack,
            acceptance=acceptance,
        ),
    )


def to_grammar(machine: Pushdown) -> Worked[Grammar]:
    """Return the machine's grammar by the triple construction, with variables named for what they derive.

    Raises OutOfBudgetError if the grammar is too large.
    """
    if (triples := triples_of(machine)) is None:
        raise OutOfBudgetError

    def place(control: Control) -> str:
        return "end" if control == ACCEPTED else "-".join([machine.states[control.state], *control.popped])

    def spelt(symbol: str) -> str:
        return {"": "floor", "$": "dollar", "#": "hash"}.get(symbol, symbol)

    names = {unused_name("S", machine.alphabet): None}
    for start, symbols, end in triples.meanings[1:]:
        names[unused_name(f"<{place(start)} {'-'.join(map(spelt, symbols))} {place(end)}>", names)] = None
    return one_step(
        "A variable for each way to pop",
        "<p X q> derives the inputs that lead from p to q and take X off the stack. "
        "“floor” lies under the stack, "
        "and “end” is reached by accepting. Only the variables that take part in some word are shown.",
        replace(triples.grammar, variables=tuple(names)),
    )
