"""From any model to a wanted form, by as many constructions as it takes."""

from collections.abc import Callable

from engine.comparison.prepared import Prepared
from engine.conversions import automata, elimination, normal_forms, pushdown, regular_grammars
from engine.conversions.steps import Made, Worked, one_step
from engine.errors import refusal
from engine.limits import DEFAULT_LIMITS, Budget, OutOfBudgetError
from engine.models import Automaton, Expression, Grammar, Model, Pushdown


def convert(model: Model, form: str) -> Worked[Model]:
    """`form` is a key of `FORMS`. Raises InputError if there is no way there, or the result is too large."""
    try:
        return FORMS[form](model, Budget(4 * DEFAULT_LIMITS.proof_steps))
    except OutOfBudgetError:
        raise refusal("too-large", "The result would be too large.") from None


def after(first: Worked[Model], second: Worked[Made]) -> Worked[Made]:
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
    language = Prepared(model, model.alphabet)
    if language.regular is None:
        raise refusal("not-regular", "This is not known to describe a regular language.")
    if language.minimal is None:
        raise OutOfBudgetError
    remark = "Each state stands for the words that may still follow."
    return one_step("The minimal DFA", remark, language.minimal.automaton(model.alphabet))


def _as_small_automaton(model: Model, budget: Budget) -> Worked[Automaton]:
    """Thompson's automaton is a poor start for further steps."""
    return _minimal_at_once(model) if isinstance(model, Expression) else as_automaton(model, budget)


def as_dfa(model: Model, budget: Budget) -> Worked[Automaton]:
    first = _as_small_automaton(model, budget)
    return (
        first
        if first.result.is_deterministic
        else after(first, automata.subset_construction(first.result, budget))
    )


def as_grammar(model: Model, budget: Budget) -> Worked[Grammar]:
    if isinstance(model, Grammar):
        return Worked(model)
    if isinstance(model, Pushdown):
        return pushdown.to_grammar(model)
    if Prepared(model, model.alphabet).regular is None:
        raise refusal("not-context-free", "There is no construction of a context-free grammar from this.")
    return _regular_grammar(model, budget)


def _regular_grammar(model: Model, budget: Budget) -> Worked[Grammar]:
    first = _as_small_automaton(model, budget)
    return after(first, regular_grammars.to_regular_grammar(first.result))


def _expression(model: Model, budget: Budget) -> Worked[Model]:
    if isinstance(model, Expression):
        return Worked(model)
    first = as_automaton(model, budget)
    return after(first, elimination.to_expression(first.result, budget))


def _pushdown(model: Model, budget: Budget) -> Worked[Model]:
    if isinstance(model, Pushdown):
        return Worked(model)
    first = as_grammar(model, budget)
    return after(first, pushdown.to_pushdown(first.result))


Route = Callable[[Model, Budget], Worked[Model]]


def _chain(
    begin: Callable[[Model, Budget], Worked[Made]], go_on: Callable[[Made, Budget], Worked[Model]]
) -> Route:
    return lambda model, budget: after(first := begin(model, budget), go_on(first.result, budget))


FORMS: dict[str, Route] = {
    "nfa": as_automaton,
    "epsilon-free": _chain(as_automaton, automata.without_epsilon_moves),
    "dfa": as_dfa,
    "minimal": _chain(as_dfa, automata.minimised),
    "regex": _expression,
    "regular-grammar": _regular_grammar,
    "cfg": as_grammar,
    "clean": _chain(as_grammar, normal_forms.cleaned_up),
    "chomsky": _chain(as_grammar, normal_forms.chomsky_form),
    "greibach": _chain(as_grammar, normal_forms.greibach_form),
    "pda": _pushdown,
}
