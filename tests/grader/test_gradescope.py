import json
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from assignments.problem_files.documents import written
from grader.cli.gradescope import run

ROOT = Path(__file__).parents[2]
SETTINGS = {"alphabet": "0 1", "target": "(0+1)*01"}


def problem(title="Ends with 01", **changes):
    return {"title": title, "statement": "?", "type": "regex", "settings": SETTINGS} | changes


def assignment(title, *problems, **rules):
    return {"title": title, "problems": list(problems) or [problem()], **rules}


@pytest.fixture
def make(tmp_path):
    """Returns the problems in the zip."""

    def make(content, *options):
        (tmp_path / "in.yaml").write_text(written({"format": 2} | content), encoding="utf-8")
        assert run([str(tmp_path / "in.yaml"), "--output", str(tmp_path / "out.zip"), *options]) == 0
        with zipfile.ZipFile(tmp_path / "out.zip") as archive:
            return json.loads(archive.read("problems.json"))

    return make


def test_it_needs_no_settings_and_prints_what_the_manual_shows(tmp_path):
    command = [sys.executable, "-m", "grader", "gradescope", ROOT / "examples/homework.yaml"]
    result = subprocess.run(
        [*command, "--output", "homework.zip"],
        env={"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"},
        cwd=tmp_path,
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    assert [path.name for path in tmp_path.iterdir()] == ["homework.zip"]
    assert f"homework.zip\n{result.stdout}```" in (ROOT / "docs/gradescope.md").read_text(encoding="utf-8")


def test_one_assignment_is_taken_and_what_is_left_out_is_said(make, capsys):
    broken = problem("Unfinished", draft=True, settings={"target": "("})
    rules = {"due_at": "2027-02-05 23:59", "closes_at": "2027-02-07 23:59", "late_penalty": 10}
    chosen = assignment("B", broken, problem("Limited", max_attempts=3, shows_solution=True), **rules)
    problems = make(
        {"assignments": [assignment("A", problem(wrong=["(0+1)*01"])), chosen]}, "--assignment", "B"
    )
    assert [each["title"] for each in problems] == ["Limited"]
    notes = [line for line in capsys.readouterr().out.splitlines() if line.startswith("note: ")]
    topics = ["“Unfinished”", "limit does not hold for “Limited”", "solution", "Dates", "late penalty"]
    assert all(topic in note for topic, note in zip(topics, notes, strict=True))


@pytest.mark.parametrize(
    ("problems", "names"),
    [
        ([problem("Exercise 1.1"), problem("Exercise 1.10")], ["q1.1.txt", "exercise-1-10.txt"]),
        ([problem("a*"), problem("b*", slug="bees")], ["q1.txt", "bees.txt"]),
        ([problem("Same", slug="same"), problem("Same", slug="same-2")], ["q1.txt", "q2.txt"]),
        ([problem("Q2(a): " + "long " * 10), problem("Q2(b)")], ["q2(a).txt", "q2-b.txt"]),
    ],
)
def test_each_problem_gets_a_file_name_that_leads_to_it(make, problems, names):
    assert [each["file_name"] for each in make({"problems": problems})] == names


@pytest.mark.parametrize(
    ("content", "options", "complaint"),
    [
        ({"problems": [problem(right=["0*01"])]}, [], "Ends with 01: Sample 1 should be right"),
        ({"problems": [problem(settings=SETTINGS | {"words_in": "0"})]}, [], "Ends with 01: words_in"),
        ({"problems": [problem(type="essay")]}, [], "The type must be one of"),
        ({"problems": [problem(), problem()]}, [], "Give each a slug"),
        ({"problems": [problem("Q1", slug="q1"), problem("Q1", slug="q1-2")]}, [], "No name of a file"),
        ({"problems": [problem(draft=True)]}, [], "no published problem"),
        ({"problems": [problem()]}, ["--assignment", "A"], "leave out --assignment"),
        ({"problems": [problem()]}, ["--output", "in.yaml"], "must end in .zip"),
        ({"problems": [problem()]}, ["--output", "/nowhere/out.zip"], "cannot write"),
        ({"assignments": [assignment("A"), assignment("B")]}, [], "--assignment. It has “A” and “B”."),
        ({"assignments": [assignment("A")]}, ["--assignment", "B"], "no assignment “B”"),
        ({"assignments": [assignment("A")] * 2}, ["--assignment", "A"], "Several assignments"),
        ({"assignments": [assignment("A")], "problems": [problem()]}, [], "a file of their own"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(make, tmp_path, capsys, content, options, complaint):
    with pytest.raises(SystemExit, match="2"):
        make(content, *options)
    assert complaint in capsys.readouterr().err
    assert not (tmp_path / "out.zip").exists()
