"""The kinds of model that a student can be asked for, with the conventions and rules that go with each."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from engine.errors import Remark
from engine.exercises.framework import automaton_rules
from engine.exercises.settings.checked import CheckedSettings
from engine.exercises.settings.shared import (
    ACCEPTANCE,
    CELLS_PER_SYMBOL,
    CONTEXT_SENSITIVE,
    DETERMINISTIC,
    MAX_TAPES,
    MOST_STEPS,
    STACK,
    TAPE,
)
from engine.exercises.targets.stated import dialect_of
from engine.machines import pushdown, turing
from engine.models import (
    Automaton,
    Grammar,
    Kind,
    LabelledMachine,
    Model,
    Pushdown,
    TuringMachine,
    UnrestrictedGrammar,
)
from engine.models.pushdown import ACCEPTANCES
from engine.notations.kinds import KINDS
from engine.notations.machines.writer import LabelSpeller, Move
from engine.notations.text.findings import quote
from engine.notations.writing import GrammarSpeller

_MARKER_STAYS = Remark(
    "marker", "In this problem the stack starts with Z, and is empty only once that is popped too."
)
_TAPE_ENDS = Remark(
    "one-way-tape", "This machine’s tape ends on the left, as it says or as it does in its tool."
)
_DIALECT_RULES = {
    "textbook": "In this problem + always means union.",
    "unix": "This problem uses Unix notation: | is union, + is one or more, and . is any symbol.",
}


@dataclass(frozen=True)
class AnswerKind:
    """How answers of one kind are asked for, and which of the shared rules hold for them."""

    kind: Kind
    needs_accepting_state: bool = True

    def example(self, settings: CheckedSettings) -> str:
        return KINDS[self.kind].example

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        yield from automaton_rules.stated_rules(settings)

    def apply_conventions(self, model: Model, settings: CheckedSettings) -> Model:
        """Return the model with what the problem lays down and an answer need not say."""
        return model

    def broken_rules(self, model: Model, settings: CheckedSettings) -> Iterator[Remark]:
        """Yield the rules that the model breaks. They look at it alone, so they reveal nothing."""
        if isinstance(model, Automaton):
            yield from automaton_rules.broken_rules(model, settings)
        elif isinstance(model, LabelledMachine):
            yield from automaton_rules.too_many_states(len(model.states), settings)
            if self.needs_accepting_state:
                # A line that named them may have been skipped as a title, or left to the states' names.
                yield from (note for note in model.notes if note.code == "no-accepting-state")


class _Expression(AnswerKind):
    def example(self, settings: CheckedSettings) -> str:
        return "x(x|y)*y+" if dialect_of(settings) == "unix" else KINDS[self.kind].example

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        if rule := _DIALECT_RULES.get(dialect_of(settings)):
            yield rule


def _nondeterminism(machine: LabelledMachine, rivals: tuple[Move, Move] | None) -> Iterator[Remark]:
    if rivals:
        first, second = (
            quote(f"{LabelSpeller(machine).label(move)} to {machine.states[move.target]}") for move in rivals
        )
        state = quote(machine.states[rivals[0].source])
        yield Remark(
            "not-deterministic",
            f"Your machine must be deterministic, but in {state} both {first} and {second} can apply.",
        )


class _Pushdown(AnswerKind):
    def example(self, settings: CheckedSettings) -> str:
        if settings[STACK] == "empty":
            return "start: p\naccept: r\np -ε, ε/$-> q\nq -x, ε/A-> q\nq -y, A/ε-> q\nq -ε, $/ε-> r"
        accepting = "" if settings[ACCEPTANCE] == "empty_stack" else "accept: q\n"
        return f"start: p\n{accepting}p -x, Z/AZ-> p\np -y, A/ε-> p\np -ε, Z/ε-> q"

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        start = "empty" if settings[STACK] == "empty" else "with the marker Z"
        yield (f"It accepts by {ACCEPTANCES[settings[ACCEPTANCE]]}, and its stack starts {start}.")
        if settings.get(DETERMINISTIC):
            yield "It must be deterministic."
        yield from super().rules(settings)

    def apply_conventions(self, model: Model, settings: CheckedSettings) -> Model:
        if not isinstance(model, Pushdown):
            return model
        if settings[STACK] != "empty":
            if model.stack:
                return model
            if model.acceptance == "final_state":
                return replace(model, stack=("Z",))
            return replace(model, stack=("Z",), notes=(*model.notes, _MARKER_STAYS))
        is_needed = set(model.stack).intersection(pushdown.unpushed_symbols(model.start, model.moves))
        return model if is_needed else replace(model, stack=())

    def broken_rules(self, model: Model, settings: CheckedSettings) -> Iterator[Remark]:
        yield from super().broken_rules(model, settings)
        if not isinstance(model, Pushdown):
            return
        if model.acceptance != (asked := settings[ACCEPTANCE]):
            message = (
                f"Your automaton accepts by {ACCEPTANCES[model.acceptance]}, "
                f"but the problem asks for {ACCEPTANCES[asked]}."
            )
            yield Remark("wrong-acceptance", message)
        # Automatarium accepts in this way and has no marker, so a right file of its would accept nothing.
        is_stuck = _MARKER_STAYS in model.notes and not any("Z" in move.pop for move in model.moves)
        if is_stuck and model.acceptance == "both":
            message = (
                "In this problem the stack starts with Z, so it never becomes empty. Add a move that pops Z."
            )
            yield Remark("marker-never-popped", message)
        if model.stack and settings[STACK] == "empty":
            message = (
                "The stack starts empty in this problem, "
                f"but {quote(model.stack[0])} is popped before any move pushes it."
            )
            yield Remark("needs-marker", message)
        if settings.get(DETERMINISTIC):
            yield from _nondeterminism(model, pushdown.rival_moves(model))


class _Turing(AnswerKind):
    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        if settings[TAPE] == "one_way":
            yield "The tape ends on the left of the input, where a move to the left stays."
        else:
            yield "The tape has no ends. The head starts on the first symbol of the input."
        if most := settings[MAX_TAPES]:
            yield "Use one tape." if most == 1 else f"Use at most {most} tapes."
        if cells := settings[CELLS_PER_SYMBOL]:
            yield (
                f"On an input of length n, a run that needs more than {cells if cells > 1 else ''}n + 2 "
                "cells of a tape is stopped, and does not accept."
            )
        if settings.get(DETERMINISTIC):
            yield "It must be deterministic."
        yield from super().rules(settings)

    def apply_conventions(self, model: Model, settings: CheckedSettings) -> Model:
        if not isinstance(model, TuringMachine):
            return model
        is_own_end = model.is_one_way and settings[TAPE] != "one_way"
        return replace(
            model,
            notes=(*model.notes, _TAPE_ENDS) if is_own_end else model.notes,
            is_one_way=model.is_one_way or settings[TAPE] == "one_way",
            cells_per_symbol=settings[CELLS_PER_SYMBOL],
            most_steps=settings[MOST_STEPS],
        )

    def broken_rules(self, model: Model, settings: CheckedSettings) -> Iterator[Remark]:
        yield from super().broken_rules(model, settings)
        if not isinstance(model, TuringMachine):
            return
        if (most := settings[MAX_TAPES]) and model.tapes > most:
            yield Remark(
                "too-many-tapes", f"Your machine has {model.tapes} tapes, but the problem allows only {most}."
            )
        if settings.get(DETERMINISTIC):
            yield from _nondeterminism(model, turing.rival_moves(model))


class _Unrestricted(AnswerKind):
    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        if settings[CONTEXT_SENSITIVE]:
            yield (
                "No right side may be shorter than its left side. "
                "The start may have an ε rule if it is on no right side."
            )

    def broken_rules(self, model: Model, settings: CheckedSettings) -> Iterator[Remark]:
        if not settings[CONTEXT_SENSITIVE] or not isinstance(model, Grammar | UnrestrictedGrammar):
            return
        rules = [((left,) if isinstance(left, int) else left, right) for left, right in model.rules]
        is_start_free = not any(0 in right for _, right in rules)
        for left, right in rules:
            if len(right) < len(left) and not (left == (0,) and is_start_free):
                speller = GrammarSpeller(model)
                yield Remark(
                    "shortening-rule",
                    f"The rule {speller.form(left)} → {speller.form(right)} shortens a form.",
                )
                return


DFA = AnswerKind(Kind.DFA)
NFA = AnswerKind(Kind.NFA)
REGEX = _Expression(Kind.REGEX)
CFG = AnswerKind(Kind.CFG)
PDA = _Pushdown(Kind.PDA)
TM = _Turing(Kind.TM)
MEALY = AnswerKind(Kind.MEALY)
MOORE = AnswerKind(Kind.MOORE)
UNRESTRICTED = _Unrestricted(Kind.UNRESTRICTED)
BY_KIND = {each.kind: each for each in (DFA, NFA, REGEX, CFG, PDA)}
