"""“Give a DFA (an NFA, an expression, a grammar) for this language.”"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from engine.comparison.compare import regular_view
from engine.errors import InputError, Problem
from engine.exercises.interface import Answer, Brief, Control, Exercise, Field, Objection, Review, Settings
from engine.exercises.judging import invalid, judge, read_answer
from engine.exercises.outcome import Outcome
from engine.exercises.self_checks import checkable_length, fewest_states, minimal_dfa
from engine.exercises.settings import SettingsError, Values, read_alphabet
from engine.exercises.targets import REQUIRED_LENGTH, TARGET_FIELDS, Target, read_target, review_target
from engine.limits import MAX_STATES
from engine.models import Automaton

_MAX_STATES = Field(
    "max_states",
    "Most states allowed",
    Control.NUMBER,
    "Leave empty for no limit.",
    bounds=(1, MAX_STATES),
    section="Rules",
)
_DIALECT = Field(
    "dialect",
    "Notation of expressions",
    Control.CHOICE,
    "Applies to the answers, and to the target if that is an expression.",
    default="auto",
    choices=(
        ("auto", "Either, as it looks"),
        ("textbook", "Textbook: + is union"),
        ("unix", "Unix: + is one or more"),
    ),
    section="Rules",
)
_DIALECT_RULES = {
    "textbook": "In this problem + always means union.",
    "unix": "This problem uses Unix notation: | is union, + is one or more, and . is any symbol.",
}
_NOT_KNOWN_REGULAR = Problem(
    "not-known-regular",
    "The target is not known to be regular, so answers are checked only up to a length. "
    "If it is not regular, no answer of this kind is right.",
)


class Construction(Exercise):
    """`name` is also the kind of model that an answer must be."""

    def __init__(
        self,
        name: str,
        title: str,
        widget: Literal["automaton", "expression", "grammar"],
        example: str,
        *own_fields: Field,
    ) -> None:
        self.name, self.title, self._widget, self._example = name, title, widget, example
        self.fields = (*TARGET_FIELDS, *own_fields, REQUIRED_LENGTH)

    def review(self, settings: Settings) -> Review:
        try:
            values = Values(self.fields, settings)
            target = read_target(values)
            review = review_target(target, values)
        except SettingsError as error:
            return Review(errors=error.objections)
        is_in_doubt = self.name != "cfg" and regular_view(target.model) is None
        return replace(
            review,
            blockers=(*review.blockers, *self._obstacles(target, values)),
            notes=review.notes + (_NOT_KNOWN_REGULAR,) * is_in_doubt,
        )

    def _obstacles(self, target: Target, values: Values) -> Iterator[Objection]:
        """Reasons why nobody could be graded as correct."""
        if self.name == "cfg" or regular_view(target.model) is None:
            reach = checkable_length(target.model, target.required_length)
            if reach < target.required_length:
                message = f"This target can be checked only to length {reach}, so no answer could pass."
                yield Objection("required_length", Problem("out-of-reach", message))
        elif (minimal := minimal_dfa(target.model)) is None:
            yield Objection(
                "target",
                Problem(
                    "out-of-reach", "This language's DFA is too large for any answer to be proved right."
                ),
            )
        elif (most := values.number("max_states")) and most < (
            fewest := fewest_states(minimal, deterministic=self.name == "dfa")
        ):
            message = f"Nobody could solve this: an answer needs at least {fewest:,} states."
            yield Objection("max_states", Problem("unsolvable", message))

    def brief(self, settings: Settings) -> Brief:
        values = Values(self.fields, settings)
        most, dialect = values.number("max_states"), values.text("dialect")
        rules = [f"Use at most {most:,} {'state' if most == 1 else 'states'}."] if most else []
        rules += [_DIALECT_RULES[dialect]] if dialect in _DIALECT_RULES else []
        example = "x(x|y)*y+" if dialect == "unix" else self._example
        return Brief(self._widget, values.read("alphabet", read_alphabet), tuple(rules), example)

    def grade(self, settings: Settings, answer: Answer) -> Outcome:
        values = Values(self.fields, settings)
        target = read_target(values)
        try:
            reading = read_answer(answer, target.model.alphabet, self.name, target.dialect)
        except InputError as error:
            return invalid(error.problems)
        most = values.number("max_states")
        if isinstance(reading.model, Automaton) and most and len(reading.model.states) > most:
            message = f"This has {len(reading.model.states):,} states; the problem allows {most:,}."
            return invalid([Problem("too-many-states", message)], reading.model)
        return judge(target.model, reading, required_length=target.required_length)


DFA = Construction(
    "dfa", "DFA", "automaton", "start: p\naccept: q\np -x-> q\np -y-> p\nq -x,y-> q", _MAX_STATES
)
NFA = Construction(
    "nfa", "NFA", "automaton", "start: p\naccept: r\np -x,y-> p\np -ε-> q\nq -y-> r", _MAX_STATES
)
REGEX = Construction("regex", "Regular expression", "expression", "x(x + y)* + ε", _DIALECT)
CFG = Construction("cfg", "Context-free grammar", "grammar", "S -> xSy | T\nT -> yT | ε")
