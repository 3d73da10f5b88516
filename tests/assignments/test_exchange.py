"""Files of problems, and copies."""

from datetime import datetime
from pathlib import Path
from typing import get_args
from zoneinfo import ZoneInfo

import pytest
from django.db import connection

from assignments.courses.administration import create_course
from assignments.database.storage import save_fields
from assignments.errors import FileError
from assignments.exchange.exporting import assignments_file
from assignments.exchange.importing import import_file
from assignments.models import Counting, Feedback, Problem
from assignments.problem_files.documents import written
from assignments.problem_files.schema import AssignmentEntry, ProblemEntry
from assignments.problems import copying, reviews

FILE = """\
assignments:
- title: Week 1
  due_at: 2027-02-05 23:59
  problems:
  - title: Zero, then one
    statement: |
      Just $01$.
    type: dfa
    points: 2.5
    settings:
      alphabet: 01
      target: 01
      max_states: 3
      minimal: yes
    right:
    - |2
          0 1
      ->p q -
        q - r
       *r - -
    wrong: ["start: p\\naccept: p\\np -0-> p"]
"""


@pytest.fixture
def load(course, instructor):
    return lambda text, to=course, **options: import_file(
        data=text.encode(), course=to, author=instructor.user, **options
    )


def test_a_file_is_imported_once_and_survives_a_round_trip(load, course, instructor):
    save_fields(course, time_zone="Europe/Paris")
    assert (load(FILE), load(FILE)) == ({"added": 1}, {"unchanged": 1})
    problem = Problem.objects.get()
    assert (problem.version.settings["target"], problem.version.settings["minimal"]) == ("01", True)
    assert problem.assignment.due_at == datetime(2027, 2, 5, 23, 59, tzinfo=ZoneInfo("Europe/Paris"))
    assert not problem.assignment.is_published
    exported = assignments_file(course.assignments.all())
    other = create_course(creator=instructor.user, title="Other", time_zone="Europe/Paris")
    assert (load(exported), load(exported, other)) == ({"unchanged": 1}, {"added": 1})
    assert assignments_file(other.assignments.all()) == exported


def test_an_update_keeps_a_deadline_that_the_file_leaves_out(load):
    load(FILE)
    assert load(FILE.replace("  due_at: 2027-02-05 23:59\n", "").replace("2.5", "4")) == {"updated": 1}
    problem = Problem.objects.get()
    assert (problem.points, problem.assignment.due_at.year, problem.versions.count()) == (4, 2027, 1)


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        (
            "target: 01",
            "target: 00",
            "Line 16: Zero, then one: Sample 1 should be right, but it wrongly rejects 00.",
        ),
        ("target: 01", "target: 02", "Line 12: Zero, then one: target: Line 1, column 2"),
        ("target: 01", "target: { 0^n 1^n }", "Line 12: Text that starts with { must be put in quotes."),
        ("max_states: 3", "max_states: 2", "Nobody could solve this"),
        ("max_states: 3", "most_states: 3", "Line 13: Zero, then one: “most_states” is not a setting"),
        ("points: 2.5", "points: many", "Line 9: “points” is wrong."),
        ("points: 2.5", "pionts: 2", "Line 9: “pionts” is not a known key."),
        ("points: 2.5", "type: nfa", "Line 9: “type” is given twice."),
        ("type: dfa", "type: dfas", "The type must be one of"),
        ("    type: dfa\n", "", "Line 5: “type” is missing."),
        ("points: 2.5", "points: a: b", "Line 9, column 14: This is not YAML"),
        ("2027-02-05", "05/02/2027", "Line 3: “due_at” must be written as"),
        ("2027-02-05 23:59", "2027-02-05", "must be written as"),
        ("2027-02-05", "9999-12-31", "must be written as"),
        ("assignments:", "format: 3\nassignments:", "Line 1: “format” is wrong."),
        (FILE, "a: &a [x]\nb: [*a, *a]", "Aliases"),
        (FILE, "[" * 5000, "not YAML"),
        (FILE, "just text", "The file must be a mapping"),
    ],
    ids=lambda text: text[:16],
)
def test_a_fault_is_named_with_its_line_and_nothing_is_imported(load, course, old, new, fault):
    with pytest.raises(FileError) as refusal:
        load(FILE.replace(old, new))
    assert any(fault in each for each in refusal.value.faults), refusal.value.faults
    assert not course.assignments.exists()


