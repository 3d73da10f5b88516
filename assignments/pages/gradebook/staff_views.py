"""The answers that wait for staff, and the log of what staff have changed."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from assignments.courses import access
from assignments.courses.access import Right
from assignments.database.letter_case import in_any_case
from assignments.gradebook import staff_scores
from assignments.pages.decorators import action, page
from assignments.pages.gradebook.forms import ScoreForm
from assignments.pages.responses import refusals_shown
from assignments.pages.searching import search_words
from assignments.people import User


@page
def undecided(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    waiting = Paginator(staff_scores.undecided_submissions(course), 20).get_page(request.GET.get("page"))
    entries = [(submission, ScoreForm(prefix=str(submission.pk))) for submission in waiting]
    context = {"course": course, "viewer": viewer, "waiting": waiting, "entries": entries}
    return render(request, "gradebook/undecided.html", context)


@action
def decide(request: HttpRequest, user: User, submission_id: int) -> HttpResponse:
    submission, viewer = access.load_submission(user, submission_id, Right.GRADE)
    form = ScoreForm(request.POST, prefix=str(submission.pk))
    with refusals_shown(request):
        if form.is_valid() and not form.is_withdrawal:
            staff_scores.decide(submission=submission, author=user, **form.cleaned_data)
            messages.success(request, f"The answer of {submission.enrollment.name} is settled.")
        else:
            messages.error(request, "Give a score, with at most two decimal places, and a reason.")
    return redirect("undecided", viewer.course_id)


@page
def log(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    entries = course.audit_entries.select_related("author")
    for word in search_words(request):
        entries = entries.filter(text__regex=in_any_case(word))
    context = {
        "course": course,
        "viewer": viewer,
        "entries": Paginator(entries, 100).get_page(request.GET.get("page")),
    }
    return render(request, "gradebook/log.html", context)
