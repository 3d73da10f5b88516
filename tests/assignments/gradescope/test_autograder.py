"""The unpacked zip, with a bare Python and without setup.sh."""

import io
import json
import zipfile
from pathlib import Path

import pytest

from assignments.library.catalogue import problems

RIGHT, WRONG = "(0+1)*01", "0*1*01"
TARGET = "111000"
DFA = "   0 1\n->p q p\n  q q r\n *r q p"
FAULTY_RUN = """
import os, signal, time
from pathlib import Path
from assignments.gradescope.autograder import problems, running
from engine.service.exercises import EXERCISES

usual, grade_apart = EXERCISES["regex"].grade, running.grade

def faulty(settings, answer):
    {fault}

def timed(kind, *rest, seconds):
    return grade_apart(kind, *rest, seconds={seconds} if kind == "regex" else seconds)

EXERCISES["regex"].grade, running.grade = faulty, timed
running.run(Path(os.environ["AUTOGRADER_ROOT"]), problems.load())
"""


@pytest.fixture(scope="module")
def three(make_autograder):
    return make_autograder({"type": "dfa"}, {}, {"type": "nfa"})


@pytest.fixture(scope="module")
def hidden(make_autograder):
    return make_autograder({"feedback": "after_deadline"})


def scores(results):
    return [test.get("score") for test in results["tests"]]


def seen_at_once(results):
    return results | {"tests": [test for test in results["tests"] if test["visibility"] == "visible"]}


def grade_with_fault(autograder, files, fault, seconds="seconds"):
    """Run the autograder with the statement `fault` in place of the grading of expressions."""
    autograder.submit(files)
    program = FAULTY_RUN.format(fault=fault, seconds=seconds)
    autograder.call("python3", "-S", "-c", program, cwd=autograder.source)
    return autograder.results()


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def test_a_right_a_wrong_and_an_invalid_answer(three):
    results = three.grade({"q1.dfa": DFA, "hw4/Question 2.txt": WRONG, "3.txt": "start: p\np -2-> p"})
    right, wrong, invalid = results["tests"]
    assert (results["score"], results["output"]) == (10, "")
    assert [(test["score"], test["max_score"], test["status"]) for test in results["tests"]] == [
        (10, 10, "passed"),
        (0, 10, "failed"),
        (0, 10, "failed"),
    ]
    assert right["name"] == "Question 1"
    assert "wrongly rejects: 1001" in wrong["output"]
    assert invalid["output"].startswith("Not valid.")
    assert "ine 2" in invalid["output"]
    assert TARGET not in json.dumps(results)


def test_every_type_of_exercise_is_graded(make_autograder):
    entries = list({entry.type: entry for entry in reversed(problems().values())}.values())
    autograder = make_autograder(*(entry.model_dump(include={"type", "settings"}) for entry in entries))
    results = autograder.grade({f"q{n}.txt": entry.right[0] for n, entry in enumerate(entries, start=1)})
    assert scores(results) == [10] * len(entries)


def test_the_libraries_that_read_xml_and_yaml_come_along(three):
    moves = {"p": "qp", "q": "qr", "r": "qp"}
    marks = {"p": "<initial/>", "q": "", "r": "<final/>"}
    parts = [f'<state id="{ord(state)}" name="{state}">{mark}</state>' for state, mark in marks.items()] + [
        f"<transition><from>{ord(state)}</from><to>{ord(target)}</to><read>{symbol}</read></transition>"
        for state, targets in moves.items()
        for symbol, target in enumerate(targets)
    ]
    jflap = f"<structure><type>fa</type><automaton>{''.join(parts)}</automaton></structure>"
    davis = "states: [p, q, r]\ninput_alphabet: [0, 1]\nstart_state: p\naccept_states: [r]\ndelta:\n"
    davis += "".join(f"  {state}:\n    0: {zero}\n    1: {one}\n" for state, (zero, one) in moves.items())
    assert scores(three.grade({"q1.jff": jflap, "q3.yaml": davis})) == [10, 0, 10]
    assert (three.source / "yaml/LICENSE").exists()
    assert (three.source / "defusedxml/LICENSE").exists()


