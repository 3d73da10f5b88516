import io

import pytest
from openpyxl import Workbook

from assignments.courses.services import create_course, remove_member
from assignments.errors import RuleError
from assignments.models import Enrollment
from assignments.problems.extensions import grant
from assignments.rosters import invitations
from assignments.rosters.importing import import_roster
from assignments.rosters.reading import read_roster

PLAIN = "Last name,First name,Student ID,Email\nD'Été,Zoë,00417,zoe@example.edu\nLee,Ann,,ann@example.edu\n"
PEOPLE = [
    {"last_name": "D'Été", "first_name": "Zoë", "student_number": "00417", "email": "zoe@example.edu"},
    {"last_name": "Lee", "first_name": "Ann", "email": "ann@example.edu"},
]
CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Quiz (77),Final Score
,,,,,Manual Posting,
    Points Possible,,,,,5.00,(read only)
"D'Été, Zoë",11,00417,zoe,Logic and Automata,EX,0
"Lee, Ann",12,,ann@example.edu,Logic and Automata and Lab 2,,0
"Student, Test",19,,aaaaaaaaaabbbbbbbbbbccccccccccdddddddddd,Lab 2,,0
"""


def workbook():
    book = Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet()
    for row in [["Class list"], [], *(line.split(",") for line in PLAIN.splitlines())]:
        sheet.append(row)
    sheet["C4"], sheet["C4"].number_format = 417, "00000"
    book.save(stream := io.BytesIO())
    return stream.getvalue()


SAVINGS = {
    "mark": PLAIN.encode("utf-8-sig"),
    "utf-16 and tabs": PLAIN.replace(",", "\t").encode("utf-16"),
    "windows and semicolons": PLAIN.replace(",", ";").replace("\n", "\r\n").encode("cp1252"),
    "mac": PLAIN.replace("\n", "\r").encode("mac_roman"),
    "named separator": f"sep=;\n{PLAIN.replace(',', ';')}".encode(),
    "title and gaps": f"Theory, autumn term\n\n{PLAIN}\n,,,\n".replace("edu\nLee", "edu\n\nLee").encode(),
    "other case": PLAIN.replace(
        "Last name,First name,Student ID,Email", "SURNAME, first_name ,ID,E-Mail"
    ).encode(),
    "guarded numbers": PLAIN.replace("00417", '"=""00417"""').encode(),
    "brightspace": PLAIN.replace("Student ID", "OrgDefinedId")
    .replace("00417", "#00417")
    .replace(",,", ",#,")
    .encode(),
    "decimal point": PLAIN.replace("00417", "00417.0").encode(),
    "xlsx": workbook(),
}


@pytest.fixture
def load(course, instructor):
    def load(text, to=course, **options):
        return import_roster(course=to, roster=read_roster(text.encode()), author=instructor.user, **options)

    return load


@pytest.mark.parametrize("saving", SAVINGS)
def test_a_roster_reads_the_same_however_it_was_saved(saving):
    assert [entry.values for entry in read_roster(SAVINGS[saving]).entries] == PEOPLE


def test_a_canvas_gradebook(load, course):
    assert load(CANVAS).counts == {"add": 2, "update": 0, "keep": 0, "skip": 1}
    ann = course.enrollments.get(lms_id="12")
    assert (ann.names, [each.name for each in ann.sections.all()]) == (
        ("Ann", "Lee"),
        ["Lab 2", "Logic and Automata"],
    )


def test_people_are_matched_on_any_identifier_and_a_second_import_changes_nothing(load, course):
    load(CANVAS)
    assert load(PLAIN).counts["update"] == 2
    before = list(course.enrollments.values()), course.audit_entries.count()
    for text in (PLAIN, CANVAS, PLAIN.replace("00417", "417").replace("zoe@", "ZOE@")):
        assert load(text).counts["keep"] == 2
    assert (list(course.enrollments.values()), course.audit_entries.count()) == before
    zoe = course.enrollments.get(lms_id="11")
    assert (zoe.student_number, zoe.login, zoe.email) == ("00417", "zoe", "zoe@example.edu")


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("X,Y,00417,ann@example.edu", "fits several people"),
        ("X,Y,999,zoe@example.edu", "another number"),
        ("X,Y,,", "no email, login or student number"),
        ("X,Y,1.23E+11,", "rounded"),
        ("X,Y,,Lab 2", "not an email address"),
        ("X,Y,5,x@example.edu\nZ,W,5,z@example.edu", "person on line 2"),
    ],
)
def test_a_doubtful_row_is_skipped_with_its_reason(load, row, reason):
    load(PLAIN)
    step = load(f"{PLAIN.splitlines()[0]}\n{row}").steps[-1]
    assert (step.action, reason in step.remark) == ("skip", True)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.4", "PDF"),
        (b"PK\x03\x04junk", "damaged workbook"),
        (b"a,b\n1,2", "No column is known"),
    ],
)
def test_an_unusable_file_is_explained(data, cause):
    with pytest.raises(RuleError, match=cause):
        read_roster(data).require_identifiers()


