from smtplib import SMTPException

import pytest
from django.urls import reverse
from django.utils import timezone

from assignments.courses.archiving import archive_course
from assignments.models import Enrollment, StaffInvitation
from assignments.rosters import staff_invitations


@pytest.fixture
def link(course, instructor):
    invitation = staff_invitations.invite(course=course, role="ta", email="", author=instructor.user)
    return reverse("staff-invitation", args=[staff_invitations.token_of(invitation)])


def role_of(user):
    return Enrollment.objects.filter(user=user).values_list("role", flat=True).first()


def test_a_mailed_link_works_once(visit, course, instructor, outsider, make_user, settings, mailoutbox):
    settings.HAS_MAIL = True
    visit(instructor).post("staff-invitations", course, data={"role": "instructor", "email": "a@example.edu"})
    [mail] = mailoutbox
    link = mail.body.split()[-1]
    assert "an instructor" in visit(outsider).client.get(link).text
    assert role_of(outsider) is None
    visit(outsider).client.post(link)
    assert role_of(outsider) == "instructor"
    assert "outsider now has the role Instructor" in course.audit_entries.first().text
    assert visit(late := make_user("late")).client.post(link).status_code == 404
    assert role_of(late) is None


def test_a_failed_mail_leaves_the_link(visit, course, instructor, settings, monkeypatch):
    def refuse(*_):
        raise SMTPException("down")

    settings.HAS_MAIL = True
    monkeypatch.setattr("django.core.mail.send_mail", refuse)
    data = {"role": "ta", "email": "a@example.edu"}
    page = visit(instructor).post("staff-invitations", course, data=data, follow=True)
    assert "The mail was not sent (down)" in page.text
    assert "/staff-invitation/" in page.text


@pytest.mark.parametrize("end", ["revoked", "expired", "archived", "author dropped"])
def test_a_link_stops_working(visit, course, instructor, outsider, link, end):
    if end == "revoked":
        visit(instructor).post("staff-invitations", course, data={"revoke": StaffInvitation.objects.get().pk})
    elif end == "expired":
        StaffInvitation.objects.update(expires_at=timezone.now())
    elif end == "archived":
        archive_course(course=course, author=instructor.user)
    else:
        Enrollment.objects.update(is_active=False)
    assert "Join the course" not in visit(outsider).client.post(link).text
    assert role_of(outsider) is None


def test_members_keep_their_role_unless_a_student_agrees(visit, instructor, student, classmate, link):
    Enrollment.objects.filter(pk=classmate.pk).update(is_active=False)
    visit(classmate).client.post(link, {"agree": "on"})
    visit(instructor).client.post(link)
    assert "leave its gradebook" in visit(student).client.post(link).text
    assert [role_of(each.user) for each in (instructor, student, classmate)] == [
        "instructor",
        *["student"] * 2,
    ]
    visit(student).client.post(link, {"agree": "on"})
    assert role_of(student.user) == "ta"


def test_a_link_makes_one_account_where_sign_up_is_closed(client, course, link, settings):
    settings.OPEN_SIGN_UP = False
    assert "Create an account" in client.get(link).text
    secret = "a long and unusual phrase"
    data = {"username": "new", "first_name": "N", "last_name": "N", "next": link}
    client.post(reverse("signup"), data | dict.fromkeys(("password", "password1", "password2"), secret))
    assert course.enrollments.get(user__username="new").role == "ta"
    client.logout()
    assert client.get(reverse("signup"), {"next": link}).status_code == 403
