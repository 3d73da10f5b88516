"""The gradebook, from the whole course down to one student's work on one problem."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from assignments.courses import access
from assignments.courses.access import Right
from assignments.gradebook import staff_scores
from assignments.models import Problem
from assignments.pages.decorators import page
from assignments.pages.gradebook.forms import ScoreForm
from assignments.pages.gradebook.tables import averages_context, table_context
from assignments.pages.parameters import is_htmx
from assignments.pages.responses import refusals_shown
from assignments.pages.submissions.context import work_context
from assignments.people import User
from assignments.submissions.second_looks import count_open_questions


@page
def of_course(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    if is_htmx(request):
        return render(request, "gradebook/averages.html", averages_context(request, course, None))
    undecided = staff_scores.undecided_submissions(course)
    context = {
        "course": course,
        "viewer": viewer,
        "undecided": undecided,
        "waiting_count": len(undecided) + count_open_questions(course),
        "regrades": Problem.objects.filter(assignment__course=course, is_regrade_open=True),
    }
    return render(request, "gradebook/gradebook.html", context | table_context(request, course, None))


@page
def of_assignment(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, viewer = access.load_assignment(user, assignment_id, Right.GRADE)
    course = assignment.course
    if is_htmx(request):
        return render(request, "gradebook/averages.html", averages_context(request, course, assignment))
    context = {"course": course, "assignment": assignment, "viewer": viewer}
    return render(request, "gradebook/gradebook.html", context | table_context(request, course, assignment))


@page
def of_student(request: HttpRequest, user: User, problem_id: int, enrollment_id: int) -> HttpResponse:
    problem, viewer = access.load_problem(user, problem_id, Right.GRADE)
    student, _ = access.load_student(user, enrollment_id)
    if student.course_id != viewer.course_id:
        raise Http404
    form = ScoreForm(request.POST or None)
    if form.is_valid():
        points = form.cleaned_data["points"]
        reason = form.cleaned_data["reason"]
        with refusals_shown(form):
            if form.is_withdrawal:
                staff_scores.withdraw_score(problem=problem, student=student, reason=reason, author=user)
                messages.success(request, "The attempts count again.")
            else:
                staff_scores.set_score(
                    problem=problem, student=student, points=points, reason=reason, author=user
                )
                messages.success(request, "The score is set.")
            return redirect("student-work", problem.pk, student.pk)
    overrides = problem.overrides.filter(enrollment=student).select_related("created_by").reverse()
    context = work_context(problem, author=student, viewer=viewer) | {"form": form, "overrides": overrides}
    withdrawn = problem.submissions.filter(enrollment=student, withdrawn_at__isnull=False)
    context["withdrawn"] = withdrawn.defer("data", "original")
    return render(request, "gradebook/student.html", context)
