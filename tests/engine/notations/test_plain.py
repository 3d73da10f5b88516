"""The short cuts give what the full readers give, notes included, or they step aside."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import engine
from engine.notations import reading
from engine.notations.automata.plain import read_plain_automaton
from engine.notations.expressions.plain import read_plain_expression
from tests.examples import examples

ALPHABETS = st.sampled_from([None, ("a", "b"), ("b", "a"), ("a", "b", "c"), ("0", "1", "a", "b", "c")])
NAMES = ["q0", "q1", "Q1", "qO1", "0", "1", "a", "F", "S", "s", "x", "d", "I", "Q", "on1", "is0", "M"]


def assert_read_alike(quick, text, kind, alphabet):
    if quick is not None:
        with pytest.MonkeyPatch.context() as patch:
            for name in ("read_plain_automaton", "read_plain_expression"):
                patch.setattr(reading, name, lambda *_: None)
            assert vars(engine.parse(text, kind, alphabet)).items() <= vars(quick).items()


@st.composite
def automaton_texts(draw):
    names = draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=4))
    name = st.sampled_from(names)
    symbols = draw(st.sampled_from(["ab", "ba", "abc", "aa", "01", "xs", "q"]))
    if draw(st.booleans()):
        marks = ["->*", *(draw(st.sampled_from(["", "", " ", "*", "->"])) for _ in names[1:])]
        rows = [
            " ".join([mark + each, *(draw(name) for _ in symbols)])
            for mark, each in zip(marks, names, strict=True)
        ]
        lines = [" ".join(symbols), *draw(st.permutations(rows))]
    else:
        form = draw(st.sampled_from(["{} -{}-> {}", "δ({}, {}) = {}"]))
        moves = [form.format(source, symbol, draw(name)) for source in names for symbol in symbols]
        lines = [f"start: {draw(name)}", f"accept: {draw(name)}, {draw(name)}", *draw(st.permutations(moves))]
    return draw(st.sampled_from(["\n", "\r\n"])).join(lines)


@examples(1500)
@given(automaton_texts(), ALPHABETS, st.sampled_from(["dfa", "nfa"]))
def test_automata(text, alphabet, kind):
    assert_read_alike(read_plain_automaton(text, alphabet), text, kind, alphabet)


@examples(1500)
@given(st.lists(st.sampled_from([*"aab1c()*?+|", " + ", "(c)", "(a|b)"]), max_size=8).map("".join), ALPHABETS)
def test_expressions(text, alphabet):
    assert_read_alike(read_plain_expression(text, alphabet), text, "regex", alphabet)


def test_plain_spellings_do_take_the_short_cuts():
    assert read_plain_expression("(a + b)*ab?", None)
    assert read_plain_automaton("a b\n->p p q\n*q q p\n", None)
    assert read_plain_automaton("start: p\naccept: p\np -a-> p", None)