def test_unknown_columns_can_be_mapped():
    roster = read_roster("Etunimi;Numero\nZoë;007".encode(), meanings=["first_name", "student_number"])
    assert [entry.values for entry in roster.entries] == [{"first_name": "Zoë", "student_number": "007"}]


def test_a_roster_changes_no_account_no_other_course_and_no_staff(load, course, student, ta, instructor):
    other = create_course(creator=instructor.user, title="Other")
    load("Email,Last name\nsam@example.edu,Elsewhere", other)
    plan = load("Email,Username,Last name\nsam@example.edu,,Renamed\n,ta,Demoted")
    student.refresh_from_db()
    student.user.refresh_from_db()
    assert [step.action for step in plan.steps] == ["update", "skip"]
    assert (student.last_name, student.user.last_name) == ("Renamed", "Learner")
    assert other.enrollments.filter(last_name="Elsewhere", user=None).exists()


def test_absent_students_are_dropped_only_on_request_and_keep_their_work(load, problem, student, answer):
    answer(problem, student, "0")
    assert load(PLAIN).absent == [student]
    assert Enrollment.objects.get(pk=student.pk).is_active
    load(PLAIN, drop_absent=True)
    assert (Enrollment.objects.get(pk=student.pk).is_active, student.submissions.count()) == (False, 1)


def test_an_invitation_opens_one_place_once(load, course, outsider, make_user):
    load(PLAIN)
    zoe, ann = invitations.waiting(course)
    token = invitations.token_of(zoe)
    assert invitations.place_of(token.replace(str(zoe.pk), str(ann.pk), 1)) is None
    invitations.accept(token=token, user=outsider)
    assert course.enrollments.get(user=outsider).student_number == "00417"
    for user, link in ((make_user("late"), token), (outsider, invitations.token_of(ann))):
        with pytest.raises(RuleError):
            invitations.accept(token=link, user=user)
    old = invitations.token_of(ann)
    invitations.renew(place=ann)
    assert (invitations.place_of(old), invitations.place_of(invitations.token_of(ann))) == (None, ann)
    remove_member(member=ann)
    assert invitations.place_of(invitations.token_of(ann)) is None


def test_a_student_who_joined_by_code_keeps_their_work_on_taking_their_place(
    load, course, problem, student, ta, answer
):
    answer(problem, student, "0")
    load(CANVAS)
    token = invitations.token_of(course.enrollments.get(login="zoe"))
    with pytest.raises(RuleError, match="staff"):
        invitations.accept(token=token, user=ta.user)
    invitations.accept(token=token, user=student.user)
    zoe = course.enrollments.get(login="zoe")
    assert (zoe.pk, zoe.submissions.count(), zoe.sections.count()) == (student.pk, 1, 1)


def test_joining_two_enrollments_keeps_what_either_was_granted(load, course, assignment, student, instructor):
    load(CANVAS)
    place, give = course.enrollments.get(login="zoe"), {"assignment": assignment, "author": instructor.user}
    grant(to=place, is_excused=True, extra_attempts=1, **give)
    grant(to=student, extra_attempts=2, **give)
    invitations.accept(token=invitations.token_of(place), user=student.user)
    assert list(student.extensions.values_list("is_excused", "extra_attempts")) == [(True, 3)]


def test_correcting_an_address_voids_the_link_that_went_there(load, course):
    load(PLAIN)
    tokens = [invitations.token_of(place) for place in invitations.waiting(course)]
    load(PLAIN.replace("zoe@", "zoe2@").replace("Lee", "Leigh"))
    assert [bool(invitations.place_of(token)) for token in tokens] == [False, True]
