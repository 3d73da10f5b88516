"""How views show a refusal, and the progress of a long task."""

from collections.abc import Iterator
from contextlib import contextmanager

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django_htmx.http import HttpResponseClientRefresh

from assignments.errors import FileError, RuleError

_MOST_FAULTS = 50


def progress_response(request: HttpRequest, *, done: int, total: int) -> HttpResponse:
    if done >= total:
        return HttpResponseClientRefresh()
    return render(request, "partials/progress.html", {"url": request.path, "done": done, "total": total})


@contextmanager
def refusals_shown(place: HttpRequest | forms.BaseForm) -> Iterator[None]:
    """Show a broken rule on the form, or as a message on the request's next page, and carry on."""
    try:
        yield
    except RuleError as error:
        if isinstance(place, forms.BaseForm):
            faults = error.faults[:_MOST_FAULTS] if isinstance(error, FileError) else [str(error)]
            for fault in faults:
                place.add_error(None, fault)
        else:
            messages.error(place, str(error))
