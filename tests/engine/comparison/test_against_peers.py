"""Two libraries by other authors serve as oracles."""

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from hypothesis import given
from hypothesis import strategies as st
from pyformlang.cfg import CFG, Production, Terminal, Variable

import engine
from engine.limits import Budget
from engine.regular.machines import machine_of
from engine.regular.minimal import minimise
from tests.engine.strategies import AB, all_words, dfas, grammars, least, nfas
from tests.examples import examples

expression_texts = st.recursive(
    st.sampled_from(["a", "b", "a", "b", "()"]),
    lambda inner: (
        st.builds("({}|{})".format, inner, inner)
        | st.builds("{}{}".format, inner, inner)
        | st.builds("({}){}".format, inner, st.sampled_from("**+?"))
    ),
    max_leaves=8,
)


def peer_dfa(automaton):
    transitions = {state: {} for state in range(len(automaton.states))}
    transitions["start"] = {"": set(automaton.start_states)}
    for source, symbol, target in automaton.transitions:
        transitions[source].setdefault(symbol, set()).add(target)
    nfa = NFA(
        states=set(transitions),
        input_symbols=set(AB),
        transitions=transitions,
        initial_state="start",
        final_states=set(automaton.accepting_states),
    )
    return DFA.from_nfa(nfa, minify=False).to_complete()


def peer_least(dfa):
    return None if dfa.isempty() else tuple(next(iter(dfa.words_of_length(dfa.minimum_word_length()))))


def assert_same_result(result, target, answer):
    assert result.verdict == ("equivalent" if target == answer else "different")
    assert (result.missing, result.extra) == (peer_least(target - answer), peer_least(answer - target))


def peer_words(grammar, longest):
    def symbol(each):
        return Variable(f"V{each}") if isinstance(each, int) else Terminal(each)

    productions = {Production(symbol(head), [symbol(each) for each in body]) for head, body in grammar.rules}
    peer = CFG(start_symbol=symbol(0), productions=productions)
    return {word for word in all_words(AB, longest) if peer.contains(word)}


@examples(200)
@given(dfas() | nfas(), dfas() | nfas())
def test_automata_against_automata_lib(target, answer):
    assert_same_result(engine.compare(target, answer), peer_dfa(target), peer_dfa(answer))


@examples(200)
@given(expression_texts, expression_texts)
def test_expressions_against_automata_lib(target, answer):
    ours = [engine.parse(text, "regex", AB, dialect="unix") for text in (target, answer)]
    theirs = [
        DFA.from_nfa(NFA.from_regex(text, input_symbols=set(AB))).to_complete() for text in (target, answer)
    ]
    assert_same_result(engine.compare(*ours), *theirs)


@given(nfas())
def test_minimal_size_against_automata_lib(nfa):
    minimal = minimise(machine_of(nfa, AB, Budget(10**9)), Budget(10**9))
    assert len(minimal.rows) == len(peer_dfa(nfa).minify().states)


@given(grammars(), grammars())
def test_grammars_against_pyformlang(target, answer):
    result = engine.compare(target, answer, max_length=5)
    wanted, given = peer_words(target, 5), peer_words(answer, 5)
    for found, words in ((result.missing, wanted - given), (result.extra, given - wanted)):
        assert found == least(words) or (not words and len(found) > 5)
