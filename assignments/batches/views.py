"""Uploading many answers, looking over the matches, and following the grading."""

from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from assignments.batches import services
from assignments.batches.unpacking import MOST_BYTES, MOST_FILES, unpack
from assignments.courses import access
from assignments.courses.access import Right
from assignments.gradebook.table import students_of
from assignments.models import Batch
from assignments.pages import page, posted_number, progress_response, refusals_shown
from assignments.people import User

_UNMATCHED_PER_PAGE = 25
_MATCHED_PER_PAGE = 100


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
            return redirect("batch", services.stage(assignment=assignment, files=files, author=user).pk)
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
        return _change(request, user, batch)
    files = batch.files.defer("data").annotate(is_waiting=Q(data__isnull=False))
    is_matched = Q(submission__isnull=False) | Q(
        data__isnull=False, enrollment__isnull=False, problem__isnull=False
    )
    matched = files.filter(is_matched).select_related("enrollment__user", "problem", "submission__result")
    context = {
        "course": batch.assignment.course,
        "assignment": batch.assignment,
        "batch": batch,
        "matched": Paginator(
            matched.defer("submission__data", "submission__result__report"), _MATCHED_PER_PAGE
        ).get_page(request.GET.get("page")),
        "unmatched": Paginator(files.exclude(is_matched), _UNMATCHED_PER_PAGE).get_page(
            request.GET.get("rest")
        ),
        "ready": files.filter(is_matched, submission=None).count(),
        "students": students_of(batch.assignment.course),
        "problems": batch.assignment.problems.filter(is_published=True),
    }
    return render(request, "batches/batch.html", context | _progress(batch))


def _change(request: HttpRequest, user: User, batch: Batch) -> HttpResponse:
    number = partial(posted_number, request)
    if unmatch := number("unmatch"):
        services.rematch(batch=batch, choices={unmatch: (None, None)})
    elif "grade" in request.POST:
        count = services.grade(batch=batch, author=user)
        messages.success(request, f"Sent for grading: {count} file{'s' * (count != 1)}.")
    else:
        listed = [pk for pk in batch.files.values_list("pk", flat=True) if f"student-{pk}" in request.POST]
        services.rematch(
            batch=batch, choices={pk: (number(f"student-{pk}"), number(f"problem-{pk}")) for pk in listed}
        )
    return redirect("batch", batch.pk)


@page
def progress(request: HttpRequest, user: User, batch_id: int) -> HttpResponse:
    batch, _ = access.load_batch(user, batch_id)
    return progress_response(request, **_progress(batch))


def _progress(batch: Batch) -> dict[str, Any]:
    return batch.files.aggregate(total=Count("submission"), done=Count("submission__result"))
