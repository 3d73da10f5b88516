"""An assignment's page, and the instructor's changes to it."""

from zoneinfo import ZoneInfo

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from assignments import audit
from assignments.courses import access
from assignments.courses.access import Right
from assignments.models import Assignment, Course
from assignments.models.problems import with_numbers
from assignments.pages.decorators import action, page
from assignments.pages.problems.forms import AssignmentForm
from assignments.pages.responses import refusals_shown
from assignments.pages.statements.checking import figures_pass, warn_of_figures
from assignments.people import User
from assignments.problems import authoring
from assignments.problems.notices import hidden_without_deadline
from assignments.scores.scoring import total
from assignments.scores.terms import own_terms
from assignments.submissions.disclosure import visible_scores
from engine.service.exercises import EXERCISES


@page
def show(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, viewer = access.load_assignment(user, assignment_id)
    problems = with_numbers(access.visible_problems(viewer).filter(assignment=assignment))
    scores = visible_scores(problems=problems, author=viewer, viewer=viewer)
    rows = [
        (problem, EXERCISES[problem.current_version.exercise_type].title, scores[problem.pk])
        for problem in problems
    ]
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "viewer": viewer,
        "rows": rows,
        "terms": own_terms(assignment, viewer),
        "total": total(scores.values()),
        "is_sealed": access.is_sealed(viewer, assignment),
    }
    return render(request, "problems/assignment.html", context)


@page
def create(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, _ = access.load_course(user, course_id, Right.EDIT)
    return _form_page(request, user, course, None)


@page
def edit(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, _ = access.load_assignment(user, assignment_id, Right.EDIT)
    return _form_page(request, user, assignment.course, assignment)


def _form_page(
    request: HttpRequest, user: User, course: Course, assignment: Assignment | None
) -> HttpResponse:
    initial = {name: getattr(assignment, name) for name in AssignmentForm.base_fields} if assignment else {}
    form = AssignmentForm(request.POST or None, initial=initial)
    with timezone.override(ZoneInfo(course.time_zone)):
        if form.is_valid() and figures_pass(form, "description", course):
            with refusals_shown(form):
                if assignment:
                    saved = authoring.edit_assignment(assignment=assignment, author=user, **form.cleaned_data)
                else:
                    saved = authoring.create_assignment(course=course, **form.cleaned_data)
                warn_of_figures(request, saved.description, course)
                return redirect("assignment", saved.pk)
        context = {"course": course, "assignment": assignment, "form": form}
        return render(request, "problems/assignment_form.html", context)


@action
def publish(request: HttpRequest, user: User, assignment_id: int, is_published: bool) -> HttpResponse:
    assignment, _ = access.load_assignment(user, assignment_id, Right.EDIT)
    change = authoring.publish_assignment if is_published else authoring.unpublish_assignment
    change(assignment=assignment)
    audit.note(
        assignment.course, user, f"{assignment.title}: {'published' if is_published else 'unpublished'}."
    )
    messages.success(request, f"{assignment.title} is {'published' if is_published else 'a draft again'}.")
    if "from-list" in request.POST:
        if is_published and hidden_without_deadline(assignment.problems.all()):
            messages.warning(
                request, "It hides results until the deadline, but has no due time, so they stay hidden."
            )
        return redirect("course", assignment.course_id)
    return redirect("assignment", assignment.pk)


@action
def move(
    request: HttpRequest, user: User, assignment_id: int, direction: authoring.Direction
) -> HttpResponse:
    assignment, _ = access.load_assignment(user, assignment_id, Right.EDIT)
    authoring.move_assignment(assignment=assignment, direction=direction)
    return redirect(reverse("course", args=[assignment.course_id], fragment=f"{direction}-{assignment.pk}"))


@page
def delete(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, _ = access.load_assignment(user, assignment_id, Right.EDIT)
    if request.method == "POST":
        with refusals_shown(request):
            authoring.delete_assignment(assignment=assignment)
            messages.success(request, f"{assignment.title} is deleted.")
            return redirect("course", assignment.course_id)
        return redirect("assignment", assignment_id)
    return render(request, "problems/delete.html", {"course": assignment.course, "assignment": assignment})
