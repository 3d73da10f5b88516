"""“Clean up this grammar”, or “bring it into Chomsky (Greibach) normal form”."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import cast

from engine.comparison.prepared import Prepared
from engine.contextfree.analysis import nullable_variables, useful_rules
from engine.contextfree.binary import shortened
from engine.contextfree.cleanup import without_empty_rules
from engine.conversions import normal_forms
from engine.conversions.steps import Worked
from engine.errors import Remark
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.given_exercise import GivenExercise, given_grammar
from engine.exercises.framework.grammar_rules import is_chomsky_rule, stray_empty_rules
from engine.exercises.framework.model_exercise import Inspection, work_budget
from engine.exercises.settings.checked import CheckedSettings
from engine.exercises.settings.declarations import Declaration, Flag
from engine.exercises.settings.shared import GIVEN_GRAMMAR, REQUIRED_LENGTH
from engine.exercises.targets.stated import Target, as_target
from engine.exercises.types import groups
from engine.feedback.grammars import operator_faults, useless_hints
from engine.limits import Budget
from engine.models import Grammar, Model
from engine.models.grammar import Rule
from engine.notations.writing import GrammarSpeller

_MOST_NAMED = 3
MAY_LOSE_EMPTY_WORD = Flag(
    "may_lose_empty_word", "ε may be lost", "Then an answer is right with or without the empty word."
)
EMPTY_RULES = Flag("empty_rules", "Remove ε rules", default=True)
UNIT_RULES = Flag("unit_rules", "Remove unit rules", default=True)
USELESS_SYMBOLS = Flag("useless_symbols", "Remove useless symbols", default=True)
_FLAWS: dict[Flag, normal_forms.Flaw] = {
    EMPTY_RULES: "empty_rules",
    UNIT_RULES: "unit_rules",
    USELESS_SYMBOLS: "useless_symbols",
}


class Rewrite(GivenExercise):
    def __init__(self, name: str, title: str, *own_settings: Declaration) -> None:
        super().__init__(
            name,
            title,
            groups.REWRITE_A_GRAMMAR,
            GIVEN_GRAMMAR,
            kinds.CFG,
            *own_settings,
            MAY_LOSE_EMPTY_WORD,
            REQUIRED_LENGTH,
        )

    def removes_empty_rules(self, settings: CheckedSettings) -> bool:
        return True

    def shape_fault(self, rule: Rule, settings: CheckedSettings) -> str:
        """Say what is wrong with a rule whose right side is not empty, or return "" if nothing is."""
        return ""

    def open_target(
        self, settings: CheckedSettings, answer: Model | None = None
    ) -> AbstractContextManager[Target]:
        """Lend the given language, without ε if the answer has lost that word and may."""
        has_lost_it = isinstance(answer, Grammar) and 0 not in nullable_variables(answer.rules)
        grammar = given_grammar(settings)
        if not (has_lost_it and settings[MAY_LOSE_EMPTY_WORD] and 0 in nullable_variables(grammar.rules)):
            return super().open_target(settings)
        short = shortened(useful_rules(grammar.rules))  # so that the ε rules go in linear time
        names = tuple(map(str, range(1 + max(rule.head for rule in short))))
        rest = Grammar(grammar.alphabet, names, tuple(without_empty_rules(short, Budget(100 * len(short)))))
        return nullcontext(as_target(Prepared(rest, rest.alphabet), settings))

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        if self.removes_empty_rules(settings):
            yield "Only the start may have an ε rule, and only if it is on no right side."
        yield (
            "The empty word may be lost."
            if settings[MAY_LOSE_EMPTY_WORD]
            else "Keep the language exactly, even on ε."
        )

    def wrong_shapes(self, model: Model, settings: CheckedSettings) -> Iterator[Remark]:
        grammar = cast(Grammar, model)
        if objections := operator_faults(grammar):
            yield from objections
            return
        speller = GrammarSpeller(grammar)
        if self.removes_empty_rules(settings):
            for rule in stray_empty_rules(grammar)[:_MOST_NAMED]:
                why = (
                    "the start variable is on a right side"
                    if rule.head == 0
                    else "only the start variable may have one"
                )
                yield Remark("empty-rule", f"{speller.rule(rule)} is an ε rule, but {why}.")
        faults = [
            (rule, fault)
            for rule in grammar.rules
            if rule.body and (fault := self.shape_fault(rule, settings))
        ]
        for rule, fault in faults[:_MOST_NAMED]:
            yield Remark("wrong-shape", f"{speller.rule(rule)} {fault}.")


class CleanUp(Rewrite):
    wrong_form = "The language is right, but your grammar still has useless symbols."

    def removes_empty_rules(self, settings: CheckedSettings) -> bool:
        return settings[EMPTY_RULES]

    def shape_fault(self, rule: Rule, settings: CheckedSettings) -> str:
        is_unit_rule = [type(symbol) for symbol in rule.body] == [int]
        return "is a unit rule" if is_unit_rule and settings[UNIT_RULES] else ""

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        yield from (f"{flag.label}." for flag in _FLAWS if settings[flag])
        yield from super().rules(settings)

    def inspect_form(self, model: Model, settings: CheckedSettings) -> Inspection:
        grammar = cast(Grammar, model)
        return Inspection(list(useless_hints(grammar)) if settings[USELESS_SYMBOLS] and grammar.rules else [])

    def construct_answer(self, target: Prepared, settings: CheckedSettings) -> Worked[Model]:
        flaws = [flaw for flag, flaw in _FLAWS.items() if settings[flag]]
        return normal_forms.cleaned_up(
            given_grammar(settings),
            work_budget(),
            flaws,
            keeps_empty_word=not settings[MAY_LOSE_EMPTY_WORD],
        )


class Chomsky(Rewrite):
    def shape_fault(self, rule: Rule, settings: CheckedSettings) -> str:
        return "" if is_chomsky_rule(rule) else "has neither two variables nor one terminal on its right side"

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        yield "Each right side is two variables or one terminal."
        yield from super().rules(settings)

    def construct_answer(self, target: Prepared, settings: CheckedSettings) -> Worked[Model]:
        return normal_forms.chomsky_form(
            given_grammar(settings), work_budget(), keeps_empty_word=not settings[MAY_LOSE_EMPTY_WORD]
        )


class Greibach(Rewrite):
    def shape_fault(self, rule: Rule, settings: CheckedSettings) -> str:
        if isinstance(rule.body[0], int):
            return "does not begin with a terminal"
        if any(isinstance(symbol, str) for symbol in rule.body[1:]):
            return "has a terminal after its first symbol"
        return ""

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        yield "Each right side is one terminal, followed by any number of variables."
        yield from super().rules(settings)

    def construct_answer(self, target: Prepared, settings: CheckedSettings) -> Worked[Model]:
        return normal_forms.greibach_form(
            given_grammar(settings), work_budget(), keeps_empty_word=not settings[MAY_LOSE_EMPTY_WORD]
        )


EXERCISES = (
    CleanUp("grammar_cleanup", "Grammar clean-up", *_FLAWS),
    Chomsky("chomsky", "Chomsky normal form"),
    Greibach("greibach", "Greibach normal form"),
)
