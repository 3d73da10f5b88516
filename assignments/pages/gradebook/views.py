"""The gradebook, from the whole course down to one student's work on one problem."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.safestring import mark_safe

from assignments.courses import access
from assignments.courses.access import Right
from assignments.gradebook import staff_scores
from assignments.models import Problem
from assignments.pages.decorators import page
from assignments.pages.formatting import score
from assignments.pages.gradebook.forms import ScoreForm
from assignments.pages.responses import refusals_shown
from assignments.pages.searching import page_of_people
from assignments.pages.submissions.context import work_context
from assignments.people import User
from assignments.scores.table import Table, assignment_table, course_table, students_of


@page
def of_course(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    people = page_of_people(request, students_of(course))
    context = {
        "course": course,
        "viewer": viewer,
        "people": people,
        "undecided": staff_scores.undecided_submissions(course),
        "regrades": Problem.objects.filter(assignment__course=course, is_regrade_open=True),
    }
    return _table_page(request, course_table(course, students=people), context)


@page
def of_assignment(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, viewer = access.load_assignment(user, assignment_id, Right.GRADE)
    people = page_of_people(request, students_of(assignment.course))
    context = {"course": assignment.course, "assignment": assignment, "viewer": viewer, "people": people}
    return _table_page(request, assignment_table(assignment, students=people), context)


def _table_page(request: HttpRequest, table: Table, context: dict[str, object]) -> HttpResponse:
    # The cells are put together here, since ten thousand cells take seconds to pass through a template.
    query = request.GET.urlencode()
    links = [
        reverse("student-work", args=[column.problem.pk, 0]).removesuffix("0/")
        if column.problem
        else f"{reverse('assignment-gradebook', args=[column.assignment.pk])}?{query}#student-"
        for column in table.columns
    ]
    rows = []
    for row in table.rows:
        cells = (
            (
                mark_safe(' class="full"') if cell.is_full else "",
                link,
                row.student.pk,
                "/" if column.problem else "",
                score(cell, "bare"),
            )
            for column, link, cell in zip(table.columns, links, row.cells, strict=True)
        )
        rows.append((row, format_html_join("", '<td class="number"><a{} href="{}{}{}">{}</a></td>', cells)))
    return render(request, "gradebook/gradebook.html", context | {"table": table, "rows": rows})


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
