"""Telling an author what is wrong with the figures in a form's text."""

from collections.abc import Iterable

from django import forms
from django.contrib import messages
from django.http import HttpRequest

from assignments.models import Course
from assignments.parameters.filling import Values
from assignments.statements.figures import Findings, findings_in


def findings_for(text: str, course: Course, variants: Iterable[Values] = ()) -> Findings:
    return findings_in(text, set(course.pictures.values_list("name", flat=True)), variants)


def figures_pass(form: forms.Form, field: str, course: Course, variants: Iterable[Values] = ()) -> bool:
    """Put the errors in a field's figures on the form, and tell whether there were none."""
    errors = findings_for(form.cleaned_data[field], course, variants).errors
    for error in errors:
        form.add_error(field, error)
    return not errors


def warn_of_figures(request: HttpRequest, text: str, course: Course) -> None:
    for warning in findings_for(text, course).warnings:
        messages.warning(request, warning)
