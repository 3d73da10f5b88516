"""The main job, on the real service with its broker and workers."""

import csv
import io

import pytest

from tests.e2e.journey import author_a_problem, join_as_student, setup_link
from tests.e2e.service import is_alive, wait_for
from tests.e2e.visitors import Browser, Script

pytestmark = pytest.mark.service
RIGHT_ANSWER = "((a+b)(a+b))*"


@pytest.fixture
def server(installation):
    return installation.serve()


@pytest.fixture
def instructor(installation, server):
    browser = Browser(installation.url)
    browser.sign_up("turing", at=setup_link(server))
    return browser


@pytest.fixture
def course(instructor):
    return author_a_problem(instructor)


def exported_totals(instructor, course):
    export = instructor.get(f"{course.url}gradebook.csv").content.decode("utf-8-sig")
    return {row["Username"]: row["Total"] for row in csv.DictReader(io.StringIO(export))}


def test_from_the_setup_link_to_the_export_and_over_a_restart(installation, server, instructor, course):
    browser = join_as_student(installation, "ada", course)
    script = Script(installation.url, installation.token("ada"))

    wrong = script.graded(script.submit(script.problem("even-length"), "(aa+bb)* + bab"))
    assert wrong["score"] == 0
    assert wrong["result"].items() >= {"verdict": "different", "missing": "ab", "extra": "bab"}.items()
    assert exported_totals(instructor, course) == {"ada": "0.00"}

    browser.post(course.problem_url, answer=RIGHT_ANSWER)
    wait_for(lambda: exported_totals(instructor, course) == {"ada": "7.00"}, "full marks in the export")
    assert "aa+ab+ba+bb" not in browser.get(course.problem_url).text

    assert server.stop() == 0
    installation.serve()
    assert exported_totals(instructor, course) == {"ada": "7.00"}


def test_answers_that_blow_up_leave_the_worker_alive(installation, server, course):
    join_as_student(installation, "ada", course)
    script = Script(installation.url, installation.token("ada"))
    problem = script.problem("even-length")
    worker = server.child("worker")

    assert script.verdict(problem, "(a+b)*a(a+b)^40") == "different"
    # This one is right, so no short counterexample cuts the search off.
    assert script.verdict(problem, f"{RIGHT_ANSWER} + {RIGHT_ANSWER}a(a+b)^41") in ("equivalent", "undecided")

    assert script.verdict(problem, RIGHT_ANSWER) == "equivalent"
    assert is_alive(worker)
    assert "ERROR" not in server.output


def test_a_very_long_answer_gets_through_a_form(installation, instructor, course):
    browser = join_as_student(installation, "ada", course)

    browser.post(course.problem_url, answer=RIGHT_ANSWER + "\r\n" * 256 * 1024)

    wait_for(lambda: exported_totals(instructor, course) == {"ada": "7.00"}, "full marks in the export")
