"""Inputs that once took gigabytes or minutes. Each runs in a process of its own, with little memory."""

import subprocess
import sys
from inspect import CO_GENERATOR
from pathlib import Path

import pytest

import engine
from engine.comparison.prepared import Prepared
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer
from engine.exercises.targets import cache

PRELUDE = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20))
import engine
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer

WIDE = " ".join(["a", "b", *map(chr, range(0x4E00, 0x4E00 + 254))])
HEAD = "start: q0\\naccept: q0\\n"

def graded(exercise, text, **settings):
    settings = {"alphabet": "a b", "target": "b", **settings}
    outcome = EXERCISES[exercise].grade(settings, Answer(text.encode()))
    return outcome.verdict, outcome.summary, *outcome.problems, *(each["message"] for each in outcome.faults)

def reviewed(exercise, **settings):
    review = EXERCISES[exercise].review({"alphabet": "a b", **settings})
    return *(each.problem for each in review.errors + review.blockers), *review.notes

def jflap(kind, labels):
    edges = "".join(f"<transition><from>0</from><to>0</to>{label}</transition>" for label in labels)
    return f'<structure><type>{kind}</type><state id="0"><initial/><final/></state>{edges}</structure>'
"""
CASES = {
    "powers of Σ": ("[engine.accepts(engine.parse('Σ^40000', 'regex', WIDE.split()), 'ab')]", "False"),
    "classes": (
        "graded('regex', '[^a]' * 50_000, alphabet=WIDE, dialect='unix')",
        "more than 400,000 symbols and operators, the limit",
    ),
    "a hidden plus": ("graded('regex', '(' * 40 + 'a' + 'b)^+' * 40, alphabet='a b ⁺')", "different"),
    "repeated Σ on arrows": (
        "graded('nfa', HEAD + ('q0 -' + 'Σ,' * 600 + 'a-> q0\\n') * 50, alphabet=WIDE, target='Σ*')",
        "equivalent",
    ),
    "repeated Σ in JFLAP": (
        "graded('nfa', jflap('fa', ['<read>' + 'Σ,' * 50_000 + 'a</read>']), alphabet=WIDE, target='Σ*')",
        "equivalent",
    ),
    "Σ on too many moves": (
        "graded('tm', HEAD + 'q0 -Σ/a, R-> q0\\n' * 4_000, alphabet=WIDE)",
        "more than 200,000 moves, the limit",
    ),
    "Σ on too many moves in JFLAP": (
        "graded('pda', jflap('pda', [f'<read>Σ</read><push>{n}</push>' for n in range(9_000)]),"
        " alphabet=WIDE)",
        "more than 200,000 moves, the limit",
    ),
    "changes to a long rule": ("graded('cfg', 'S -> aSb | ε | ' + 'aab' * 1_500)", "different"),
    "nested powers in a set": (
        "[engine.accepts(engine.parse('{' + '(' * 28 + 'a' + 'b)^n' * 28 + ' | n > 1}', 'language'), 'a')]",
        "False",
    ),
    "a long word under a star": (
        "graded('words', 'in: ' + 'a' * 20_000, target_kind='language', target='{a, aa}* {b}', count_in=1,"
        " count_out=0)",
        "undecided The grader reached its limit on work",
    ),
    "a long form": (
        "graded('derivation', f'S => {20_000 * chr(83)}', given='S -> SS | a', word='a')",
        "which the grammar does not have",
    ),
    "a derivation too long to hand in": (
        "reviewed('derivation', given='S -> Sa | ε', word='a' * 20_000)",
        "The grader found no right answer",
    ),
    "a long image": (
        "reviewed('closure', operation='inverse_homomorphism', first_kind='cfg', first='S -> aSb | ε',"
        " answer_kind='cfg', homomorphism='a -> ' + 'ab' * 10_000)",
        "The result of this operation is too large",
    ),
}


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the limit on memory.")
@pytest.mark.parametrize(("call", "expected"), CASES.values(), ids=CASES)
def test_an_extreme_input_ends_within_little_memory(call, expected):
    child = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", f"{PRELUDE}\nprint(*{call})"],
        cwd=Path(engine.__file__).parents[1],
        capture_output=True,
        encoding="utf-8",
    )
    assert expected in child.stdout, child.stderr


@pytest.mark.parametrize(
    ("text", "alphabet"),
    [("(" * 20 + "a" + "b)^+" * 20, "ab⁺"), ("(" * 600 + "a" + "b)*" * 600, "ab"), ("a" + "*" * 3_000, "ab")],
    ids=["a hidden plus", "nested stars", "stars in a row"],
)
def test_a_deep_expression_is_written_in_about_its_own_length(text, alphabet):
    written = engine.write(model := engine.parse(text, "regex", alphabet))
    assert len(written) < 2 * len(text)
    assert engine.compare(model, engine.parse(written, "regex", alphabet)).verdict == "equivalent"


def test_a_target_weighs_as_much_as_its_powers_written_out():
    assert Prepared(engine.parse("a^390000", "regex"), ("a",)).weight > cache.MOST_WEIGHT


class Interruption(BaseException):
    pass


def graded_unless_interrupted(settings, answer, entries):
    """Raises at that entry into a plain function of the engine. None if it was reached."""

    def on_entry(frame, event, argument):
        nonlocal entries
        if frame.f_globals["__name__"].startswith("engine.") and not frame.f_code.co_flags & CO_GENERATOR:
            entries -= 1
            if entries == 0:
                raise Interruption

    earlier = sys.gettrace()
    sys.settrace(on_entry)
    try:
        return EXERCISES["dfa"].grade(settings, answer)
    except Interruption:
        return None
    finally:
        sys.settrace(earlier)


@pytest.mark.parametrize(
    ("kind", "target"), [("regex", "(ab)*"), ("cfg", "S -> abS | ε"), ("language", "{ (ab)^n | n >= 0 }")]
)
def test_an_interruption_changes_no_later_result(kind, target):
    settings = {"alphabet": "a b", "target_kind": kind, "target": target}
    answer = Answer(b"start: p\naccept: q\np -a-> q\nq -b-> p")
    expected = EXERCISES["dfa"].grade(settings, answer)
    entries = 1
    while graded_unless_interrupted(settings, answer, entries) is None:
        assert EXERCISES["dfa"].grade(settings, answer) == expected
        entries += 1 + entries // 2
    assert entries > 100
