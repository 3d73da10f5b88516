import pytest

from assignments.problem_files.documents import written
from grader.cli.gradescope import run
from tests.autograder import Autograder


@pytest.fixture(scope="session")
def make_autograder(tmp_path_factory):
    """Takes for each problem what differs from one that `(0+1)*01` solves."""

    def make_autograder(*problems):
        root = tmp_path_factory.mktemp("autograder")
        # The target is spelled as no answer is, so that tests can look for it.
        settings = {"alphabet": "0 1", "target": "(1|0|111000)*01"}
        usual = {"statement": "Ends with 01.", "type": "regex", "settings": settings}
        entries = [usual | {"title": f"Question {n}"} | each for n, each in enumerate(problems, start=1)]
        (root / "problems.yaml").write_text(written({"format": 2, "problems": entries}), encoding="utf-8")
        assert run([str(root / "problems.yaml"), "--output", str(root / "autograder.zip")]) == 0
        return Autograder(root, root / "autograder.zip")

    return make_autograder
