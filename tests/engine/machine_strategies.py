"""Random machines, and what they do, worked out as plainly as possible."""

from hypothesis import strategies as st

from engine.models import Pushdown, Transducer, TuringMachine
from engine.models.pushdown import ACCEPTANCES, StackMove
from engine.models.transducer import OutputMove
from engine.models.turing import Action, TapeMove
from tests.engine.strategies import AB


def _frame(draw, alphabet, most_states=3):
    size = draw(st.integers(1, most_states))
    return st.integers(0, size - 1), {
        "alphabet": alphabet,
        "states": tuple(f"q{n}" for n in range(size)),
        "start": 0,
    }


def _words(symbols, longest):
    return st.lists(st.sampled_from(symbols), max_size=longest).map(tuple)


@st.composite
def pushdowns(draw, alphabet=AB, stack=("Z", "A")):
    state, frame = _frame(draw, alphabet)
    read = _words(alphabet, 1) | _words(alphabet, 2)
    move = st.builds(StackMove, state, read, _words(stack, 1) | _words(stack, 2), _words(stack, 3), state)
    return Pushdown(
        **frame,
        accepting_states=draw(st.frozensets(state)),
        moves=tuple(draw(st.lists(move, min_size=2, max_size=7, unique=True))),
        stack=draw(st.sampled_from([stack[:1], stack[:1], ()])),
        acceptance=draw(st.sampled_from(list(ACCEPTANCES))),
    )


def pushdown_language(machine, longest, highest=7):
    """The words accepted with a stack no higher than this, and whether that left out no run."""
    pending, is_whole = [(machine.start, (), machine.stack)], True
    seen = set(pending)
    for state, word, stack in pending:
        for source, read, pop, push, target in machine.moves:
            step = (target, word + read, push + stack[len(pop) :])
            if source == state and stack[: len(pop)] == pop and len(step[1]) <= longest and step not in seen:
                is_whole &= len(step[2]) <= highest
                if len(step[2]) <= highest:
                    seen.add(step)
                    pending.append(step)
    by_state, by_stack = machine.acceptance != "empty_stack", machine.acceptance != "final_state"
    words = {
        w
        for q, w, stack in seen
        if not (by_state and q not in machine.accepting_states) and not (by_stack and stack)
    }
    return words, is_whole


@st.composite
def transducers(draw, is_moore=None, alphabet=AB, outputs=("0", "1")):
    state, frame = _frame(draw, alphabet)
    is_moore = draw(st.booleans()) if is_moore is None else is_moore
    output = st.sampled_from([*outputs, *outputs, ""])
    moves = [
        OutputMove(source, (symbol,), "" if is_moore else draw(output), draw(state))
        for source in range(len(frame["states"]))
        for symbol in alphabet
        if draw(st.integers(0, 9))
    ]
    return Transducer(
        **frame,
        moves=tuple(moves),
        state_outputs=tuple(draw(output) for _ in frame["states"]) if is_moore else None,
    )


@st.composite
def turing_machines(draw, alphabet=AB, marks=("",), is_deterministic=False):
    state, frame = _frame(draw, alphabet, 4)
    tapes = draw(st.sampled_from([1, 1, 1, 2]))
    symbol, direction = st.sampled_from([*alphabet, *marks, ""]), st.sampled_from("LRRS")
    # Not st.builds: it would also draw the fields that have defaults.
    action = st.tuples(symbol, symbol, direction).map(lambda parts: Action(*parts))
    if not is_deterministic and "~" not in alphabet:
        action |= st.builds(Action, st.none(), symbol | st.none(), direction, st.just(False))
        action |= st.builds(Action, symbol, symbol | st.none(), direction, st.just(True))
    move = st.builds(TapeMove, state, st.tuples(*[action] * tapes), state)
    key = (
        (lambda each: (each.source, *(a.read for a in each.actions)))
        if is_deterministic
        else (lambda each: each)
    )
    return TuringMachine(
        **frame,
        accepting_states=draw(st.frozensets(state.filter(bool), max_size=1))
        if len(frame["states"]) > 1
        else frozenset(),
        moves=tuple(draw(st.lists(move, min_size=3, max_size=14, unique_by=key))),
        is_one_way=draw(st.booleans()),
        most_steps=2_000,
    )


def turing_fate(machine, word, steps):
    """“accepts”, “halts” if every run has, or None if some are still going after so many steps."""
    blank = [frozenset()] * (machine.tapes - 1)
    level = {(machine.start, (frozenset(enumerate(word)), *blank), (0,) * machine.tapes)}
    for _ in range(steps):
        if any(state in machine.accepting_states for state, _, _ in level):
            return "accepts"
        if not level or len(level) > 200:
            return None if level else "halts"
        level = {after for each in level for after in _successors(machine, *each)}
    return None


def _successors(machine, state, tapes, heads):
    seen = [dict(tape).get(head, "") for tape, head in zip(tapes, heads, strict=True)]
    fitting = [m for m in machine.moves if m.source == state and all(map(Action.fits, m.actions, seen))]
    wildcards = {move: sum(action.is_wildcard for action in move.actions) for move in fitting}
    for move in (move for move in fitting if wildcards[move] == min(wildcards.values())):
        written, moved = [], []
        for action, tape, head, symbol in zip(move.actions, tapes, heads, seen, strict=True):
            written.append(
                frozenset((dict(tape) | {head: symbol if action.write is None else action.write}).items())
            )
            head += "LSR".index(action.direction) - 1
            moved.append(max(0, head) if machine.is_one_way else head)
        yield move.target, tuple(written), tuple(moved)
