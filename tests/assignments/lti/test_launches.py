"""Which launches are taken, whom they sign in, and where they lead."""

import time

import jwt
import pytest
from django.contrib.auth import get_user_model
from django.test import Client
from django.urls import reverse

from assignments.courses.archiving import archive_course
from assignments.lti import keys, launches, members, registration
from assignments.lti.messages import Person
from assignments.models import Course, Enrollment, Launch, Role
from assignments.problems.authoring import create_assignment, unpublish_assignment
from tests import lms as fake

CLAIM = fake.CLAIM


def path_of(response):
    return response.request["PATH_INFO"]


def altered(lms, form, changes):
    claims = jwt.decode(form["id_token"], options={"verify_signature": False}) | changes
    claims = {name: value for name, value in claims.items() if value is not None}
    private, _ = fake.key_pair(lms.key_name)
    headers = jwt.get_unverified_header(form["id_token"])
    return form | {"id_token": jwt.encode(claims, private, "RS256", headers)}


def test_the_key_set_answers_on_a_new_installation(db, client):
    [key] = client.get("/lti/jwks/").json()["keys"]
    assert (key["kty"], key["alg"], "d" in key) == ("RSA", "RS256", False)
    assert client.get("/lti/jwks/").json() == {"keys": [key]}


def test_a_student_lands_on_the_assignment_with_no_form(lms, visitor, link, assignment, course):
    lms.enrol("s1", "Ada King Lovelace", email="ada@example.edu", number="007")
    browser = visitor()
    assert path_of(browser.launch("s1", link)) == reverse("assignment", args=[assignment.pk])
    ada = course.enrollments.get(user=browser.user_id)
    assert (ada.role, ada.names, ada.student_number, ada.login) == (
        "student",
        ("Ada King", "Lovelace"),
        "007",
        "",
    )
    assert not ada.user.has_usable_password()
    again = visitor()
    again.launch("s1", link)
    assert again.user_id == ada.user_id


def test_a_second_launch_leaves_open_forms_good(lms, visitor, link):
    lms.enrol("s1")
    browser = visitor()
    browser.launch("s1", link)
    before = browser.cookies["csrftoken"].value
    browser.launch("s1", link)
    assert browser.cookies["csrftoken"].value == before


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"exp": int(time.time()) - 600}, "has expired"),
        ({"exp": None}, "lacks “exp”"),
        ({"aud": "another-tool"}, "addressed to another tool"),
        ({"aud": ["tool-17", "another-tool"], "azp": "another-tool"}, "addressed to another tool"),
        ({"aud": ["tool-17", "another-tool"], "azp": None}, "addressed to another tool"),
        ({"iss": "https://elsewhere.example.edu"}, "another LMS"),
        ({"nonce": "chosen"}, "another launch"),
        ({"sub": None}, "“sub”"),
        ({"sub": ""}, "“sub”"),
        ({f"{CLAIM}/target_link_uri": "https://other.example.edu/lti/launch/"}, "not this server"),
        ({f"{CLAIM}/deployment_id": "deployment-2"}, "does not know the deployment"),
        ({f"{CLAIM}/version": "1.1"}, "“version”"),
        ({f"{CLAIM}/message_type": "LtiSubmissionReviewRequest"}, "“message_type”"),
        ({f"{CLAIM}/context": None}, "in no course"),
        ({f"{CLAIM}/resource_link": None}, "which link"),
        ({f"{CLAIM}/roles": [f"{fake.MEMBERSHIP}#Mentor"]}, "does not list you"),
    ],
)
def test_a_faulty_message_is_refused(lms, visitor, link, changes, reason):
    lms.enrol("s1")
    browser = visitor()
    response = browser.send(altered(lms, browser.signed_form("s1", link), changes))
    assert (response.status_code, browser.user_id) == (400, None)
    assert reason in response.text


def test_a_message_without_the_platforms_signature_is_refused(lms, visitor, link):
    lms.enrol("s1")
    browser = visitor()
    form = browser.signed_form("s1", link)
    claims = jwt.decode(form["id_token"], options={"verify_signature": False})
    key_id = {"kid": jwt.get_unverified_header(form["id_token"])["kid"]}
    for token in (
        jwt.encode(claims, None, "none", key_id),
        jwt.encode(claims, "a secret of thirty-two characters", "HS256", key_id),
        jwt.encode(claims, fake.key_pair("stranger")[0], "RS256", key_id),
        "junk",
    ):
        assert "does not carry the signature" in browser.send(form | {"id_token": token}).text
    assert browser.user_id is None


def test_a_launch_is_taken_once_in_time_and_in_its_own_browser(lms, visitor, link, wait):
    lms.enrol("s1")
    browser, other = visitor(), visitor()
    form = browser.signed_form("s1", link)
    assert "another browser" in other.send(form).text
    arrival = browser.send(form).redirect_chain[0][0]
    browser.post(reverse("logout"))
    for response in (
        browser.send(form),
        browser.send(form, "iframe"),
        browser.get(arrival),
        other.get(arrival),
    ):
        assert "has been used" in response.text
    slow = browser.signed_form("s1", link)
    wait(minutes=11)
    assert "too old" in browser.send(slow).text
    assert (browser.user_id, other.user_id) == (None, None)
    wait(hours=3)
    launches.forget_old()
    assert not Launch.objects.exists()


