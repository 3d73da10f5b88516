"""What an account says of itself is never evidence of who its owner is."""

import csv

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assignments.database.storage import save_fields
from assignments.gradebook.export import export
from assignments.gradebook.identities import LISTED_TWICE
from assignments.gradebook.lms import FORMATS
from assignments.rosters.importing import import_roster
from assignments.rosters.reading import read_roster
from assignments.rosters.suggestions import suggestions_for
from grader.accounts.tokens import create_token
from tests.assignments.test_roster_files import book_of, saved

ROSTER = "Name,Login,Email,Student number\nZoe Zed,zoe,zz@example.edu,00417\nAnn Lee,ann,al@example.edu,00418"


@pytest.fixture
def load(course, instructor):
    return lambda text=ROSTER, **options: import_roster(
        course=course, roster=read_roster(text.encode()), author=instructor.user, **options
    )


@pytest.fixture
def api(client, course, instructor):
    headers = {"Authorization": f"Bearer {create_token(user=instructor.user, name='test')}"}

    def api(route, data=None):
        url = f"/api/v1/courses/{course.pk}/{route}"
        if data is None:
            return client.get(url, headers=headers)
        return client.post(url, {"file": SimpleUploadedFile("roster", data)}, headers=headers)

    return api


def rows_of(course, format="csv"):
    return list(csv.DictReader(export(course, format).content.decode("utf-8-sig").splitlines()))


def pairs(course):
    return [(each.place.login, each.account.handle) for each in suggestions_for(course)]


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("claim", [{"username": "SAM"}, {"username": "mal", "email": "Sam@example.edu"}])
def test_the_claimant_is_left_out_and_not_the_student(course, problem, student, enrol, answer, format, claim):
    save_fields(student, login="sam", email="sam@example.edu")
    answer(problem, student, "(0+1)*01")
    enrol(**claim, last_name="Claimant")
    [(name, reason)] = export(course, format).left_out
    assert (name, "of Sam Learner (sam)" in reason) == ("Claimant", True)
    assert "10.00" in rows_of(course, format)[-1].values()


def test_a_dropped_students_login_cannot_be_claimed_either(course, problem, enrol):
    course.enrollments.create(login="zoe", is_active=False)
    enrol("zoe")
    assert (rows_of(course, "blackboard"), pairs(course)) == ([], [("zoe", "zoe")])


def test_canvas_is_not_given_a_claimed_name_to_fall_back_on(load, course, problem, enrol):
    load()
    enrol("mal", first_name="Zoe", last_name="Zed")
    assert [len(export(course, format).left_out) for format in ("canvas", "blackboard")] == [1, 0]


def test_unrostered_students_do_not_outvote_the_rosters_key(load, course, problem, enrol):
    load("Email\nzz@example.edu")
    enrol("one"), enrol("two")
    assert [row["Email address"] for row in rows_of(course, "moodle")] == ["zz@example.edu"]


def test_two_unrostered_students_with_one_email_are_both_left_out(course, problem, student, enrol):
    enrol("other", email="sam@example.edu")
    assert [each.reason for each in export(course, "moodle").left_out] == [LISTED_TWICE] * 2


def test_the_plain_export_marks_rows_that_look_alike(course, problem, student, classmate, enrol):
    save_fields(student, email="sam@example.edu")
    save_fields(classmate, login="cleo")
    save_fields(classmate.user, email="sam@example.edu")
    enrol("zed")
    assert [row["Notes"] for row in rows_of(course)] == [
        "",
        "This email is from the roster, and is also shown for Cleo Neighbour (cleo)",
        "This email is self-chosen, and is also shown for Sam Learner (student)",
    ]


def test_the_api_never_writes_to_a_claimant(api, course, enrol):
    claimant = enrol("zoe", last_name="Claimant")
    reply = api("roster", ROSTER.encode()).json()
    claimant.refresh_from_db()
    assert (reply["added"], reply["updated"], reply["unconfirmed"], claimant.is_on_roster) == (2, 0, 1, False)
    assert [side["name"] for side in reply["unconfirmed_matches"][0].values()] == ["Zoe Zed", "Claimant"]
    assert api("gradebook")["Unconfirmed-Matches"] == "1"


def test_the_api_tells_what_it_read_and_takes_an_encoding(api, course):
    reply = api("roster", saved(book_of(A="Login\nann", B="Login\nbo\nann", C="Read me"))).json()
    assert (reply["added"], [each["read"] for each in reply["sheets"]]) == (2, [True, True, False])
    assert reply["skipped_rows"] == [
        {"sheet": "B", "line": 3, "reason": "It has an identifier of the person on line 2 of “A”."}
    ]
    data = "Name,Login\nJiří,jiri".encode("cp1250")
    assert api("roster?encoding=nonsense", data).status_code == 400
    api("roster?encoding=cp1250", data)
    assert course.enrollments.get(login="jiri").name == "Jiří"


