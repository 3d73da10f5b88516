"""Every route of the whole site, as every kind of visitor. A route that is not listed here fails the test."""

from copy import deepcopy
from http.cookies import SimpleCookie
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.db.models import Value
from django.db.models.functions import Concat
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from assignments.answer_files.unpacking import File
from assignments.batches.intake import stage
from assignments.courses.administration import create_course
from assignments.jobs.queueing import enqueue
from assignments.models import Assignment, Enrollment, Platform, Problem
from assignments.rosters import staff_invitations
from assignments.rosters.invitations import token_of
from grader.accounts.tokens import create_token

VISITORS = (
    "anonymous",
    "outsider",
    "rival",
    "dropped",
    "classmate",
    "student",
    "ta",
    "instructor",
    "operator",
)
ANYONE = set(VISITORS)
SIGNED_IN = ANYONE - {"anonymous"}
MEMBERS = {"instructor", "ta", "student", "classmate"}
STAFF = {"instructor", "ta"}
AUTHOR = STAFF | {"student"}
INSTRUCTOR = {"instructor"}
CREATORS = {"instructor", "rival", "operator"}
OWNER = {"student"}
OPERATOR = {"operator"}
NOBODY = set()
SECRET = "111000"  # part of the target, and of nothing else


def routes(arguments, **groups):
    """A name that starts with ! takes only POST; one that ends in ! takes POST as well as GET."""
    for allowed, names in groups.items():
        for name in names.split():
            for method in ["get"] * (name[0] != "!") + ["post"] * ("!" in name):
                yield method, name.strip("!"), arguments.split(), globals()[allowed]


ROUTES = [
    *routes("", ANYONE="login! !logout signup! forgotten-password! notation healthz"),
    *routes("", ANYONE="api:openapi-json api:openapi-view"),
    *routes("", SIGNED_IN="home! account! practice! !preview api:list_courses", CREATORS="course-create!"),
    *routes("", SIGNED_IN="drills!"),
    *routes("drill size number", SIGNED_IN="drill! !drill-preview !drill-try drill-solution"),
    *routes("code", ANYONE="join!"),
    *routes("invitation", ANYONE="invitation!"),
    *routes("staff_invitation", ANYONE="staff-invitation!"),
    *routes("junk junk", ANYONE="password_reset_confirm!"),
    *routes("junk", NOBODY="setup!"),
    *routes("", NOBODY="!demo-login api:api-root"),
    *routes("account junk", NOBODY="sign-in-link!"),
    # These need a provider, with which tests/grader/sso visits them.
    *routes("", NOBODY="sso-start sso-callback sso-link! sso-start-linking !sso-unlink"),
    *routes("", SIGNED_IN="account-export", OPERATOR="server"),
    *routes("account", OPERATOR="person-export person-delete!"),
    *routes("course", INSTRUCTOR="!course-archive !course-reopen course-delete!"),
    *routes("student", INSTRUCTOR="member-erase!"),
    # Without a launch these let nobody in. tests/assignments/lti visits them with one.
    *routes("", ANYONE="lti-keys", NOBODY="lti-login! lti-launch! !lti-open !lti-choose"),
    *routes("junk", NOBODY="lti-register"),
    *routes("job", NOBODY="lti-arrive!"),
    *routes("identity", OWNER="!lms-disconnect"),
    *routes("", OPERATOR="platforms! platform-create!"),
    *routes("platform", OPERATOR="platform!"),
    *routes("course", STAFF="course-lms", INSTRUCTOR="!course-lms"),
    *routes("course placement", STAFF="lms-column!"),
    *routes("job", OWNER="job!"),
    *routes("token", OWNER="!revoke-token"),
    *routes(
        "course",
        MEMBERS="course api:list_problems",
        STAFF="people gradebook gradebook-export gradebook-exports gradebook-fill! undecided audit-log "
        "course-attention course-export course-doubts api:export_gradebook",
        INSTRUCTOR="course-settings! !course-renew-code assignment-create! course-import! course-copy! "
        "staff-invitations! roster! invitation-links !invitation-mail !api:post_roster",
    ),
    *routes("student", INSTRUCTOR="member! !member-role !member-remove !member-restore"),
    *routes(
        "assignment",
        MEMBERS="assignment",
        STAFF="assignment-gradebook assignment-export assignment-extensions assignment-doubts batch-upload! "
        "assignment-gradescope assignment-autograder assignment-copying",
        INSTRUCTOR="assignment-edit! assignment-delete! !assignment-publish !assignment-unpublish "
        "!assignment-up !assignment-down !assignment-duplicate assignment-import! !assignment-extensions "
        "library problem-create! !authoring-preview !authoring-try",
    ),
    *routes(
        "problem",
        MEMBERS="problem! !problem-preview !problem-try !api:submit_answer api:get_problem",
        STAFF="problem-export problem-review problem-doubts problem-insights! problem-solution",
        INSTRUCTOR="problem-edit! problem-delete! !problem-publish !problem-unpublish !problem-up "
        "!problem-down !problem-duplicate problem-regrade! problem-regrade-progress !problem-choose-reading",
    ),
    *routes("course", STAFF="!course-student-view !student-view-afresh", INSTRUCTOR="!picture-upload"),
    *routes("assignment", STAFF="!assignment-student-view"),
    *routes("problem", STAFF="!problem-student-view"),
    *routes("", SIGNED_IN="!student-view-leave"),
    *routes("picture", STAFF="picture"),  # No text uses it. test_figures.py has those that one does.
    *routes("varied", STAFF="problem-variants"),
    *routes("assignment", MEMBERS="!exam-start exam-clock", STAFF="exam-sittings"),
    # This needs a running exam, with which tests/assignments/pages/test_exams.py visits it.
    *routes("problem", NOBODY="!exam-draft"),
    *routes("assignment slug", INSTRUCTOR="library-problem!"),
    *routes("problem student", STAFF="student-work!"),
    *routes(
        "submission",
        AUTHOR="attempt attempt-result attempt-download second-look! api:get_submission",
        STAFF="!attempt-grade-again !attempt-decide",
    ),
    *routes("submission look", STAFF="second-look-reply!"),
    *routes("batch", STAFF="batch! batch-progress"),
]


