import io

import pytest
from openpyxl import Workbook

from assignments.courses.administration import create_course, remove_member
from assignments.database.storage import save_fields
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
    save_fields(student, email="sam@example.edu")
    other = create_course(creator=instructor.user, title="Other")
    load("Email,Last name\nsam@example.edu,Elsewhere", other)
    plan = load("Email,Username,Last name\nsam@example.edu,,Renamed\n,ta,Demoted")
    student.refresh_from_db()
    student.user.refresh_from_db()
    assert [step.action for step in plan.steps] == ["update", "skip"]
    assert (student.last_name, student.user.last_name) == ("Renamed", "Learner")
    assert other.enrollments.filter(last_name="Elsewhere", user=None).exists()


@pytest.mark.parametrize(
    ("first", "second", "differing"),
    [
        ("Name,Email\n7,Ann One,a@example.edu", "Name,Email\n7,Cy Three,c@example.edu", "name and email"),
        ("Name,Login\n7,Ann One,ann", "Name,Login\n7,Cy Three,cy", "name and login"),
        ("Name\n7,Ann One", "Name\n7,Ann Three", "name"),
        ("Email\n7,a@example.edu", "Email\n7,c@example.edu", "email"),
        ("Name,Login\n7,Ann One,ann", "Name,Login\n,Cy Three,ann", "name"),
        ("Name,Login,Email\n7,Ann,x@y.z,a@y.z", "Name,Login,Email\n7,Cy,x@y.z,c@y.z", "name and email"),
    ],
)
def test_a_conflict_changes_and_drops_nobody(load, course, first, second, differing):
    load(f"Student number,{first}")
    before = list(course.enrollments.values())
    [step] = load(f"Student number,{second}", drop_absent=True).steps
    assert (step.action, f"but another {differing}." in step.remark) == ("skip", True)
    assert list(course.enrollments.values()) == before


@pytest.mark.parametrize("row", ["7,Ann Wed,a@example.edu", "7,Ann One,b@example.edu", "7,Ann B. Öne,"])
def test_a_new_name_or_a_new_address_alone_is_an_update(load, row):
    load("Student number,Name,Email\n7,Ann One,a@example.edu")
    assert load(f"Student number,Name,Email\n{row}").counts["update"] == 1


@pytest.mark.parametrize(
    "headings", ["ID,Name,Email", "ID,Name,Login", "User ID,Name,Email", "id,Name,Email"]
)
@pytest.mark.parametrize("numbers", [(1, 2), (2, 0), (1, 17), (101, 102), ("001", "002")])
def test_a_column_that_counts_rows_identifies_nobody(load, course, headings, numbers):
    for section in "ab":
        rows = [f"{n},Name {section}{n},{section}{n}@example.edu" for n in numbers]
        assert load("\n".join([headings, *rows])).counts["add"] == 2
    for place in invitations.waiting(course):
        assert [value for value in place.identifiers.values() if value and "@" not in value] == []


def test_real_numbers_under_the_heading_id_are_kept():
    roster = read_roster(b"ID,Name\n1000001,Ann One\n1000002,Bo Two")
    assert [entry.values["student_number"] for entry in roster.entries] == ["1000001", "1000002"]


def test_a_counter_and_names_are_not_enough(load):
    with pytest.raises(RuleError, match="only counts the rows"):
        load("ID,Name\n1,Ann One\n2,Bo Two")


def test_a_stored_counter_neither_bars_a_second_section_nor_a_real_number(load, course):
    ann = course.enrollments.create(student_number="1", last_name="One", email="a@example.edu")
    assert load("ID,Name,Email\n1,Cy Three,c@example.edu").counts["add"] == 1
    assert load("ID,Name,Email\n5550001,Ann One,a@example.edu").counts["update"] == 1
    ann.refresh_from_db()
    assert (ann.student_number, ann.email) == ("5550001", "a@example.edu")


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
    invitations.renew_link(place=ann)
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
