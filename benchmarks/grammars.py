"""How far grammars are compared in a second, and what a textbook answer costs with all of its feedback."""

import multiprocessing
import time
from collections.abc import Iterator
from multiprocessing.sharedctypes import Synchronized
from statistics import geometric_mean, median
from typing import NamedTuple
from unittest.mock import patch

import engine
from benchmarks.measuring import Goal, in_new_process, milliseconds, peak_megabytes, print_table
from engine.comparison.bounded import compare_slices
from engine.comparison.compare import prepare
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer, Settings
from engine.limits import MAX_LENGTH, Limits
from engine.models import Grammar


class Classic(NamedTuple):
    name: str
    alphabet: str
    target: str
    right: str
    wrong: str


CLASSICS = [
    Classic("aⁿbⁿ", "ab", "S -> aSb | ε", "S -> aaSbb | ab | ε", "S -> aSb | ab"),
    Classic("balanced brackets", "ab", "S -> aSbS | ε", "S -> SS | aSb | ε", "S -> aSb | abS | ε"),
    Classic(
        "as many a as b",
        "ab",
        "S -> aSbS | bSaS | ε",
        "S -> SS | aSb | bSa | ε",
        "S -> aSb | bSa | abS | baS | Sab | Sba | ε",
    ),
    Classic(
        "more a than b",
        "ab",
        "S -> TaT | SS; T -> aTbT | bTaT | ε",
        "S -> a | aS | bSS | SbS | SSb",
        "S -> a | aS | bSS | SSb",
    ),
    Classic(
        "twice as many a as b",
        "ab",
        "S -> SaSaSbS | SaSbSaS | SbSaSaS | ε",
        "S -> SS | aaSb | bSaa | aSbSa | ε",
        "S -> SS | aaSb | bSaa | ε",
    ),
    Classic(
        "arithmetic expressions",
        "x+*()",
        "E -> E+T | T; T -> T*F | F; F -> (E) | x",
        "E -> E+E | E*E | (E) | x",
        "E -> E+T | T; T -> T*F | F; F -> (T) | x",
    ),
    Classic(
        "palindromes",
        "ab",
        "S -> aSa | bSb | a | b | ε",
        "S -> aA | bB | ε; A -> Sa | ε; B -> Sb | ε",
        "S -> aSa | bSb | ε",
    ),
    Classic(
        "not palindromes",
        "ab",
        "S -> aSa | bSb | aTb | bTa; T -> aT | bT | ε",
        "S -> XSX | aTb | bTa; T -> TX | ε; X -> a | b",
        "S -> XSX | aTb | bTa; T -> XTX | ε; X -> a | b",
    ),
    Classic(
        "not of the form ww",
        "ab",
        "S -> A | B | AB | BA; A -> XAX | a; B -> XBX | b; X -> a | b",
        "S -> O | AB | BA; O -> X | XXO; A -> XAX | a; B -> XBX | b; X -> a | b",
        "S -> AB | BA; A -> XAX | a; B -> XBX | b; X -> a | b",
    ),
    Classic(
        "two kinds of bracket",
        "()[]",
        "S -> (S)S | [S]S | ε",
        "S -> SS | (S) | [S] | ε",
        "S -> (S)S | [S] | ε",
    ),
    Classic(
        "aⁱbʲcᵏ with i = j or j = k",
        "abc",
        "S -> XC | AY; X -> aXb | ε; Y -> bYc | ε; A -> aA | ε; C -> cC | ε",
        "S -> P | Q; P -> Pc | X; Q -> aQ | Y; X -> aXb | ε; Y -> bYc | ε",
        "S -> Sc | aS | X | Y; X -> aXb | ε; Y -> bYc | ε",
    ),
    Classic(
        "prefixes of balanced words", "ab", "S -> aS | aSbS | ε", "S -> SS | aSb | a | ε", "S -> aS | aSb | ε"
    ),
]


def _models(classic: Classic) -> list[Grammar]:
    parsed = (engine.parse(text, "cfg", classic.alphabet) for text in (classic.target, classic.right))
    return [model for model in parsed if isinstance(model, Grammar)]