def test_in_a_frame_no_cookie_is_needed_and_only_our_page_opens_the_tab(lms, visitor, link, assignment):
    lms.enrol("s1", "Ada <b>L")
    door = visitor().send(visitor().signed_form("s1", link), "iframe")
    assert "Open as Ada &lt;b&gt;L" in door.text
    assert f"frame-ancestors {lms.url};" in door["Content-Security-Policy"]
    assert "X-Frame-Options" not in door
    tab = visitor()
    assert tab.open_tab(door, origin=lms.url).status_code == 400
    page = tab.open_tab(door)
    assert path_of(page) == reverse("assignment", args=[assignment.pk])
    assert "frame-ancestors 'none'" in page["Content-Security-Policy"]
    assert path_of(tab.open_tab(door)) == path_of(page)
    assert "has been used" in visitor().open_tab(door).text


def test_an_unknown_or_switched_off_platform_gets_nowhere(lms, client):
    assert (
        "no registration"
        in client.get("/lti/login/", {"iss": lms.issuer, "client_id": "x", "login_hint": "1"}).text
    )
    registration.save_platform(lms.platform, sites=[lms.url], deployments=[], is_active=False)
    response = client.get(lms.login_url("teacher"))
    assert "no registration" in response.text
    assert "frame-ancestors 'none'" in response["Content-Security-Policy"]


def test_a_further_deployment_waits_for_the_operator(lms, visitor, link):
    lms.deployment = "deployment-2"
    assert visitor().launch("teacher", link).status_code == 400
    lms.platform.refresh_from_db()
    assert lms.platform.unknown_deployments == ["deployment-2"]
    registration.allow_deployment(lms.platform, "deployment-2")
    assert "Set up Theory of Computation" in visitor().launch("teacher", link).text


def test_either_side_can_change_its_key(lms, visitor, link, place, assignment, wait):
    lms.key_name = "second"
    assert visitor().launch("teacher", link).status_code == 200
    [old] = keys.key_set()["keys"]
    keys.rotate()
    new, still_there = keys.key_set()["keys"]
    assert still_there == old
    lms.tool_keys = {"keys": [new]}
    assert place(assignment).item["title"] == "Homework 1"
    wait(hours=2)
    assert keys.key_set() == {"keys": [new]}


@pytest.mark.parametrize(
    ("roles", "role"),
    [
        (fake.LEARNER, Role.STUDENT),
        (fake.INSTRUCTOR, Role.INSTRUCTOR),
        (fake.ASSISTANT, Role.TA),
        (["Instructor"], Role.INSTRUCTOR),
        ([f"{fake.MEMBERSHIP}/Instructor#Grader"], Role.TA),
        (
            [*fake.LEARNER, "http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor"],
            Role.STUDENT,
        ),
        (["http://purl.imsglobal.org/vocab/lis/v2/institution/person#Administrator"], None),
        ([f"{fake.MEMBERSHIP}#ContentDeveloper"], None),
        ([], None),
    ],
)
def test_roles(roles, role):
    assert Person(roles=roles).role == role


def test_a_role_follows_the_lms_only_when_it_changes_there(lms, visitor, link, arrived):
    person = arrived("s1", "Tom Helper")
    Enrollment.objects.filter(pk=person.pk).update(role=Role.TA)
    seen = []
    for roles in (fake.LEARNER, fake.INSTRUCTOR, fake.LEARNER):
        lms.enrol("s1", roles=roles)
        visitor().launch("s1", link)
        seen.append(Enrollment.objects.get(pk=person.pk).role)
    assert seen == [Role.TA, Role.INSTRUCTOR, Role.STUDENT]


def test_the_last_instructor_stays_one(lms, visitor, link, instructor):
    lms.enrol("teacher", roles=fake.LEARNER)
    visitor().launch("teacher", link)
    instructor.refresh_from_db()
    assert instructor.is_instructor


def test_a_student_who_was_dropped_here_stays_out(visitor, link, arrived):
    Enrollment.objects.filter(pk=arrived("s1").pk).update(is_active=False)
    assert "You were dropped" in visitor().launch("s1", link).text


def test_an_email_or_a_session_left_open_gives_nobody_an_account(lms, visitor, link, student):
    lms.enrol("s1", "Sam Learner", email=student.user.email)
    browser = visitor()
    browser.force_login(student.user)
    page = browser.launch("s1", link)
    assert "Have you used this site before" in page.text
    assert "Have you used this site before" in browser.reply(page, link="").text
    browser.reply(page, new="")
    assert browser.user_id not in (None, student.user_id)
    assert not student.user.lms_identities.exists()


