import io
import json
import zipfile
from datetime import timedelta
from decimal import Decimal

import pytest
from django.core.management import call_command
from django.utils import timezone

from assignments.batches import corrections
from assignments.courses.administration import remove_member
from assignments.gradebook.staff_scores import set_score
from assignments.models import Assignment, Feedback, Problem
from assignments.problems.authoring import unpublish_assignment
from assignments.submissions.services import submit
from grader.accounts.models import User
from grader.server.accounts import EXPORTED_COLUMNS, export_account

SECRET = "111000"  # part of the target, and of nothing else


class Export:
    def __init__(self, member, *, in_full=False):
        export_account(file := io.BytesIO(), user=member.user, in_full=in_full)
        with zipfile.ZipFile(file) as archive:
            files = {name: archive.read(name) for name in archive.namelist()}
        folder = f"courses/automata-{member.pk}/"
        self.files = {name.removeprefix(folder): data for name, data in files.items()}
        self.text = repr(files)
        self.account = json.loads(self.files["account.json"])
        self.course = json.loads(self.files["course.json"])


def test_a_person_gets_their_details_answers_and_results(every_table):
    export = Export(every_table.zofia)
    assert export.account["email"] == "zofia@example.edu"
    assert export.account["api_tokens"][0]["name"] == "Zofia’s laptop"
    assert export.account["lms_accounts"][0]["subject"] == "55443322"
    assert export.course["on_the_roster"]["student_number"] == "90817263"
    assert export.course["extensions"][0]["extra_attempts"] == 1
    [problem] = export.course["problems"]
    assert (problem["points"], problem["reason"]) == ("3.00", "In hospital.")
    assert [export.files[each["file"]] for each in problem["answers"]] == [b"(1+0)*1", b"0"]
    assert (problem["answers"][0]["report"]["extra"], problem["answers"][0]["comment"]) == ("1", "Near")


def test_every_column_of_an_account_is_exported_or_left_out_on_purpose():
    left_out = {"id", "password", "is_staff", "is_demo", "caseless_username", "namesake_number"}
    assert {field.name for field in User._meta.concrete_fields} == {*EXPORTED_COLUMNS, *left_out}


@pytest.mark.parametrize("in_full", [False, True])
def test_no_export_has_a_target_a_secret_or_another_person(every_table, instructor, ta, in_full):
    zofia = every_table.zofia
    for member in (zofia, ta, instructor):
        text = Export(member, in_full=in_full).text
        unwanted = [SECRET, "Cleo", "classmate", "newcomer", "(0+1)*1", member.user.password]
        unwanted += [zofia.user.api_tokens.get().digest] + ["Zofia", "zq4471", "hospital"] * (member != zofia)
        assert [each for each in unwanted if each in text] == []
    assert Export(ta, in_full=in_full).course["made_as_staff"]["scores"] == 1


def test_hidden_results_are_the_same_for_a_right_and_a_wrong_answer(
    assignment, make_problem, student, classmate, ta, answer
):
    problem = make_problem(feedback=Feedback.AFTER_DEADLINE)
    Assignment.objects.update(due_at=timezone.now() + timedelta(1))
    answer(problem, student, "(0+1)*01")
    answer(problem, classmate, "(0+1)*1")
    set_score(problem=problem, student=classmate, points=Decimal(2), reason="Near", author=ta.user)

    def told(member):
        [entry] = Export(member).course["problems"]
        [sent] = entry.pop("answers")
        del sent["file"], sent["received_at"], sent["report"]["reading"]
        return entry, sent

    assert told(student) == told(classmate)
    assert told(student)[1]["verdict"] == "withheld"
    assert Export(student, in_full=True).course["problems"][0]["points"] == "10.00"
    Assignment.objects.update(due_at=timezone.now())
    assert told(student)[0]["points"] == "10.00"


def test_a_verdict_comes_without_its_counterexample(every_table):
    Problem.objects.update(feedback=Feedback.VERDICT)
    report = Export(every_table.zofia).course["problems"][0]["answers"][0]["report"]
    assert (report["verdict"], report["extra"], report["hints"]) == ("different", None, [])


def test_unpublished_work_is_only_counted(every_table, assignment, problem):
    unpublish_assignment(assignment=assignment)
    own = Export(every_table.zofia)
    assert [each for each in (assignment.title, problem.title, problem.slug) if each in own.text] == []
    assert own.course["answers_to_problems_not_shown"] == 2
    assert len(Export(every_table.zofia, in_full=True).course["problems"][0]["answers"]) == 2


def test_a_dropped_student_still_gets_their_answers(every_table):
    remove_member(member=every_table.zofia)
    course = Export(every_table.zofia).course
    assert (course["is_dropped"], len(course["problems"][0]["answers"])) == (True, 2)


def test_an_operator_also_gets_what_only_staff_see(every_table, problem, ta):
    zofia = every_table.zofia
    set_score(problem=problem, student=zofia, points=Decimal(0), reason="Like Cleo Neighbour", author=ta.user)
    export = Export(zofia, in_full=True)
    assert [each["reason"] for each in export.course["scores_set_by_staff"]] == [
        "In hospital.",
        "Like someone else",
    ]
    assert export.course["log"][-1]["text"].endswith("(zq4471) from 3 to 0. Like someone else")
    assert export.files[export.course["uploads_not_graded"][0]["file"]] == b"00"
    assert export.course["scores_sent_to_the_lms"][0]["points"] == "3.25"
    assert len(export.account["failed_sign_ins"]) == 2
    assert {"log", "uploads_not_graded", "scores_sent_to_the_lms"} & Export(zofia).course.keys() == set()


@pytest.mark.parametrize("in_full", [False, True])
def test_a_withdrawn_upload_may_be_someone_elses(every_table, assignment, ta, in_full):
    batch = assignment.batches.last()
    corrections.set_aside(batch=batch, files=batch.files.values_list("pk", flat=True), author=ta.user)
    assert b"0" not in Export(every_table.zofia, in_full=in_full).files.values()


@pytest.mark.parametrize(("name", "ending"), [("../../a.jff", ".jff"), ("a.b/c", ".txt"), ("é.\n", ".txt")])
def test_a_file_keeps_its_bytes_and_only_the_end_of_its_name(problem, student, name, ending):
    submission = submit(problem=problem, enrollment=student, data=b"\xff\x00", file_name=name)
    assert Export(student).files[f"answers/ends-with-01/{submission.pk}{ending}"] == b"\xff\x00"


def test_the_command_writes_a_private_file(student, tmp_path):
    call_command("export_person", "STUDENT", file := tmp_path / "sam.zip")
    assert file.stat().st_mode & 0o777 == 0o600
    assert json.loads(zipfile.ZipFile(file).read("account.json"))["failed_sign_ins"] == []
