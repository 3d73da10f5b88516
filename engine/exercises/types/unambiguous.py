"""“Give an unambiguous grammar for this language.”"""

from collections.abc import Iterable, Iterator
from typing import cast

from engine.comparison.compare import DisagreementError
from engine.comparison.prepared import Prepared
from engine.contextfree.ambiguity import shortest_ambiguous_word, two_derivations
from engine.conversions.steps import Worked
from engine.errors import Remark
from engine.exercises.contract.interface import Control, Exhibit, Field, Objection
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.given_exercise import TITLES, is_copy
from engine.exercises.framework.model_exercise import Inspection, ModelExercise, exhibit
from engine.exercises.settings import Values, objection
from engine.exercises.targets.stated import (
    REQUIRED_LENGTH,
    TARGET_FIELDS,
    Target,
    read_model,
    stated_language,
)
from engine.exercises.types.construction import answer_for
from engine.exercises.types.normal_forms import GROUP
from engine.feedback.evidence import derivation_evidence
from engine.feedback.hints import hint
from engine.feedback.phrases import shown
from engine.limits import DEFAULT_LIMITS, DEFAULT_REQUIRED_LENGTH, Budget, OutOfBudgetError
from engine.models import Grammar, Model

SHOWS_TARGET = Field("shows_target", "Show the target to students", Control.FLAG, default=False)


class Unambiguous(ModelExercise):
    wrong_form = "The language is right, but the grammar is ambiguous."

    def given(self, values: Values) -> Iterable[Exhibit]:
        if values.flag("shows_target"):
            yield exhibit(TITLES[values.text("target_kind")], stated_language(values).model)

    def rules(self, values: Values) -> Iterator[str]:
        yield "No word may have two parse trees."

    def broken_rules(self, model: Model, values: Values) -> Iterator[Remark]:
        if values.flag("shows_target") and is_copy(model, stated_language(values).model):
            yield Remark("unchanged", "This is what the problem gives, unchanged.")

    def blockers(self, target: Target, values: Values) -> Iterator[Objection]:
        yield from super().blockers(target, values)
        is_shown_grammar = values.flag("shows_target") and isinstance(target.model, Grammar)
        if (
            is_shown_grammar
            and shortest_ambiguous_word(cast(Grammar, target.model), Budget(DEFAULT_LIMITS.slice_steps)).word
            is None
        ):
            yield objection(
                "target",
                "nothing-to-do",
                "No word with two parse trees was found in the grammar that is shown.",
            )

    def inspect(self, model: Model, values: Values) -> Inspection:
        grammar = cast(Grammar, model)
        word, checked = shortest_ambiguous_word(grammar, Budget(DEFAULT_LIMITS.slice_steps))
        if word is None and checked < (values.number("required_length") or DEFAULT_REQUIRED_LENGTH):
            raise OutOfBudgetError
        if word is None:
            return Inspection(
                [],
                assurance=f"No word of up to {checked} symbols has two parse trees.",
                checked_length=checked,
            )
        derivations = two_derivations(grammar, word, Budget(2 * DEFAULT_LIMITS.membership_steps))
        if len(derivations) < 2:
            raise DisagreementError(f"A second method finds no two parse trees for {word!r}.")
        evidence = (
            derivation_evidence(grammar, word, rules, summary)
            for rules, summary in zip(derivations, ("One of them:", "Another:"), strict=True)
        )
        return Inspection(
            [hint("ambiguous", f"{shown(word, grammar.alphabet)} has two parse trees.")], tuple(evidence)
        )

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        if values.text("second_definition").strip() and values.text("second_kind") == "cfg":
            return Worked(read_model(values, "second_definition", "cfg"))
        if target.minimal:  # a DFA has one run on each word
            target = Prepared(target.minimal.automaton(target.alphabet), target.alphabet)
        return answer_for(target, "cfg", values)


EXERCISES = (
    Unambiguous(
        "unambiguous", "Unambiguous grammar", GROUP, kinds.CFG, *TARGET_FIELDS, SHOWS_TARGET, REQUIRED_LENGTH
    ),
)
