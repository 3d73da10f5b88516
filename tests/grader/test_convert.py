import os
import subprocess
import sys
from pathlib import Path

import pytest

import engine
from grader.cli import check, convert


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("nested.cfg").write_text("S -> aSb | ε")
    Path("echo.mealy").write_text("start: p\np -a/a-> p")


def test_what_it_prints_can_be_checked_and_the_steps_stay_apart(capsys):
    assert convert.run(["nested.cfg", "--to", "pda", "--format", "jflap", "--steps"]) == 0
    printed = capsys.readouterr()
    assert printed.err.startswith("1. Derive on the stack.")
    Path("nested.jff").write_text(printed.out)
    assert engine.read(printed.out.encode(), "nested.jff").kind == "pda"
    assert check.run(["nested.cfg", "nested.jff", "--acceptance", "empty_stack"]) == 0


@pytest.mark.parametrize("name", ["nested.cfg", "echo.mealy"])
def test_a_form_that_cannot_be_had_exits_with_1(name, capsys):
    assert convert.run([name, "--to", "dfa"]) == 1
    assert "not known to describe a regular language" in capsys.readouterr().err


def test_check_shows_a_wrong_output_and_refuses_a_language_for_a_function(capsys):
    Path("wrong.mealy").write_text("start: p\np -a/a-> q\nq -a/b-> q")
    assert check.run(["echo.mealy", "wrong.mealy", "nested.cfg"]) == 1
    printed = capsys.readouterr().out
    assert "wrong output on: aa\n    Your machine gives ab, but should give aa." in printed
    assert "nested.cfg: invalid" in printed


def test_the_output_is_utf_8_in_any_locale(tmp_path):
    path = tmp_path / "nested.cfg"
    path.write_text("S -> aSb | eps")
    command = [sys.executable, "-m", "grader", "convert", path]
    printed = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert printed.decode() == "S → aSb | ε\n"