def _our_length(classic: Classic) -> int:
    """The two series keep their slices, so each round adds one length. Proofs and budgets are left out."""
    end = time.perf_counter() + 1
    first, second = _models(classic)
    target, answer = prepare(first, second, Limits(slice_steps=10**12))
    length = 0
    while length < MAX_LENGTH and time.perf_counter() < end:
        length += 1
        target.slices.at(length)
        answer.slices.at(length)
    # That was without the comparison, so step back until a whole run from the text fits in the second.
    while True:
        end = time.perf_counter() + 1
        first, second = _models(classic)
        pair = prepare(first, second, Limits(slice_steps=10**12))
        if compare_slices(*pair, bound=length, required=length, overrun=False).verdict != "agrees":
            raise RuntimeError(f"The grammars for {classic.name} differ.")
        if time.perf_counter() <= end:
            return length
        length -= 1 + length // 50


def _list_words(classic: Classic, reached: "Synchronized[int]") -> None:
    """Each length is tried afresh with a second of its own, which favours the peer."""
    from pyformlang.cfg import CFG, Production, Terminal, Variable

    for length in range(1, MAX_LENGTH + 1):
        end = time.perf_counter() + 1
        languages = []
        for grammar in _models(classic):
            rules = {
                Production(Variable(head), [Variable(s) if isinstance(s, int) else Terminal(s) for s in body])
                for head, body in grammar.rules
            }
            words = set()
            for word in CFG(start_symbol=Variable(0), productions=rules).get_words(length):
                words.add(tuple(word))
                if time.perf_counter() > end:
                    return
            languages.append(words)
        if languages[0] != languages[1] or time.perf_counter() > end:
            return
        reached.value = length


def _peer_length(classic: Classic) -> int:
    """In a process that can be ended, as `get_words` may work for minutes between two words."""
    context = multiprocessing.get_context("spawn")
    reached = context.Value("i", 0)
    process = context.Process(target=_list_words, args=(classic, reached))
    process.start()
    before = -1
    while process.is_alive() and reached.value != before:
        before = reached.value
        process.join(4)
    process.kill()
    process.join()
    return int(reached.value)


def against_pyformlang() -> Iterator[Goal]:
    lengths = {each.name: (in_new_process(_our_length, each), _peer_length(each)) for each in CLASSICS}
    print_table(
        ["language", "Automata Grader", "pyformlang", "times as long"],
        ([name, own, theirs, f"{own / theirs:.1f}"] for name, (own, theirs) in lengths.items()),
    )
    mean = geometric_mean(own / theirs for own, theirs in lengths.values() if theirs < MAX_LENGTH)
    yield Goal("length in one second, against pyformlang: geometric mean", "4×", f"{mean:.1f}×", mean >= 4)


def _graded(classic: Classic, text: str) -> tuple[float, float, float, str]:
    settings: Settings = {
        "alphabet": " ".join(classic.alphabet),
        "target_kind": "cfg",
        "target": classic.target,
        "partial_credit": 80,
    }
    times = []
    with patch("engine.comparison.compare._MOST_REMEMBERED", 0):  # or the second call is only a look-up
        for _ in range(2):
            start = time.perf_counter()
            outcome = EXERCISES["cfg"].grade(settings, Answer(text.encode()))
            times.append(time.perf_counter() - start)
    if outcome.verdict.is_correct != (text == classic.right):
        raise RuntimeError(f"An answer for {classic.name} is {outcome.verdict}.")
    extent = "proved" if outcome.checked_length is None else str(outcome.checked_length)
    return times[0], times[1], peak_megabytes(), extent


def textbook_answers() -> Iterator[Goal]:
    runs = {
        each.name: [in_new_process(_graded, each, text) for text in (each.right, each.wrong)]
        for each in CLASSICS
    }
    print_table(
        ["language", "right answer", "with the target kept", "checked to length", "wrong answer", "memory"],
        (
            [
                name,
                *map(milliseconds, right[:2]),
                right[3],
                milliseconds(wrong[0]),
                f"{max(right[2], wrong[2]):.0f} MB",
            ]
            for name, (right, wrong) in runs.items()
        ),
    )
    times = [run[0] for pair in runs.values() for run in pair]
    memory = max(run[2] for pair in runs.values() for run in pair)
    yield Goal(
        "grammar answer with feedback: median", "0.3 s", f"{median(times):.2f} s", median(times) <= 0.3
    )
    yield Goal("grammar answer with feedback: worst", "2 s", f"{max(times):.2f} s", max(times) <= 2)
    yield Goal("grammar answer with feedback: memory", "300 MB", f"{memory:.0f} MB", memory < 300)
