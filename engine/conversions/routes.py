"""From any model to a wanted form, by as many constructions as it takes."""

from collections.abc import Callable

from engine.comparison.prepared import Prepared
from engine.conversions import automata, elimination, normal_forms, pushdown, regular_grammars
from engine.conversions.steps import Made, Worked, one_step
from engine.errors import refusal
from engine.limits import DEFAULT_LIMITS, Budget, OutOfBudgetError
from engine.models import Automaton, Expression, Grammar, Kind, Model, Pushdown


def convert(model: Model, form: str) -> Worked[Model]:
    """Return the model in the form that is named by a key of `FORMS`, with the steps that lead there.

    Raises InputError if there is no way there, or the result is too large.
    """
    try:
        return FORMS[form](model, Budget(4 * DEFAULT_LIMITS.proof_steps))
    except OutOfBudgetError:
        raise refusal("too-large", "The result would be too large.") from None


def after(first: Worked[Model], second: Worked[Made]) -> Worked[Made]:
    """Return the second result, with the steps of both."""
    return Worked(second.result, first.steps + second.steps)


def as_automaton(model: Model, budget: Budget) -> Worked[Automaton]:
    if isinstance(model, Automaton):
        return Worked(model)
    if isinstance(model, Expression):
        return automata.from_expression(model, budget)
    if isinstance(model, Grammar) and (side := regular_grammars.side_of(model)):
        return regular_grammars.from_regular_grammar(model, side)
    return _minimal_at_once(model)


def _minimal_at_once(model: Model) -> Worked[Automaton]:
    """Return the minimal DFA as a single step, for a model that has no textbook way to an automaton."""
    language = Prepared(model, model.alphabet)
    if language.regular is None:
        raise refusal("not-regular", "This is not known to describe a regular language.")
    if language.minimal is None:
        raise OutOfBudgetError
    remark = "Each state stands for the words that may still follow."
    return one_step("The minimal DFA", remark, language.minimal.automaton(model.alphabet))


def _as_small_automaton(model: Model, budget: Budget) -> Worked[Automaton]:
    """Return an automaton to go on from.

    An expression gives its minimal DFA, as Thompson's is a poor start.
    """
    return _minimal_at_once(model) if isinstance(model, Expression) else as_automaton(model, budget)


def as_dfa(model: Model, budget: Budget) -> Worked[Automaton]:
    first = _as_small_automaton(model, budget)
    if first.result.is_deterministic:
        return first
    return after(first, automata.subset_construction(first.result, budget))


def as_grammar(model: Model, budget: Budget) -> Worked[Grammar]:
    if isinstance(model, Grammar):
        return Worked(model)
    if isinstance(model, Pushdown):
        return pushdown.to_grammar(model)
    if Prepared(model, model.alphabet).regular is None:
        raise refusal("not-context-free", "There is no construction of a context-free grammar from this.")
    return _as_regular_grammar(model, budget)


def _as_regular_grammar(model: Model, budget: Budget) -> Worked[Grammar]:
    first = _as_small_automaton(model, budget)
    return after(first, regular_grammars.to_regular_grammar(first.result))


def _as_expression(model: Model, budget: Budget) -> Worked[Model]:
    if isinstance(model, Expression):
        return Worked(model)
    first = as_automaton(model, budget)
    return after(first, elimination.to_expression(first.result, budget))


def _as_pushdown(model: Model, budget: Budget) -> Worked[Model]:
    if isinstance(model, Pushdown):
        return Worked(model)
    first = as_grammar(model, budget)
    return after(first, pushdown.to_pushdown(first.result))


Route = Callable[[Model, Budget], Worked[Model]]


def _chain(
    begin: Callable[[Model, Budget], Worked[Made]], go_on: Callable[[Made, Budget], Worked[Model]]
) -> Route:
    def route(model: Model, budget: Budget) -> Worked[Model]:
        first = begin(model, budget)
        return after(first, go_on(first.result, budget))

    return route


FORMS: dict[str, Route] = {
    Kind.NFA: as_automaton,
    "epsilon-free": _chain(as_automaton, automata.without_epsilon_moves),
    Kind.DFA: as_dfa,
    "minimal": _chain(as_dfa, automata.minimised),
    Kind.REGEX: _as_expression,
    "regular-grammar": _as_regular_grammar,
    Kind.CFG: as_grammar,
    "clean": _chain(as_grammar, normal_forms.cleaned_up),
    "chomsky": _chain(as_grammar, normal_forms.chomsky_form),
    "greibach": _chain(as_grammar, normal_forms.greibach_form),
    Kind.PDA: _as_pushdown,
}
