"""What a Turing machine does on one word. That it never halts is said only with a proof."""

from collections import deque
from collections.abc import Hashable, Iterator
from itertools import chain, islice
from typing import Literal, NamedTuple

from engine.contextfree.analysis import strong_components
from engine.limits import Budget
from engine.machines.enclosures import enclosure_of
from engine.machines.loops import loop_along, watch_for_loop
from engine.machines.tapes import Fate, Program, TapeConfiguration
from engine.models import TuringMachine
from engine.models.alphabet import Word
from engine.models.kept import kept_with_model
from engine.models.turing import TapeMove

_FIRST_TURN = 256
_LONG_TURN = 1_024  # from which a run is worth the search for an enclosure
_LONGEST_REPLAY = 5_000
_LONGEST_HABIT = 500

Choices = tuple["Choices", int] | None
"""The option taken at each branching, as a linked list that ends with the first."""

Halting = Literal["halts", "loops", "branch-loops", "unknown"]
"""What is proved of the runs on one word. A machine with choices may have runs beside a branch that loops."""


class Ending(NamedTuple):
    """The machine's fate, with one run that shows it."""

    fate: Fate
    last: TapeConfiguration
    choices: Choices

    @property
    def accepts(self) -> bool | None:
        """Whether the machine accepts the word, or None if it ran too long to tell."""
        return None if self.fate is Fate.OUTLASTS else self.fate is Fate.ACCEPTS

    @property
    def halting(self) -> Halting:
        """Whether the run that is shown ends."""
        if self.fate is Fate.LOOPS:
            return "branch-loops" if rival_moves(self.last.program.machine) else "loops"
        return "unknown" if self.fate is Fate.OUTLASTS else "halts"


class _Branch(NamedTuple):
    at: TapeConfiguration
    choices: Choices
    origin: int  # the branching that it comes from
    turn: int


