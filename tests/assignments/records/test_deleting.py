from decimal import Decimal
from io import StringIO
from pathlib import Path

import pytest
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection
from django.test import Client

from assignments.answer_files.unpacking import File
from assignments.batches import corrections
from assignments.batches.intake import stage, submit_matched
from assignments.courses.administration import change_role, create_course, remove_member
from assignments.database import remnants
from assignments.errors import RuleError
from assignments.gradebook.export import export
from assignments.gradebook.staff_scores import decide, set_score
from assignments.grading import runs, worker
from assignments.models import Course, Enrollment, GradingRun, LmsCourse, LmsMember, Role, Submission
from assignments.problems.authoring import publish_assignment
from assignments.problems.copying import copy_course
from assignments.records.deleting import delete_course, erase_member
from assignments.records.erasing import for_good
from assignments.scores.records import problem_score
from grader.accounts.models import User
from grader.server.accounts import delete_account
from tests.every_table import TRACES, contents, traces_left


def grades(course):
    return set(export(course, per_problem=True).content.decode().splitlines())


def test_a_deleted_account_leaves_no_trace_and_changes_no_other_grade(every_table, course, classmate):
    Client().force_login(classmate.user)
    before = grades(course)
    assert {trace for _, trace in traces_left()} == set(TRACES)
    delete_account(user=every_table.zofia.user, author=None)
    assert traces_left() == []
    assert grades(course) == {row for row in before if "Quillfeather" not in row} != before
    assert [each.get_decoded()["_auth_user_id"] for each in Session.objects.all()] == [str(classmate.user_id)]
    assert course.audit_entries.first().agent == "An operator of this server"
    connection.check_constraints()


def test_an_erased_member_keeps_only_the_account_and_other_courses(every_table, course, instructor, answer):
    zofia = every_table.zofia
    other = copy_course(course=course, author=instructor.user, title="Other", term="", days_later=0)
    publish_assignment(assignment=(assignment := other.assignments.get()))
    kept = answer(assignment.problems.get(), Enrollment.objects.create(course=other, user=zofia.user), "11")
    erase_member(member=zofia, author=instructor.user)
    tables = {
        "accounts_user",
        "accounts_apitoken",
        "accounts_ssoidentity",
        "assignments_lmsidentity",
        "axes_accessattempt",
    }
    assert {table for table, _ in traces_left()} == tables
    assert list(Submission.objects.filter(enrollment__user=zofia.user)) == [kept]
    connection.check_constraints()


def test_a_place_without_an_account_is_erased(course, assignment, problem, instructor):
    place = Enrollment.objects.create(course=course, login="zq4471")
    batch = stage(assignment=assignment, files=[File("zq4471.re", b"0")], author=instructor.user)
    submit_matched(batch=batch, author=instructor.user)
    set_score(problem=problem, student=place, points=Decimal(1), reason="Late", author=instructor.user)
    erase_member(member=place, author=instructor.user)
    assert (traces_left(), Submission.objects.count()) == ([], 0)


def test_what_an_lms_lists_in_a_course_that_was_never_opened_goes_too(every_table, instructor):
    other = create_course(creator=instructor.user, title="Other")
    platform = LmsCourse.objects.get().platform
    first, second = (LmsCourse.objects.create(platform=platform, context=n, course=other) for n in "89")
    place = Enrollment.objects.create(course=other, first_name="Zofia")
    LmsMember.objects.create(lms_course=first, subject="55443322", enrollment=place)
    LmsMember.objects.create(lms_course=second, subject="55443322")
    stranger = LmsMember.objects.create(lms_course=second, subject="1")
    delete_account(user=every_table.zofia.user, author=None)
    assert (traces_left(), list(LmsMember.objects.all())) == ([], [stranger])


def test_a_file_that_first_went_to_the_wrong_student_goes_too(course, assignment, problem, ta, classmate):
    place = Enrollment.objects.create(course=course, login="zq4471")
    batch = stage(assignment=assignment, files=[File("by zq4471.re", b"(1+0)*1")], author=ta.user)
    for student in (classmate, place):
        corrections.give_to_student(
            batch=batch, files=[batch.files.get().pk], student_id=student.pk, author=ta.user
        )
        submit_matched(batch=batch, author=ta.user)
    assert classmate.submissions.count() == 1
    erase_member(member=place, author=ta.user)
    assert traces_left() == []


