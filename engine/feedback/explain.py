"""All that can be said about one comparison."""

from collections.abc import Iterator
from contextlib import suppress

from engine.comparison.prepared import Prepared
from engine.comparison.result import Result
from engine.feedback import automata, grammars
from engine.feedback.evidence import Evidence, evidence_for
from engine.feedback.hints import Hint
from engine.feedback.relations import relation_hints, reverse_hints
from engine.feedback.trials import Trials
from engine.limits import Budget, OutOfBudgetError
from engine.models import Automaton, Grammar, Model
from engine.verdicts import Verdict

_STEPS_FOR_TRIALS = 1_000_000


def evidence_of(answer: Model, result: Result) -> list[Evidence]:
    found = []
    if result.missing is not None:
        found.append(evidence_for(answer, result.missing, "missing"))
    if result.extra is not None:
        found.append(evidence_for(answer, result.extra, "extra"))
    return found


def hints_of(target: Prepared, answer: Prepared, result: Result, form: automata.Form) -> list[Hint]:
    """From the whole to the part. A search whose budget ends says nothing, and the others go on."""
    hints: list[Hint] = []
    for search in _searches(target, answer, result, form):
        with suppress(OutOfBudgetError):
            hints += search
    return hints


def _searches(
    target: Prepared, answer: Prepared, result: Result, form: automata.Form
) -> Iterator[Iterator[Hint]]:
    model = answer.model
    if result.verdict is Verdict.DIFFERENT:
        trials = Trials(target, result, Budget(_STEPS_FOR_TRIALS))
        yield relation_hints(target, answer, result)
        yield reverse_hints(answer, trials)
        if isinstance(model, Automaton):
            if form.is_deterministic:
                yield automata.merged_words_hints(target, model)
            yield automata.repair_hints(model, trials, form)
        elif isinstance(model, Grammar):
            yield grammars.repair_hints(model, trials)
    if isinstance(model, Automaton):
        yield automata.unreachable_hints(model)
    elif isinstance(model, Grammar):
        yield grammars.useless_hints(model)
