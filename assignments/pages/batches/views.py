"""Uploading many answers, looking over the matches, and following the grading."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.core.paginator import Page, Paginator
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize

from assignments import audit
from assignments.answer_files.unpacking import MOST_BYTES, MOST_FILES, unpack
from assignments.batches import intake
from assignments.batches.survey import Stage, SurveyedFile, by_pattern, by_sender, by_suggestion, survey
from assignments.courses import access
from assignments.courses.access import Right
from assignments.models import Batch, BatchFile
from assignments.pages.batches.buttons import press
from assignments.pages.decorators import page
from assignments.pages.responses import progress_response, refusals_shown
from assignments.people import User
from assignments.scores.table import students_of
from engine import Verdict

_UNMATCHED_PER_PAGE = 25
_MATCHED_PER_PAGE = 100
_SUGGESTIONS_AT_ONCE = 300


class _ManyFiles(forms.FileInput):
    allow_multiple_selected = True


class UploadForm(forms.Form):
    files = forms.Field(  # type: ignore[assignment]
        label="A zip file, or many files",
        widget=_ManyFiles,
        help_text=f"Up to {MOST_FILES:,} zipped or 500 loose files, and {MOST_BYTES // 1024**2} MB unpacked.",
    )


@page
def upload(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, _ = access.load_assignment(user, assignment_id, Right.GRADE)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        with refusals_shown(form):
            files = unpack((each.name, each) for each in form.cleaned_data["files"])
            return redirect("batch", intake.stage(assignment=assignment, files=files, author=user).pk)
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "form": form,
        "batches": assignment.batches.select_related("created_by")
        .annotate(size=Count("files"))
        .order_by("-pk")[:20],
    }
    return render(request, "batches/upload.html", context)


@page
def show(request: HttpRequest, user: User, batch_id: int) -> HttpResponse:
    batch, _ = access.load_batch(user, batch_id)
    if request.method == "POST":
        with refusals_shown(request):
            press(request, user, batch)
        return redirect("batch", batch.pk)
    entries = survey(batch)

    def at(*stages: Stage) -> list[SurveyedFile]:
        return [entry for entry in entries if entry.stage in stages]

    def paged(listed: list[SurveyedFile], size: int, key: str) -> "Page[SurveyedFile]":
        return Paginator(listed, size).get_page(request.GET.get(key))

    suggestions = by_suggestion(entries)
    matched = sorted(at(Stage.READY, Stage.SUBMITTED), key=lambda entry: not entry.replaces_own_answer)
    context = {
        "course": batch.assignment.course,
        "assignment": batch.assignment,
        "batch": batch,
        "matched": paged(matched, _MATCHED_PER_PAGE, "page"),
        "replacing": sum(entry.replaces_own_answer for entry in matched),
        "unmatched": paged(at(Stage.UNMATCHED), _UNMATCHED_PER_PAGE, "rest"),
        "set_aside": paged(at(Stage.SET_ASIDE), _MATCHED_PER_PAGE, "aside"),
        "suggestions": suggestions[:_SUGGESTIONS_AT_ONCE],
        "more_suggestions": len(suggestions[_SUGGESTIONS_AT_ONCE:]),
        "suggested": len(at(Stage.SUGGESTED)),
        "ready": len(at(Stage.READY)),
        "patterns": [_option(group, group[0].match.pattern, _problem_of) for group in by_pattern(entries)],
        "senders": [_option(group, group[0].match.sender, _student_of) for group in by_sender(entries)],
        "invalid": batch.files.filter(submission__result__verdict=Verdict.INVALID).count(),
        "students": [(student.pk, audit.named(student)) for student in students_of(batch.assignment.course)],
        "problems": batch.assignment.problems.filter(is_published=True),
    }
    return render(request, "batches/batch.html", context | _progress(batch))


def _option(group: list[SurveyedFile], name: str, target_of: Callable[[BatchFile], str]) -> tuple[int, str]:
    """Describe a group of files and where they now go. Its first file stands for it in a form."""
    targets = {target_of(entry.file) for entry in group if entry.stage is not Stage.SET_ASIDE}
    if not targets:
        target = "set aside"
    elif len(targets) == 1:
        target = targets.pop()
    else:
        target = "mixed"
    return group[0].file.pk, f"{name} · {len(group)} file{pluralize(len(group))} · {target}"


def _problem_of(file: BatchFile) -> str:
    return file.problem.title if file.problem else "no problem"


def _student_of(file: BatchFile) -> str:
    return file.enrollment.name if file.enrollment else "no student"


@page
def progress(request: HttpRequest, user: User, batch_id: int) -> HttpResponse:
    batch, _ = access.load_batch(user, batch_id)
    return progress_response(request, **_progress(batch))


def _progress(batch: Batch) -> dict[str, Any]:
    return batch.files.aggregate(total=Count("submission"), done=Count("submission__result"))
