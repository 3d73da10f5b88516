from datetime import datetime

from django import forms

from assignments.models import Feedback
from assignments.problems.settings_form import REFRESH
from engine.exercises import EXERCISES

_MARKDOWN_HELP = "Markdown, with LaTeX maths between dollar signs: $\\{a^n b^n \\mid n \\ge 0\\}$."
_MAX_TEXT_LENGTH = 50_000
_YEARS = range(2000, 2200)


class AssignmentForm(forms.Form):
    """Use it with the course's time zone active."""

    title = forms.CharField(max_length=200, widget=forms.TextInput({"placeholder": "Homework 1"}))
    description = forms.CharField(
        required=False,
        max_length=_MAX_TEXT_LENGTH,
        help_text=f"Optional. {_MARKDOWN_HELP}",
        widget=forms.Textarea({"rows": 5}),
    )
    due_at = forms.DateTimeField(
        label="Due",
        required=False,
        widget=forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M"),
    )

    def clean_due_at(self) -> datetime | None:
        due_at: datetime | None = self.cleaned_data["due_at"]
        if due_at and due_at.year not in _YEARS:
            raise forms.ValidationError(f"Give a year from {_YEARS[0]} to {_YEARS[-1]}.")
        # The control holds no seconds, and saving it untouched must not make anyone late.
        before: datetime | None = self.initial.get("due_at")
        return before if before and before.replace(second=0, microsecond=0) == due_at else due_at


class ProblemForm(forms.Form):
    title = forms.CharField(max_length=200)
    statement = forms.CharField(
        max_length=_MAX_TEXT_LENGTH, help_text=_MARKDOWN_HELP, widget=forms.Textarea({"rows": 8})
    )
    points = forms.DecimalField(min_value=0, max_digits=6, decimal_places=2, initial=10)
    max_attempts = forms.IntegerField(
        label="Attempts allowed",
        required=False,
        min_value=1,
        max_value=10_000,
        help_text="Empty for no limit.",
    )
    feedback = forms.TypedChoiceField(
        label="Students are shown",
        choices=Feedback.choices,
        required=False,
        empty_value=Feedback.EVERYTHING,
        help_text="An answer that is not valid is always explained.",
    )
    is_published = forms.BooleanField(
        label="Published",
        required=False,
        initial=True,
        help_text="Students see the problem when both it and its assignment are published.",
    )
    exercise_type = forms.ChoiceField(
        label="Students answer with",
        choices=lambda: [(name, exercise.title) for name, exercise in EXERCISES.items()],
        widget=forms.Select(REFRESH),
    )
