"""“Give an unambiguous grammar for this language.”"""

from collections.abc import Iterable, Iterator, Sequence
from typing import cast

from engine.comparison.prepared import Prepared
from engine.comparison.result import DisagreementError
from engine.contextfree.contexts import Tree, word_of
from engine.contextfree.two_trees import examine
from engine.conversions.steps import Worked
from engine.errors import Remark
from engine.exercises.contract.interface import Exhibit, Objection
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.given_exercise import UNCHANGED, is_copy
from engine.exercises.framework.model_exercise import Inspection, ModelExercise, exhibit
from engine.exercises.framework.solutions import answer_for
from engine.exercises.settings.checked import CheckedSettings, objection
from engine.exercises.settings.declarations import Flag
from engine.exercises.settings.shared import (
    REQUIRED_LENGTH,
    SECOND_DEFINITION,
    SECOND_KIND,
    TARGET,
    TARGET_KIND,
    TARGET_SETTINGS,
)
from engine.exercises.targets.stated import Target, read_model, stated_language
from engine.exercises.types import groups
from engine.feedback.evidence import derivation_evidence
from engine.feedback.hints import hint
from engine.feedback.phrases import shown
from engine.limits import OutOfBudgetError
from engine.models import Grammar, Kind, Model
from engine.models.alphabet import Word
from engine.notations.kinds import KINDS

SHOWS_TARGET = Flag("shows_target", "Show the target to students")


class Unambiguous(ModelExercise):
    wrong_form = "The language is right, but your grammar is ambiguous."

    def exhibits(self, settings: CheckedSettings) -> Iterable[Exhibit]:
        if settings[SHOWS_TARGET]:
            yield exhibit(KINDS[settings[TARGET_KIND]].heading, stated_language(settings, TARGET).model)

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        yield "No word may have two parse trees."

    def broken_rules(self, model: Model, settings: CheckedSettings) -> Iterator[Remark]:
        if settings[SHOWS_TARGET] and is_copy(model, stated_language(settings, TARGET).model):
            yield UNCHANGED

    def blockers(self, target: Target, settings: CheckedSettings) -> Iterator[Objection]:
        yield from super().blockers(target, settings)
        if (
            settings[SHOWS_TARGET]
            and isinstance(target.model, Grammar)
            and _has_no_known_ambiguity(target.model)
        ):
            yield objection(
                TARGET,
                "nothing-to-do",
                "No word with two parse trees was found in the grammar that is shown.",
            )

    def inspect_form(self, model: Model, settings: CheckedSettings) -> Inspection:
        grammar = cast(Grammar, model)
        trees, checked = examine(grammar)
        if trees is None:
            if checked is None:
                return Inspection([])
            if checked < settings[REQUIRED_LENGTH]:
                raise OutOfBudgetError
            return Inspection(
                [],
                assurance=f"No word of up to {checked} symbols has two parse trees.",
                checked_length=checked,
            )
        word = _confirmed_word(grammar, trees)
        evidence = (
            derivation_evidence(grammar, word, rules, summary)
            for rules, summary in zip(trees, ("One parse tree:", "Another parse tree:"), strict=True)
        )
        return Inspection(
            [hint("ambiguous", f"{shown(word, grammar.alphabet)} has two parse trees in your grammar.")],
            tuple(evidence),
        )

    def construct_answer(self, target: Prepared, settings: CheckedSettings) -> Worked[Model]:
        if settings.is_filled(SECOND_DEFINITION) and settings[SECOND_KIND] == Kind.CFG:
            return Worked(read_model(settings, SECOND_DEFINITION))
        if target.minimal:  # a DFA has one run on each word
            target = Prepared(target.minimal.automaton(target.alphabet), target.alphabet)
        return answer_for(target, Kind.CFG, settings)


def _has_no_known_ambiguity(grammar: Grammar) -> bool:
    try:
        return examine(grammar).trees is None
    except OutOfBudgetError:  # it is ambiguous, with trees that are too large to show
        return False


def _confirmed_word(grammar: Grammar, trees: Sequence[Tree]) -> Word:
    """Return the word of two trees, having checked them rule by rule. Raises DisagreementError otherwise."""
    if len(trees) == 2 and trees[0] != trees[1] and set(grammar.rules).issuperset(trees[0] + trees[1]):
        word = word_of(trees[0])
        if word is not None and word == word_of(trees[1]):
            return word
    raise DisagreementError("What the search found are not two parse trees of one word.")


EXERCISES = (
    Unambiguous(
        "unambiguous",
        "Unambiguous grammar",
        groups.REWRITE_A_GRAMMAR,
        kinds.CFG,
        *TARGET_SETTINGS,
        SHOWS_TARGET,
        REQUIRED_LENGTH,
    ),
)
