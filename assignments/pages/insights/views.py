"""The class's answers to one problem, and one comment or score for a group of them."""

import math
from typing import NamedTuple

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from assignments.courses import access
from assignments.courses.access import Right
from assignments.gradebook.staff_scores import rule_on_group
from assignments.insights.mistakes import mistakes_of
from assignments.insights.strays import strays_in
from assignments.insights.summary import AnswerGroup, Bar, summary_of
from assignments.models import Problem
from assignments.pages.decorators import page
from assignments.pages.formatting import points
from assignments.pages.jobs.views import may_be_slow
from assignments.pages.parameters import posted_number
from assignments.pages.responses import refusals_shown
from assignments.people import User

_PLOT_HEIGHT = 110
_PLOT_BASE = 130
_COLUMN = 56


class RulingForm(forms.Form):
    comment = forms.CharField(
        label="Comment to these students", max_length=2000, required=False, widget=forms.Textarea({"rows": 2})
    )
    points = forms.DecimalField(
        label="Score for these answers",
        required=False,
        min_value=0,
        max_digits=6,
        decimal_places=2,
        help_text="Empty to leave it to the grader.",
    )


class PlottedBar(NamedTuple):
    bar: Bar
    x: int
    solved_top: int
    solved_height: int
    top: int
    unsolved_height: int


@page
@may_be_slow("Comparing the wrong answers")
def show(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, viewer = access.load_problem(user, problem_id, Right.GRADE)
    chosen = request.POST.get("group", "")
    posted = RulingForm(request.POST or None, prefix=chosen)
    if posted.is_valid():
        with refusals_shown(posted):
            rule_on_group(problem=problem, fingerprint=chosen, author=user, **posted.cleaned_data)
            messages.success(request, "Saved for the whole group, and for answers that join it later.")
            return redirect(reverse("problem-insights", args=[problem.pk]))
    variants = list(problem.current_version.variants.all())
    variant = next((each for each in variants if each.number == posted_number(request, "variant")), None)
    summary = summary_of(problem, variant)
    context = {
        "course": problem.assignment.course,
        "assignment": problem.assignment,
        "problem": problem,
        "viewer": viewer,
        "summary": summary,
        "variants": variants,
        "variant": variant,
        "strays": strays_in([problem]),
        "columns": _columns(summary.bars),
        "plot_width": _COLUMN * len(summary.bars),
        "groups": [
            (group, mistake, posted if group.fingerprint == chosen else _form(problem, group))
            for group, mistake in zip(summary.groups, mistakes_of(summary.groups), strict=True)
        ],
    }
    return render(request, "insights/problem.html", context)


def _form(problem: Problem, group: AnswerGroup) -> RulingForm:
    initial = {}
    if ruling := group.ruling:
        initial["comment"] = ruling.comment
        initial["points"] = "" if ruling.credit is None else points(round(ruling.credit * problem.points, 2))
    return RulingForm(prefix=group.fingerprint, initial=initial)


def _columns(bars: list[Bar]) -> list[PlottedBar]:
    tallest = max(1, *(bar.solved + bar.unsolved for bar in bars))
    columns = []
    for number, bar in enumerate(bars):
        solved = math.ceil(bar.solved * _PLOT_HEIGHT / tallest)
        unsolved = math.ceil(bar.unsolved * _PLOT_HEIGHT / tallest)
        solved_top = _PLOT_BASE - solved
        columns.append(PlottedBar(bar, number * _COLUMN, solved_top, solved, solved_top - unsolved, unsolved))
    return columns
