"""Files in the folder where a command is started are never taken for modules."""

import sys
from importlib.metadata import packages_distributions

import pytest

from tests.e2e.visitors import Script

pytestmark = [pytest.mark.service, pytest.mark.embedded]


def test_no_process_runs_a_stray_module(installation):
    folder = installation.folder
    names = {*packages_distributions(), *sys.stdlib_module_names, "assignments", "engine", "celeryconfig"}
    for name in filter(str.isidentifier, names):
        (folder / f"{name}.py").write_text(f"open({str(folder / name)!r} + '.ran', 'w').close()")
    # With -P, Python leaves the current folder out, as it does for the installed `grader` command.
    installation.program = (sys.executable, "-P", "-m", "grader")

    installation.serve("--demo")
    student = Script(installation.url, installation.token("student", "--demo"))

    assert student.verdict(student.problem("ends-with-01"), "(0+1)*01") == "equivalent"
    assert [file.name for file in folder.glob("*.ran")] == []
