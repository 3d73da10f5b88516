import json
import subprocess
import sys
from pathlib import Path

import pytest

from assignments.library.catalogue import problems
from assignments.problem_files.documents import written
from grader.cli.check import run
from tests.questions import changed_reader  # noqa: F401

EXAMPLES = Path(__file__).parents[2] / "examples"
HOMEWORK, RIGHT = str(EXAMPLES / "homework.yaml"), str(EXAMPLES / "right.dfa")
ONE_OF_EACH_TYPE = {entry.type: entry for entry in reversed(problems().values())}


@pytest.mark.parametrize("name", ONE_OF_EACH_TYPE)
def test_every_type_is_graded_without_a_server(name, tmp_path, capsys):
    entry = ONE_OF_EACH_TYPE[name]
    problem = entry.model_dump(include={"title", "statement", "type", "settings"})
    (tmp_path / "problem.yml").write_text(written({"problems": [problem]}), encoding="utf-8")
    (tmp_path / "wrong").write_text(entry.wrong[0], encoding="utf-8")
    assert run([str(tmp_path / "problem.yml"), str(tmp_path / "wrong"), "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["verdict"] == "different"


def test_a_fault_that_is_no_counterexample_is_printed(tmp_path, capsys):
    (tmp_path / "short.txt").write_text("S => aSb => ab")
    assert run([HOMEWORK, str(tmp_path / "short.txt"), "--problem", "derive-aabb"]) == 1
    assert "  fault: The last step gives “ab”, not “aabb”.\n" in capsys.readouterr().out


def test_django_is_not_imported():
    arguments = [HOMEWORK, str(EXAMPLES / "derivation.txt"), "--problem", "A derivation"]
    program = (
        f"import sys; from grader.cli.check import run; print(run({arguments}), 'django' in sys.modules)"
    )
    output = subprocess.run([sys.executable, "-c", program], cwd=EXAMPLES.parent, capture_output=True).stdout
    assert output.endswith(b"0 False\n")


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ([HOMEWORK, RIGHT], "It holds ends-with-01 and derive-aabb."),
        ([HOMEWORK, RIGHT, "--problem", "other"], "has no problem “other”"),
        ([HOMEWORK, RIGHT, "--problem", "ends-with-01", "--alphabet", "01"], "--alphabet does not apply"),
        ([RIGHT, RIGHT, "--problem", "ends-with-01"], "needs a problem file"),
    ],
)
def test_a_wrong_call(arguments, complaint, capsys):
    with pytest.raises(SystemExit, match="2"):
        run(arguments)
    assert complaint in capsys.readouterr().err


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [("states: 3", "states: 2", "max_states: Nobody could solve this"), ("type: dfa", "typ: dfa", "Line 6")],
)
def test_a_fault_in_the_file(old, new, complaint, tmp_path, capsys):
    file = tmp_path / "homework.yaml"
    file.write_text(Path(HOMEWORK).read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(SystemExit, match="2"):
        run([str(file), RIGHT, "--problem", "ends-with-01"])
    assert complaint in capsys.readouterr().err


@pytest.mark.usefixtures("changed_reader")
def test_the_readings_of_a_target_and_of_an_answer_are_printed(tmp_path, capsys):
    file, answer = tmp_path / "old.yaml", tmp_path / "answer.re"
    file.write_text(
        "problems: [{title: T, statement: S, type: regex, settings: {alphabet: 01, target: 0  1}}]"
    )
    answer.write_text("01")
    assert run([str(file), str(answer)]) == 0
    assert "In format 2 it could mean:\n" in capsys.readouterr().err
    answer.write_text("1  0*")
    assert run([str(file), str(answer)]) == 1
    assert "    For “(1+0)”, write:\n      (1+0)*\n" in capsys.readouterr().out
    run([str(file), str(answer), "--json"])
    assert json.loads(capsys.readouterr().out)["problems"][0]["rewrites"][0] == {
        "meaning": "10",
        "text": "10*",
    }


def test_a_machine_saved_as_yaml_is_a_target_and_no_problem_file(tmp_path):
    machine, answer = tmp_path / "machine.yaml", tmp_path / "answer.re"
    machine.write_text("blank: ' '\nstart state: look\ntable:\n  look:\n    a: {R: accept}\n  accept:\n")
    answer.write_text("a(a+b)*")
    assert run([str(machine), str(answer), "--alphabet", "ab"]) == 0
