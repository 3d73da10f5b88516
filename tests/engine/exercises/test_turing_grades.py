"""Turing machines that are wrong only on long words, that are slow, or that test the rules' edges."""

import pytest

import engine
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer

HEAD = "start: s\naccept: y\n"
STARTS_WITH_A = {"alphabet": "a b", "target": "a(a+b)*"}
DECREMENT = "d -0/1, L-> d\nd -1/0, R-> {}\n"
BINARY_TO_UNARY = (
    f"{HEAD}s -0,1 → R-> s\ns -_/#, L-> d\n{DECREMENT.format('r')}r -1,#,x → R-> r\nr -_/x, L-> l\n"
    "l -x/x, L-> l\nl -#/#, L-> d\nd -_/_, R-> e\ne -1,#/_, R-> e\ne -x/1, R-> e\ne -_/_, S-> y"
)
ADDS_BY_COUNTING_DOWN = (
    f"{HEAD}s -0,1,p → R-> s\ns -_/_, L-> d\n{DECREMENT.format('t')}t -1/1, R-> t\nt -_/_, L-> l\n"
    "l -0,1 → L-> l\nl -p/p, L-> i\ni -1/0, L-> i\ni -0,_/1, R-> s\n"
    "d -p/_, R-> e\ne -1/_, R-> e\ne -_/_, S-> y"
)


def language(alphabet, target, **more):
    return {"alphabet": alphabet, "target_kind": "language", "target": target} | more


def grade(settings, text, name="tm"):
    return EXERCISES[name].grade(settings, Answer(text.encode()))


def counting_modulo(modulus, second_tape=""):
    """It takes aⁿbᵐ where n and m leave the same remainder, and m is 0 only if n is."""
    moves = [("s", "_", "y"), ("s", "a", "a1"), ("b0", "_", "y")]
    for count in range(modulus):
        moves += [(f"a{count}", "a", f"a{(count + 1) % modulus}")]
        moves += [(f"{state}{count}", "b", f"b{(count - 1) % modulus}") for state in "ab"]
    return HEAD + "\n".join(f"{a} -{read}/{read}, R{second_tape}-> {b}" for a, read, b in moves)


@pytest.mark.parametrize(
    "text",
    [
        counting_modulo(14),
        counting_modulo(31),
        counting_modulo(90),
        counting_modulo(20, " | _/_, S"),
        counting_modulo(20) + "\ns -a/a, R-> nowhere",
    ],
    ids=["14", "31", "90", "two tapes", "nondeterministic"],
)
def test_counting_modulo_a_number_is_refuted(text):
    outcome = grade(language("a b", "{ a^n b^n | n >= 0 }"), text)
    assert outcome.extra.count("a") != outcome.extra.count("b")


def test_a_machine_that_ignores_the_order_of_five_blocks_is_refuted():
    moves = [
        "s -a/A, R-> b",
        "s -A,B,C,D,E → R-> s",
        "s -_/_, S-> y",
        "back -!A/~, L-> back",
        "back -A/A, R-> s",
    ]
    for before, symbol, after in zip("abcd", "bcde", ["R-> c", "R-> d", "R-> e", "L-> back"], strict=True):
        mark = symbol.upper()
        moves += [f"{symbol} -{before},{mark} → R-> {symbol}", f"{symbol} -{symbol}/{mark}, {after}"]
    outcome = grade(language("a b c d e", "{ a^n b^n c^n d^n e^n | n >= 0 }"), HEAD + "\n".join(moves))
    assert outcome.extra == "abcdeabcde"


def test_a_list_of_the_first_squares_is_refuted():
    moves = [f"q{n} -a/a, R-> q{n + 1}" for n in range(144)] + [f"q{n * n} -_/_, S-> y" for n in range(13)]
    outcome = grade(language("a", "{ a^(n^2) | n >= 0 }"), "start: q0\naccept: y\n" + "\n".join(moves))
    assert outcome.missing == "a" * 169


@pytest.mark.parametrize("way", "RL")
def test_a_fault_behind_one_long_password_is_found(way):
    password = "abbabaabbbabaaabbaba"
    moves = ["s -a,b → R-> s", "s -_/_, L-> q0"] if way == "L" else ["s -~/~, S-> q0"]
    for n, symbol in enumerate(password):
        moves += [f"q{n} -{symbol}/{symbol}, {way}-> q{n + 1}", f"q{n} -~/~, S-> y"]
    outcome = grade({"alphabet": "a b", "target": "(a+b)*"}, HEAD + "\n".join(moves))
    assert outcome.missing == (password if way == "R" else password[::-1])


def test_a_function_that_is_wrong_only_after_many_symbols_is_refuted():
    settings = {"alphabet": "a b", "target": f"{HEAD}s -a,b/b, R-> s\ns -_/_, S-> y"}
    moves = [f"q{n} -a/b, R-> q{n + 1}\nq{n} -b/b, R-> q0" for n in range(25)]
    assert grade(settings, "start: q0\n" + "\n".join(moves), "tm_function").mismatch["input"] == "a" * 26


def test_the_target_and_its_second_definition_have_the_tape_of_the_problem():
    bumps = f"{HEAD}s -a/x, L-> t\nt -x/x, S-> y"
    settings = STARTS_WITH_A | {"tape": "one_way"}
    assert engine.grade("tm", settings | {"second_kind": "tm", "second_definition": bumps}, bumps).credit == 1
    settings |= {"target_kind": "tm", "target": bumps, "words_in": "ab"}
    assert engine.grade("tm", settings, f"{HEAD}s -a/a, R-> y").verdict == "agrees"