def test_an_owner_links_their_account_and_keeps_their_work(
    lms, enrol, visitor, link, student, problem, answer, course
):
    answer(problem, student, "(0+1)*01")
    lms.enrol("s1", "Samuel Learner", number="42")
    browser = visitor()
    browser.link_account(browser.launch("s1", link), student.user)
    [only] = course.enrollments.filter(role=Role.STUDENT)
    assert (only, only.student_number, only.submissions.count()) == (student, "42", 1)

    lms.enrol("s2")
    enrol("unlinked")
    thief = visitor()
    assert "belongs to another person" in thief.link_account(thief.launch("s2", link), student.user).text


@pytest.mark.parametrize("has_disconnected", [True, False])
def test_no_launch_takes_a_place_from_an_account(
    lms, visitor, link, student, problem, answer, course, client, has_disconnected
):
    answer(problem, student, "0")
    lms.enrol("s1", "Ada Lovelace")
    browser = visitor()
    browser.link_account(browser.launch("s1", link), student.user)
    identity = student.user.lms_identities.get()
    if has_disconnected:
        browser.post(reverse("lms-disconnect", args=[identity.pk]))
    else:  # as when an instructor has confirmed a match before any launch
        identity.delete()
    browser = visitor()
    page = browser.launch("s1", link)
    assert "seems to be yours" in page.text
    browser.reply(page, new="")
    assert student.user.enrollments.get().submissions.count() == 1
    [member] = members.in_doubt(course)
    assert (member.candidate, member.enrollment.user_id) == (student, browser.user_id)


def test_students_wait_for_the_instructors_first_launch(lms, visitor):
    link = lms.add_link({})
    lms.enrol("s1")
    assert "not set up yet" in visitor().launch("s1", link).text
    assert not get_user_model().objects.exists()
    browser = visitor()
    page = browser.reply(
        browser.launch("teacher", link), form="new", title="Theory", time_zone="Europe/Paris"
    )
    course = Course.objects.get()
    assert path_of(page) == path_of(visitor().launch("s1", link)) == reverse("course", args=[course.pk])
    assert sorted(course.enrollments.values_list("role", flat=True)) == ["instructor", "student"]


def test_nobody_links_a_course_that_they_do_not_teach(lms, visitor, course):
    browser = visitor()
    page = browser.reply(browser.launch("teacher", lms.add_link({})), new="")
    browser.reply(page, form="existing", course=course.pk)
    assert not course.lms_courses.exists()


def test_deep_linking_brings_a_column_and_is_for_instructors(lms, visitor, link, assignment):
    assignment.refresh_from_db()
    assert link.item["lineItem"] == {
        "label": "Homework 1",
        "scoreMaximum": 10,
        "resourceId": assignment.lms_key,
    }
    lms.enrol("helper", roles=fake.ASSISTANT)
    assert "Only an instructor" in visitor().launch("helper").text
    assert "has been used" in Client().post("/lti/choose/", {"ticket": "", "place": ""}).text


def test_links_survive_a_copy_of_the_course(lms, visitor, teacher, link, place, course, assignment):
    place(create_assignment(course=course, title="Homework 2"))
    _, first, second = lms.copy_course("course-1", "course-2")
    lms.enrol("teacher", roles=fake.INSTRUCTOR, context="course-2")
    page = teacher.launch("teacher", second)
    assert "Copy Automata (Autumn)" in page.text
    page = teacher.reply(
        page, **{"form": "copy", "copy-title": "Automata", "copy-term": "Spring", "copy-weeks": 26}
    )
    one, two = Course.objects.get(term="Spring").assignments.all()
    assert path_of(page) == reverse("assignment", args=[two.pk])
    assert path_of(teacher.launch("teacher", first)) == reverse("assignment", args=[one.pk])
    assert path_of(teacher.launch("teacher", link)) == reverse("assignment", args=[assignment.pk])


def test_a_link_made_by_hand_is_asked_about_once(lms, visitor, teacher, assignment):
    link = lms.add_link({"title": "Week 1", "lineItem": {"scoreMaximum": 100}})
    lms.enrol("s1")
    assert "has yet to say" in visitor().launch("s1", link).text
    page = teacher.launch("teacher", link)
    assert "Which assignment is “Week 1”" in page.text
    teacher.reply(page, assignment=assignment.pk)
    assert path_of(visitor().launch("s1", link)) == reverse("assignment", args=[assignment.pk])
    unpublish_assignment(assignment=assignment)
    assert "not open yet" in visitor().launch("s1", link).text


def test_an_archived_course_opens_for_its_people_and_takes_no_others(
    lms, visitor, link, arrived, course, instructor, work
):
    ada = arrived("s1", "Ada Lovelace")
    archive_course(course=course, author=instructor.user)
    lms.enrol("s2", "Bob Babbage")
    work(survey=True)
    assert "This course is archived." in visitor().launch("s1", link).text
    assert "takes no answers, members or changes" in visitor().launch("s2", link).text
    assert list(course.enrollments.filter(role=Role.STUDENT)) == [ada]
