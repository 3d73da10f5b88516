"""The page on which instructors grant and take back extensions."""

from zoneinfo import ZoneInfo

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from assignments.courses import access
from assignments.courses.access import Right
from assignments.errors import RuleError
from assignments.models import Assignment
from assignments.models.problems import MOST_MINUTES
from assignments.pages.decorators import page
from assignments.pages.parameters import is_htmx
from assignments.pages.problems.forms import MomentField
from assignments.pages.problems.recipients import Recipients, key_of
from assignments.pages.responses import refusals_shown
from assignments.people import User
from assignments.problems import extensions

_EXTENSIONS_PER_PAGE = 50


class ExtensionForm(forms.Form):
    # Edit and Take back name the extension that they replace. Any other grant adds to what is there.
    replaces = forms.CharField(required=False, widget=forms.HiddenInput)
    due_at = MomentField(label="Due")
    closes_at = MomentField(
        label="Closes", help_text="If empty, the time for late answers moves with the due time."
    )
    extra_attempts = forms.IntegerField(
        label="Extra attempts at each problem",
        required=False,
        min_value=0,
        max_value=extensions.MOST_EXTRA_ATTEMPTS,
    )
    extra_minutes = forms.IntegerField(
        required=False,
        min_value=0,
        max_value=MOST_MINUTES,
        help_text="Added to the time limit, which runs from their start and never past their closing time.",
    )
    is_excused = forms.BooleanField(
        label="Excused", required=False, help_text="The assignment is left out of their total."
    )


@page
def show(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, viewer = access.load_assignment(user, assignment_id, Right.GRADE)
    course = assignment.course
    is_post = request.method == "POST"
    if is_post:
        access.require(viewer, Right.EDIT)
    recipients = Recipients(course, request.POST if is_post else request.GET)
    is_finding = "find" in request.POST
    if is_finding and is_htmx(request):
        return render(request, "problems/recipients.html", {"recipients": recipients})
    granted = {
        f"student-{each.enrollment_id}" if each.enrollment_id else f"section-{each.section_id}": each
        for each in assignment.extensions.select_related("enrollment__user", "section")
    }
    keys = [key_of(each) for each in recipients.chosen]
    if is_finding:  # What was typed so far is shown again, and not checked yet.
        form = ExtensionForm(initial=request.POST.dict())
    elif is_post:
        form = ExtensionForm(request.POST)
    elif len(keys) == 1 and keys[0] in granted:
        form = ExtensionForm(initial=vars(granted[keys[0]]) | {"replaces": keys[0]})
    else:
        form = ExtensionForm()
    if assignment.time_limit is None:
        form.fields["extra_minutes"].widget = forms.HiddenInput()
    with timezone.override(ZoneInfo(course.time_zone)):
        if form.is_valid():
            with refusals_shown(form):
                # The page always sends this field. A program that leaves it out replaces the extension.
                adds = "replaces" in request.POST and [form.cleaned_data["replaces"]] != keys
                _grant(assignment, recipients, form, author=user, adds=adds)
                messages.success(request, _outcome(len(keys), len(granted.keys() & keys) if adds else 0))
                return redirect("assignment-extensions", assignment.pk)
        in_order = [(key, granted[key]) for key in recipients.by_key if key in granted]
        context = {
            "course": course,
            "assignment": assignment,
            "viewer": viewer,
            "form": form,
            "recipients": recipients,
            "is_finding": is_finding,
            "is_editing": [form["replaces"].value()] == keys,
            "granted": Paginator(in_order, _EXTENSIONS_PER_PAGE).get_page(request.GET.get("page")),
        }
        return render(request, "problems/extensions.html", context)


def _grant(
    assignment: Assignment, recipients: Recipients, form: ExtensionForm, *, author: User, adds: bool
) -> None:
    if recipients.faults:
        raise RuleError("Nothing was saved, since it is not clear whom it is for. See below.")
    values = form.cleaned_data
    extensions.grant_to_all(
        assignment=assignment,
        recipients=recipients.chosen,
        author=author,
        due_at=values["due_at"],
        closes_at=values["closes_at"],
        extra_attempts=values["extra_attempts"] or 0,
        extra_minutes=values["extra_minutes"] or 0,
        is_excused=values["is_excused"],
        keep_earlier=adds,
    )


def _outcome(count: int, added_to: int) -> str:
    advice = "the later times hold. To shorten it, use Edit."
    if count == 1:
        return (
            f"Added to the earlier extension, and {advice}" if added_to else "Saved. Scores follow at once."
        )
    if added_to:
        return f"Saved for all {count}. For {added_to} of them it adds to an earlier extension, and {advice}"
    return f"Saved for all {count}. Scores follow at once."
