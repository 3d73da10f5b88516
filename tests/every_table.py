"""A database with a row in every table, for the tests of backups, deletion and export.

A new table needs a row here. If it is about a person, the row is Zofia's.
"""

import json
from datetime import timedelta
from decimal import Decimal
from types import SimpleNamespace

import pytest
from django.contrib.auth import authenticate
from django.db import connection
from django.test import Client
from django.utils import timezone

from assignments.answer_files.unpacking import File
from assignments.batches.intake import stage, submit_matched
from assignments.gradebook.staff_scores import rule_on_group, set_score
from assignments.jobs.queueing import enqueue
from assignments.models import (
    Delivery,
    Draw,
    Enrollment,
    Launch,
    LmsCourse,
    LmsIdentity,
    LmsMember,
    Placement,
    Platform,
    RegistrationLink,
    ToolKey,
    Variant,
)
from assignments.problems.extensions import grant
from assignments.rosters.members import edit_member
from assignments.rosters.staff_invitations import invite
from assignments.submissions import second_looks
from grader.accounts.models import SetupLink, SsoIdentity
from grader.accounts.tokens import create_token

# Each of these is Zofia's alone. The subject is all digits, as Moodle's are.
TRACES = ("zofia", "quillfeather", "zq4471", "90817263", "55443322", "hospital", "(1+0)*1")
CONTEXT = "https://purl.imsglobal.org/spec/lti/claim/context"


def contents():
    """Every row of the database, by the name of its table."""
    rows = {}
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)} ORDER BY 1")
            rows[table] = [tuple(map(_plain, row)) for row in cursor.fetchall()]
    return rows


def _plain(value):
    return bytes(value) if isinstance(value, memoryview) else value


def traces_left(traces=TRACES):
    texts = {table: json.dumps(rows, default=str).casefold() for table, rows in contents().items()}
    return [(table, trace) for table, text in texts.items() for trace in traces if trace in text]


@pytest.fixture
def every_table(course, assignment, problem, instructor, ta, classmate, enrol, answer, grade_queued, rf):
    zofia = enrol("zquillfeather", first_name="Zofia", last_name="Quillfeather", email="zofia@example.edu")
    edit_member(
        member=zofia, author=instructor.user, sections=["Lab"], login="zq4471", student_number="90817263"
    )
    for each in (zofia, classmate):
        wrong = answer(problem, each, "(1+0)*1" if each == zofia else "(0+1)*1")
        grant(assignment=assignment, to=each, author=instructor.user, extra_attempts=1)
    set_score(problem=problem, student=zofia, points=Decimal(3), reason="In hospital.", author=ta.user)
    look = second_looks.ask(submission=zofia.submissions.get(), asker=zofia, question="I was in hospital.")
    second_looks.reply(look=look, text="Get well, Zofia.", points=None, author=ta.user)
    rule_on_group(
        problem=problem,
        fingerprint=wrong.result.fingerprint,
        comment="Near",
        points=Decimal(4),
        author=ta.user,
    )
    files = [File("zq4471.re", b"0"), File("unknown.re", b"1")]
    submit_matched(batch=stage(assignment=assignment, files=files, author=ta.user), author=ta.user)
    grade_queued()
    stage(assignment=assignment, files=[File("zq4471.re", b"00")], author=ta.user)
    Enrollment.objects.create(course=course, login="newcomer").rejected_matches.add(zofia)
    zofia.rejected_matches.add(classmate)

    invite(course=course, role="ta", email="Zofia@example.edu", author=instructor.user)
    zofia.sittings.create(assignment=assignment)
    zofia.drafts.create(problem=problem, text="(1+0)*1", edited_at=timezone.now(), saved_at=timezone.now())

    create_token(user=zofia.user, name="Zofia’s laptop")
    SsoIdentity.objects.create(issuer="https://id.example.edu", subject="zq4471", user=zofia.user)
    SetupLink.objects.create(digest="0" * 64)
    path = f"/problems/{problem.pk}/preview/"
    enqueue(owner=zofia.user, title="Reading", path=path, topic="", request=b"(1+0)*1", only_newest=True)
    Client().force_login(zofia.user)
    for name in ("ZQuillfeather", "zofia@example.edu"):
        authenticate(rf.post("/"), username=name, password="wrong")
    _link_to_an_lms(zofia, assignment)
    Variant.objects.create(version=problem.version, number=1, key="k", values={"n": "2"})
    course.pictures.create(name="0" * 16, media_type="image/gif", data=b"GIF89a\0\xff")
    Draw.objects.create(problem=problem, enrollment=zofia, values={"n": "2"})
    return SimpleNamespace(zofia=zofia)


def _link_to_an_lms(zofia, assignment):
    ToolKey.objects.create(private_pem="private", public_pem="public")
    RegistrationLink.objects.create(digest="1" * 64, name="Moodle", sites=["https://lms.example.edu"])
    platform = Platform.objects.create(name="Moodle", issuer="https://lms.example.edu", client_id="client")
    LmsIdentity.objects.create(platform=platform, subject="55443322", user=zofia.user)
    Launch.objects.create(platform=platform, state="s", claims={"sub": "55443322", CONTEXT: {"id": "7"}})
    lms_course = LmsCourse.objects.create(platform=platform, deployment="1", context="7", course=zofia.course)
    member = LmsMember.objects.create(
        lms_course=lms_course, subject="55443322", enrollment=zofia, details={"first_name": "Zofia"}
    )
    Delivery.objects.create(
        placement=Placement.objects.create(lms_course=lms_course, assignment=assignment),
        member=member,
        points=Decimal("3.25"),
        sent_at=timezone.now() - timedelta(microseconds=1),
    )
