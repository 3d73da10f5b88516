"""Asking for a second look at a result, and replying."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from assignments.courses import access
from assignments.courses.access import Right
from assignments.models import Enrollment, SecondLook
from assignments.pages.decorators import page
from assignments.pages.responses import refusals_shown
from assignments.pages.submissions.context import attempt_context
from assignments.people import User
from assignments.submissions import second_looks
from assignments.submissions.disclosure import detail_for
from engine.service.reports import Detail


class QuestionForm(forms.Form):
    question = forms.CharField(
        label="What should the staff look at?",
        max_length=second_looks.MAX_QUESTION_LENGTH,
        help_text="Say in a sentence why the result seems wrong. The staff see your answer beside it.",
        widget=forms.Textarea({"rows": 3}),
    )


class ReplyForm(forms.Form):
    text = forms.CharField(
        label="Reply",
        max_length=second_looks.MAX_REPLY_LENGTH,
        help_text="The student sees this.",
        widget=forms.Textarea({"rows": 3}),
    )
    points = forms.DecimalField(
        label="New score",
        required=False,
        min_value=0,
        max_digits=6,
        decimal_places=2,
        help_text="Empty to leave the score as it is. A score replaces what the attempts earn, "
        "later and better ones too, until it is withdrawn.",
    )


@page
def ask(request: HttpRequest, user: User, submission_id: int) -> HttpResponse:
    submission, viewer = access.load_submission(user, submission_id)
    form = QuestionForm(request.POST or None)
    if form.is_valid():
        with refusals_shown(form):
            second_looks.ask(submission=submission, asker=viewer, **form.cleaned_data)
            messages.success(request, "Your question is with the staff. Their reply will appear here.")
            return redirect("attempt", submission.pk)
    context = attempt_context(submission, viewer=viewer)
    context |= {"form": form, "obstacle": second_looks.obstacle(submission, viewer)}
    return render(request, "second_looks/ask.html", context)


@page
def reply(request: HttpRequest, user: User, submission_id: int, look_id: int) -> HttpResponse:
    """Take a reply from the list of what waits. One that is refused comes back here with what was typed."""
    submission, viewer = access.load_submission(user, submission_id, Right.GRADE)
    look = get_object_or_404(submission.second_looks, pk=look_id)
    form = ReplyForm(request.POST or None, prefix=f"look-{look.pk}")
    if form.is_valid():
        with refusals_shown(form):
            second_looks.reply(look=look, author=user, **form.cleaned_data)
            messages.success(request, f"Your reply to {submission.enrollment.name} is saved.")
            return redirect("undecided", viewer.course_id)
    context = {
        "course": viewer.course,
        "viewer": viewer,
        "card": question_card(look, viewer) | {"form": form},
    }
    return render(request, "second_looks/reply.html", context)


def question_card(look: SecondLook, viewer: Enrollment) -> dict[str, object]:
    """Return what staff need in order to reply."""
    submission = look.submission
    return attempt_context(submission, viewer=viewer) | {
        "look": look,
        "form": ReplyForm(prefix=f"look-{look.pk}"),
        "is_result_hidden": detail_for(submission.problem, submission.enrollment) is Detail.NOTHING,
    }