@pytest.mark.parametrize(
    "source",
    [{"target": f"{HEAD}s -a/b, R-> t\nt -_/b, S-> y"}, {"examples": "a -> bb"}],
    ids=["machine", "example"],
)
def test_one_cell_is_not_two_symbols(source):
    settings = {"alphabet": "a b", "inputs": "a"} | source
    assert grade(settings, f"{HEAD}s -a/b, R-> t\nt -_/b, S-> y", "tm_function").verdict == "agrees"
    mismatch = grade(settings, f'{HEAD}s -a/"bb", S-> y', "tm_function").mismatch
    assert (mismatch["expected"], mismatch["actual"]) == ("b b", "bb")


def test_an_output_that_the_alphabet_cannot_spell_may_stand_in_one_cell():
    settings = {"alphabet": "a", "examples": "a -> yes"}
    assert grade(settings, f'{HEAD}s -a/"yes", S-> y', "tm_function").verdict == "agrees"


@pytest.mark.parametrize("output", ["10", "xx"])
def test_a_numeral_or_a_run_of_one_letter_may_not_stand_in_one_cell(output):
    settings = {"alphabet": "a", "examples": f"a -> {output}"}
    assert grade(settings, f'{HEAD}s -a/"{output}", S-> y', "tm_function").verdict == "different"


@pytest.mark.parametrize(
    "loop",
    [
        "l -~/~, S-> l",
        "l -~/x, L-> l",
        "l -~/~, R-> m\nm -~/~, L-> l",
        "l -~/x, R-> m\nm -~/x, R-> n\nn -~/~, L-> l",
        "l -!_/~, R-> l\nl -_/x, L-> m\nm -!_/~, L-> m\nm -_/x, R-> l",
        "l -~/x, R-> l\nl -~/z, R-> l\nl -~/~, S-> y",
        "l -~/~, S-> l\nl -~/~, S-> y",
    ],
    ids=["stays", "drifts", "swings", "zigzags", "bounces", "guesses", "may stay"],
)
def test_a_looping_branch_beside_an_accepting_one_does_not_halt(loop):
    text = f"{HEAD}s -a/a, R-> y\ns -a/a, R-> l\n{loop}"
    outcome = grade(STARTS_WITH_A | {"must_halt": True, "most_steps": 5_000}, text)
    assert outcome.faults[0]["message"] == "One of your machine’s runs on “a” never halts."
    assert outcome.evidence[-1]["summary"].startswith("One run never ends")


def test_a_loop_on_a_long_word_does_not_halt():
    moves = [f"q{n} -b/b, R-> q{n + 1}" for n in range(20)] + [
        "s -a/a, R-> y",
        "s -b/b, S-> q0",
        "q20 -~/~, S-> q20",
    ]
    outcome = grade(STARTS_WITH_A | {"must_halt": True}, HEAD + "\n".join(moves))
    assert outcome.faults[0]["code"] == "never-halts"


@pytest.mark.parametrize(("way", "back"), ["RL", "LR"])
def test_only_the_last_move_may_step_off_the_linear_bound(way, back):
    settings = {"alphabet": "a", "target": "a*", "cells_per_symbol": 1}
    text = f"{HEAD}s -a/a, {back}-> s\ns -_/_, {way}-> t\nt -a/a, {way}-> t\nt -_/_, {way}-> "
    assert grade(settings, text + "y").verdict == "agrees"
    assert grade(settings, text + "u\nu -_/_, S-> y").missing == "a"


def test_binary_to_unary_is_checked_as_far_as_its_cost_allows():
    settings = {"alphabet": "0 1", "target": BINARY_TO_UNARY}
    outcome = engine.grade("tm_function", settings, BINARY_TO_UNARY)
    assert (outcome.verdict, outcome.checked_length) == ("agrees", 8)
    assert "every input of up to 8 symbols" in outcome.summary


def test_addition_by_counting_down_is_right_though_slow_on_long_inputs():
    settings = {"alphabet": "0 1 p", "target": ADDS_BY_COUNTING_DOWN, "inputs": "(0+1)(0+1)*p(0+1)(0+1)*"}
    outcome = grade(settings, ADDS_BY_COUNTING_DOWN, "tm_function")
    assert (outcome.verdict, outcome.checked_length) == ("agrees", 6)
    assert outcome.longer_words > 100


def test_a_costly_target_lowers_only_the_usual_required_length():
    settings = {"alphabet": "0 1", "target_kind": "tm", "target": BINARY_TO_UNARY, "most_steps": 20_000}
    outcome = engine.grade("tm", settings, f"{HEAD}s -~/~, S-> y")
    assert (outcome.verdict, outcome.checked_length) == ("agrees", 7)
    assert EXERCISES["tm"].review(settings | {"required_length": 9}).blockers


def test_a_slow_run_counts_only_up_to_the_required_length():
    settings = {"alphabet": "0 1", "target": "(0+1)*", "most_steps": 20_000}
    assert grade(settings, BINARY_TO_UNARY).verdict == "undecided"
    outcome = grade(settings | {"required_length": 6}, BINARY_TO_UNARY)
    assert (outcome.verdict, outcome.checked_length, len(outcome.unsettled)) == ("agrees", 7, 8)
    assert outcome.summary.endswith("A word of 8 symbols took too long to check, and did not count.")
