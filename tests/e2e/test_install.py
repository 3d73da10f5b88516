"""The package works where there is no checkout. These tests download the dependencies."""

import re
import subprocess
import sys

import pytest

from tests.autograder import Autograder
from tests.e2e.service import ROOT, Installation
from tests.e2e.visitors import Browser, Script

pytestmark = [pytest.mark.service, pytest.mark.install]


def wheel(folder):
    # Without --wheel, the wheel is built from the source archive, which checks that too.
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder / "dist", ROOT], check=True)
    [built] = (folder / "dist").glob("*.whl")
    return built


def git_url(folder):
    return f"git+{ROOT.as_uri()}"


@pytest.fixture(params=[wheel, git_url])
def installed(request, tmp_path):
    venv = tmp_path / "venv"
    subprocess.run([sys.executable, "-m", "venv", venv], check=True)
    pip = [venv / "bin/pip", "install", "--quiet", "--no-compile", "--constraint", ROOT / "requirements.txt"]
    subprocess.run([*pip, request.param(tmp_path)], check=True, cwd=tmp_path)
    installation = Installation(tmp_path, program=[venv / "bin/grader"])
    yield installation
    installation.close()


def test_the_installed_package_serves_pages_grades_and_makes_an_autograder(installed, tmp_path):
    installed.serve("--demo")
    browser = Browser(installed.url)

    pages = browser.post("/login/demo/", username="instructor").text + browser.get("/api/v1/docs").text
    assert "Set notation" in browser.get("/help/notation/").text
    files = re.findall(r'"(/static/[^"]+)"', pages)
    assert browser.is_signed_in()
    assert {file.rsplit(".", 1)[1] for file in files} >= {"css", "js", "svg"}
    assert all(browser.get(file).content for file in files)

    student = Script(installed.url, installed.token("student", "--demo"))
    assert student.verdict(student.problem("ends-with-01"), "(0+1)*01") == "equivalent"

    make = [tmp_path / "venv/bin/grader", "gradescope", ROOT / "examples/homework.yaml", "--output", "a.zip"]
    subprocess.run(make, check=True, cwd=tmp_path, env={})
    autograder = Autograder(tmp_path / "autograder", tmp_path / "a.zip")
    assert autograder.grade({"q1.dfa": (ROOT / "examples/right.dfa").read_bytes()})["score"] == 10
