"""“Give a DFA (an NFA, an expression, a grammar) for this language.”"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from engine.comparison.exact import compare_exactly
from engine.errors import InputError, Problem
from engine.exercises.automaton_rules import (
    COMPLETE,
    MAX_STATES_FIELD,
    MINIMAL,
    NO_EPSILON,
    broken_rules,
    stated_rules,
)
from engine.exercises.interface import Answer, Brief, Control, Exercise, Field, Objection, Review, Settings
from engine.exercises.judging import invalid, judge, read_answer
from engine.exercises.outcome import Outcome
from engine.exercises.previews import Preview, preview
from engine.exercises.self_checks import fewest_states
from engine.exercises.settings import SettingsError, Values, read_alphabet
from engine.exercises.targets import (
    PARTIAL_CREDIT,
    REQUIRED_LENGTH,
    TARGET_FIELDS,
    Target,
    dialect_of,
    review_target,
    target_of,
)
from engine.feedback.automata import Form
from engine.feedback.census import has_words_to_measure
from engine.limits import MAX_STATES
from engine.models import Automaton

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
        self.fields = (*TARGET_FIELDS, *own_fields, REQUIRED_LENGTH, PARTIAL_CREDIT)

    def review(self, settings: Settings) -> Review:
        try:
            values = Values(self.fields, settings)
            with target_of(values) as target:
                review = review_target(target, values)
                is_in_doubt = self.name != "cfg" and target.language.regular is None
                return replace(
                    review,
                    blockers=(*review.blockers, *self._obstacles(target, values)),
                    notes=review.notes + (_NOT_KNOWN_REGULAR,) * is_in_doubt,
                )
        except SettingsError as error:
            return Review(errors=error.objections)

    def _obstacles(self, target: Target, values: Values) -> Iterator[Objection]:
        """Reasons why nobody could be graded as correct."""
        language = target.language
        if values.number("partial_credit") and not has_words_to_measure(language):
            message = "This target has no words, ε aside, that are short enough to measure partial credit by."
            yield Objection("partial_credit", Problem("no-measure", message))
        if language.regular is None:
            reach = language.slices.reach(target.required_length)
            if reach < target.required_length:
                message = (
                    f"This target can be checked only to length {max(reach, 0)}, so no answer could pass."
                )
                yield Objection("required_length", Problem("out-of-reach", message))
        elif language.minimal is None:
            # Its DFA is too large to build, but an NFA or an expression for it may still be proved right.
            itself = compare_exactly(language.regular, language.regular, language.alphabet, language.limits)
            if self.name == "dfa" or not itself.verdict.is_correct:
                message = "This language's DFA is too large for any answer to be proved right."
                yield Objection("target", Problem("out-of-reach", message))
        elif self._widget == "automaton":
            fewest = fewest_states(
                language.minimal, deterministic=self.name == "dfa", complete=values.flag("complete")
            )
            if fewest > (values.number("max_states") or MAX_STATES):
                message = f"Nobody could solve this: an answer needs at least {fewest:,} states."
                yield Objection("max_states", Problem("unsolvable", message))

    def brief(self, settings: Settings) -> Brief:
        values = Values(self.fields, settings)
        rules, dialect = list(stated_rules(values)), values.text("dialect")
        rules += [_DIALECT_RULES[dialect]] if dialect in _DIALECT_RULES else []
        if cap := values.number("partial_credit"):
            rules.append(f"A wrong answer earns up to {cap}% of the points, by how close its language is.")
        example = "x(x|y)*y+" if dialect == "unix" else self._example
        return Brief(self._widget, values.read("alphabet", read_alphabet), tuple(rules), example)

    def preview(self, settings: Settings, answer: Answer) -> Preview:
        values = Values(self.fields, settings)
        alphabet = values.read("alphabet", read_alphabet)
        seen = preview(answer.data, answer.file_name, self.name, alphabet, dialect_of(values))
        if isinstance(seen.model, Automaton) and not seen.problems:
            return seen.with_problems(broken_rules(seen.model, values))
        return seen

    def grade(self, settings: Settings, answer: Answer) -> Outcome:
        values = Values(self.fields, settings)
        with target_of(values) as target:
            try:
                reading = read_answer(answer, target.model.alphabet, self.name, target.dialect)
            except InputError as error:
                return invalid(error.problems)
            if isinstance(reading.model, Automaton) and (broken := list(broken_rules(reading.model, values))):
                return invalid(broken, reading.model)
            return judge(
                target.language,
                reading,
                required_length=target.required_length,
                credit_cap=values.number("partial_credit"),
                form=Form(self.name == "dfa", lambda changed: not any(broken_rules(changed, values))),
            )


DFA = Construction(
    "dfa",
    "DFA",
    "automaton",
    "start: p\naccept: q\np -x-> q\np -y-> p\nq -x,y-> q",
    MAX_STATES_FIELD,
    MINIMAL,
    COMPLETE,
)
NFA = Construction(
    "nfa",
    "NFA",
    "automaton",
    "start: p\naccept: r\np -x,y-> p\np -ε-> q\nq -y-> r",
    MAX_STATES_FIELD,
    NO_EPSILON,
)
REGEX = Construction("regex", "Regular expression", "expression", "x(x + y)* + ε", _DIALECT)
CFG = Construction("cfg", "Context-free grammar", "grammar", "S -> xSy | T\nT -> yT | ε")
