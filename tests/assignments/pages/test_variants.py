"""A problem of their own for each student: writing it, drawing it, grading it, and keeping it."""

import re
from collections import Counter
from decimal import Decimal
from pathlib import Path

import pytest

from assignments.answer_files.unpacking import File
from assignments.batches.intake import stage, submit_matched
from assignments.courses import draws
from assignments.errors import FileError, UnfitProblemError
from assignments.exchange.exporting import problems_file
from assignments.exchange.importing import import_file
from assignments.gradebook.staff_scores import rule_on_group
from assignments.grading import regrades
from assignments.jobs.worker import run_next_job
from assignments.models import Enrollment, Job, Problem
from assignments.problems import authoring, variants
from assignments.problems.copying import duplicate_problem
from assignments.scores.records import problem_score
from grader.accounts.tokens import create_token
from grader.cli import check

ENDINGS = ["0010", "0111"]
SETTINGS = {"alphabet": "0 1", "target": "(1|0|111000)*{{w}}"}
EXAMPLE = re.search(r"```yaml\n(.*?)```", Path("docs/variants.md").read_text(encoding="utf-8"), re.DOTALL)[1]


@pytest.fixture
def varied(make_problem):
    samples = {"right": ["(0+1)*{{w}}"]}
    return make_problem(
        statement="Ends with {{w}}.", settings=SETTINGS, parameters={"w": ENDINGS}, samples=samples
    )


@pytest.fixture
def endings(varied, student, classmate):
    """The student's own ending, and the classmate's."""
    return [draws.shown_values(varied, each)["w"] for each in (student, classmate)]


@pytest.fixture
def change(instructor):
    def change(problem, settings=SETTINGS, **details):
        return authoring.edit_problem(
            problem=problem, author=instructor.user, exercise_type="regex", settings=settings, **details
        )

    return change


def test_variants_are_dealt_evenly_and_stay(varied, enrol):
    students = [enrol(f"s{number}") for number in range(6)]
    first = [draws.shown_values(varied, each)["w"] for each in students]
    assert Counter(first) == dict.fromkeys(ENDINGS, 3)
    assert [draws.shown_values(varied, each)["w"] for each in students] == first


def test_each_is_graded_by_their_own_and_staff_hear_of_a_stray(
    varied, endings, student, classmate, ta, answer, visit
):
    own, other = endings
    stray = answer(varied, student, f"(0+1)*{other}")
    assert [each.result.verdict for each in (stray, answer(varied, classmate, f"(0+1)*{other}"))] == [
        "different",
        "equivalent",
    ]
    assert answer(varied, student, "0").result.right_for is None
    for page in (visit(ta).get("attempt", stray), visit(ta).get("problem-insights", varied)):
        assert re.search(
            rf"wrong for Variant . \(w = {own}\).*right for Variant . \(w = {other}\).*Cleo", page.text
        )
    assert "ariant" not in visit(student).get("attempt", stray).text


def test_no_page_shows_a_student_another_variant(
    varied, endings, student, assignment, instructor, answer, visit
):
    own, other = endings
    attempt = answer(varied, student, "1*")
    authoring.edit_assignment(assignment=assignment, author=instructor.user, due_at=attempt.received_at)
    Problem.objects.update(shows_solution=True)
    browser = visit(student)
    asking = {"data": {"variant": 1}}, {"data": {"variant": 2}}
    token = {"Authorization": f"Bearer {create_token(user=student.user, name='test')}"}
    for options in asking:
        assert browser.post("problem-variants", varied, **options).status_code == 403
        for page in (
            browser.get("problem", varied, **options),
            browser.get("problem-solution", varied, **options),
            browser.get("api:get_problem", varied, headers=token, **options),
        ):
            text = re.sub(r"\w{32,}", "", page.text)
            assert (f"Ends with {own}." in text, other in text, "{{" in text) == (True, False, False)


