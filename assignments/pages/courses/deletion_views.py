"""Deleting a course, or one of its members, for good. An archived course need not be reopened for that."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from assignments.courses import access
from assignments.courses.access import Right
from assignments.courses.archiving import works_when_archived
from assignments.pages.confirming import ConfirmationForm
from assignments.pages.decorators import page
from assignments.pages.responses import refusals_shown
from assignments.people import User
from assignments.records import deleting, losses


@works_when_archived
@page
def delete_course(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, _ = access.load_course(user, course_id, Right.EDIT)
    form = ConfirmationForm(request.POST or None, name=course.title)
    if form.is_valid():
        with refusals_shown(form):
            deleting.delete_course(course=course)
            messages.success(request, f"{course.title} is deleted.")
            return redirect("home")
    context = {"course": course, "form": form, "losses": losses.losses_of_course(course)}
    return render(request, "records/delete_course.html", context)


@works_when_archived
@page
def erase_member(request: HttpRequest, user: User, enrollment_id: int) -> HttpResponse:
    member, _ = access.load_member(user, enrollment_id, Right.EDIT)
    form = ConfirmationForm(request.POST or None, name=member.handle or member.name or "erase")
    if form.is_valid():
        with refusals_shown(form):
            deleting.erase_member(member=member, author=user)
            messages.success(request, f"{member.name} is erased from the course.")
            return redirect("people", member.course_id)
    context = {
        "course": member.course,
        "member": member,
        "form": form,
        "losses": losses.losses_of_members([member]),
        "doubt": losses.doubt_about_files([member]),
    }
    return render(request, "records/erase_member.html", context)
