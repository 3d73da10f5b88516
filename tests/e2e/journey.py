"""The steps from an empty installation to a student who can submit, all through the pages."""

import re
from dataclasses import dataclass

from tests.e2e.visitors import Browser


@dataclass
class Course:
    url: str
    code: str
    problem_url: str


def setup_link(server):
    return re.search(r"http\S+/setup/\S+", server.output)[0]


def author_a_problem(instructor):
    """A new course with one published problem, `even-length`, worth 7 points."""
    course = instructor.post("/courses/new/", title="Theory of Computation", time_zone="Europe/Berlin")
    assignment = instructor.post(f"{course.url}assignments/new/", title="Homework 1")
    problem = instructor.post(
        f"{assignment.url}problems/new/",
        title="Even length",
        statement="Describe the words over $\\{a, b\\}$ of even length.",
        points=7,
        is_published="on",
        exercise_type="regex",
        **{"settings-alphabet": "ab", "settings-target_kind": "regex", "settings-target": "(aa+ab+ba+bb)*"},
    )
    assert "The problem is saved." in problem.text
    instructor.post(f"{assignment.url}publish/")
    return Course(course.url, re.search(r'class="join-code">(\w+)<', course.text)[1], problem.url)


def join_as_student(installation, username, course):
    student = Browser(installation.url)
    student.sign_up(username)
    assert student.post("/", code=course.code).url == course.url
    return student
