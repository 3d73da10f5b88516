"""Who is in a course, and in what role."""

from django.contrib import messages
from django.db.models import Q
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from assignments.courses import access, services
from assignments.courses.access import Right
from assignments.models import Enrollment, Role
from assignments.pages import action, page, page_of_people, refusals_shown
from assignments.people import User
from assignments.templatetags.coursework import person


@page
def show(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    members = course.enrollments.select_related("user").alias(is_student=Q(role=Role.STUDENT))
    members = members.order_by("-is_active", "is_student", Lower("user__last_name"), "user__username")
    context = {
        "course": course,
        "viewer": viewer,
        "people": page_of_people(request, members),
        "roles": Role.choices,
    }
    return render(request, "courses/people.html", context)


@action
def change_role(request: HttpRequest, user: User, enrollment_id: int) -> HttpResponse:
    member, _ = access.load_member(user, enrollment_id, Right.EDIT)
    with refusals_shown(request):
        services.change_role(member=member, role=request.POST.get("role", ""))
        messages.success(request, f"{person(member.user)} now has the role {member.get_role_display()}.")
    return _back_to_people(request, user, member)


@action
def remove(request: HttpRequest, user: User, enrollment_id: int) -> HttpResponse:
    member, _ = access.load_member(user, enrollment_id, Right.EDIT)
    with refusals_shown(request):
        services.remove_member(member=member)
        messages.success(request, f"{person(member.user)} is removed. Their work is kept.")
    return _back_to_people(request, user, member)


@action
def restore(request: HttpRequest, user: User, enrollment_id: int) -> HttpResponse:
    member, _ = access.load_member(user, enrollment_id, Right.EDIT)
    services.restore_member(member=member)
    messages.success(request, f"{person(member.user)} is back in the course.")
    return _back_to_people(request, user, member)


def _back_to_people(request: HttpRequest, user: User, member: Enrollment) -> HttpResponse:
    # An instructor who has just stepped down may no longer see the list.
    if member.user_id == user.pk and not access.may(member, Right.GRADE):
        return redirect("home")
    return redirect(reverse("people", args=[member.course_id], query=request.GET))
