"""Each construction keeps the language, judged by brute force, and reaches its form."""

import pytest
from hypothesis import given

import engine
from engine.comparison.prepared import Prepared
from engine.contextfree.analysis import useful_rules
from engine.conversions import normal_forms, pushdown, regular_grammars
from engine.conversions.routes import convert
from engine.exercises.types.closure.result import result_of
from engine.limits import Budget
from tests.engine.machine_strategies import pushdown_language, pushdowns
from tests.engine.strategies import AB, all_words, dfas, grammars, language, nfas, regular_models
from tests.examples import examples

LONGEST = 4


def words(model, longest=LONGEST):
    if model.kind == "pda":
        return {word for word in all_words(model.alphabet, longest) if engine.accepts(model, word)}
    return language(model, longest)


def shapes(grammar):
    """Of the right sides, with t for a terminal. Only a start on no right side may have an ε rule."""
    is_start_free = all(0 not in body for _, body in grammar.rules)
    rules = [rule for rule in grammar.rules if rule != (0, ()) or not is_start_free]
    return {"".join("t" if isinstance(symbol, str) else "V" for symbol in body) for _, body in rules}


def converted(model, form):
    """Also as it is shown, since a worked solution is read as text."""
    result, steps = convert(model, form)
    assert (
        words(result)
        == words(engine.parse(engine.write(result), result.kind, result.alphabet))
        == words(model)
    )
    assert not steps or steps[-1].shown == result
    return result


IS_REACHED = {
    "nfa": lambda result: result.kind in ("nfa", "dfa"),
    "epsilon-free": lambda result: all(move.symbol for move in result.transitions),
    "dfa": lambda result: result.kind == "dfa",
    "minimal": lambda result: len(result.states) == len(Prepared(result, AB).minimal.rows),
    "regex": lambda result: result.kind == "regex",
    "regular-grammar": lambda result: shapes(result) <= {"", "V", "tV"},
    "clean": lambda result: (
        not shapes(result) & {"", "V"} and useful_rules(result.rules) == list(result.rules)
    ),
    "chomsky": lambda result: shapes(result) <= {"t", "VV"},
    "greibach": lambda result: all(shape.rstrip("V") == "t" for shape in shapes(result)),
    "pda": lambda result: result.kind == "pda",
}


@pytest.mark.parametrize("form", ["nfa", "epsilon-free", "dfa", "minimal", "regex", "regular-grammar"])
@given(regular_models())
def test_a_regular_model(form, model):
    assert IS_REACHED[form](converted(model, form))


@pytest.mark.parametrize("form", ["clean", "chomsky", "greibach", "pda"])
@examples(60)
@given(grammars().filter(lambda grammar: sum(len(body) for _, body in grammar.rules) < 11))
def test_a_grammar(form, grammar):
    assert IS_REACHED[form](converted(grammar, form))


@given(grammars())
def test_only_the_empty_word_is_lost_where_it_may_be(grammar):
    result = normal_forms.chomsky_form(grammar, Budget(10**7), keeps_empty_word=False).result
    assert words(result) == words(grammar) - {()}


@pytest.mark.parametrize("flaw", normal_forms.FLAWS)
@given(grammars())
def test_one_clean_up_alone(flaw, grammar):
    assert words(normal_forms.cleaned_up(grammar, Budget(10**7), [flaw]).result) == words(grammar)


@pytest.mark.parametrize("side", ["right", "left"])
@given(nfas())
def test_to_a_regular_grammar_and_back(side, nfa):
    grammar = regular_grammars.to_regular_grammar(nfa, side).result
    assert all(regular_grammars.is_linear(body, side) for _, body in grammar.rules)
    assert words(regular_grammars.from_regular_grammar(grammar, side).result) == words(grammar) == words(nfa)


@pytest.mark.parametrize(("acceptance", "has_marker"), [("empty_stack", True), ("both", False)])
@examples(25)
@given(grammars())
def test_the_pushdown_automaton_fits_each_convention(acceptance, has_marker, grammar):
    assert words(pushdown.to_pushdown(grammar, acceptance, has_marker=has_marker).result, 3) == words(
        grammar, 3
    )


@given(pushdowns())
def test_a_pushdown_automaton_to_a_grammar(machine):
    assert words(converted(machine, "cfg")) >= pushdown_language(machine, LONGEST)[0]


IMAGES = {"a": ("b", "a"), "b": ("b",)}


def image(word):
    return tuple(each for symbol in word for each in IMAGES[symbol])


def star(some):
    found = {()}
    for _ in range(LONGEST):
        found |= {u + v for u in found for v in some if len(u + v) <= LONGEST}
    return found


OPERATIONS = {
    "union": lambda first, second: first | second,
    "intersection": lambda first, second: first & second,
    "difference": lambda first, second: first - second,
    "concatenation": lambda first, second: {u + v for u in first for v in second},
    "star": lambda first, _: star(first),
    "reversal": lambda first, _: {word[::-1] for word in first},
    "homomorphism": lambda first, _: set(map(image, first)),
    "inverse_homomorphism": lambda first, _: {word for word in all_words(AB, 3) if image(word) in first},
    "complement": lambda first, _: set(all_words(AB, 3)) - first,
}
NOT_REGULAR = ["S -> aSb | ε", "S -> bSa | bS | ba", "S -> aSa | bSb | b"]


def assert_operation(operation, first, second):
    is_binary = operation in list(OPERATIONS)[:4]
    result = result_of(
        operation, [Prepared(each, AB) for each in (first, second)[: 1 + is_binary]], IMAGES, AB
    )
    wanted = OPERATIONS[operation](words(first, 6), words(second))
    assert words(result, 3) == {word for word in wanted if len(word) <= 3}


@pytest.mark.parametrize("operation", OPERATIONS)
@examples(40)
@given(nfas(), dfas())
def test_an_operation_on_regular_languages(operation, first, second):
    assert_operation(operation, first, second)


@pytest.mark.parametrize("operation", list(OPERATIONS)[:-1])
@pytest.mark.parametrize("text", NOT_REGULAR)
@examples(6)
@given(dfas())
def test_an_operation_on_a_grammar(operation, text, second):
    assert_operation(operation, engine.parse(text, "cfg", AB), second)


def test_there_is_no_automaton_for_what_is_not_known_to_be_regular():
    with pytest.raises(engine.InputError, match="not known"):
        convert(engine.parse(NOT_REGULAR[0], "cfg"), "dfa")
