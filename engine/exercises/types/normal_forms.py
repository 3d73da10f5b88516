"""“Clean up this grammar”, or “bring it into Chomsky (Greibach) normal form”."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import cast

from engine.comparison.prepared import Prepared
from engine.contextfree.analysis import nullable_variables, useful_rules
from engine.contextfree.binary import shortened
from engine.contextfree.cleanup import without_empty_rules
from engine.conversions import normal_forms
from engine.conversions.normal_forms import FLAWS
from engine.conversions.steps import Worked
from engine.errors import Remark
from engine.exercises.contract.interface import Control, Field
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.given_exercise import GivenExercise, given_grammar
from engine.exercises.framework.model_exercise import Inspection, work_budget
from engine.exercises.settings import Values
from engine.exercises.targets.stated import REQUIRED_LENGTH, Target, as_target
from engine.feedback.grammars import useless_hints
from engine.limits import Budget
from engine.models import Grammar, Model
from engine.models.grammar import Rule
from engine.notations.writing import GrammarSpeller

GROUP = "Rewrite a grammar"
_MOST_NAMED = 3
_MAY_LOSE = Field(
    "may_lose_empty_word",
    "ε may be lost",
    Control.FLAG,
    "Then an answer is right with or without the empty word.",
    default=False,
)
_FLAWS = (
    Field("empty_rules", "Remove ε rules", Control.FLAG, default=True),
    Field("unit_rules", "Remove unit rules", Control.FLAG, default=True),
    Field("useless_symbols", "Remove useless symbols", Control.FLAG, default=True),
)


def is_chomsky_rule(rule: Rule) -> bool:
    return [type(symbol) for symbol in rule.body] in ([str], [int, int])


def stray_empty_rules(grammar: Grammar) -> list[Rule]:
    is_start_free = not any(0 in body for _, body in grammar.rules)
    return [rule for rule in grammar.rules if not rule.body and not (rule.head == 0 and is_start_free)]


class Rewrite(GivenExercise):
    def __init__(self, name: str, title: str, *fields: Field) -> None:
        super().__init__(name, title, GROUP, "cfg", kinds.CFG, *fields, _MAY_LOSE, REQUIRED_LENGTH)

    def removes_empty_rules(self, values: Values) -> bool:
        return True

    def misshapen(self, rule: Rule, values: Values) -> str:
        """What is wrong with a rule whose right side is not empty, or ""."""
        return ""

    def target(self, values: Values, answer: Model | None = None) -> AbstractContextManager[Target]:
        has_lost_it = isinstance(answer, Grammar) and 0 not in nullable_variables(answer.rules)
        grammar = given_grammar(values)
        if not (
            has_lost_it and values.flag("may_lose_empty_word") and 0 in nullable_variables(grammar.rules)
        ):
            return super().target(values)
        short = shortened(useful_rules(grammar.rules))  # so that the ε rules go in linear time
        names = tuple(map(str, range(1 + max(rule.head for rule in short))))
        rest = Grammar(grammar.alphabet, names, tuple(without_empty_rules(short, Budget(100 * len(short)))))
        return nullcontext(as_target(Prepared(rest, rest.alphabet), values))

    def rules(self, values: Values) -> Iterator[str]:
        if self.removes_empty_rules(values):
            yield "Only the start may have an ε rule, and only if it is on no right side."
        yield (
            "The empty word may be lost."
            if values.flag("may_lose_empty_word")
            else "Keep the language exactly, even on ε."
        )

    def wrong_shapes(self, model: Model, values: Values) -> Iterator[Remark]:
        grammar = cast(Grammar, model)
        speller = GrammarSpeller(grammar)
        for rule in stray_empty_rules(grammar)[:_MOST_NAMED] if self.removes_empty_rules(values) else ():
            why = "the start is on a right side" if rule.head == 0 else "only the start may have one"
            yield Remark("empty-rule", f"{speller.rule(rule)} is an ε rule, but {why}.")
        faults = [
            (rule, fault) for rule in grammar.rules if rule.body and (fault := self.misshapen(rule, values))
        ]
        for rule, fault in faults[:_MOST_NAMED]:
            yield Remark("wrong-shape", f"{speller.rule(rule)} {fault}.")


class CleanUp(Rewrite):
    wrong_form = "The language is right, but the grammar still has useless symbols."

    def removes_empty_rules(self, values: Values) -> bool:
        return values.flag("empty_rules")

    def misshapen(self, rule: Rule, values: Values) -> str:
        return "is a unit rule" * (
            values.flag("unit_rules") and [type(symbol) for symbol in rule.body] == [int]
        )

    def rules(self, values: Values) -> Iterator[str]:
        yield from (f"{field.label}." for field in _FLAWS if values.flag(field.name))
        yield from super().rules(values)

    def inspect(self, model: Model, values: Values) -> Inspection:
        grammar = cast(Grammar, model)
        return Inspection(
            list(useless_hints(grammar)) if values.flag("useless_symbols") and grammar.rules else []
        )

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        flaws = [flaw for flaw in FLAWS if values.flag(flaw)]
        return normal_forms.cleaned_up(
            given_grammar(values),
            work_budget(),
            flaws,
            keeps_empty_word=not values.flag("may_lose_empty_word"),
        )


class Chomsky(Rewrite):
    def misshapen(self, rule: Rule, values: Values) -> str:
        return "" if is_chomsky_rule(rule) else "has neither two variables nor one terminal on its right side"

    def rules(self, values: Values) -> Iterator[str]:
        yield "Each right side is two variables or one terminal."
        yield from super().rules(values)

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        return normal_forms.chomsky_form(
            given_grammar(values), work_budget(), keeps_empty_word=not values.flag("may_lose_empty_word")
        )


class Greibach(Rewrite):
    def misshapen(self, rule: Rule, values: Values) -> str:
        if isinstance(rule.body[0], int):
            return "does not begin with a terminal"
        return "has a terminal after its first symbol" * any(
            isinstance(symbol, str) for symbol in rule.body[1:]
        )

    def rules(self, values: Values) -> Iterator[str]:
        yield "Each right side is one terminal, followed by any number of variables."
        yield from super().rules(values)

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        return normal_forms.greibach_form(
            given_grammar(values), work_budget(), keeps_empty_word=not values.flag("may_lose_empty_word")
        )


EXERCISES = (
    CleanUp("grammar_cleanup", "Grammar clean-up", *_FLAWS),
    Chomsky("chomsky", "Chomsky normal form"),
    Greibach("greibach", "Greibach normal form"),
)