def test_levels_of_feedback_and_partial_credit(make_autograder):
    settings = {"alphabet": "0 1", "target": RIGHT, "partial_credit": 80}
    autograder = make_autograder(
        {},
        {"feedback": "counterexamples"},
        {"feedback": "verdict"},
        {"settings": settings, "points": "2.02"},
        {"settings": settings, "points": "0.01"},
    )
    nearly = f"{RIGHT} + ε"  # It earns 76%.
    results = autograder.grade(
        {"q1.re": WRONG, "q2.re": WRONG, "q3.re": WRONG, "q4.re": nearly, "q5.re": nearly}
    )
    outputs = [test["output"] for test in results["tests"][:3]]
    assert [("1001" in text, "hint:" in text) for text in outputs] == [
        (True, True),
        (True, False),
        (False, False),
    ]
    assert scores(results) == [0, 0, 0, 1.54, 0]


def test_a_problem_keeps_its_edition(make_autograder):
    settings = {"alphabet": "0 1", "target": RIGHT}
    autograder = make_autograder({"settings": settings | {"edition": 1}}, {"settings": settings})
    carried = json.loads((autograder.source / "problems.json").read_text())
    assert [problem["settings"]["edition"] for problem in carried] == [1, 2]


def test_before_the_deadline_a_right_a_wrong_and_a_failed_grading_look_alike(hidden):
    right, wrong = (hidden.grade({"a.re": answer}) for answer in (RIGHT, WRONG))
    failed = grade_with_fault(hidden, {"a.re": RIGHT}, "raise ValueError")
    assert [scores(each) for each in (right, wrong, failed)] == [[0, 10], [0, 0], [0, 0]]
    assert seen_at_once(right) == seen_at_once(failed)
    assert str(seen_at_once(right)) == str(seen_at_once(wrong)).replace(WRONG, "(0 ∪ 1)*01")
    assert "score" not in right
    assert right["stdout_visibility"] == "hidden"
    assert "1001" in wrong["tests"][1]["output"]
    assert failed["tests"][1]["name"] == "[NEEDS-STAFF] Question 1"


def test_an_invalid_answer_is_explained_before_the_deadline(hidden):
    [receipt] = seen_at_once(hidden.grade({"a.re": "(0+2)*"}))["tests"]
    assert receipt["status"] == "failed"
    assert "“2”" in receipt["output"]


@pytest.mark.parametrize(
    ("late_due_date", "visibility"),
    [("2027-02-07T23:59:00.000000-08:00", "after_due_date"), (None, "after_published")],
)
def test_an_extension_does_not_show_a_hidden_result(hidden, late_due_date, visibility):
    dates = {"due_date": "2027-02-05T23:59:00.000000-08:00", "late_due_date": late_due_date}
    metadata = {"created_at": "2027-02-06T10:00:00.365935-08:00", "assignment": dates}
    assert hidden.grade({"a.re": RIGHT}, metadata)["tests"][1]["visibility"] == visibility


@pytest.mark.parametrize(
    ("fault", "seconds"),
    [
        ("raise ValueError(settings)", "seconds"),
        ("os.kill(os.getpid(), signal.SIGKILL)", "seconds"),
        ("time.sleep(3600)", "0.1"),
        ("bytes(2 * 1024**3); return usual(settings, answer)", "seconds"),
    ],
    ids=["exception", "killed", "time", "memory"],
)
def test_a_failure_waits_for_staff_and_spares_the_other_problems(three, fault, seconds):
    if "bytes" in fault and not Path("/proc").exists():
        pytest.skip("only Linux caps the memory")
    results = grade_with_fault(three, {"q1.txt": DFA, "q2.txt": RIGHT, "q3.txt": DFA}, fault, seconds)
    assert (scores(results), results["score"]) == ([10, None, 10], 20)
    assert results["tests"][1]["name"] == "[NEEDS-STAFF] Question 2"
    assert "not a wrong answer" in results["tests"][1]["output"]
    assert "not final" in results["output"]
    assert TARGET not in json.dumps(results)


