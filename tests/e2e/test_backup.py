import json
import zipfile

import pytest

from tests.e2e.service import Installation, wait_for
from tests.e2e.visitors import Script

pytestmark = pytest.mark.service


def rows_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: list(map(json.loads, archive.read(name).splitlines())) for name in archive.namelist()}


def test_a_backup_taken_while_serving_restores_to_the_same_gradebook(installation, tmp_path_factory):
    """With DATABASE_URL set, this goes from PostgreSQL to SQLite and back into PostgreSQL."""
    server = installation.serve("--demo")
    token = installation.token("instructor", "--demo")

    def gradebook(where):
        return Script(where.url, token).get("/courses/1/gradebook?by=problem").text

    wait_for(lambda: "being graded" not in gradebook(installation), "the demo's grades")
    before, first = gradebook(installation), installation.folder / "first.zip"
    assert installation.run("backup", first, "--demo").returncode == 0
    assert "in use" in installation.run("restore", first, "--demo").stderr
    server.stop()

    copy = Installation(tmp_path_factory.mktemp("copy"))
    assert "not a backup" in copy.run("restore", __file__, "--demo").stderr
    assert copy.run("restore", first, "--demo").returncode == 0
    copy.run("backup", second := copy.folder / "second.zip", "--demo")
    assert rows_of(second) == rows_of(first)

    assert installation.run("flush", "--no-input", "--demo").returncode == 0
    assert installation.run("restore", second, "--demo").returncode == 0
    installation.serve("--demo")
    assert gradebook(installation) == before
    assert before.count("10.00") > 10
    staff = Script(installation.url, token)
    assert staff.verdict(staff.problem("ends-with-01"), "(0+1)*01") == "equivalent"


def test_a_backup_passes_through_a_pipe(installation, tmp_path_factory):
    """This is how it leaves and enters a container."""
    installation.run("migrate")
    installation.run("instructor", "turing")
    copy = Installation(tmp_path_factory.mktemp("copy"))
    pipe = f'"$@" backup - | DATABASE_URL= "$@" restore - --data-dir "{copy.folder}/grader-data"'

    result = installation.run(*installation.program, program=["sh", "-c", pipe, "sh"])

    assert (result.stderr, result.stdout) == ("Wrote 1 rows.\n", "Restored 1 rows.\n")
    assert copy.token("turing")
