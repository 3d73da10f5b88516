"""The end of setup.sh, so that an autograder which cannot grade fails while it is being built."""

import pkgutil
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from importlib import import_module
from pathlib import Path

import engine
from assignments.gradescope.autograder.problems import Problem, load
from assignments.gradescope.autograder.running import run
from engine.service.exercises import EXERCISES

_SETTINGS = {"alphabet": "a", "target": "a*"}
_JFLAP = """<structure><type>fa</type><automaton>
<state id="0" name="q0"><initial/><final/></state>
<transition><from>0</from><to>0</to><read>a</read></transition>
</automaton></structure>"""
# Each has a title, a type, an answer and its score.
_TRIALS = (
    ("A right DFA", "dfa", _JFLAP, 1),
    ("A wrong expression", "regex", "aa*", 0),
    ("A right grammar", "cfg", "S -> aS | ε", 1),
)


def _faults() -> Iterator[str]:
    # This finds a part of Python that is missing, and leaves the engine compiled, which speeds up each run.
    for module in pkgutil.walk_packages(engine.__path__, "engine."):
        import_module(module.name)
    for problem in load():
        review = EXERCISES[problem.type].review(problem.settings)
        for objection in (*review.errors, *review.blockers):
            yield f"{problem.title}: {objection.problem}"
    yield from _faults_in_trials()


def _faults_in_trials() -> Iterator[str]:
    """Grade a zip of known answers, all the way from the files to the results."""
    problems = []
    with tempfile.TemporaryDirectory() as root:
        Path(root, "submission").mkdir()
        with zipfile.ZipFile(Path(root, "submission/answers.zip"), "w", zipfile.ZIP_DEFLATED) as archive:
            for title, kind, answer, _ in _TRIALS:
                problems.append(Problem(title, "", f"{title}.txt", Decimal(1), "everything", kind, _SETTINGS))
                archive.writestr(problems[-1].file_name, answer)
        tests = run(Path(root), problems)["tests"]
    for (title, _, _, score), test in zip(_TRIALS, tests, strict=True):
        if test.get("score") != score:
            yield f"{title} should score {score}, but got: {test['output']}"


if __name__ == "__main__":
    if faults := list(_faults()):
        sys.exit("\n".join(faults))
