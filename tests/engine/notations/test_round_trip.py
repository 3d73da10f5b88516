from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

import engine
from tests.engine.strategies import expressions, grammars, language, models, nfas
from tests.examples import examples

AWKWARD = [*"ab01+*()|,/ λεΣ∅U\"'\\#$^{}[]-><?.;:=%_&eSA²", "id", "if", "i", "eps", "->", "<=", "a b"]
awkward_alphabets = st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=5, unique=True).map(tuple)
names = st.text("qp01 ,{}[]()-*>\"'\\#₀_εaSAB<", min_size=1, max_size=5)


def assert_keeps_its_language(model):
    again = engine.parse(engine.write(model), model.kind, model.alphabet)
    assert language(again, 3) == language(model, 3), engine.write(model)
    return again


@examples(300)
@given(models())
def test_writing_then_reading_keeps_the_language(model):
    assert engine.compare(model, assert_keeps_its_language(model), max_length=8).verdict.is_correct


@examples(1000)
@given(
    awkward_alphabets.flatmap(lambda alphabet: expressions(alphabet) | grammars(alphabet) | nfas(alphabet))
)
def test_symbols_that_look_like_notation_survive(model):
    assert_keeps_its_language(model)


@examples(300)
@given(nfas(), st.lists(names, min_size=5, max_size=5, unique=True))
def test_state_names_survive(nfa, states):
    named = replace(nfa, states=tuple(states[: len(nfa.states)]))
    assert set(assert_keeps_its_language(named).states) == set(named.states)


@examples(300)
@given(grammars(), st.lists(names, min_size=4, max_size=4, unique=True))
def test_awkward_variable_names_do_not_change_the_language(grammar, variables):
    assert_keeps_its_language(replace(grammar, variables=tuple(variables[: len(grammar.variables)])))