def test_a_groups_score_is_for_one_variant(varied, endings, student, classmate, ta, answer, visit):
    mine, _ = (answer(varied, each, "1*") for each in (student, classmate))
    rule_on_group(
        problem=varied, fingerprint=mine.result.fingerprint, comment="", points=Decimal(4), author=ta.user
    )
    assert [problem_score(problem=varied, enrollment=each).points for each in (student, classmate)] == [4, 0]
    summaries = [
        visit(ta).get("problem-insights", varied, data=each).context["summary"]
        for each in ({}, {"variant": 1})
    ]
    assert [(each.students, len(each.groups)) for each in summaries] == [(2, 2), (1, 1)]


def test_a_value_that_is_removed_is_kept_for_whoever_has_it(
    varied, endings, student, enrol, answer, change, instructor
):
    own, _ = endings
    answer(varied, student, f"(0+1)*{own}")
    change(varied, parameters={"w": ["11"]})
    assert (draws.shown_values(varied, student), varied.is_regrade_open) == ({"w": own}, False)
    assert draws.shown_values(varied, enrol("late")) == {"w": "11"}
    assert [
        each.values
        for each in duplicate_problem(problem=varied, author=instructor.user).version.variants.all()
    ] == [{"w": "11"}]
    with pytest.raises(UnfitProblemError, match="which a student has been shown"):
        change(varied, {"alphabet": "1", "target": "1*{{w}}"}, samples={})


def test_a_regrade_goes_by_variant(varied, endings, student, classmate, answer, change, grade_queued):
    for each in (student, classmate):
        answer(varied, each, f"{endings[0]}(0+1)*")
    change(varied, SETTINGS | {"target": "{{w}}(0+1)*"}, samples={})
    grade_queued()
    assert [(each.student, each.after.points) for each in regrades.changes(varied)] == [(student, 10)]


def test_a_new_parameter_has_its_first_value_for_those_who_answered(
    problem, student, answer, change, grade_queued
):
    answer(problem, student, "(0+1)*01")
    change(problem, statement="Ends with {{w}}.", parameters={"w": ["01", "10", "11"]})
    change(problem, SETTINGS | {"target": "(0+1)*{{w}}"}, parameters={"w": ["11", "10"]})
    grade_queued()
    assert (draws.shown_values(problem, student), regrades.changes(problem)) == ({"w": "01"}, [])


def test_an_upload_needs_a_variant_that_was_shown(varied, assignment, student, classmate, ta, grade_queued):
    own = draws.shown_values(varied, student)["w"]
    for each in (student, classmate):
        Enrollment.objects.filter(pk=each.pk).update(login=each.user.username)
    files = [File(f"{name}.re", f"(0+1)*{own}".encode()) for name in ("student", "classmate")]
    submit_matched(batch=stage(assignment=assignment, files=files, author=ta.user), author=ta.user)
    grade_queued()
    assert [problem_score(problem=varied, enrollment=each).points for each in (student, classmate)] == [
        10,
        None,
    ]


def test_variants_that_a_student_cannot_tell_apart_stay_a_draft(make_problem):
    details = {"statement": "Ends with it.", "settings": SETTINGS, "parameters": {"w": ENDINGS}}
    draft = make_problem(**details, is_published=False)
    for publish in (lambda: make_problem(**details), lambda: authoring.publish_problem(problem=draft)):
        with pytest.raises(UnfitProblemError, match="look the same to a student"):
            publish()


def test_warnings(make_problem):
    parameters = {"w": ["0", "0+0", "0000000"], "spare": ["x"]}
    problem = make_problem(
        statement="{{w}} {{ W }}", settings={"alphabet": "0 1", "target": "{{w}}"}, parameters=parameters
    )
    sizes, languages, unused, mistyped = variants.warnings_on(problem)
    assert "{{ W }}" in mistyped
    assert "Variant 3 (spare = x, w = 0000000) has size" in sizes
    assert "w = 0)" in languages
    assert "w = 0+0)" in languages
    assert "{{spare}}" in unused


