from dataclasses import replace

import pytest
from hypothesis import given

import engine
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer
from engine.limits import Budget
from engine.machines.tapes import Fate, Program
from engine.machines.turing import execute, replayed
from tests.engine.machine_strategies import turing_fate, turing_machines
from tests.engine.strategies import AB, all_words
from tests.examples import examples

STARTS_WITH_A = {"alphabet": "a b", "target": "a(a+b)*", "most_steps": 2_000}
RIGHT = "start: s\naccept: y\ns -a/a, R-> y\n"
RUNS_OFF = "s -b/b, R-> t\nt -_/_, R-> r\nr -~/~, R-> r\n"
# It writes thirty binary digits and counts until they overflow, so no proof can shorten the wait.
COUNTS = (
    "s -b/0, L-> w1\n"
    + "".join(f"w{n} -_/0, L-> w{n + 1}\n" for n in range(1, 30))
    + "w30 -_/_, R-> r\nr -0,1 → R-> r\nr -a,b,_ → L-> c\nc -1/0, L-> c\nc -0/1, R-> r\n"
)
ADD_ONE = "start: r\nr -0,1 → R-> r\nr -_/_, L-> c\nc -1/0, L-> c\nc -0,_/1, S-> h\n"


def grade(text, name="tm", base=STARTS_WITH_A, **changes):
    return EXERCISES[name].grade(base | changes, Answer(text.encode()))


def fate(machine, word):
    return execute(Program(machine), tuple(word), Budget(10**7)).fate


@examples(200)
@given(turing_machines() | turing_machines(is_deterministic=True))
def test_no_fate_contradicts_a_plain_simulation(machine):
    for word in all_words(AB, 2):
        ending = execute(Program(machine), word, Budget(10**7))
        plain = turing_fate(machine, word, 60)
        if ending.fate is not Fate.OUTLASTS and plain:
            assert ending.fate is {"accepts": Fate.ACCEPTS, "halts": Fate.HALTS}[plain]
        *_, (_, last) = replayed(word, ending)
        assert (last.state, last.tapes) == (ending.last.state, ending.last.tapes)


@pytest.mark.parametrize("length", [300, 1_000, 3_000])
@pytest.mark.parametrize("way", ["R", "L"])
def test_a_long_sweep_that_ends_is_not_taken_for_a_loop(length, way):
    back = "r -_/_, L-> l\nl -a/a, L-> l\nl -_/_, S-> y" if way == "L" else "r -_/_, S-> y"
    machine = engine.parse(f"start: r\naccept: y\nr -a/a, R-> r\n{back}", "tm", "a")
    assert fate(machine, "a" * length) is Fate.ACCEPTS


def test_a_drift_to_the_left_is_no_loop_where_the_tape_ends():
    text = "start: r\naccept: y\nr -a/_, R-> r\nr -_/_, L-> l\nl -_/X, L-> l\nl -X/X, S-> y"
    machine = engine.parse(text, "tm", "a")
    assert fate(machine, "a" * 2_000) is Fate.LOOPS
    assert fate(replace(machine, is_one_way=True), "a" * 2_000) is Fate.ACCEPTS


def test_branches_that_meet_again_are_no_loop_but_a_circle_of_them_is():
    diamond = (
        "start: s\naccept: y\ns -a/a, S-> p\ns -a/a, S-> q\np -a/a, S-> m\nq -a/a, S-> m\n"
        "m -a/b, S-> y0\nm -a/c, S-> y0\nstates: y\n"
    )
    assert fate(engine.parse(diamond, "tm", "a"), "a") is Fate.HALTS
    assert fate(engine.parse(diamond + "m -a/a, S-> s", "tm", "a"), "a") is Fate.LOOPS


def test_a_branch_that_never_ends_does_not_starve_the_others():
    assert fate(engine.parse(RIGHT + COUNTS + "s -b/b, S-> y", "tm", "ab"), "b") is Fate.ACCEPTS


def test_short_and_longer_words_are_reported_apart():
    outcome = grade(RIGHT)
    assert (outcome.verdict, outcome.checked_length) == ("agrees", 13)
    assert f"{outcome.longer_words:,} chosen longer words" in outcome.summary


def test_a_proved_loop_rejects_unless_the_machine_must_halt():
    assert grade(RIGHT + RUNS_OFF, required_length=4).verdict == "agrees"
    outcome = grade(RIGHT + RUNS_OFF, required_length=4, must_halt=True)
    assert (outcome.verdict, outcome.faults[0]["message"]) == (
        "different",
        "Your machine never halts on “b”.",
    )


