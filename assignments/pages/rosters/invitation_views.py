"""Giving out invitations, and taking one up."""

from functools import partial

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from assignments.courses import access
from assignments.courses.access import Right
from assignments.downloads import attachment
from assignments.gradebook.files import csv_bytes
from assignments.models import Enrollment
from assignments.pages.decorators import action, page
from assignments.pages.responses import refusals_shown
from assignments.people import User
from assignments.rosters import invitations


def link_of(request: HttpRequest, place: Enrollment) -> str:
    return public_link(request, reverse("invitation", args=[invitations.token_of(place)]))


def public_link(request: HttpRequest, path: str) -> str:
    return settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)


@never_cache
def accept(request: HttpRequest, token: str) -> HttpResponse:
    """Show an invitation, and give its place to whoever posts it.

    It is open to visitors, who come back here after signing up. Following the link alone changes nothing.
    """
    if request.method == "POST" and request.user.is_authenticated:
        with refusals_shown(request):
            course = invitations.accept(token=token, user=request.user).course
            messages.success(request, f"You are in {course.title}.")
            return redirect("course", course.pk)
    place = invitations.place_of(token)
    context = {"course": place.course if place else None, "place": place, "is_invitation": True}
    return render(request, "courses/join.html", context, status=200 if place else 404)


@page
def links(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, _ = access.load_course(user, course_id, Right.EDIT)
    rows = [
        [
            *place.names,
            place.login,
            invitations.address_of(place),
            place.student_number,
            link_of(request, place),
        ]
        for place in invitations.waiting(course)
    ]
    headings = ["First name", "Last name", "Login", "Email", "Student number", "Invitation link"]
    return attachment(csv_bytes([headings, *rows]), "invitations.csv", "text/csv; charset=utf-8")


@action
def send(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, _ = access.load_course(user, course_id, Right.EDIT)
    if not settings.HAS_MAIL:
        messages.error(request, "No mail server is set up. Download the links instead.")
        return redirect("people", course.pk)
    try:
        sent, refused = invitations.send_mails(course=course, link_of=partial(link_of, request))
    except OSError as error:  # SMTP's errors are of this kind too
        messages.error(request, f"The mail server failed ({error}). Send again later: nobody gets two mails.")
        return redirect("people", course.pk)
    more = " Send again for the rest." if sent == invitations.MOST_MAILS_AT_ONCE else ""
    messages.success(request, f"Invitations sent: {sent}.{more}")
    if refused:
        messages.error(request, f"The mail server refused: {', '.join(refused[:20])}.")
    return redirect("people", course.pk)
