"""What a draft does with its author's test words. No target is involved."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.comparison.membership import contains
from engine.comparison.turing_functions import Convention
from engine.errors import InputError
from engine.limits import SIDE_LIMITS, Budget, OutOfBudgetError
from engine.machines.tapes import Fate, Program
from engine.machines.transducers import transduce
from engine.machines.turing import Halting, execute, rival_moves
from engine.models import Model, Transducer, TuringMachine
from engine.models.alphabet import Word, spell
from engine.notations.words.lists import read_word


class Response(NamedTuple):
    """What a model makes of one word. With no field set, that could not be settled."""

    is_in: bool | None = None
    has_output: bool = False  # the model computes a function, and its run has ended
    output: str | None = None  # None if that run gives no output
    halting: Halting | None = None  # only for a Turing machine
    must_halt: bool = False


def response_to(model: Model, word: Word, budget: Budget, convention: Convention | None) -> Response:
    """Run the model on a word. With a `convention`, a Turing machine is taken to compute a function."""
    try:
        if isinstance(model, Transducer):
            return _giving(transduce(model, word))
        if isinstance(model, TuringMachine):
            return _turing_response(model, word, budget, convention)
        return Response(is_in=contains(model, word, budget))
    except OutOfBudgetError:
        return Response()


def _turing_response(
    machine: TuringMachine, word: Word, budget: Budget, convention: Convention | None
) -> Response:
    budget.spend(len(machine.states) // 4)  # for setting up the program
    program = Program(machine)
    ending = execute(program, word, budget)
    if ending.fate is Fate.OUTLASTS:
        return Response()
    halting = ending.halting
    if convention:
        return _giving(convention.output(ending.fate, ending.last))._replace(halting=halting)
    if machine.must_halt and ending.accepts and rival_moves(machine):
        # The branch that accepts says nothing of the others.
        try:
            halting = execute(program, word, budget, seeks_loop=True).halting
        except OutOfBudgetError:
            halting = "unknown"
    return Response(is_in=ending.accepts, halting=halting, must_halt=machine.must_halt)


def _giving(output: Word | None) -> Response:
    return Response(has_output=True, output=None if output is None else spell(output, output))


def rehearse(model: Model, texts: Sequence[str], convention: Convention | None = None) -> dict[str, Response]:
    """Return the response to each text that is a word over the model's alphabet.

    The words share the budget of a single one. Each may use an equal part of what is left, so a run that
    never ends does not starve the others.
    """
    responses = {}
    left = SIDE_LIMITS.membership_steps
    for done, text in enumerate(sorted(texts, key=len)):
        try:
            word = read_word(text, model.alphabet)
        except InputError:
            continue
        share = left // (len(texts) - done)
        budget = Budget(share)
        responses[text] = response_to(model, word, budget, convention)
        left -= share - max(0, budget.left)
    return responses
