import json
import subprocess
import sys
from pathlib import Path

import pytest

from grader.cli.check import run

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    texts = {
        "target.re": "a*",
        "right.dfa": "a\n->*p p",
        "wrong.cfg": "S -> aS | a | b",
        "broken.re": "(a",
        "a.doc": "a",
    }
    for name, text in texts.items():
        Path(name).write_text(text)


def test_correct_answers_exit_with_0(capsys):
    assert run(["target.re", "right.dfa"]) == 0
    assert capsys.readouterr().out.startswith("right.dfa: equivalent.")


def test_a_wrong_answer_exits_with_1_and_shows_the_empty_word(capsys):
    assert run(["target.re", "wrong.cfg", "right.dfa"]) == 1
    lines = capsys.readouterr().out.split("\n")
    assert {"  wrongly rejects: ε (the empty word)", "  wrongly accepts: b"} <= set(lines)


def test_json_has_one_object_for_each_answer(capsys):
    assert run(["target.re", "wrong.cfg", "--json", "broken.re", "a.doc", "--alphabet", "ab"]) == 1
    wrong, broken, unknown = map(json.loads, capsys.readouterr().out.splitlines())
    assert (wrong["file"], wrong["verdict"], wrong["missing"], wrong["extra"]) == (
        "wrong.cfg",
        "different",
        "",
        "b",
    )
    assert (broken["verdict"], broken["missing"], broken["checked_length"]) == ("invalid", None, None)
    assert (broken["problems"][0]["line"], broken["problems"][0]["column"]) == (1, 1)
    assert ".dfa" in unknown["problems"][0]["message"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["target.re"], "ANSWER"),
        (["target.re", "absent.re"], "cannot open absent.re"),
        (["broken.re", "target.re"], "never closed"),
        (["target.re", "right.dfa", "--alphabet", ""], "at least one symbol"),
        (["target.re", "right.dfa", "--max-length", "-1"], "whole number"),
    ],
)
def test_a_wrong_call_exits_with_2_and_names_the_cause(arguments, cause, capsys):
    with pytest.raises(SystemExit) as ended:
        run(arguments)
    assert ended.value.code == 2
    assert cause in capsys.readouterr().err


def test_django_and_celery_are_not_imported(tmp_path):
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "grader",
        "check",
        tmp_path / "target.re",
        tmp_path / "right.dfa",
    ]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    assert "engine" in done.stderr
    assert "django" not in done.stderr
    assert "celery" not in done.stderr


@pytest.mark.parametrize(("level", "count"), [("verdict", 0), ("counterexamples", 2), ("everything", 3)])
def test_the_level_of_feedback_and_partial_credit(capsys, level, count):
    files = [str(Path(__file__).parents[2] / "examples" / name) for name in ("ends-with-01.re", "wrong.dfa")]
    run([*files, "--feedback", level, "--partial-credit", "80"])
    output = capsys.readouterr().out
    assert sum(part in output for part in ("wrongly rejects: 001", "q0 -0-> q1 -0-> q0", "hint:")) == count
    assert "credit: Your answer earns 26%" in output