def names_in(resolver, prefix=""):
    for pattern in resolver.url_patterns:
        if isinstance(pattern, URLResolver):
            yield from names_in(pattern, f"{pattern.namespace}:" if pattern.namespace else prefix)
        else:
            yield f"{prefix}{pattern.name}"


def test_the_table_knows_every_route():
    assert set(names_in(get_resolver())) == {route[1] for route in ROUTES}


@pytest.fixture
def users(make_user, enrol, outsider, classmate, student, ta, instructor):
    rival, dropped = make_user("rival", can_create_courses=True), enrol("dropped")
    create_course(creator=rival, title="Another course")
    Enrollment.objects.filter(pk=dropped.pk).update(is_active=False)
    members = (each.user for each in (dropped, classmate, student, ta, instructor))
    operator = make_user("operator", is_superuser=True)
    return dict(zip(VISITORS, (None, outsider, rival, *members, operator), strict=True))


@pytest.fixture
def places(course, assignment, problem, make_problem, student, ta, instructor, answer):
    create_token(user=student.user, name="old")
    batch = stage(assignment=assignment, files=[File("student.re", b"0")], author=ta.user)
    rows = {
        "course": course,
        "assignment": assignment,
        "problem": problem,
        "student": student,
        "account": student.user,
        "batch": batch,
    }
    rows |= {"submission": answer(problem, student, "(0+1)*1"), "token": student.user.api_tokens.get()}
    rows["look"] = rows["submission"].second_looks.create(question="Why?")
    rows["job"] = enqueue(
        owner=student.user, title="Comparing", path="/practice/", topic="", request=b"", only_newest=True
    )
    varied = {"alphabet": "0 1", "target": "(1|0|111000)*{{w}}"}
    rows["varied"] = make_problem(
        title="Varied", statement="Ends with {{w}}.", settings=varied, parameters={"w": ["0", "1"]}
    )
    rows["platform"] = platform = Platform.objects.create(name="Moodle")
    rows["identity"] = platform.identities.create(subject="7", user=student.user)
    lms_course = platform.courses.create(course=course)
    rows["placement"] = lms_course.placements.create(
        assignment=assignment, line_item_url="https://lms.example.edu/1"
    )
    for_staff = staff_invitations.invite(course=course, role="ta", email="", author=instructor.user)
    invitation = token_of(Enrollment.objects.create(course=course, login="new"))
    return {name: row.pk for name, row in rows.items()} | {
        "code": course.join_code,
        "invitation": invitation,
        "staff_invitation": staff_invitations.token_of(for_staff),
        "junk": "x",
        "picture": course.pictures.create(name="0" * 16, media_type="image/gif", data=b"GIF89a").name,
        "slug": "exactly-two-a",
        "drill": "own-subsets",
        "size": 4,
        "number": 1,
    }


