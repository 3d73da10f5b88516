"""Files for an LMS. The formats follow each system's source or manual; none was tried against a live one."""

import io
from datetime import timedelta

import pytest
from django.utils import timezone
from openpyxl import load_workbook

from assignments.database.storage import save_fields
from assignments.gradebook import filling
from assignments.gradebook.export import export
from assignments.models import Enrollment
from assignments.problems.extensions import grant
from assignments.rosters.reading import read_roster


@pytest.fixture
def graded(course, problem, student, classmate, answer, undecided):
    """Sam has 10 points, Cleo waits for staff, and Ned has only a Canvas id."""
    save_fields(student, lms_id="11", student_number="00417", login="sam", email="sam@example.edu")
    save_fields(classmate, lms_id="12", student_number="00418", login="cleo", email="cleo@example.edu")
    Enrollment.objects.create(course=course, first_name="Ned", last_name="Nokey", lms_id="13")
    answer(problem, student, "(0+1)*01")
    undecided(problem, classmate)
    return course


@pytest.mark.parametrize(
    ("format", "lines", "left_out"),
    [
        (
            "canvas",
            [
                "Student,ID,SIS User ID,SIS Login ID,Section,Homework 1",
                "    Points Possible,,,,,10.00",
                '"Learner, Sam",11,00417,sam,,10.00',
                '"Nokey, Ned",13,,,,0.00',
            ],
            1,
        ),
        (
            "moodle",
            [
                "Last name,First name,Email address,ID number,Username,Homework 1",
                "Learner,Sam,sam@example.edu,00417,sam,10.00",
            ],
            2,
        ),
        (
            "blackboard",
            ['"Last Name","First Name","Username","Homework 1"', '"Learner","Sam","sam","10.00"'],
            2,
        ),
        (
            "brightspace",
            ["OrgDefinedId,Username,Homework 1 Points Grade,End-of-Line Indicator", "#00417,#sam,10.00,#"],
            2,
        ),
    ],
)
def test_no_blank_score_or_key_is_written_and_the_rest_are_named(graded, format, lines, left_out):
    file = export(graded, format)
    assert file.content.decode().splitlines() == lines
    assert [each.name for each in file.left_out] == ["Cleo Neighbour", "Ned Nokey"][:left_out]


def test_canvas_cannot_mistake_a_title_for_an_id_or_a_total(graded, assignment):
    save_fields(assignment, title="Final Score (2026)")
    assert b",Final-Score [2026]\r\n" in export(graded, "canvas").content


def test_in_a_workbook_scores_are_numbers_and_text_is_never_a_formula(graded, student):
    save_fields(student, first_name="=1+1", last_name="A")
    cells = load_workbook(io.BytesIO(export(graded, "xlsx").content)).active[2]
    assert [(cell.value, cell.data_type) for cell in (cells[2], cells[4], cells[6])] == [
        ("=1+1", "s"),
        ("00417", "s"),
        (10, "n"),
    ]


@pytest.mark.parametrize(
    ("download", "expected"),
    [
        (
            "Student;ID;SIS Login ID;Section;Homework 1 (501);Exam (502);Final Score\n"
            "    Points Possible;;;;20,00;50,00;(read only)\n"
            "L, S;11;sam;A;;31,50;1\nN, C;12;cleo;A;4,50;;1\nX, Y;99;xy;A;3;;1",
            "Student,ID,SIS Login ID,Section,Homework 1 (501)\r\n"
            '"L, S",11,sam,A,10.00\r\n"N, C",12,cleo,A,"4,50"\r\n',
        ),
        (
            "Username\tLast Access\tHomework 1 [Total Pts: 20 Score] |7\n"
            "sam\tx\tNeeds Grading\ncleo\tx\t2\nxy\tx\t3",
            '"Username","Homework 1 [Total Pts: 20 Score] |7"\r\n"sam","10.00"\r\n"cleo","2"\r\n',
        ),
        (
            "OrgDefinedId,Last Name,Homework 1 Points Grade <Numeric MaxPoints:20>,End-of-Line Indicator\n"
            "#00417,L,,#\n#00418,N,2,#\n#9,X,3,#",
            "OrgDefinedId,Homework 1 Points Grade <Numeric MaxPoints:20>,End-of-Line Indicator\r\n"
            "#00417,10.00,#\r\n#00418,2,#\r\n",
        ),
    ],
    ids=["canvas", "blackboard", "brightspace"],
)
def test_a_download_is_filled_in_and_keeps_its_ids(graded, download, expected):
    roster, sources = read_roster(download.encode()), filling.sources_of(graded)
    keys = {n: filling.likely_source(roster.headings[n], sources) for n in filling.grade_columns(roster)}
    result = filling.fill(graded, roster, {n: sources[key] for n, key in keys.items() if key})
    assert result.content.decode() == expected
    reasons = [each.reason for each in result.omissions]
    assert ["waiting for staff" in reasons[0], *reasons[1:]] == [
        True,
        "They are not a student here.",
        "They are not in this file.",
    ]
    assert "is out of 20" in result.warnings[0]


def filled(course, text):
    source = next(iter(filling.sources_of(course).values()))
    return filling.fill(course, read_roster(text.encode()), {1: source})


def test_a_self_chosen_username_never_takes_another_students_row(course, problem, student, answer):
    save_fields(student, email="sam@example.edu")
    answer(problem, student, "(0+1)*01")
    assert filled(course, "Username,HW\nstudent,4").scores == 0
    assert export(course, "blackboard").left_out == [("Sam Learner", "No Username is known.")]


def test_moodle_is_explained(graded):
    warnings = " ".join(export(graded, "moodle").warnings)
    assert "is out of 100" in warnings
    assert "aborts the whole import" in warnings


def test_a_running_extension_is_pointed_out(course, assignment, problem, student, classmate, instructor):
    save_fields(assignment, due_at=timezone.now())
    grant(assignment=assignment, to=student, author=instructor.user, due_at=timezone.now() + timedelta(1))
    assert "Can still hand in work that counts: Sam Learner." in export(course, "moodle").warnings