@pytest.mark.parametrize("whole_account", [True, False])
def test_what_staff_made_for_others_stays(
    every_table, course, problem, instructor, ta, student, enrol, undecided, answer, whole_account
):
    colleague = enrol("colleague", Role.INSTRUCTOR)
    decide(submission=undecided(problem, student), points=Decimal(7), reason="Fair", author=ta.user)
    answer(problem, ta, "1")
    before, entries = grades(course), course.audit_entries.exclude(author=every_table.zofia.user).count()
    for each in (ta, instructor):
        if whole_account:
            delete_account(user=each.user, author=colleague.user)
        else:
            erase_member(member=each, author=colleague.user)
    assert grades(course) == before
    assert problem_score(problem=problem, enrollment=student).points == 7
    assert course.audit_entries.filter(author=None).count() == entries
    assert problem.versions.get().created_by is None
    assert not Submission.objects.filter(is_trial=True).exists()
    client = Client()
    client.force_login(colleague.user)
    for path in (
        f"/courses/{course.pk}/log/",
        f"/problems/{problem.pk}/regrade/",
        f"/problems/{problem.pk}/students/{every_table.zofia.pk}/",
        f"/assignments/{problem.assignment_id}/upload/",
    ):
        assert "A deleted person ·" in client.get(path).text
    connection.check_constraints()


def test_the_last_instructor_stays(every_table, course, instructor, ta):
    change_role(member=ta, role=Role.INSTRUCTOR)
    with pytest.raises(RuleError, match="cannot erase yourself"):
        erase_member(member=instructor, author=instructor.user)
    remove_member(member=ta)
    before = contents()
    with pytest.raises(RuleError, match=f"only instructor of “Automata” \\(course {course.pk}\\)"):
        delete_account(user=instructor.user, author=None)
    with pytest.raises(RuleError, match="only instructor"):
        erase_member(member=instructor, author=ta.user)
    assert contents() == before


def test_a_deleted_course_leaves_only_what_is_not_of_it(every_table, course, instructor):
    old = contents()
    copy_course(course=course, author=instructor.user, title="Other", term="", days_later=0)
    of_the_copy = {
        table: [row for row in rows if row not in old[table]] for table, rows in contents().items()
    }
    delete_course(course=course)
    of_the_server = {
        f"assignments_{name}" for name in ("lmsidentity", "platform", "registrationlink", "toolkey")
    }
    for table, rows in contents().items():
        is_kept = table in of_the_server or not table.startswith("assignments_")
        assert rows == (old[table] if is_kept else of_the_copy[table]), table
    connection.check_constraints()


@pytest.mark.parametrize("moment", ["claim", "finish"])
def test_a_run_may_vanish_under_its_worker(run, student, monkeypatch, moment):
    step = getattr(runs, moment)

    def with_a_deletion(*arguments, **options):
        claim = step(*arguments) if moment == "claim" else None
        delete_account(user=student.user, author=None)
        return claim or step(*arguments, **options)

    monkeypatch.setattr(runs, moment, with_a_deletion)
    worker.grade_run(run.pk)
    assert not GradingRun.objects.exists()


def test_a_deletion_that_keeps_failing_deletes_nothing(student):
    def deletion():
        Enrollment.objects.all().delete()
        raise IntegrityError

    with pytest.raises(RuleError, match="nothing was deleted"):
        for_good(deletion)
    assert Enrollment.objects.count() == 2


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL's files are its own affair")
@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("is_large", [False, True])
def test_sqlite_keeps_nothing_in_its_files(every_table, problem, answer, monkeypatch, caplog, is_large):
    answer(problem, every_table.zofia, "zofia " * 10_000, graded=False)  # This fills pages of its own.
    if is_large:
        monkeypatch.setattr(remnants, "_MOST_BYTES_REWRITTEN", 0)

    def traces_on_disk():
        name = connection.settings_dict["NAME"]
        stored = b"".join(Path(name + end).read_bytes() for end in ("", "-wal")).lower()
        return {trace for trace in TRACES if trace.encode() in stored}

    assert traces_on_disk() == set(TRACES)
    delete_account(user=every_table.zofia.user, author=None)
    assert traces_on_disk() == set()
    assert ("run VACUUM" in caplog.text, remnants._pragma("freelist_count") > 0) == (is_large, is_large)
    assert remnants._pragma("busy_timeout") == 20_000


@pytest.mark.parametrize("command", ["delete_person", "delete_course"])
def test_a_command_asks_for_the_name(course, student, problem, answer, monkeypatch, command):
    answer(problem, student, "0")
    which, name = ("student", "student") if command == "delete_person" else (course.pk, "Automata")
    for typed, refusal in [("yes\n", f"not “{name}”"), ("", "--yes")]:
        monkeypatch.setattr("sys.stdin", StringIO(typed))
        with pytest.raises(CommandError, match=refusal):
            call_command(command, which)
    assert Submission.objects.count() == 1
    monkeypatch.setattr("sys.stdin", StringIO(f"{name}\n"))
    call_command(command, which, stdout=(output := StringIO()))
    assert "Answers: 1" in output.getvalue()
    assert Submission.objects.count() == 0


def test_a_script_is_not_asked(course, instructor):
    with pytest.raises(CommandError, match="only instructor"):
        call_command("delete_person", "instructor", "--yes")
    with pytest.raises(CommandError, match="no course with the number"):
        call_command("delete_course", 10**30, "--yes")
    call_command("delete_course", course.pk, "--yes")
    call_command("delete_person", "instructor", "--yes")
    assert (Course.objects.count(), User.objects.count()) == (0, 0)