def execute(
    program: Program,
    word: Word,
    budget: Budget,
    most_steps: int | None = None,
    *,
    first_turn: int = _FIRST_TURN,
    seeks_loop: bool = False,
) -> Ending:
    """Run the machine on the word, and return its fate.

    All branches take turns, each twice as long as its last, and share the limit on steps: `most_steps`, or
    else the machine's own. With `seeks_loop`, an accepting branch does not end the others, and one that loops
    does. Raises OutOfBudgetError if `budget` ends first.
    """
    machine = program.machine
    left = most_steps if most_steps else machine.most_steps
    cost_of_a_step = machine.tapes**2 if machine.tapes <= 2 else 4 + 3 * machine.tapes
    first_turn = min(first_turn, 1 + left // 2)  # so that a low limit leaves room to watch for a loop
    pending = deque([_Branch(TapeConfiguration(program, word), None, 0, first_turn)])
    branchings: dict[Hashable, int] = {}
    successors: list[list[int]] = [[]]
    endings: list[Ending] = []
    returns: dict[tuple[int, int], Ending] = {}
    while pending:
        branch = pending.popleft()
        at, choices, origin, turn = branch
        before = at.steps
        fate = at.advance(min(turn, left))
        cost = 30 + program.work + (at.steps - before) * cost_of_a_step
        program.work = 0
        budget.spend(cost)
        if fate is None:
            fate = watch_for_loop(at, min(16 + turn // 16, left - (at.steps - before)), budget)
        if fate is None and (turn >= _LONG_TURN or at.steps - before >= left) and enclosure_of(at, budget):
            fate = Fate.LOOPS
        left -= at.steps - before
        if fate is (Fate.LOOPS if seeks_loop else Fate.ACCEPTS):
            return Ending(fate, at, choices)
        if fate in (None, Fate.BRANCHES) and left <= 0:
            if not seeks_loop:
                return Ending(Fate.OUTLASTS, at, choices)
            endings.append(Ending(Fate.OUTLASTS, at, choices))
            break
        if fate is None:
            pending.append(branch._replace(turn=2 * turn))
        elif fate is not Fate.BRANCHES:
            endings.append(Ending(fate, at, choices))
        else:
            copying = len(at.options) * (20 + sum(map(len, at.tapes)) // 4)
            budget.spend(2 * copying)
            left -= copying // 4
            number = branchings.setdefault(_essence(at), len(successors))
            successors[origin].append(number)
            if number < len(successors):
                returns[origin, number] = Ending(Fate.LOOPS, at, choices)
                continue
            successors.append([])
            for index, option in enumerate(at.options):
                twin = at.copy()
                if fate := twin.take(option):
                    endings.append(Ending(fate, twin, (choices, index)))
                else:
                    pending.append(_Branch(twin, (choices, index), number, first_turn))
        left = max(0, left)
    if returns:
        # Coming to a known branching is a loop only if that branching leads back here.
        components = strong_components(successors)
        endings += [ending for (a, b), ending in returns.items() if components[a] == components[b]]
    if seeks_loop:
        return _most_endless(word, endings, budget)
    # No branch accepts. One of unknown fate leaves the word open; failing that, a loop says the most.
    return max(
        endings, key=lambda each: (each.fate is Fate.OUTLASTS, each.fate is Fate.LOOPS, each.last.steps)
    )


def _most_endless(word: Word, endings: list[Ending], budget: Budget) -> Ending:
    """Return a branch that loops, or else one of unknown fate, or else any."""
    ending = max(endings, key=lambda each: (each.fate is Fate.LOOPS, each.fate is Fate.OUTLASTS))
    if ending.fate is not Fate.OUTLASTS:
        return ending
    # A machine that guesses for ever branches too often for a loop to show between two branchings.
    habits = (_by_habit(ending.last.program, word, habit, budget) for habit in (0, -1, 1))
    for branch in chain([ending], habits):
        run = (at for _, at in islice(replayed(word, branch), _LONGEST_REPLAY))
        if at := loop_along(run, budget):
            return Ending(Fate.LOOPS, at, branch.choices)
    return ending


def _by_habit(program: Program, word: Word, habit: int, budget: Budget) -> Ending:
    """Return the start of the run that always takes the same one of the options that do not stop at once."""
    at = TapeConfiguration(program, word)
    choices: Choices = None
    stops_in = program.machine.stops_in
    while at.steps < _LONGEST_HABIT and not stops_in(at.state):
        options = at.options
        budget.spend(30 + len(options))
        if not (going_on := [index for index, option in enumerate(options) if not stops_in(option.target)]):
            break
        index = going_on[habit % len(going_on)]
        if len(options) > 1:
            choices = choices, index
        if at.take(options[index]):
            break
    return Ending(Fate.OUTLASTS, at, choices)


def _essence(at: TapeConfiguration) -> Hashable:
    """Return a key that two configurations share only if they have the same future."""
    machine = at.program.machine
    if at.most_cells or machine.is_one_way or machine.left_end:
        return at.state, *map(tuple, at.tapes), *at.heads
    return at.state, *map(at.written, range(len(at.tapes)))


def replayed(word: Word, ending: Ending) -> Iterator[tuple[TapeMove | None, TapeConfiguration]]:
    """Each move of the ending's run, with the configuration after it: one object, changed in place."""
    indexes = []
    choices = ending.choices
    while choices:
        choices, index = choices
        indexes.append(index)
    at = TapeConfiguration(ending.last.program, word)
    yield None, at
    while at.steps < ending.last.steps:
        option = at.options[indexes.pop() if len(at.options) > 1 else 0]
        at.take(option)
        yield option.move, at


@kept_with_model
def rival_moves(machine: TuringMachine) -> tuple[TapeMove, TapeMove] | None:
    """Return two moves that may both apply, or None for a deterministic machine."""
    literal: dict[Hashable, TapeMove] = {}
    wild: dict[Hashable, list[TapeMove]] = {}
    for move in machine.moves:
        if not (wildcards := sum(action.is_wildcard for action in move.actions)):
            other = literal.setdefault((move.source, *(action.read for action in move.actions)), move)
            if other != move:
                return other, move
            continue
        peers = wild.setdefault((move.source, wildcards), [])
        for other in peers[:100]:
            if _may_both_fit(move, other):
                return other, move
        peers.append(move)
    return None


def _may_both_fit(move: TapeMove, other: TapeMove) -> bool:
    for own, rival in zip(move.actions, other.actions, strict=True):
        if own.read is None or rival.read is None or (own.is_negated and rival.is_negated):
            continue
        if (own.read == rival.read) != (own.is_negated == rival.is_negated):
            return False
    return True
