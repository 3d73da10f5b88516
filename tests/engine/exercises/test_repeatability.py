"""A result depends on the problem and the answer, and on nothing else."""

import json
import os
import subprocess
import sys

import pytest

from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer
from engine.exercises.targets import cache as target_cache
from engine.exercises.targets import stated

WORK = [
    ("cfg", "language", "{ w | #a(w) = #b(w) }", "S -> aSb | bSa | abS | baS | Sab | Sba | ε"),
    ("cfg", "language", "{ w | #a(w) = #b(w) }", "S -> aSbS | bSaS | ε"),
    ("cfg", "language", "{ w | #a(w) = #b(w) }", "S -> aSb | a | B"),
    ("cfg", "language", "{ w | #a(w) = #b(w) }", "T -> aTb | a | C"),  # the same, under other names
    (
        "cfg",
        "language",
        "{ x y | |x| = |y| and x ≠ y }",
        "S -> AB | BA\nA -> XAX | a\nB -> XBX | b\nX -> a | b",
    ),
    ("cfg", "regex", "a*b*", "S -> aSb | Sb | ba | ε"),
    ("dfa", "language", "{ w | w ends with ab }", "a b\n->p q p\nq p r\n*r q p"),
    ("nfa", "regex", "Σ*aΣ", "start: p\naccept: r\np -a,b-> p\np -b-> q\nq -a,b-> r"),
    ("regex", "cfg", "S -> aS | b", "(a*)*(b + ba*)"),
]


def report(kind, target_kind, target, answer):
    settings = {"alphabet": "ab", "target_kind": target_kind, "target": target, "partial_credit": 80}
    outcome = EXERCISES[kind].grade(settings, Answer(answer.encode()))
    return [str(outcome.credit), outcome.report()]


@pytest.fixture
def cache(monkeypatch):
    monkeypatch.setattr(target_cache, "_kept", kept := {})
    return kept


def test_results_are_the_same_in_any_process_with_any_hash_seed_and_cache(cache):
    runs = [
        subprocess.Popen(
            [sys.executable, __file__], env=os.environ | {"PYTHONHASHSEED": seed}, stdout=subprocess.PIPE
        )
        for seed in ("1", "2")
    ]
    cold = []
    for work in WORK:
        cache.clear()
        cold.append(report(*work))
    assert [report(*work) for work in reversed(WORK)] == cold[::-1]
    assert [json.loads(run.communicate()[0]) for run in runs] == [cold, cold]


def test_a_target_is_prepared_once_and_the_cache_is_bounded(cache, monkeypatch):
    parsed, parse = [], stated.parse
    monkeypatch.setattr(
        stated, "parse", lambda text, *rest, **options: parsed.append(text) or parse(text, *rest)
    )
    monkeypatch.setattr(target_cache, "MOST_TARGETS", 2)
    for target in ("a", "a", "b", "a", "ab", "a", "b"):
        report("regex", "regex", target, "a*")
    assert parsed == ["a", "b", "ab", "b"]
    monkeypatch.setattr(target_cache, "MOST_WEIGHT", 10_000)
    cache.clear()
    report(*WORK[1])
    assert not cache


if __name__ == "__main__":
    print(json.dumps([report(*work) for work in WORK]))
