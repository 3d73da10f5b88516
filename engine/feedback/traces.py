"""A run of a pushdown automaton, a transducer or a Turing machine, one configuration a step."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypedDict

from engine.feedback.phrases import shown, steps_phrase
from engine.limits import Budget
from engine.machines.pushdown import configurations, last_configuration, run_of
from engine.machines.tapes import Fate, Program
from engine.machines.transducers import moves_along
from engine.machines.turing import Ending, Halting, execute, replayed, rival_moves
from engine.models import Kind, LabelledMachine, Pushdown, Transducer, TuringMachine
from engine.models.alphabet import Word
from engine.notations.machines.writer import LabelSpeller
from engine.notations.text.findings import listing, quote

MOST_STEPS = 200
_MOST_CELLS = 24  # on each side of a head


class Row(TypedDict):
    """The input, a stack, an output or a tape, with the place that the machine looks at."""

    name: str
    before: str
    at: str
    after: str


class TraceStep(TypedDict):
    state: str
    move: str  # the label of the arrow that led here; "" at the start
    rows: list[Row]


class Trace(NamedTuple):
    summary: str
    steps: list[TraceStep]
    halting: Halting | None = None  # only for a Turing machine


def trace_of(machine: LabelledMachine, word: Word, budget: Budget) -> Trace:
    """Return a sentence on how the machine's run on the word ends, and the first steps of that run."""
    if isinstance(machine, Pushdown):
        summary, steps = _pushdown_trace(machine, word, budget)
    elif isinstance(machine, Transducer):
        summary, steps = _transducer_trace(machine, word)
    else:
        ending = execute(Program(machine), word, budget)
        return _shortened(fate_of(machine, ending), _tape_steps(machine, word, ending), ending.halting)
    return _shortened(summary, steps)


def endless_trace(machine: TuringMachine, word: Word, budget: Budget) -> Trace:
    """Return the trace of a run on the word that never ends, even where another run accepts it."""
    ending = execute(Program(machine), word, budget, seeks_loop=True)
    subject = "One run" if rival_moves(machine) else "The run"
    return _shortened(fate_of(machine, ending, subject), _tape_steps(machine, word, ending), ending.halting)


def _shortened(summary: str, steps: Iterator[TraceStep], halting: Halting | None = None) -> Trace:
    kept = list(islice(steps, MOST_STEPS + 2))
    more = f" The first {MOST_STEPS} steps are shown." if len(kept) > MOST_STEPS + 1 else ""
    return Trace(summary + more, kept[: MOST_STEPS + 1], halting)


def _row(name: str, cells: Sequence[str], index: int) -> Row:
    """Return the cells around `index`, which may lie past the end, where nothing is marked."""
    first, last = max(0, index - _MOST_CELLS), index + 1 + _MOST_CELLS
    gap = " " if any(len(cell) > 1 for cell in cells[first:last]) else ""
    before = "".join(cell + gap for cell in cells[first:index])
    if first > 0:
        before = f"…{before}"
    after = "".join(gap + cell for cell in cells[index + 1 : last])
    if last < len(cells):
        after = f"{after}…"
    return Row(name=name, before=before, at="".join(cells[index : index + 1]), after=after)


def _pushdown_trace(machine: Pushdown, word: Word, budget: Budget) -> tuple[str, Iterator[TraceStep]]:
    run = run_of(machine, word, budget)
    speller = LabelSpeller(machine)
    state, position, stack = last_configuration(machine, run.moves)
    name = quote(machine.states[state])
    top = f"{quote(stack[0])} on top of the stack" if stack else "an empty stack"
    if run.accepts:
        summary = f"This run reads the whole word and accepts in {name}, with {top}."
    elif position < len(word):
        where = f"after {shown(word[:position], machine.alphabet)}" if position else "at the start"
        summary = (
            f"No run accepts the word. This one is in {name} {where}, with {top}, "
            f"and does not read {quote(word[position])}."
        )
    elif machine.is_accepting(state, is_stack_empty=True):
        summary = (
            f"No run accepts the word. This one reads all of it and ends in {name}, "
            "but the stack is not empty."
        )
    else:
        summary = (
            f"No run accepts the word. This one reads all of it and ends in {name}, which is not accepting."
        )
    return summary, (
        TraceStep(
            state=machine.states[each.state],
            move=speller.label(move) if move else "",
            rows=[_row("Input", word, each.position), _row("Stack", each.stack, 0)],
        )
        for move, each in zip([None, *run.moves], configurations(machine, run.moves), strict=True)
    )


def _transducer_trace(machine: Transducer, word: Word) -> tuple[str, Iterator[TraceStep]]:
    moves = moves_along(machine, word)
    speller = LabelSpeller(machine)
    read = sum(len(move.read) for move in moves)
    name = quote(machine.states[moves[-1].target if moves else machine.start])
    if read < len(word):
        summary = f"The run gets stuck in {name}: there is no move on {shown(word[read:], machine.alphabet)}."
    elif machine.kind is Kind.MOORE:
        summary = f"The run ends in {name}, which gives the last output."
    elif moves:
        summary = f"The last output comes from the move {quote(speller.label(moves[-1]))} into {name}."
    else:
        summary = ""

    def steps() -> Iterator[TraceStep]:
        position = 0
        output = [machine.first_output] if machine.first_output else []
        for move in (None, *moves):
            if move:
                position += len(move.read)
                if written := machine.output_of(move):
                    output.append(written)
            yield TraceStep(
                state=machine.states[move.target if move else machine.start],
                move=speller.label(move) if move else "",
                rows=[_row("Input", word, position), _row("Output", output, max(0, len(output) - 1))],
            )

    return summary, steps()


def fate_of(machine: TuringMachine, ending: Ending, subject: str = "") -> str:
    """Return a sentence that says how a Turing machine's run ends."""
    last = ending.last
    speller = LabelSpeller(machine)
    name = quote(machine.states[last.state])
    steps = steps_phrase(last.steps)
    if rival_moves(machine) is None:
        subject = "The run"
    elif not subject:
        subject = "One run" if ending.accepts else "No run accepts the word. This one"
    if ending.fate is Fate.ACCEPTS:
        return f"{subject} reaches {name}, which is accepting, after {steps}."
    if ending.fate is Fate.LOOPS:
        return f"{subject} never ends. It reaches {name}, and is proved to go on for ever."
    if ending.fate is Fate.OVERRUNS:
        return (
            f"{subject} is stopped after {steps}, "
            f"as it needs more than the {last.most_cells:,} cells allowed."
        )
    if ending.fate is Fate.OUTLASTS:
        return (
            f"The machine has not halted within the limit of {machine.most_steps:,} steps, "
            "and the grader could not prove that it loops."
        )
    seen = listing(
        [quote(speller.cell(tape[head])) for tape, head in zip(last.tapes, last.heads, strict=True)]
    )
    return f"{subject} halts after {steps} in {name}, which is not accepting and has no move on {seen}."


def _tape_steps(machine: TuringMachine, word: Word, ending: Ending) -> Iterator[TraceStep]:
    speller = LabelSpeller(machine)
    names = ["Tape"] if machine.tapes == 1 else [f"Tape {number + 1}" for number in range(machine.tapes)]
    for move, at in replayed(word, ending):
        rows = zip(names, ([*map(speller.cell, tape)] for tape in at.tapes), at.heads, strict=True)
        yield TraceStep(
            state=machine.states[at.state],
            move=speller.label(move) if move else "",
            rows=[_row(*each) for each in rows],
        )