def test_an_answer_that_the_engine_cannot_decide_waits_for_staff(make_autograder):
    settings = {"alphabet": "0 1", "target": "(0+1)*", "most_steps": 1000}
    autograder = make_autograder({"type": "tm", "settings": settings, "feedback": "verdict"})
    # It accepts once it has counted its input up to an overflow, which takes too many steps.
    moves = ["p 0 p 0 R", "p 1 p 1 R", "p _ q _ L", "q 1 q 0 L", "q 0 p 1 R", "q _ f _ R"]
    [test] = autograder.grade({"a.tm": "\n".join(["start: p", "accept: f", *moves])})["tests"]
    assert test["name"] == "[NEEDS-STAFF] Question 1", test["output"]
    assert "could not finish" not in test["output"]
    assert "score" not in test


def test_a_run_that_is_cut_off_keeps_what_it_has_graded(three):
    fault = "os.kill(os.getppid(), signal.SIGKILL); os._exit(1)"
    results = grade_with_fault(three, {"q1.txt": DFA, "q2.txt": RIGHT, "q3.txt": DFA}, fault)
    assert scores(results) == [10, None, None]


def test_zips_are_opened_and_clutter_is_ignored(three):
    inner = zipped({"q1.dfa": DFA, "__MACOSX/._q1.dfa": "x", "Thumbs.db": "x"})
    files = {"hw.zip": inner, "q2.html": f"<p>{RIGHT}</p>", "q3.txt": DFA, "q3 (1).txt": DFA}
    results = three.grade(files | {"desktop.ini": "x", "._q2.txt": "x", ".git/objects/02/ab": "x"})
    assert scores(results) == [10, 10, 10]
    assert "not graded" not in results["output"]


def test_a_file_is_never_guessed(three):
    results = three.grade({"q1.dfa": DFA, "q1 final.dfa": f"{DFA}\n", "answer.re": RIGHT, "q3.txt": DFA})
    several, missing, _ = (test["output"] for test in results["tests"])
    assert scores(results) == [0, 0, 10]
    assert all(name in several for name in ("q1.dfa", "q1 final.dfa", "question-1.txt"))
    assert "Name yours question-2.txt" in missing
    assert "answer.re: No problem matches the name." in results["output"]


def test_files_that_cannot_be_taken_are_named(three):
    files = {"q1.txt": three.source / "problems.json", "q2.txt": "0" * 1024**2 + "0", "more.zip": "PK"}
    results = three.grade(files)
    assert "q1.txt: It is a link" in results["output"]
    assert "more.zip: This zip file is damaged." in results["output"]
    assert "over the limit of 1024 KB" in results["tests"][1]["output"]


def test_a_submission_that_is_too_large_is_told_so(three):
    results = three.grade({"all.zip": zipped({f"{number}.txt": "" for number in range(5001)})})
    assert all("over 5,000 files" in test["output"] for test in results["tests"])


def test_names_stay_text(three):
    results = three.grade({"<img src=x>\x1b[2J.txt": "", "q2.txt": "\x00<b>"})
    formats = {results[key] for key in ("output_format", "test_output_format", "test_name_format")}
    assert formats == {"text"}
    assert "<img src=x>\N{REPLACEMENT CHARACTER}[2J.txt" in results["output"]
    assert "\\u0000" not in json.dumps(results)


def test_what_cannot_be_the_answer_does_not_compete_with_it(make_autograder):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name in (".q1.txt.swp", ".ipynb_checkpoints/q1-checkpoint.txt"):
            archive.writestr(name, WRONG)
    strays = dict.fromkeys(["README.md", "notes.txt", "q1.png", "q1.pdf", "q1.txt~"], WRONG)
    autograder = make_autograder({})
    assert scores(autograder.grade({"q1.txt": RIGHT, "all.zip": packed.getvalue(), **strays})) == [10]
    assert scores(autograder.grade({"mine.txt": RIGHT, "README.md": WRONG})) == [10]