@pytest.mark.parametrize(
    "account",
    [
        {"username": "ZOE"},
        {"username": "zz"},
        {"username": "00417"},
        {"username": "x", "email": "zz@example.edu"},
        {"username": "x", "first_name": "Zoë", "last_name": "zed"},
    ],
)
def test_a_lookalike_is_suggested_and_not_dropped_as_absent(load, course, enrol, student, account):
    enrol(**account)
    for _ in range(2):
        load(drop_absent=True)
        assert pairs(course) == [("zoe", account["username"])]
    assert list(course.enrollments.filter(is_active=False)) == [student]


def test_a_staff_members_username_does_not_keep_another_person_off_the_roster(load, enrol):
    enrol("zoe", "ta", first_name="Zoe", last_name="Other")
    enrol("ann", "ta", first_name="Ann", last_name="Lee")
    assert [step.action for step in load().steps] == ["add", "skip"]


def test_staff_are_warned_of_zeros_and_confirm_many_at_once(
    load, visit, instructor, ta, course, assignment, problem, enrol, answer
):
    answer(problem, enrol("zoe"), "(0+1)*01")
    enrol("ann")
    load()
    teacher = visit(instructor)
    for format in ("csv", "xlsx", *FORMATS):
        page = teacher.get("gradebook-exports", course, data={"format": format, "assignment": assignment.pk})
        assert "may get zeros" in page.text
    page = teacher.get("gradebook-export", course, headers={"Accept": "text/html"}, follow=True)
    assert "may get zeros" in page.text
    assert "may be under the account zoe" in teacher.get("gradebook-export", course).text
    assert " checked" not in teacher.get("people", course).text

    ticks = {"match": [each.key for each in suggestions_for(course)], "confirm": ""}
    assert visit(ta).post("people", course, data=ticks).status_code == 403
    teacher.post("people", course, data=ticks)
    assert [(row["Student number"], row["Total"], row["Notes"]) for row in rows_of(course)] == [
        ("00418", "0.00", ""),
        ("00417", "10.00", ""),
    ]
    assert "have changed" in teacher.post("people", course, data=ticks, follow=True).text


def test_rivals_cannot_both_be_confirmed_and_a_rejection_lasts(load, visit, instructor, course, enrol):
    load()
    enrol("mal", email="zz@example.edu"), enrol("zoe")
    teacher, keys = visit(instructor), [each.key for each in suggestions_for(course)]
    page = teacher.post("people", course, data={"match": keys, "confirm": ""}, follow=True)
    assert ("two of the ticked" in page.text, len(pairs(course))) == (True, 2)
    teacher.post("people", course, data={"match": keys[0], "reject": ""})
    assert [each.handle for each in load().absent] == ["mal"]
    assert pairs(course) == [("zoe", "zoe")]


def test_a_download_gets_a_claimants_score_only_once_confirmed(visit, ta, course, problem, student, answer):
    answer(problem, student, "(0+1)*01")
    staff, file = visit(ta), SimpleUploadedFile("grades.csv", b"Username,Homework 1\nstudent,4")
    shown = staff.post("gradebook-fill", course, data={"file": file}).context
    assert shown["filled"].scores == 0
    form = {"carried": shown["carried"], "meaning": ["login", ""], "confirmed": shown["claims"][0].key}
    shown = staff.post("gradebook-fill", course, data=form).context
    download = staff.post("gradebook-fill", course, data=form | {"download": shown["choices"]})
    assert download.content == b"Username,Homework 1\r\nstudent,10.00\r\n"


def test_another_choice_of_sheets_is_previewed_with_its_own_columns(visit, instructor, course):
    book = book_of(A="Login,Name\nann,Ann Lee", B="Name,Login\nBo Two,bo")
    teacher = visit(instructor)
    shown = teacher.post("roster", course, data={"file": SimpleUploadedFile("a.xlsx", saved(book))}).context
    for _ in range(2):
        assert course.enrollments.count() == 1
        form = {"carried": shown["carried"], "layout": shown["layout"], "meaning": shown["roster"].meanings}
        shown = teacher.post("roster", course, data=form | {"sheet": "B", "apply": shown["reading"]}).context
    assert course.enrollments.get(user=None).login == "bo"