def test_a_course_is_copied_as_drafts_without_people_and_keeps_its_times_of_day(
    course, assignment, problem, instructor, student, answer
):
    zone = ZoneInfo("America/New_York")
    save_fields(course, time_zone=zone.key)
    save_fields(assignment, due_at=datetime(2027, 2, 5, 23, 59, tzinfo=zone))
    answer(problem, student, "0")
    copy = copying.copy_course(course=course, author=instructor.user, title="Next", term="", days_later=182)
    [twin] = Problem.objects.filter(assignment__course=copy)
    assert twin.assignment.due_at == datetime(2027, 8, 6, 23, 59, tzinfo=zone)
    assert (twin.slug, twin.version.settings) == (problem.slug, problem.version.settings)
    assert (twin.assignment.is_published, twin.submissions.count(), copy.enrollments.count()) == (False, 0, 1)


def test_a_duplicate_is_a_draft_with_a_slug_of_its_own(problem, instructor):
    copy = copying.duplicate_problem(problem=problem, author=instructor.user)
    assert (copy.title, copy.slug, copy.is_published) == ("Ends with 01 (copy)", "ends-with-01-2", False)
    assert (
        copying.duplicate_assignment(assignment=problem.assignment, author=instructor.user).problems.count()
        == 2
    )


def test_the_example_in_the_manual(load):
    manual = (Path(__file__).parents[2] / "docs/problem-files.md").read_text(encoding="utf-8")
    assert load(manual.split("```")[1].removeprefix("yaml")) == {"added": 1}


def test_a_slug_from_another_assignment_is_refused_rather_than_added_again_and_again(load):
    file = FILE.replace("    type: dfa", "    slug: zero-one\n    type: dfa")
    load(file)
    with pytest.raises(FileError, match="belongs to a problem in Week 1"):
        load(file.replace("Week 1", "Week 2"))


def untitled(*assignments):
    """A file with these lists of titles, and no slugs."""
    problem = {"statement": "Zeros.", "type": "regex", "settings": {"alphabet": "0", "target": "0*"}}
    entries = [
        {"title": f"Week {number}", "problems": [problem | {"title": title} for title in titles]}
        for number, titles in enumerate(assignments, start=1)
    ]
    return written({"assignments": entries})


def test_assignments_may_share_titles_and_titles_may_share_a_slug(load):
    assert load(untitled(["Question 1", "Question 1.1", "问题"])) == {"added": 3}
    assert load(untitled(["Question 11", "练习"], ["Question 1"])) == {"added": 3}
    whole = untitled(
        ["Question 11", "Question 1.1", "Question 1", "练习", "问题"], ["Question 1"], ["Question 1"]
    )
    assert (load(whole), load(whole)) == ({"unchanged": 6, "added": 1}, {"unchanged": 7})
    assert Problem.objects.values("slug").distinct().count() == 7


def test_a_problem_that_was_renamed_on_the_page_is_still_known(load):
    load(untitled(["Question 1"]))
    Problem.objects.update(title="Warm-up")
    assert (load(untitled(["Question 1"])), Problem.objects.get().title) == ({"updated": 1}, "Question 1")


def test_a_title_that_does_not_tell_which_is_meant_is_refused(load, course):
    with pytest.raises(FileError, match="Two problems of one assignment are called “A”"):
        load(untitled(["A", "A"]))
    load(untitled(["A", "B"], []))
    Problem.objects.update(title="A")
    with pytest.raises(FileError, match="Give one of their slugs: a, b"):
        load(untitled(["A"]))
    course.assignments.update(title="Week 1")
    with pytest.raises(FileError, match="Several assignments here have the title"):
        load(untitled(["C"]))


@pytest.mark.parametrize(
    ("time", "fault"),
    [
        ("2027-03-28 02:30", "Line 3: The clocks skip 02:30 on that day in Europe/Paris."),
        ("2027-10-31 02:30", r"Line 3: .* Write 2027-10-31 02:30\+02:00 or 2027-10-31 02:30\+01:00."),
    ],
)
def test_a_time_at_which_the_clocks_change_needs_an_offset(load, course, time, fault):
    save_fields(course, time_zone="Europe/Paris")
    with pytest.raises(FileError, match=fault):
        load(FILE.replace("2027-02-05 23:59", time))
    assert load(FILE.replace("2027-02-05 23:59", f"{time}+01:00")) == {"added": 1}


def test_nothing_is_reviewed_while_the_course_is_locked(load, monkeypatch):
    depths, depth, review_of = [], len(connection.savepoint_ids), reviews._review
    monkeypatch.setattr(
        reviews,
        "_review",
        lambda *given: depths.append(len(connection.savepoint_ids)) or review_of(*given),
    )
    load(FILE)
    load(FILE.replace("2.5", "4"))
    assert depths == [depth, depth]


@pytest.mark.parametrize(
    ("entry", "key", "choices"),
    [(ProblemEntry, "feedback", Feedback), (AssignmentEntry, "counting", Counting)],
)
def test_a_file_takes_the_choices_that_the_database_does(entry, key, choices):
    assert list(get_args(entry.model_fields[key].annotation)) == choices.values
