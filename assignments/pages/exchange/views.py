"""Duplicating, exporting and importing."""

from functools import partial

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import slugify

from assignments.courses import access
from assignments.courses.access import Right
from assignments.courses.archiving import works_when_archived
from assignments.downloads import attachment
from assignments.exchange.exporting import assignments_file, problems_file
from assignments.exchange.importing import import_file
from assignments.models import Assignment, Course
from assignments.pages.decorators import action, page
from assignments.pages.jobs.views import may_be_slow, report_progress
from assignments.pages.responses import refusals_shown
from assignments.people import User
from assignments.problem_files.pictures import MOST_FILE_BYTES
from assignments.problems import copying


class ImportForm(forms.Form):
    file = forms.FileField(label="YAML file", widget=forms.FileInput({"accept": ".yaml,.yml,.txt"}))


class CopyForm(forms.Form):
    title = forms.CharField(max_length=200)
    term = forms.CharField(max_length=60, required=False)
    weeks = forms.IntegerField(
        label="Move all dates by this many weeks",
        min_value=0,
        max_value=520,
        initial=52,
        help_text="Weekdays and times of day stay as they are.",
    )


@action
def duplicate_problem(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, _ = access.load_problem(user, problem_id, Right.EDIT)
    copy = copying.duplicate_problem(problem=problem, author=user)
    messages.success(request, "This is the copy. It is a draft until you publish it.")
    return redirect("problem-edit", copy.pk)


@action
def duplicate_assignment(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, _ = access.load_assignment(user, assignment_id, Right.EDIT)
    copy = copying.duplicate_assignment(assignment=assignment, author=user)
    messages.success(request, "This is the copy. It is a draft until you publish it.")
    return redirect("assignment", copy.pk)


@works_when_archived
@page
def copy_course(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.EDIT)
    if not access.may_create_courses(user):
        raise PermissionDenied("Your account cannot create courses.")
    form = CopyForm(request.POST or None, initial={"title": course.title})
    if form.is_valid():
        data = form.cleaned_data
        with refusals_shown(form):
            copy = copying.copy_course(
                course=course,
                author=user,
                title=data["title"],
                term=data["term"],
                days_later=7 * data["weeks"],
            )
            messages.success(request, "This is the new course. Its assignments are drafts.")
            return redirect("course", copy.pk)
    return render(request, "exchange/copy.html", {"course": course, "viewer": viewer, "form": form})


@page
def export_problem(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, _ = access.load_problem(user, problem_id, Right.GRADE)
    return _yaml(problems_file([problem]), problem.slug)


@page
def export_assignment(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, _ = access.load_assignment(user, assignment_id, Right.GRADE)
    return _yaml(assignments_file([assignment]), assignment.title)


@page
def export_course(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, _ = access.load_course(user, course_id, Right.GRADE)
    return _yaml(assignments_file(course.assignments.all()), course.title)


def _yaml(text: str, title: str) -> HttpResponse:
    return attachment(text.encode(), f"{slugify(title) or 'problems'}.yaml", "application/yaml")


@page
@may_be_slow("Checking and importing the file")
def import_into_course(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, _ = access.load_course(user, course_id, Right.EDIT)
    return _import_page(request, user, course, None)


@page
@may_be_slow("Checking and importing the file")
def import_into_assignment(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, _ = access.load_assignment(user, assignment_id, Right.EDIT)
    return _import_page(request, user, assignment.course, assignment)


def _import_page(
    request: HttpRequest, user: User, course: Course, assignment: Assignment | None
) -> HttpResponse:
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    if form.is_valid():
        with refusals_shown(form):
            data = form.cleaned_data["file"].read(MOST_FILE_BYTES + 1)
            counts = import_file(
                data=data,
                course=course,
                author=user,
                into=assignment,
                on_progress=partial(report_progress, request),
            )
            summary = ", ".join(f"{counts[fate]} {fate}" for fate in ("added", "updated", "unchanged"))
            messages.success(request, f"The file passed its checks. Problems: {summary}.")
            return redirect("assignment", assignment.pk) if assignment else redirect("course", course.pk)
    return render(request, "exchange/import.html", {"course": course, "assignment": assignment, "form": form})
