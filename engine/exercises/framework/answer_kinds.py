"""The kinds of model that a student can be asked for, with the conventions and rules that go with each."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from engine.errors import Remark
from engine.exercises.contract.interface import Control, Field, Widget
from engine.exercises.framework import automaton_rules
from engine.exercises.settings import Values
from engine.exercises.targets.stated import acceptance_of
from engine.limits import DEFAULT_RUN_STEPS, MAX_RUN_STEPS
from engine.machines import pushdown, turing
from engine.models import (
    Automaton,
    Grammar,
    LabelledMachine,
    Model,
    Pushdown,
    TuringMachine,
    UnrestrictedGrammar,
)
from engine.models.pushdown import ACCEPTANCES
from engine.notations.machines.writer import LabelSpeller, Move
from engine.notations.text.findings import quote
from engine.notations.writing import GrammarSpeller

DIALECT = Field(
    "dialect",
    "Notation of expressions",
    Control.CHOICE,
    "Applies to the answers, and to any expression in these settings.",
    default="auto",
    choices=(
        ("auto", "Either, as it looks"),
        ("textbook", "Textbook: + is union"),
        ("unix", "Unix: + is one or more"),
    ),
    section="Rules",
)
DETERMINISTIC = Field("deterministic", "Must be deterministic", Control.FLAG, default=False, section="Rules")
STACK_FIELDS = (
    Field(
        "acceptance",
        "Accepts by",
        Control.CHOICE,
        "Also holds for a pushdown automaton in these settings that does not say.",
        default="final_state",
        choices=tuple((key, name.capitalize()) for key, name in ACCEPTANCES.items()),
    ),
    Field(
        "stack",
        "The stack starts",
        Control.CHOICE,
        default="marker",
        choices=(("marker", "With a marker, as in JFLAP"), ("empty", "Empty, as in Sipser’s book")),
    ),
)
TAPE_FIELDS = (
    Field(
        "tape",
        "The tape",
        Control.CHOICE,
        default="two_way",
        choices=(
            ("two_way", "Has no ends, as in JFLAP"),
            ("one_way", "Ends on the left, as in Sipser’s book"),
        ),
    ),
    Field(
        "max_tapes",
        "Most tapes allowed",
        Control.NUMBER,
        "Leave empty for up to five.",
        bounds=(1, 5),
        section="Rules",
    ),
    Field(
        "cells_per_symbol",
        "Linear bound on the tape",
        Control.NUMBER,
        "Cells for each input symbol, besides two blanks. 1 asks for a linear bounded automaton.",
        bounds=(1, 100),
        section="Rules",
    ),
    Field(
        "most_steps",
        "Steps allowed on one word",
        Control.NUMBER,
        "A longer run is left to staff.",
        default=DEFAULT_RUN_STEPS,
        bounds=(100, MAX_RUN_STEPS),
        section="Rules",
    ),
)
CONTEXT_SENSITIVE = Field(
    "context_sensitive",
    "Must be context-sensitive",
    Control.FLAG,
    "No rule may shorten a form.",
    default=False,
    section="Rules",
)
_MARKER_STAYS = Remark(
    "marker", "In this problem the stack starts with Z, and is empty only once that is popped too."
)
_DIALECT_RULES = {
    "textbook": "In this problem + always means union.",
    "unix": "This problem uses Unix notation: | is union, + is one or more, and . is any symbol.",
}


@dataclass(frozen=True)
class AnswerKind:
    kind: str  # as `parse` takes it
    noun: str
    widget: Widget
    usual_example: str

    def example(self, values: Values) -> str:
        return self.usual_example

    def rules(self, values: Values) -> Iterator[str]:
        yield from automaton_rules.stated_rules(values)

    def fitted(self, model: Model, values: Values) -> Model:
        """With what the problem lays down, and the text need not say."""
        return model

    def broken_rules(self, model: Model, values: Values) -> Iterator[Remark]:
        """They look at the answer alone, so breaking one reveals nothing."""
        if isinstance(model, Automaton):
            yield from automaton_rules.broken_rules(model, values)
        elif isinstance(model, LabelledMachine):
            yield from automaton_rules.too_many_states(len(model.states), values)
            # A line that named them may have been skipped as a title, or left to the names of the states.
            yield from (
                note
                for note in model.notes
                if note.code == "no-accepting-state" and not values.flag("computes")
            )


class _Expression(AnswerKind):
    def example(self, values: Values) -> str:
        return "x(x|y)*y+" if values.text("dialect") == "unix" else self.usual_example

    def rules(self, values: Values) -> Iterator[str]:
        if rule := _DIALECT_RULES.get(values.text("dialect")):
            yield rule


def _choice(machine: LabelledMachine, rivals: tuple[Move, Move] | None) -> Iterator[Remark]:
    if rivals:
        first, second = (
            quote(f"{LabelSpeller(machine).label(move)} to {machine.states[move.target]}") for move in rivals
        )
        state = quote(machine.states[rivals[0].source])
        yield Remark(
            "not-deterministic",
            f"It must be deterministic, but in {state} both {first} and {second} can apply.",
        )


class _Pushdown(AnswerKind):
    def example(self, values: Values) -> str:
        if values.text("stack") == "empty":
            return "start: p\naccept: r\np -ε, ε/$-> q\nq -x, ε/A-> q\nq -y, A/ε-> q\nq -ε, $/ε-> r"
        accepting = "" if acceptance_of(values) == "empty_stack" else "accept: q\n"
        return f"start: p\n{accepting}p -x, Z/AZ-> p\np -y, A/ε-> p\np -ε, Z/ε-> q"

    def rules(self, values: Values) -> Iterator[str]:
        start = "empty" if values.text("stack") == "empty" else "with the marker Z"
        yield (
            f"It accepts by {ACCEPTANCES[acceptance_of(values) or 'final_state']}, "
            f"and its stack starts {start}."
        )
        yield from ["It must be deterministic."] * values.flag("deterministic")
        yield from super().rules(values)

    def fitted(self, model: Model, values: Values) -> Model:
        if not isinstance(model, Pushdown):
            return model
        if values.text("stack") != "empty":
            is_in_the_way = not model.stack and model.acceptance != "final_state"
            return replace(
                model, stack=model.stack or ("Z",), notes=model.notes + (_MARKER_STAYS,) * is_in_the_way
            )
        is_needed = set(model.stack).intersection(pushdown.unpushed_symbols(model.start, model.moves))
        return model if is_needed else replace(model, stack=())

    def broken_rules(self, model: Model, values: Values) -> Iterator[Remark]:
        yield from super().broken_rules(model, values)
        if not isinstance(model, Pushdown):
            return
        if model.acceptance != (asked := acceptance_of(values) or "final_state"):
            message = (
                f"This accepts by {ACCEPTANCES[model.acceptance]}, "
                f"but the problem asks for {ACCEPTANCES[asked]}."
            )
            yield Remark("wrong-acceptance", message)
        if model.stack and values.text("stack") == "empty":
            message = (
                "The stack starts empty in this problem, "
                f"but {quote(model.stack[0])} is popped before any move pushes it."
            )
            yield Remark("needs-marker", message)
        if values.flag("deterministic"):
            yield from _choice(model, pushdown.rival_moves(model))


class _Turing(AnswerKind):
    def rules(self, values: Values) -> Iterator[str]:
        if values.text("tape") == "one_way":
            yield "The tape ends on the left of the input, where a move to the left stays."
        else:
            yield "The tape has no ends. The head starts on the first symbol of the input."
        if most := values.number("max_tapes"):
            yield "Use one tape." if most == 1 else f"Use at most {most} tapes."
        if cells := values.number("cells_per_symbol"):
            yield (
                f"On an input of length n, a run that needs more than {cells if cells > 1 else ''}n + 2 "
                "cells of a tape is stopped, and does not accept."
            )
        yield from ["It must be deterministic."] * values.flag("deterministic")
        yield from super().rules(values)

    def fitted(self, model: Model, values: Values) -> Model:
        if not isinstance(model, TuringMachine):
            return model
        return replace(
            model,
            is_one_way=model.is_one_way or values.text("tape") == "one_way",
            cells_per_symbol=values.number("cells_per_symbol"),
            most_steps=values.number("most_steps") or DEFAULT_RUN_STEPS,
        )

    def broken_rules(self, model: Model, values: Values) -> Iterator[Remark]:
        yield from super().broken_rules(model, values)
        if not isinstance(model, TuringMachine):
            return
        if model.is_one_way and values.text("tape") != "one_way":
            yield Remark(
                "wrong-tape", "In this problem the tape has no ends. Remove the line “tape: one-way”."
            )
        if (most := values.number("max_tapes")) and model.tapes > most:
            yield Remark("too-many-tapes", f"This has {model.tapes} tapes; the problem allows {most}.")
        if values.flag("deterministic"):
            yield from _choice(model, turing.rival_moves(model))


class _Unrestricted(AnswerKind):
    def rules(self, values: Values) -> Iterator[str]:
        if values.flag("context_sensitive"):
            yield (
                "No right side may be shorter than its left side. "
                "The start may have an ε rule if it is on no right side."
            )

    def broken_rules(self, model: Model, values: Values) -> Iterator[Remark]:
        if not values.flag("context_sensitive") or not isinstance(model, Grammar | UnrestrictedGrammar):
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


DFA = AnswerKind("dfa", "automaton", "automaton", "start: p\naccept: q\np -x-> q\np -y-> p\nq -x,y-> q")
NFA = AnswerKind("nfa", "automaton", "automaton", "start: p\naccept: r\np -x,y-> p\np -ε-> q\nq -y-> r")
REGEX = _Expression("regex", "expression", "expression", "x(x + y)* + ε")
CFG = AnswerKind("cfg", "grammar", "grammar", "S -> xSy | T\nT -> yT | ε")
PDA = _Pushdown("pda", "automaton", "pushdown", "")
TM = _Turing("tm", "machine", "turing", "start: p\naccept: r\np -x/X, R-> p\np -y/y, L-> q\nq -_/_, S-> r")
MEALY = AnswerKind(
    "mealy", "machine", "transducer", "start: p\np -x/0-> p\np -y/1-> q\nq -x/1-> p\nq -y/0-> q"
)
MOORE = AnswerKind(
    "moore", "machine", "transducer", "start: p\noutput(p) = 0\noutput(q) = 1\np -x,y-> q\nq -x,y-> p"
)
UNRESTRICTED = _Unrestricted("unrestricted", "grammar", "unrestricted", "S -> xSB | xy\nyB -> yy")
BY_NAME = {each.kind: each for each in (DFA, NFA, REGEX, CFG, PDA)}
