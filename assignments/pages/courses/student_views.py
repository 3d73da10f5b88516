"""Switching to a student's view of a course, and back."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme

from assignments.courses import access, student_view
from assignments.courses.access import Right
from assignments.courses.archiving import works_when_archived
from assignments.models import StudentView
from assignments.pages.decorators import action
from assignments.people import User


@works_when_archived
@action
def of_course(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    student_view.switch_on(request, viewer, StudentView())
    return redirect("course", course.pk)


@works_when_archived
@action
def of_assignment(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, viewer = access.load_assignment(user, assignment_id, Right.GRADE)
    student_view.switch_on(request, viewer, StudentView(assignment.pk))
    return redirect("assignment", assignment.pk)


@works_when_archived
@action
def of_problem(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, viewer = access.load_problem(user, problem_id, Right.GRADE)
    viewer.student_view = StudentView(problem.assignment_id, problem.pk)
    student_view.switch_on(request, viewer, viewer.student_view)
    if access.is_sealed(viewer, problem.assignment):
        return redirect("assignment", problem.assignment_id)
    return redirect("problem", problem.pk)


@action
def start_afresh(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id)
    if viewer.student_view is None:
        access.require(viewer, Right.GRADE)
    student_view.start_afresh(request, viewer)
    messages.success(request, "Your trial answers in this course are put aside, and no exam is started.")
    # The page that they were on may be an attempt, or a problem of an exam, which is now closed to them.
    assignment_id = request.POST.get("assignment", "")
    for assignment in access.visible_assignments(viewer):
        if str(assignment.pk) == assignment_id:
            return redirect("assignment", assignment.pk)
    return redirect("course", course.pk)


@action
def leave(request: HttpRequest, user: User) -> HttpResponse:
    student_view.switch_off(request)
    page = request.POST.get("next", "")
    if page.startswith("/") and url_has_allowed_host_and_scheme(page, allowed_hosts=None):
        return HttpResponseRedirect(page)
    return redirect("home")
