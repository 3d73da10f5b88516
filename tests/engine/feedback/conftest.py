import pytest

from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer


@pytest.fixture
def grade():
    """Grades over a and b. The target's kind is told from its look."""

    def grade(kind, target, answer, **settings):
        target_kind = "cfg" if "->" in target else "language" if "{" in target else "regex"
        settings = {"alphabet": "a b", "target_kind": target_kind, "target": target} | settings
        return EXERCISES[kind].grade(settings, Answer(answer.encode()))

    return grade
