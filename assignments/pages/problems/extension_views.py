"""The page on which instructors grant and take back extensions."""

from zoneinfo import ZoneInfo

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from assignments import audit
from assignments.courses import access
from assignments.courses.access import Right
from assignments.models import Enrollment, Section
from assignments.models.problems import MOST_MINUTES
from assignments.pages.decorators import page
from assignments.pages.problems.forms import MomentField
from assignments.pages.responses import refusals_shown
from assignments.people import User
from assignments.problems import extensions
from assignments.scores.table import students_of


class ExtensionForm(forms.Form):
    # Edit and Take back name the extension that they replace. Any other grant adds to what is there.
    replaces = forms.CharField(required=False, widget=forms.HiddenInput)
    to = forms.ChoiceField(label="For")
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
    sections = {f"section-{each.pk}": each for each in course.sections.all()}
    students = {f"student-{each.pk}": each for each in students_of(course)}
    whom: dict[str, Enrollment | Section] = {**sections, **students}
    granted = {
        f"student-{each.enrollment_id}" if each.enrollment_id else f"section-{each.section_id}": each
        for each in assignment.extensions.select_related("enrollment__user", "section")
    }
    chosen = request.GET.get("to", "")
    initial = {"to": chosen}
    if chosen in granted:
        initial |= vars(granted[chosen]) | {"replaces": chosen}
    form = ExtensionForm(request.POST or None, initial=initial)
    if assignment.time_limit is None:
        form.fields["extra_minutes"].widget = forms.HiddenInput()
    choices: list[tuple[str, object]] = [("", "Choose…")]
    if sections:
        choices.append(("Sections", [(key, each.name) for key, each in sections.items()]))
    choices.append(("Students", [(key, audit.named(each)) for key, each in students.items()]))
    form.fields["to"].choices = choices  # type: ignore[attr-defined]
    with timezone.override(ZoneInfo(course.time_zone)):
        if request.method == "POST":
            access.require(viewer, Right.EDIT)
        if form.is_valid():
            values = form.cleaned_data | {"extra_attempts": form.cleaned_data["extra_attempts"] or 0}
            values["extra_minutes"] = values["extra_minutes"] or 0
            key = values.pop("to")
            # The page always sends this field. A program that leaves it out replaces the extension.
            adds = values.pop("replaces") != key and "replaces" in request.POST
            with refusals_shown(form):
                extensions.grant(
                    assignment=assignment, to=whom[key], author=user, keep_earlier=adds, **values
                )
                if adds and key in granted:
                    messages.success(
                        request,
                        "Added to the earlier extension, and the later times hold. To shorten it, use Edit.",
                    )
                else:
                    messages.success(request, "Saved. Scores follow at once.")
                return redirect("assignment-extensions", assignment.pk)
        context = {
            "course": course,
            "assignment": assignment,
            "viewer": viewer,
            "form": form,
            "granted": [(key, each) for key, each in granted.items() if key in whom],
        }
        return render(request, "problems/extensions.html", context)
