import csv
import io
from decimal import Decimal

import pytest

from assignments.courses.administration import remove_member
from assignments.database.storage import save_fields
from assignments.errors import RuleError
from assignments.gradebook import staff_scores
from assignments.gradebook.export import export
from assignments.problems.authoring import create_assignment, publish_assignment
from assignments.scores.records import problem_score
from assignments.scores.table import assignment_table, course_table

RIGHT = "(0+1)*01"


def exported(course, **options):
    text = export(course, **options).content.decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text, newline="")))


def test_the_table_sums_published_problems_for_current_students(
    course, make_problem, student, classmate, ta, enrol, answer
):
    second = create_assignment(course=course, title="Homework 2")
    publish_assignment(assignment=second)
    problems = [make_problem(), make_problem(assignment=second), make_problem(points=Decimal("2.5"))]
    make_problem(is_published=False)
    remove_member(member=enrol("dropped"))
    for problem in problems:
        answer(problem, student, RIGHT)
    answer(problems[0], ta, RIGHT)

    table = course_table(course)
    assert [(column.title, column.possible) for column in table.columns] == [
        ("Homework 1", 12.5),
        ("Homework 2", 10),
    ]
    assert [(row.student, [cell.points for cell in row.cells], row.total.points) for row in table.rows] == [
        (student, [12.5, 10], 22.5),
        (classmate, [0, 0], 0),
    ]
    assert [cell.points for cell in assignment_table(problems[0].assignment).rows[0].cells] == [10, 2.5]


@pytest.mark.parametrize("size", [1, 4])
def test_the_export_takes_seven_light_queries(
    course, make_problem, enrol, answer, django_assert_num_queries, size
):
    problems = [make_problem() for _ in range(size)]
    for person in [enrol(f"student{number}") for number in range(size)]:
        for problem in problems:
            answer(problem, person, RIGHT)
    with django_assert_num_queries(7) as queries:
        export(course)
    assert not any('"data"' in query["sql"] or '"report"' in query["sql"] for query in queries)


def test_the_newest_override_wins_until_it_is_withdrawn(problem, student, ta, answer):
    answer(problem, student, RIGHT)
    shared = {"problem": problem, "student": student, "reason": "Agreed in class.", "author": ta.user}
    for points in (7, 3):
        staff_scores.set_score(points=Decimal(points), **shared)
    assert problem_score(problem=problem, enrollment=student).points == 3
    staff_scores.withdraw_score(**shared)
    assert problem_score(problem=problem, enrollment=student).points == 10


@pytest.mark.parametrize(
    ("points", "reason", "cause"),
    [("5", " ", "reason"), ("11", "x", "0 to 10"), ("NaN", "x", "0 to 10"), ("1.234", "x", "two decimal")],
)
def test_a_bad_override_is_refused(problem, student, ta, points, reason, cause):
    with pytest.raises(RuleError, match=cause):
        staff_scores.set_score(
            problem=problem, student=student, points=Decimal(points), reason=reason, author=ta.user
        )


def test_undecided_answers_wait_until_the_score_settles(
    course, problem, student, classmate, ta, answer, undecided
):
    waiting = [undecided(problem, person) for person in (student, classmate)]
    undecided(problem, ta)
    assert staff_scores.undecided_submissions(course) == waiting
    answer(problem, student, RIGHT)
    staff_scores.set_score(
        problem=problem, student=classmate, points=Decimal(4), reason="Read.", author=ta.user
    )
    assert staff_scores.undecided_submissions(course) == []


def test_an_unsettled_score_is_exported_blank_with_the_reason(
    course, problem, student, classmate, answer, undecided
):
    undecided(problem, student)
    answer(problem, classmate, RIGHT, graded=False)
    assert [(row["Homework 1"], row["Total"], row["Notes"]) for row in exported(course)] == [
        ("", "", "Homework 1: waiting for staff"),
        ("", "", "Homework 1: being graded"),
    ]


def test_problems_with_one_title_get_a_column_each(course, make_problem, student, answer):
    answer(make_problem(), student, RIGHT)
    make_problem()
    [row] = exported(course, per_problem=True)
    assert (row["Homework 1: Ends with 01"], row["Homework 1: Ends with 01 (2)"]) == ("10.00", "0.00")


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "＝1", '=A1&",\n"'])
def test_formulas_stay_text_in_names_headers_and_notes(course, problem, enrol, undecided, text):
    save_fields(problem.assignment, title=text)
    undecided(problem, enrol("zoe", first_name="Zoë", last_name=f" {text}"))
    [row] = exported(course)
    assert (row["First name"], row["Last name"]) == ("Zoë", f"' {text}")
    assert (row[f"'{text}"], row["Notes"]) == ("", f"'{text}: waiting for staff")
