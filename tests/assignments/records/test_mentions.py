"""A deleted person's name leaves the log, and what the log says of others stays word for word."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.test import Client
from django.utils import timezone

from assignments import audit
from assignments.answer_files.unpacking import File
from assignments.batches import corrections
from assignments.batches.intake import stage, submit_matched
from assignments.gradebook import staff_scores
from assignments.grading import regrades
from assignments.models import Enrollment
from assignments.problems.authoring import edit_assignment
from assignments.problems.extensions import grant
from assignments.records.deleting import erase_member
from assignments.rosters.importing import import_roster
from assignments.rosters.invitations import merge
from assignments.rosters.members import edit_member
from assignments.rosters.reading import read_roster
from grader.accounts.models import User
from tests.every_table import traces_left


@pytest.fixture
def log_after_erasing(course, instructor):
    def log_after_erasing(member):
        erase_member(member=member, author=instructor.user)
        return [entry.text for entry in course.audit_entries.reverse()][:-1]

    return log_after_erasing


def test_every_sentence_loses_the_names_that_they_ever_had(
    course, assignment, problem, instructor, enrol, answer, undecided, edit, grade_queued, log_after_erasing
):
    author, now = instructor.user, timezone.now()
    person = enrol("owl", first_name="Wren J.", last_name="Abbot")
    score = {"problem": problem, "student": person, "author": author}

    def roster(row, **options):
        text = f"First name,Last name,Login,Email\n{row}".encode()
        import_roster(course=course, roster=read_roster(text), author=author, **options)

    staff_scores.set_score(**score, points=Decimal("2.5"), reason="Wren was ill.\nA note was shown.")
    staff_scores.withdraw_score(**score, reason="Ill no more")
    staff_scores.decide(submission=undecided(problem, person), points=Decimal(1), reason="Ill", author=author)
    User.objects.filter(pk=person.user_id).update(first_name="Robin", last_name="Baker")
    person = Enrollment.objects.get(pk=person.pk)
    batch = stage(assignment=assignment, files=[File("owl.re", b"1")], author=author)
    files = {"batch": batch, "files": [batch.files.get().pk], "author": author}
    corrections.settle_suggestions(**files, are_right=True)
    submit_matched(batch=batch, author=author)
    corrections.set_aside(**files)
    roster("Robin,Carter,finch,finch@example.edu")
    merge(place=course.enrollments.get(login="finch"), into=person, author=author)
    roster("Robin,Draper,finch,finch@example.edu")
    person.refresh_from_db()
    edit_member(member=person, author=author, sections=["Lab"], login="kite", last_name="Elder")
    edit_assignment(assignment=assignment, author=author, due_at=now + timedelta(1))
    grant(assignment=assignment, to=person, author=author, due_at=now + timedelta(2))
    answer(problem, person, "0")
    edit(problem, target="0")
    grade_queued()
    regrades.apply(problem=problem, version_id=problem.version_id, author=author)
    roster("Some,One,someone,someone@example.edu", drop_absent=True)
    client = Client()
    client.force_login(author)
    for button in ("restore", "role", "remove"):
        client.post(f"/members/{person.pk}/{button}/", {"role": "ta"})

    log = log_after_erasing(person)
    words = ["wren", "robin", "abbot", "baker", "carter", "draper", "elder", "owl", "finch", "kite"]
    assert [entry for entry in log if any(word in entry.casefold() for word in [*words, "ill"])] == []
    assert sum("deleted person" in entry for entry in log) == 15
    assert "Ends with 01: changed the score of a deleted person from 0 to 2.5." in log
    assert "A deleted person is dropped. Their work is kept." in log


@pytest.mark.parametrize("username", ["score", "to", "5", "10", "Homework", "classmate2", "class", "a", ".+"])
def test_a_username_that_is_also_a_word_mangles_nothing(
    course, assignment, problem, instructor, classmate, enrol, log_after_erasing, username
):
    person = enrol(username)
    score = {"problem": problem, "points": Decimal(5), "author": instructor.user}
    staff_scores.set_score(
        **score, student=classmate, reason=f"See part ({username[:2]}) of the class score."
    )
    grant(assignment=assignment, to=classmate, author=instructor.user, extra_attempts=10)
    others = [entry.text for entry in course.audit_entries.reverse()]
    staff_scores.set_score(**score, student=person, reason="Ill")
    own = "Ends with 01: changed the score of a deleted person from 0 to 5."
    assert log_after_erasing(person) == [*others, own]


@pytest.mark.parametrize(
    ("first_name", "last_name"), [("Sam", "Learner"), ("Sam", "Learner-Smith"), ("Ann Sam", "Learner")]
)
def test_a_namesake_stays(course, instructor, student, enrol, log_after_erasing, first_name, last_name):
    other = enrol("student2", first_name=first_name, last_name=last_name, email="a.sam@example.edu")
    entries = [
        f"{audit.named(other)} is back in the course.",
        f"The roster changed {other.name}. Email: none → a.sam@example.edu.",
    ]
    audit.note(course, instructor.user, *entries, f"{audit.named(student)} is back in the course.")
    assert log_after_erasing(student) == [*entries, "A deleted person is back in the course."]


@pytest.mark.parametrize(
    "mention", ["Sam Learner", "SAM LEARNER", "Learner, Sam", "sam@example.edu", "Sam Learner (student)"]
)
@pytest.mark.parametrize("has_name", [True, False])
def test_a_reason_given_to_another_loses_only_the_name(
    problem, instructor, student, enrol, log_after_erasing, mention, has_name
):
    other = enrol("cleo", first_name="Cleo" if has_name else "")
    score = {"problem": problem, "student": other, "author": instructor.user}
    staff_scores.set_score(**score, points=Decimal(0), reason="Copied")
    staff_scores.withdraw_score(**score, reason=f"It was {mention}. Sorry.")
    reason = f"It was {'[deleted]' if '@' in mention else 'a deleted person'}. Sorry."
    assert (
        log_after_erasing(student)[-1]
        == f"Ends with 01: withdrew the score set for {audit.named(other)}. {reason}"
    )
    assert other.overrides.last().reason == reason


def test_a_title_with_their_name_stays(course, make_problem, instructor, enrol, log_after_erasing):
    make_problem(title="Alan Turing’s machine")
    audit.note(course, instructor.user, entry := "Alan Turing’s machine: made version 2.")
    assert log_after_erasing(enrol("alan", first_name="Alan", last_name="Turing")) == [entry]


def test_a_login_that_was_another_persons_by_mistake_stays_with_its_entries(
    course, instructor, student, classmate, log_after_erasing
):
    edit_member(member=classmate, author=instructor.user, sections=[], login="zq4471")
    edit_member(member=classmate, author=instructor.user, sections=[], login="cn1")
    edit_member(member=student, author=instructor.user, sections=[], login="zq4471")
    assert log_after_erasing(student) == [
        "Cleo Neighbour (classmate): changed login from  to [deleted].",
        "Cleo Neighbour ([deleted]): changed login from [deleted] to cn1.",
        "A deleted person: changed login.",
    ]
    assert traces_left(["zq4471"]) == []


def test_a_rejected_match_keeps_the_other_person(course, instructor, student, log_after_erasing):
    Enrollment.objects.create(course=course, first_name="Sam", last_name="Other", login="so")
    audit.note(course, instructor.user, "The account student is not Sam Other (so).")
    assert log_after_erasing(student) == ["The account a deleted person is not Sam Other (so)."]


def test_a_name_is_found_in_file_names_and_across_lines(
    problem, instructor, enrol, classmate, log_after_erasing
):
    person = enrol("wren.abbot", first_name="Wren", last_name="Abbot")
    reason = "Has wren.abbot_q1.jff and wren.abbot.jff; Wren\nAbbot agreed; Abbot,Wren"
    staff_scores.set_score(
        problem=problem, student=classmate, points=Decimal(0), reason=reason, author=instructor.user
    )
    assert log_after_erasing(person)[-1].endswith(
        "Has [deleted]_q1.jff and [deleted].jff; a deleted person agreed; a deleted person"
    )