def test_the_form_checks_every_variant_on_a_worker(visit, instructor, assignment, problem_data, settings):
    staff = visit(instructor)
    data = problem_data | {
        "exercise_type": "dfa",
        "shown_type": "dfa",
        "statement": "Lengths that {{n}} divides.",
        "settings-target": "((a+b)^{{n}})*",
        "settings-max_states": "{{n}}",
        "parameters": "n: 2 to 4",
    }
    assert "Lengths that 2 divides" in staff.post("authoring-preview", assignment, data=data).text
    assert (
        "Variant 3 (n = 4)"
        in staff.post("problem-create", assignment, data=data | {"settings-max_states": "3"}).text
    )
    settings.ENGINE_SECONDS_PER_REQUEST = 0
    staff.post("problem-create", assignment, data=data)
    run_next_job()
    settings.ENGINE_SECONDS_PER_REQUEST = None
    problem = assignment.problems.get()
    assert (Job.objects.get().steps, problem.version.settings_for({"n": "4"})["max_states"]) == (3, 4)
    form = staff.get("problem-edit", problem).text
    assert "n: 2 to 4</textarea>" in form
    assert 'value="{{n}}"' in form
    staff.post("problem-edit", problem, data=data | {"title": "Renamed"})
    assert (problem.versions.count(), assignment.problems.get().title) == (1, "Renamed")
    staff.post("problem-variants", problem, data={"variant": 3})
    assert "Lengths that 4 divides" in staff.get("problem", problem).text


def test_a_file_goes_in_and_out_unchanged(course, assignment, instructor, tmp_path, capsys):
    def imported(text):
        return import_file(data=text.encode(), course=course, author=instructor.user, into=assignment)

    assert imported(EXAMPLE.replace("format: 2", "")) == {"added": 1}
    assert assignment.problems.get().version.variants.count() == 24
    assert imported(problems_file(assignment.problems.all())) == {"unchanged": 1}
    with pytest.raises(FileError, match=r"Line 11: .*Variant 1 \(w = aaa\): Sample 1 should be right"):
        imported(EXAMPLE.replace('["(a+b)*{{w}}"]', '["a*{{w}}"]'))
    with pytest.raises(FileError, match="Line 7: “w” must be a list"):
        imported(EXAMPLE.replace("words of length 3 to 4", "[a, [b]]"))

    (tmp_path / "file.yaml").write_text(EXAMPLE)
    (tmp_path / "answer.re").write_text("(a+b)*aab")
    files = [str(tmp_path / "file.yaml"), str(tmp_path / "answer.re")]
    assert [check.run([*files, "--variant", number]) for number in "12"] == [1, 0]


def test_a_variant_follows_a_new_name_and_a_new_column(varied, endings, student, classmate, change):
    change(
        varied,
        SETTINGS | {"target": "(0+1)*{{v}}"},
        statement="{{v}}",
        parameters={"v": ENDINGS[::-1]},
        samples={},
    )
    rows = [[ending, f"{ending}!"] for ending in ENDINGS]
    change(varied, SETTINGS | {"target": "(0+1)*{{v}}"}, parameters={"v, note": rows})
    assert [draws.shown_values(varied, each) for each in (student, classmate)] == [
        {"v": each, "note": f"{each}!"} for each in endings
    ]


def test_a_corrected_row_reaches_its_student(make_problem, student, answer, change, grade_queued):
    settings = {"alphabet": "0 1", "target": "{{t}}"}
    problem = make_problem(statement="{{w}}", settings=settings, parameters={"w, t": [["01", "10"]]})
    answer(problem, student, "01")
    change(problem, settings, parameters={"w, t": [["01", "01"]]})
    grade_queued()
    assert [each.after.points for each in regrades.changes(problem)] == [10]


def test_students_are_moved_only_when_that_is_asked_for(varied, endings, student, classmate, change):
    details = {"parameters": {"v": ["a", "b"]}, "statement": "{{v}}", "samples": {}}
    settings = {"alphabet": "a b", "target": "{{v}}"}
    with pytest.raises(UnfitProblemError, match="Move students whose variant is gone"):
        change(varied, settings, **details)
    change(varied, settings, **details, moves_students=True)
    assert [draws.shown_values(varied, each)["v"] for each in (student, classmate)] == [
        "ab"[ENDINGS.index(each)] for each in endings
    ]
