"""Whether a DFA's states are named as the subset construction names them."""

from collections.abc import Iterator

from engine.errors import Remark
from engine.feedback.hints import Hint, hint
from engine.feedback.phrases import shown
from engine.limits import Budget
from engine.models import Automaton
from engine.models.alphabet import Word, word_splitter
from engine.notations.automata.parts import members_of, state_name
from engine.notations.text.findings import quote
from engine.regular.graph import graph_of


def _subsets(dfa: Automaton, nfa: Automaton) -> list[frozenset[int] | None]:
    """Return the set of NFA states that each name stands for, or None where it stands for none.

    A name is written `{p,q}`, `pq` or `∅`. A dead state may have any name.
    """
    numbers = {name: number for number, name in enumerate(nfa.states)}
    split = word_splitter(nfa.states)
    alive = {*dfa.accepting_states, *(source for source, _, target in dfa.transitions if source != target)}

    def subset(state: int, name: str) -> frozenset[int] | None:
        name = state_name(name)
        bare = name[1:-1] if name[0] + name[-1] in ("()", "{}", "[]") else name
        for members in ([name], members_of(f"{{{bare}}}"), split(bare[:200])):
            if members and all(member in numbers for member in members):
                return frozenset(numbers[member] for member in members)
        return frozenset() if name == "∅" or state not in alive else None

    return [subset(state, name) for state, name in enumerate(dfa.states)]


def unreadable_names(dfa: Automaton, nfa: Automaton) -> Iterator[Remark]:
    names = [name for name, subset in zip(dfa.states, _subsets(dfa, nfa), strict=True) if subset is None]
    for name in names[:3]:
        yield Remark("not-a-subset", f"The name {quote(name)} is not a set of the NFA’s states.")


def misnamed_states(dfa: Automaton, nfa: Automaton, budget: Budget) -> Iterator[Hint]:
    """Yield a hint on the first state that has the wrong name, as the others follow from it.

    The DFA and the NFA's subsets are walked side by side, breadth first. A name may leave out what ε moves
    add.
    """
    graph = graph_of(nfa, nfa.alphabet)
    named = _subsets(dfa, nfa)
    moves = {(source, symbol): target for source, symbol, target in dfa.transitions}
    start = (dfa.start_states[0], frozenset(graph.closure(graph.start_states)))
    words: dict[tuple[int, frozenset[int]], Word] = {start: ()}
    pending = [start]
    for state, subset in pending:
        word = words[state, subset]
        name = dfa.states[state]
        if graph.closure(named[state] or ()) != subset:
            where = f"After {shown(word, nfa.alphabet)}" if word else "At the start"
            yield hint(
                "wrong-subset",
                f"{where} your DFA is in {quote(name)}, "
                "but that is not the set of states that the NFA can be in.",
                [name],
            )
            return
        for number, symbol in enumerate(nfa.alphabet):
            budget.spend(20 + len(word) + 2 * graph.cost_of_leaving(subset))
            moved = (target for each in subset for read, target in graph.moves[each] if read == number)
            if (state, symbol) not in moves:
                continue
            pair = (moves[state, symbol], frozenset(graph.closure(moved)))
            if pair not in words:
                words[pair] = (*word, symbol)
                pending.append(pair)
