"""Starting an exam, its clock and its drafts, and the staff's list of who sits it."""

from datetime import UTC, datetime

from django import forms
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from assignments.courses import access, draws, student_view
from assignments.courses.access import Right
from assignments.diagrams.positions import read_layout
from assignments.errors import AnswerTooLargeError, RuleError
from assignments.exams import drafts, sittings
from assignments.pages.decorators import action, page
from assignments.pages.exams.clock import reading
from assignments.pages.responses import refusals_shown
from assignments.people import User
from assignments.problems.versions import brief_of
from assignments.scores.table import students_of
from assignments.scores.terms import TermsBook, own_terms
from assignments.throttling import Limit


class DraftForm(forms.Form):
    way = forms.CharField(required=False)
    edited = forms.IntegerField(min_value=0, max_value=10**13)  # in milliseconds, by the server's clock


@action
def start(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, viewer = access.load_assignment(user, assignment_id)
    with refusals_shown(request):
        sittings.start(assignment=assignment, student=viewer, code=request.POST.get("code", ""))
    if viewer.student_view:
        student_view.switch_on(request, viewer, viewer.student_view)
    return redirect("assignment", assignment.pk)


@page
def clock(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, viewer = access.load_assignment(user, assignment_id)
    return JsonResponse(reading(own_terms(assignment, viewer)))


@require_POST
@page
def save_draft(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, viewer = access.load_problem(user, problem_id)
    Limit.DRAFTS.spend(user.pk)
    form = DraftForm(request.POST)
    brief = brief_of(problem.current_version, draws.shown_values(problem, viewer))
    ways = ["", *(way.name for way in brief.ways)]
    if not form.is_valid() or form.cleaned_data["way"] not in ways:
        return JsonResponse({"detail": "A draft needs its time, and a way that the problem has."}, status=400)
    try:
        is_newest = drafts.save(
            problem=problem,
            student=viewer,
            way=form.cleaned_data["way"],
            text=request.POST.get("answer", ""),
            layout=read_layout(request.POST.get("layout-answer", "")),
            edited_at=datetime.fromtimestamp(form.cleaned_data["edited"] / 1000, UTC),
        )
    except RuleError as error:
        status = 413 if isinstance(error, AnswerTooLargeError) else 409
        return JsonResponse({"detail": str(error)}, status=status)
    return JsonResponse({"is_newest": is_newest})


@page
def of_class(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, viewer = access.load_assignment(user, assignment_id, Right.GRADE)
    students = list(students_of(assignment.course))
    book = TermsBook([assignment], students)
    rows = [(student, book.of(assignment, student)) for student in students]
    started = [terms for _, terms in rows if terms.exam and terms.exam.started_at]
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "viewer": viewer,
        "rows": rows,
        "started": len(started),
        "sitting": sum(not terms.is_closed(timezone.now()) for terms in started),
    }
    return render(request, "exams/sittings.html", context)
