"""The examples in the documentation are run, so they stay true."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

import engine
from assignments.library.catalogue import problems
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer
from engine.notations.words.alphabets import read_alphabet
from grader.cli.check import run

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
NOTATION = (ROOT / "docs/notation.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"^```(\w+) (\S+) ?(\w*)\n(.*?)^```", NOTATION, re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize(("kind", "alphabet", "dialect", "text"), EXAMPLES)
def test_an_example_of_notation_is_read_and_has_words(kind, alphabet, dialect, text):
    model = engine.parse(text, kind, read_alphabet(alphabet), dialect=dialect or "auto")
    if kind in ("mealy", "moore"):
        assert engine.transduce(model, alphabet)
    else:
        assert engine.compare(model, engine.parse("∅", "regex")).missing is not None


def test_no_example_of_notation_is_left_out():
    assert len(EXAMPLES) * 2 == NOTATION.count("```")


def test_the_python_example():
    outcome = doctest.testfile(str(ROOT / "docs/grading.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 0
    assert outcome.failed == 0


def test_the_readme_shows_real_output(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    arguments, output = re.search(r"\$ \S*grader check (.*?)\n(.*?)```", readme, re.DOTALL).groups()
    run(shlex.split(arguments))
    assert capsys.readouterr().out == output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http|#)([\w./-]+)[)#]", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_named_files_exist(page):
    paths = re.findall(r"`((?:assignments|engine|grader|tests)/[\w./]+)`", page.read_text(encoding="utf-8"))
    assert [path for path in paths if not (ROOT / path).exists()] == []


def test_the_table_of_partial_credit():
    rows = re.findall(
        r"^\| `(.+)` \| (\d+)% \|$", (ROOT / "docs/feedback.md").read_text(encoding="utf-8"), re.MULTILINE
    )
    settings = {"alphabet": "01", "target": "(0+1)*01", "partial_credit": 80}
    earned = [int(100 * EXERCISES["regex"].grade(settings, Answer(text.encode())).credit) for text, _ in rows]
    assert len(rows) == 4
    assert earned == [int(percent) for _, percent in rows]


def test_every_exercise_type_is_listed_with_an_example_and_its_settings():
    page = (ROOT / "docs/exercises.md").read_text(encoding="utf-8")
    examples = dict(re.findall(r"^\| `(\w+)` \|.*\| `([\w-]+)` \|$", page, re.MULTILINE))
    assert {name: problems()[slug].type for name, slug in examples.items()} == {
        name: name for name in EXERCISES
    }
    manual = page + (ROOT / "docs/problem-files.md").read_text(encoding="utf-8")
    assert {
        field.name for each in EXERCISES.values() for field in each.fields if f"`{field.name}`" not in manual
    } == set()
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    assert f"{len(EXERCISES)} exercise types" in readme
    assert f"{len(problems())} problems" in readme