def test_a_run_that_outlasts_its_steps_is_named_and_rejects_nothing():
    for target in ("a(a+b)*", "(a+b)(a+b)*"):
        outcome = grade(RIGHT + COUNTS, target=target)
        assert (outcome.verdict, outcome.credit, outcome.missing, outcome.unsettled) == (
            "undecided",
            None,
            None,
            "b",
        )
        assert "limit of 2,000 steps" in outcome.evidence[0]["summary"]
    assert engine.accepts(engine.parse(RIGHT + COUNTS, "tm", "ab"), "b") is None


def test_a_wrong_word_counts_even_beside_a_run_that_outlasts():
    outcome = grade(RIGHT + COUNTS, target="a + ab(a+b)*")
    assert (outcome.verdict, outcome.extra, outcome.unsettled) == ("different", "aa", "b")


def test_a_fault_beyond_the_short_words_is_found_among_the_longer_ones():
    counting = "".join(f"c{n} -!_/~, R-> c{n + 1}\nc{n} -_/_, S-> y\n" for n in range(19))
    outcome = grade("start: s\naccept: y\ns -a/a, R-> c0\n" + counting)
    assert (outcome.verdict, outcome.checked_length, len(outcome.missing)) == ("different", 13, 20)


def test_the_linear_bound_stops_a_run_that_needs_more():
    roomy = "start: s\naccept: y\ns -a/a, L-> p\np -_/_, L-> q\nq -_/_, L-> r\nr -_/_, S-> y"
    assert grade(roomy).verdict == grade(roomy, cells_per_symbol=2).verdict == "agrees"
    outcome = grade(roomy, cells_per_symbol=1)
    assert outcome.missing == "a"
    assert "more than the 3 cells" in outcome.evidence[0]["summary"]


def test_a_machine_that_names_no_alphabet_takes_that_of_its_target():
    marking = engine.parse("start: s\naccept: y\ns -a/x, S-> s\ns -x/x, S-> y", "tm")
    assert engine.compare(engine.parse("a(a+b)*", "regex"), marking).verdict == "agrees"
    generous = engine.parse("start: s\naccept: y\ns -a,b → R-> s\ns -_ → R-> y", "tm")
    assert engine.compare(engine.parse("a*", "regex"), generous).extra == ("b",)


def test_an_acceptor_that_marks_no_state_costs_no_attempt():
    assert grade("start: s\ns -a/a, R-> y").problems[0].code == "no-accepting-state"


@pytest.mark.parametrize(
    "source", [{"target": ADD_ONE}, {"examples": "0 -> 1\n11 -> 100"}], ids=["machine", "examples"]
)
def test_a_function_is_checked_by_its_tape(source):
    base = {"alphabet": "0 1", "inputs": "(0+1)(0+1)*"} | source
    assert grade(ADD_ONE, "tm_function", base).verdict == "agrees"
    wrong = grade(ADD_ONE.replace("c -0,_/1", "c -0/1"), "tm_function", base).mismatch
    assert (wrong["actual"].strip("0"), wrong["expected"]) == ("", "1" + wrong["actual"])
    assert grade(ADD_ONE + "h -~/~, S-> h", "tm_function", base).mismatch["actual"] is None
    assert grade(ADD_ONE + "r -0/1, R-> r", "tm_function", base).problems[0].code == "not-deterministic"


def test_the_head_may_have_to_end_on_the_output():
    base = {"alphabet": "0 1", "examples": "100 -> 101", "head_at_start": True}
    assert grade("Add one\n" + ADD_ONE, "tm_function", base).faults[0]["code"] == "head-astray"
    assert grade(ADD_ONE + "h -!_/~, L-> h\nh -_/_, R-> end", "tm_function", base).verdict == "agrees"


def test_an_example_that_contradicts_the_machine_blocks_the_problem():
    review = EXERCISES["tm_function"].review({"alphabet": "0 1", "target": ADD_ONE, "examples": "1 -> 11"})
    assert [each.field for each in review.blockers] == ["examples"]


def test_a_sudden_long_run_past_the_required_length_holds_up_the_answer_but_not_the_target():
    late = "".join(f"p{n} -b/_, R-> p{n + 1}\n" for n in range(6)) + COUNTS.replace("s -b", "p6 -b")
    late = f"{RIGHT}s -b/b, S-> p0\n{late}"
    assert grade(late, required_length=4).verdict == "undecided"
    outcome = grade(RIGHT, target_kind="tm", target=late, required_length=4)
    assert (outcome.verdict, outcome.checked_length) == ("agrees", 6)
