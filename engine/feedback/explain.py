"""All that can be said about one comparison."""

from collections.abc import Iterator
from contextlib import suppress

from engine.comparison.prepared import Prepared
from engine.comparison.result import Result
from engine.comparison.word_by_word import needs_testing
from engine.feedback import automata, grammars, machines
from engine.feedback.evidence import Evidence, Side, evidence_for
from engine.feedback.hints import Hint
from engine.feedback.relations import relation_hints, reverse_hints
from engine.feedback.trials import Trials
from engine.limits import Budget, OutOfBudgetError
from engine.models import Automaton, Grammar, LabelledMachine, Model, Pushdown, TuringMachine
from engine.models.alphabet import Word
from engine.verdicts import Verdict

_STEPS_FOR_TRIALS = 1_000_000


def evidence_of(answer: Model, result: Result) -> list[Evidence]:
    """Show what the answer does with each word that the comparison singled out."""
    words: dict[Side, Word | None] = {"missing": result.missing, "extra": result.extra}
    if result.mismatch:
        words = {"mismatch": result.mismatch.input}
    if isinstance(answer, TuringMachine):
        words["unsettled"] = result.unsettled
    return [evidence_for(answer, word, side) for side, word in words.items() if word is not None]


def hints_of(
    target: Prepared, answer: Prepared, result: Result, repair_rules: automata.RepairRules
) -> list[Hint]:
    """Return the hints, from those about the whole language to those about one part of the answer.

    A search whose budget ends says nothing more, and the others go on.
    """
    hints: list[Hint] = []
    for search in _searches(target, answer, result, repair_rules):
        with suppress(OutOfBudgetError):
            hints += search
    return hints


def _searches(
    target: Prepared, answer: Prepared, result: Result, repair_rules: automata.RepairRules
) -> Iterator[Iterator[Hint]]:
    """Yield the searches that fit this answer. Each does its work only when it is iterated."""
    model = answer.model
    is_counted = not (result.mismatch or needs_testing(model) or needs_testing(target.model))
    if result.verdict is Verdict.DIFFERENT and is_counted:
        trials = Trials(target, result, Budget(_STEPS_FOR_TRIALS))
        yield relation_hints(target, answer, result)
        yield reverse_hints(answer, trials)
        if isinstance(model, Automaton):
            if repair_rules.is_deterministic:
                yield automata.merged_words_hints(target, model)
            yield automata.repair_hints(model, trials, repair_rules)
        elif isinstance(model, Grammar):
            yield grammars.repair_hints(model, trials)
        elif isinstance(model, Pushdown):
            yield machines.other_acceptance_hints(model, trials)
    if isinstance(model, Automaton):
        yield automata.unreachable_hints(model)
    elif isinstance(model, Grammar):
        yield grammars.useless_hints(model)
    elif isinstance(model, LabelledMachine):
        yield automata.unreachable_hints(machines.outline(model))
