"""Problems' numbers, which pages, uploads and Gradescope must agree on."""

import pytest

from assignments.answer_files.sequence import Naming, numbers_of
from assignments.answer_files.unpacking import File
from assignments.answer_files.which_problem import ProblemFinder
from assignments.batches.intake import stage
from assignments.exchange.exporting import assignments_file
from assignments.gradescope.planning import problems_of
from assignments.models import Problem
from assignments.models.problems import with_numbers
from assignments.problem_files.reading import read_file
from assignments.problems.authoring import delete_problem
from assignments.problems.copying import duplicate_assignment


@pytest.mark.parametrize(
    ("titles", "expected"),
    [
        ("Even|Odd|+Long|Short", "1 2(a) 2(b) 3"),
        ("+Even|Odd", "1 2"),
        ("Question 3|Even|2(b) Odd", "3 None 2(b)"),
        ("2(a) Even|+Odd|+Long", "2(a) 2(b) 2(c)"),
        ("2(a) Even|+Odd|2(b) Long", "2(a) None 2(b)"),
        ("Even|Detect 101|Odd", "1 2 3"),
        ("Automaton 2|Automaton 3|Even|Odd", "None None None 4"),
    ],
)
def test_a_number_leads_to_its_problem(titles, expected):
    namings = [Naming(title.lstrip("+"), "", title[0] == "+") for title in titles.split("|")]
    numbers = [each.number for each in numbers_of(namings)]
    assert " ".join(map(str, numbers)) == expected
    finder = ProblemFinder(dict(enumerate(namings)), counts_after_dash=False)
    for place, number in enumerate(numbers):
        if number:
            assert finder.find(f"q{number.main}{''.join(number.parts)}").problem == place


def test_drafts_are_not_counted_anywhere(
    assignment, make_problem, student, instructor, django_assert_num_queries
):
    make_problem(title="Even")
    make_problem(title="Hidden", is_published=False)
    odd, long = make_problem(title="Odd", is_part=True), make_problem(title="Long", is_part=True)
    with django_assert_num_queries(2):
        titles = [each.numbered_title for each in with_numbers(Problem.objects.all())]
    assert titles == ["1. Even", "Hidden", "2(a) Odd", "2(b) Long"]
    files = [File("student q2a.re", b"0"), File("student q2b.re", b"1"), File("student q2.re", b"00")]
    batch = stage(assignment=assignment, files=files, author=instructor.user)
    assert {each.name[8:]: each.problem for each in batch.files.all()} == {
        "q2a.re": odd,
        "q2b.re": long,
        "q2.re": None,
    }
    exported = problems_of(read_file(assignments_file([assignment]).encode())[1][-1])
    finder = ProblemFinder({each.title: each.naming for each in exported}, counts_after_dash=False)
    assert finder.find("q2b").problem == "Long"
    copy = duplicate_assignment(assignment=assignment, author=instructor.user)
    assert [each.number for each in copy.problems.all()] == ["1", "", "2(a)", "2(b)"]


def test_a_title_is_not_numbered_twice(make_problem):
    assert make_problem(title="2(b) Even").numbered_title == "2(b) Even"


def test_deleting_a_first_part_leaves_the_others_a_problem(make_problem):
    make_problem(title="Even")
    first, second = make_problem(title="Odd"), make_problem(title="Long", is_part=True)
    delete_problem(problem=first)
    assert second.number == "2"
