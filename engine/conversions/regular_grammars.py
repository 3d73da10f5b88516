"""Between finite automata and regular grammars."""

from collections.abc import Sequence
from typing import Literal

from engine.contextfree.analysis import useful_rules
from engine.conversions.rules import Rewriting
from engine.conversions.steps import Step, Worked, one_step
from engine.models import Automaton, Grammar
from engine.models.automaton import EPSILON, Transition
from engine.models.grammar import GrammarSymbol, Rule
from engine.models.mirror import mirrored_automaton
from engine.models.names import unused_name

Side = Literal["right", "left"]


def is_linear(body: Sequence[GrammarSymbol], side: Side) -> bool:
    """Whether a variable stands nowhere but at that end."""
    return all(isinstance(symbol, str) for symbol in (body[:-1] if side == "right" else body[1:]))


def side_of(grammar: Grammar) -> Side | None:
    """Return the side on which every rule is linear, the right if both are, or None if neither is."""
    sides: tuple[Side, ...] = ("right", "left")
    return next((side for side in sides if all(is_linear(rule.body, side) for rule in grammar.rules)), None)


def to_regular_grammar(automaton: Automaton, side: Side = "right") -> Worked[Grammar]:
    """Return a grammar that is linear on this side, with a variable for each state.

    A left-linear one is the right-linear grammar of the mirror image, with its rules turned round.
    """
    source = automaton if side == "right" else mirrored_automaton(automaton)
    work = Rewriting(Grammar(automaton.alphabet, (unused_name("S", automaton.alphabet),), ()))
    only_start = source.start_states if len(source.start_states) == 1 else ()
    variables = [0 if state in only_start else work.new_variable() for state in range(len(source.states))]
    rules = [] if only_start else [Rule(0, (variables[state],)) for state in source.start_states]
    for state, symbol, target in sorted(source.transitions, key=lambda move: move.source):
        body = (symbol, variables[target]) if symbol else (variables[target],)
        rules.append(Rule(variables[state], body if side == "right" else body[::-1]))
    work.rules = useful_rules(
        rules + [Rule(variables[state], ()) for state in sorted(source.accepting_states)]
    )
    key = "\n".join(
        f"{name}: {work.names[variable]}" for name, variable in zip(source.states, variables, strict=True)
    )
    remark = {
        "right": "A move from P to Q on a gives P → aQ, and an accepting state gives an ε rule.",
        "left": "A move from P to Q on a gives Q → Pa, and a start state gives an ε rule.",
    }[side]
    meaning = "from it to acceptance" if side == "right" else "from the start to it"
    return one_step(
        "A rule for each move",
        remark,
        work.grammar,
        Step("A variable for each state", f"It derives the words that lead {meaning}.", key),
    )


def from_regular_grammar(grammar: Grammar, side: Side) -> Worked[Automaton]:
    """Return an NFA with a state for each variable, for a grammar that is linear on this side."""
    names = [name.strip("<>") for name in grammar.variables]
    if len(set(names)) < len(names):
        names = list(grammar.variables)
    taken = set(names)

    def new_state(wanted: str) -> int:
        names.append(unused_name(wanted, taken))
        taken.add(names[-1])
        return len(names) - 1

    end = new_state("end" if side == "right" else "begin")
    moves = []
    for head, written in grammar.rules:
        body = written if side == "right" else written[::-1]
        word = [symbol for symbol in body if isinstance(symbol, str)]
        if not word:
            word = [EPSILON]
        last = body[-1] if body and isinstance(body[-1], int) else end
        path = [head, *(new_state(f"m{len(names) - end}") for _ in word[1:]), last]
        moves += [Transition(path[index], symbol, path[index + 1]) for index, symbol in enumerate(word)]
    automaton = Automaton(grammar.alphabet, tuple(names), (0,), frozenset({end}), tuple(dict.fromkeys(moves)))
    remark = {
        "right": (
            "A → wB is a path from A to B that reads w. "
            "A rule without a variable leads to the accepting state."
        ),
        "left": (
            "A → Bw is a path from B to A that reads w. A rule without a variable leads from the start state."
        ),
    }[side]
    return one_step(
        "A state for each variable", remark, automaton if side == "right" else mirrored_automaton(automaton)
    )
