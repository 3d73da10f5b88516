"""Faults in the states and transitions of an automaton."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.comparison.membership import accepts
from engine.comparison.prepared import Prepared
from engine.feedback.hints import Hint, hint
from engine.feedback.phrases import shown
from engine.feedback.trials import Trials
from engine.limits import SIDE_LIMITS, Budget
from engine.models import Automaton
from engine.models.alphabet import Word
from engine.models.automaton import EPSILON, Transition
from engine.notations.text.findings import listing, quote
from engine.regular.graph import Graph, graph_of
from engine.regular.machines import DEAD, Machine, machine_of
from engine.regular.product import least_differences, word_along


class RepairRules(NamedTuple):
    """What the problem asks of an automaton, which a suggested change must keep to."""

    is_deterministic: bool = False
    allows: Callable[[Automaton], bool] = lambda _: True


ANY_REPAIR = RepairRules()


def unreachable_hints(automaton: Automaton) -> Iterator[Hint]:
    reached = graph_of(automaton, automaton.alphabet).reachable_states()
    if names := [name for state, name in enumerate(automaton.states) if state not in reached]:
        states = f"{'State' if len(names) == 1 else 'States'} {listing(list(map(quote, names)))}"
        yield hint("unreachable-states", f"{states} cannot be reached from the start.", names[:40])


def merged_words_hints(target: Prepared, dfa: Automaton) -> Iterator[Hint]:
    """Name two words that lead the DFA to one state, though the language tells them apart.

    By the theorem of Myhill and Nerode, no choice of accepting states mends that. If there are no such words,
    the hint says whether a transition is missing or the wrong states accept. Each state is visited once.
    """
    if target.minimal is None:
        return
    alphabet = target.alphabet
    budget = Budget(SIDE_LIMITS.product_steps)
    wanted, given = target.minimal.machine(), machine_of(dfa, alphabet, budget)
    pairs = [(given.start, wanted.start)]
    trail = [(0, 0)]
    first_visits = {given.start: 0}
    for index, (state, need) in enumerate(pairs):
        for symbol, pair in enumerate(zip(given.rows[state], wanted.rows[need], strict=True)):
            earlier = first_visits.setdefault(pair[0], len(pairs))
            if earlier == len(pairs):
                pairs.append(pair)
                trail.append((index, symbol))
            elif pairs[earlier] != pair:
                apart = wanted._replace(start=pairs[earlier][1]), wanted._replace(start=pair[1])
                found = word_along(trail, earlier), (*word_along(trail, index), symbol)
                _, suffix = next(least_differences(*apart, budget))
                first, second, ending = (tuple(alphabet[n] for n in word) for word in (*found, suffix))
                name = None if pair[0] == DEAD else dfa.states[pair[0] - 1]
                # Two words that get stuck do so in the last states that they reach.
                ends = {_last_state(given, word) for word in found}
                states = [dfa.states[end - 1] for end in sorted(ends - {DEAD})]
                yield from _confirmed_merged_words(target, name, first, second, ending, states)
                return
    if DEAD in first_visits and pairs[first_visits[DEAD]][1] != DEAD:
        stuck = shown([alphabet[symbol] for symbol in word_along(trail, first_visits[DEAD])], alphabet)
        before, _ = trail[first_visits[DEAD]]
        last = dfa.states[pairs[before][0] - 1]
        yield hint(
            "gets-stuck",
            f"Your automaton gets stuck on {stuck}, but the language has a word that begins with {stuck}.",
            [last],
        )
    else:
        yield hint(
            "accepting-marks", "Your transitions can stay as they are. Check which states are accepting."
        )


def _last_state(machine: Machine, word: Sequence[int]) -> int:
    """Return the state in which the run on the word ends or gets stuck."""
    state = machine.start
    for symbol in word:
        following = machine.rows[state][symbol]
        if following == DEAD:
            break
        state = following
    return state


def _confirmed_merged_words(
    target: Prepared, state: str | None, first: Word, second: Word, ending: Word, states: list[str]
) -> Iterator[Hint]:
    """Yield the hint only if a membership test confirms that `ending` tells the two words apart."""
    memberships = {accepts(target.model, word + ending, limits=SIDE_LIMITS) for word in (first, second)}
    if memberships != {True, False}:
        return
    words = f"{shown(first, target.alphabet)} and {shown(second, target.alphabet)}"
    fate = "both get stuck" if state is None else f"both lead to state {quote(state)}"
    if ending:
        longer = " and ".join(shown(word + ending, target.alphabet) for word in (first, second))
        message = (
            f"{words} {fate}. Append {shown(ending, target.alphabet)} to each: your automaton treats "
            f"{longer} alike, but must accept exactly one of the two."
        )
    else:
        message = f"{words} {fate}, but your automaton must accept exactly one of the two."
    yield hint("merged-words", message, states)


class _Change(NamedTuple):
    state: int
    old: Transition | None = None
    new: Transition | None = None  # with neither, the state's accepting mark changes


class Repair(NamedTuple):
    mended: Automaton
    state: str
    place: str
    how_right: str
    arrows: list[tuple[str, str]]  # those that `place` speaks of


def repair_hints(automaton: Automaton, trials: Trials, repair_rules: RepairRules) -> Iterator[Hint]:
    """Say where a single change would make the automaton right, but not what the change is."""
    if repair := single_repair(automaton, trials, repair_rules):
        yield hint(
            "one-change",
            f"One change would make your automaton {repair.how_right}. Look at {repair.place}.",
            [repair.state],
            arrows=repair.arrows,
        )


def single_repair(automaton: Automaton, trials: Trials, repair_rules: RepairRules) -> Repair | None:
    """Return one change that makes a wrong automaton right, or None if none is found.

    Each change is run on the known examples before it is compared in full. Raises OutOfBudgetError if the
    budget of the trials ends.
    """
    alphabet = trials.target.alphabet
    graph = graph_of(automaton, alphabet)
    # Only a change on the way of a counterexample can alter its fate.
    visited = [
        set().union(*graph.run(map(alphabet.index, word), trials.budget))
        for word, _ in trials.counterexamples
    ]
    for change in _single_changes(
        automaton, sorted(set.intersection(*visited)), alphabet, repair_rules.is_deterministic
    ):
        trials.budget.spend(10 + len(automaton.states) // 8)
        changed = _changed_graph(graph, change, alphabet)
        if all(
            changed.accepts(map(alphabet.index, word), trials.budget) == is_in
            for word, is_in in trials.examples
        ):
            moves = [move for move in (*automaton.transitions, change.new) if move and move != change.old]
            candidate = replace(
                automaton,
                alphabet=alphabet,
                accepting_states=changed.accepting_states,
                transitions=tuple(moves),
            )
            if repair_rules.allows(candidate) and (right := trials.how_right(candidate)):
                name = automaton.states[change.state]
                place = _place(change, quote(name), repair_rules.is_deterministic)
                return Repair(candidate, name, place, right, _arrows(change, automaton))
    return None


def _single_changes(
    automaton: Automaton, suspects: list[int], alphabet: Word, deterministic: bool
) -> Iterator[_Change]:
    """Yield the changes at the suspect states: to their accepting marks first, and then to their moves."""
    yield from map(_Change, suspects)
    states = range(len(automaton.states))
    symbols = alphabet if deterministic else (*alphabet, EPSILON)
    leaving: dict[int, list[Transition]] = {state: [] for state in suspects}
    for move in automaton.transitions:
        if move.source in leaving:
            leaving[move.source].append(move)
    for state, moves in leaving.items():
        for move in moves:
            yield from (_Change(state, move, move._replace(target=to)) for to in states if to != move.target)
            yield _Change(state, move)
    for state, moves in leaving.items():
        used = {move.symbol for move in moves} if deterministic else set()
        for symbol in symbols:
            if symbol not in used:
                yield from (_Change(state, None, Transition(state, symbol, to)) for to in states)
                yield from (_Change(state, move, move._replace(symbol=symbol)) for move in moves)


def _changed_graph(graph: Graph, change: _Change, alphabet: Word) -> Graph:
    state, old, new = change
    if old is None and new is None:
        return replace(graph, accepting_states=graph.accepting_states ^ {state})
    moves, epsilon_moves = list(graph.moves[state]), list(graph.epsilon_moves[state])
    if old and old.symbol:
        moves.remove((alphabet.index(old.symbol), old.target))
    elif old:
        epsilon_moves.remove(old.target)
    if new and new.symbol:
        moves.append((alphabet.index(new.symbol), new.target))
    elif new:
        epsilon_moves.append(new.target)
    all_moves, all_epsilon_moves = list(graph.moves), list(graph.epsilon_moves)
    all_moves[state], all_epsilon_moves[state] = moves, epsilon_moves
    return replace(graph, moves=all_moves, epsilon_moves=all_epsilon_moves)


def _arrows(change: _Change, automaton: Automaton) -> list[tuple[str, str]]:
    """Return every arrow that fits the change's place, so that marking them tells no more than its words."""
    if change.old is None and change.new is None:
        return []
    moves = [move for move in automaton.transitions if move.source == change.state]
    if change.old:
        moves = [move for move in moves if move.symbol == change.old.symbol]
    names = automaton.states
    return [(names[change.state], names[target]) for target in sorted({move.target for move in moves})]


def _place(change: _Change, name: str, deterministic: bool) -> str:
    if change.old is None and change.new is None:
        return f"whether {name} should be accepting"
    if change.old is None:
        return f"the transitions that leave {name}"
    symbol = quote(change.old.symbol) if change.old.symbol else "ε"
    return f"{'the' if deterministic else 'a'} transition from {name} on {symbol}"