class Caller:
    """One visitor, signed in once. Each request starts from the same cookies."""

    def __init__(self, user):
        self.client = Client()
        self.token = user and create_token(user=user, name="test")
        if user:
            self.client.force_login(user)
        self.cookies = self.client.cookies


def ask(caller, method, route, url):
    client, options = caller.client, {"data": {"sent": ""}} if method == "post" else {}
    client.cookies = SimpleCookie() if route.startswith("api:") else deepcopy(caller.cookies)
    if caller.token and route.startswith("api:"):
        options["headers"] = {"Authorization": f"Bearer {caller.token}"}
    if route == "api:submit_answer":
        options |= {"data": {"answer": "0"}, "content_type": "application/json"}
    elif route == "api:post_roster":
        options["data"] = {"file": SimpleUploadedFile("roster.csv", b"Email\nnew@example.edu")}
    return getattr(client, method)(url, **options)


def test_who_gets_in(users, places, monkeypatch):
    monkeypatch.setattr("grader.health._answers", lambda ask: True)
    faults, callers = [], {who: Caller(user) for who, user in users.items()}
    for method, route, arguments, allowed in ROUTES:
        url = reverse(route, args=[places[name] for name in arguments])
        for who, caller in callers.items():
            with transaction.atomic():  # so that no visit changes what the next one finds
                response = ask(caller, method, route, url)
                transaction.set_rollback(True)
            is_sent_away = response.get("Location", "").startswith(reverse("login")) and route != "logout"
            is_in = response.status_code < 400 and not is_sent_away
            # Those outside the course must not even learn that the thing exists.
            is_outside = who in ("outsider", "rival", "dropped", "operator")
            is_told = is_outside and arguments and allowed != OPERATOR and response.status_code == 403
            has_secret = who not in STAFF and SECRET.encode() in response.content
            if is_in != (who in allowed) or is_told or has_secret:
                faults.append((method, route, who, response.status_code))
    assert faults == []


def all_text(response):
    body = response.getvalue()
    if body.startswith(b"PK"):
        with ZipFile(BytesIO(body)) as archive:
            body = b"".join(name.encode() + archive.read(name) for name in archive.namelist())
    return f"{response.headers} {body.decode(errors='replace')}".casefold()


def test_nothing_leaks_an_exam_before_its_start(users, places, student, classmate, monkeypatch):
    """The student even has an answer to the problem, and a classmate has started."""
    monkeypatch.setattr("grader.health._answers", lambda ask: True)
    Assignment.objects.update(time_limit=30, access_code="sesame", description="No notes.")
    Problem.objects.update(
        title="Zebra", slug=Concat(Value("zebra-"), "slug"), statement="Zebra.", shows_solution=True
    )
    classmate.sittings.create(assignment_id=places["assignment"])
    caller = Caller(student.user)

    def routes_that_tell():
        found = {"zebra": set(), "sesame": set(), "no notes": set(), "let in": set()}
        for method, route, arguments, _ in ROUTES:
            with transaction.atomic():
                response = ask(
                    caller, method, route, reverse(route, args=[places[name] for name in arguments])
                )
                text = all_text(response)
                transaction.set_rollback(True)
            if {"problem", "submission"} & set(arguments) and response.status_code != 404:
                found["let in"].add(route)
            for word in found:
                if word in text:
                    found[word].add(route)
        return found

    assert routes_that_tell() == {
        "zebra": set(),
        "sesame": set(),
        "no notes": {"assignment"},
        "let in": set(),
    }
    student.sittings.create(assignment_id=places["assignment"])
    after = routes_that_tell()
    assert after["zebra"] >= {"assignment", "problem", "attempt", "api:list_problems", "account-export"}
    assert after["sesame"] == set()
