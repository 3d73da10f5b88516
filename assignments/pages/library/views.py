"""Browsing the library, and adding from it."""

from functools import cache, partial
from typing import get_args

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.safestring import SafeString

from assignments.courses import access
from assignments.courses.access import Right
from assignments.jobs.allowance import metered
from assignments.library import catalogue
from assignments.library.catalogue import Difficulty, LibraryProblem
from assignments.models import Problem
from assignments.pages.decorators import page
from assignments.pages.jobs.views import may_be_slow, report_progress
from assignments.pages.parameters import is_htmx
from assignments.pages.responses import refusals_shown
from assignments.pages.statements.markdown import render_statement
from assignments.parameters.filling import names_in
from assignments.people import User
from assignments.problem_files.schema import settings_of
from engine.service.exercises import EXERCISES


class FilterForm(forms.Form):
    q = forms.CharField(label="Search", required=False, max_length=100, widget=forms.SearchInput)
    topic = forms.ChoiceField(
        required=False,
        choices=lambda: [("", "All"), *((each.topic, each.topic) for each in catalogue.topics())],
    )
    difficulty = forms.ChoiceField(
        required=False, choices=[("", "All"), *((each, each.title()) for each in get_args(Difficulty))]
    )
    variants = forms.ChoiceField(required=False, choices=[("", "All"), ("with", "With variants")])

    def admits(self, topic: str, entry: LibraryProblem) -> bool:
        wanted = self.cleaned_data if self.is_valid() else {}
        text = (
            f"{topic} {entry.title} {entry.statement} {EXERCISES[entry.type].title} {entry.type}".casefold()
        )
        return (
            wanted.get("topic", "") in ("", topic)
            and wanted.get("difficulty", "") in ("", entry.difficulty)
            and bool(entry.parameters or not wanted.get("variants"))
            and all(word in text for word in wanted.get("q", "").casefold().split())
        )


@cache  # The library never changes, and its formulas would otherwise be set anew on every visit.
def _statement_of(slug: str) -> SafeString:
    entry = catalogue.problems()[slug]
    return render_statement(entry.example().statement if names_in(entry.statement) else entry.statement)


@page
def browse(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, _ = access.load_assignment(user, assignment_id, Right.EDIT)
    form = FilterForm(request.GET)
    used = {
        each.slug: each
        for each in Problem.objects.filter(assignment__course=assignment.course).in_course_order()
    }
    sections = []
    for topic in catalogue.topics():
        admitted = [entry for entry in topic.problems if form.admits(topic.topic, entry)]
        if admitted:
            rows = [
                (entry, _statement_of(entry.slug), EXERCISES[entry.type].title, used.get(entry.slug))
                for entry in admitted
            ]
            sections.append((topic.topic, rows))
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "form": form,
        "sections": sections,
        "count": len(catalogue.problems()),
    }
    return render(request, "library/browse.html", context)


@page
@may_be_slow("Preparing the problem")
def show(request: HttpRequest, user: User, assignment_id: int, slug: str) -> HttpResponse:
    """Show a library problem, and add it if the request is a post.

    In an assignment that students already see, it starts as a draft.
    """
    assignment, _ = access.load_assignment(user, assignment_id, Right.EDIT)
    if (entry := catalogue.problems().get(slug)) is None:
        raise Http404
    exercise = EXERCISES[entry.type]
    context: dict[str, object] = {"course": assignment.course, "assignment": assignment, "entry": entry}
    if request.method != "POST":
        with metered():
            example = entry.example()
            brief = exercise.brief(settings_of(example))
        context |= {"kind": exercise.title, "example": example, "brief": brief}
        return render(request, "library/problem.html", context)
    with refusals_shown(request):
        problem = catalogue.add_to(
            assignment,
            entry,
            author=user,
            is_published=not assignment.is_published,
            on_progress=partial(report_progress, request),
        )
        if is_htmx(request):
            return render(request, "library/adding.html", context | {"added": problem})
        messages.success(request, f"{entry.title} is added{'' if problem.is_published else ' as a draft'}.")
    return redirect(reverse("library", args=[assignment.pk], fragment=slug))
