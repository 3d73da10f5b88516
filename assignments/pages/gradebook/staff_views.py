"""The answers and questions that wait for staff, and the log of what staff have changed."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from assignments.courses import access
from assignments.courses.access import Right
from assignments.database.letter_case import in_any_case
from assignments.gradebook import staff_scores
from assignments.models import SecondLook, Submission
from assignments.pages.decorators import action, page
from assignments.pages.gradebook.forms import ScoreForm
from assignments.pages.responses import refusals_shown
from assignments.pages.searching import search_words
from assignments.pages.submissions.second_look_views import question_card
from assignments.people import User
from assignments.submissions.second_looks import open_questions


@page
def undecided(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    questions = open_questions(course).defer("submission__data", "submission__original")
    everything = [*questions, *staff_scores.undecided_submissions(course)]
    waiting = Paginator(everything, 20).get_page(request.GET.get("page"))
    cards = [question_card(each, viewer) for each in waiting if isinstance(each, SecondLook)]
    entries = [(each, ScoreForm(prefix=str(each.pk))) for each in waiting if isinstance(each, Submission)]
    context = {"course": course, "viewer": viewer, "waiting": waiting, "cards": cards, "entries": entries}
    return render(request, "gradebook/undecided.html", context | {"waiting_count": len(everything)})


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
