import pytest
from hypothesis import given

import engine
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer
from tests.engine.machine_strategies import transducers
from tests.engine.strategies import AB, all_words
from tests.examples import examples

PARITY = "start: e\ne -a/1-> o\ne -b/0-> e\no -a/0-> e\no -b/1-> o"


def outputs(machine, word, *, with_first):
    state, given = machine.start, [machine.first_output] * with_first
    for symbol in word:
        moves = [move for move in machine.moves if move[:2] == (state, (symbol,))]
        if not moves:
            return None
        state = moves[0].target
        given.append(machine.state_outputs[state] if machine.kind == "moore" else moves[0].output)
    return tuple(filter(None, given))


@examples(400)
@given(transducers(), transducers())
def test_the_least_input_with_another_output_is_found(target, answer):
    def both(word):
        return tuple(outputs(each, word, with_first=target.kind == answer.kind) for each in (target, answer))

    # Two machines of three states that differ do so within six symbols.
    wanted = next(((word, *both(word)) for word in all_words(AB, 7) if len(set(both(word))) == 2), None)
    result = engine.compare(target, answer)
    assert (result.verdict, result.mismatch) == ("different" if wanted else "equivalent", wanted)
    assert engine.transduce(answer, "ab") == outputs(answer, "ab", with_first=True)


def test_a_move_on_several_symbols_has_no_output_halfway():
    pairs = engine.parse("start: p\np -ab/1-> p", "mealy", "ab")
    assert [engine.transduce(pairs, word) for word in ("", "a", "ab", "abx")] == [(), None, ("1",), None]
    result = engine.compare(pairs, engine.parse("start: p\np -a/ε-> q\nq -b/1-> p", "mealy", "ab"))
    assert result.mismatch == (("a",), None, ())


def test_a_function_is_no_language():
    machine, expression = engine.parse(PARITY, "mealy"), engine.parse("a", "regex")
    for call in (
        lambda: engine.compare(expression, machine),
        lambda: engine.accepts(machine, "a"),
        lambda: engine.transduce(expression, "a"),
    ):
        with pytest.raises(engine.InputError, match="Mealy"):
            call()


def test_answers_with_the_same_outputs_share_a_fingerprint():
    def grade(text):
        return EXERCISES["mealy"].grade({"alphabet": "a b", "target": PARITY}, Answer(text.encode()))

    one, two, other = map(
        grade, ["start: p\np -a,b/0-> p", "start: p\np -a,b/0-> q\nq -a,b/0-> p", "start: p\np -a/0, b/1-> p"]
    )
    assert one.mismatch == {"input": "a", "expected": "1", "actual": "0"}
    assert one.fingerprint == two.fingerprint != other.fingerprint
