"""The forms for an assignment, and for the parts of a problem that every type of exercise has."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from django import forms

from assignments.models import Counting, Feedback
from assignments.models.problems import MOST_MINUTES
from assignments.pages.problems.settings_form import REFRESH
from assignments.pages.widgets import code_box
from assignments.parameters.expanding import ParameterError, Parameters
from assignments.problem_files.parameter_text import parameters_text, read_parameters
from assignments.problem_files.schema import EXPECTED, MOST_SAMPLES
from engine.service.exercises import EXERCISES
from engine.service.files import MAX_INPUT_BYTES

_MARKDOWN_HELP = (
    "Markdown, with LaTeX maths between dollar signs: $\\{a^n b^n \\mid n \\ge 0\\}$. "
    "A block between the lines ```dfa and ``` is drawn, and so is an nfa, pda, tm or cfg."
)
MAX_TEXT_LENGTH = 50_000
_YEARS = range(2000, 2200)


class MomentField(forms.DateTimeField):
    """A date and a time on the course's clock.

    Use it with the course's time zone active. A time that the clocks skip or repeat is refused.
    """

    default_error_messages = {
        "ambiguous_timezone": "The clocks change then in %(current_timezone)s, so choose a time an hour away."
    }

    def __init__(self, *, label: str, help_text: str = "") -> None:
        widget = forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M")
        super().__init__(label=label, help_text=help_text, required=False, widget=widget)

    def to_python(self, value: Any) -> datetime | None:
        try:
            moment: datetime | None = super().to_python(value)
        except forms.ValidationError as error:
            if error.code != "ambiguous_timezone":
                raise
            raise forms.ValidationError(self.error_messages[error.code], params=error.params) from error
        if moment and moment.year not in _YEARS:
            raise forms.ValidationError(f"Give a year from {_YEARS[0]} to {_YEARS[-1]}.")
        return moment


class AssignmentForm(forms.Form):
    title = forms.CharField(max_length=200, widget=forms.TextInput({"placeholder": "Homework 1"}))
    description = forms.CharField(
        required=False,
        max_length=MAX_TEXT_LENGTH,
        help_text=f"Optional. {_MARKDOWN_HELP}",
        widget=forms.Textarea({"rows": 4}),
    )
    opens_at = MomentField(label="Opens", help_text="If empty, when it is published.")
    due_at = MomentField(label="Due", help_text="If empty, never.")
    closes_at = MomentField(label="Closes", help_text="If empty, when it is due.")
    late_penalty = forms.DecimalField(
        label="Late penalty, in percent a day",
        required=False,
        min_value=0,
        max_value=100,
        decimal_places=2,
        help_text="For each day begun between the due and the closing time.",
    )
    counting = forms.TypedChoiceField(
        label="What counts", choices=Counting.choices, required=False, empty_value=Counting.BEST
    )
    time_limit = forms.IntegerField(
        label="Time limit, in minutes",
        required=False,
        min_value=1,
        max_value=MOST_MINUTES,
        help_text="From each student’s start, and never past their closing time.",
    )
    access_code = forms.CharField(
        required=False,
        max_length=50,
        help_text="Students need it to start. Case and spaces do not count.",
        widget=forms.TextInput({"autocomplete": "off"}),
    )
    closes_practice = forms.BooleanField(
        label="Close Practice while this is open",
        required=False,
        help_text="Practice grades any language that a student types in. Their own exam always closes it.",
    )

    def clean(self) -> None:
        data = self.cleaned_data
        data["late_penalty"] = data.get("late_penalty") or Decimal(0)
        for name in ("opens_at", "due_at", "closes_at"):
            # The control holds no seconds, and saving it untouched must not make anyone late.
            before = self.initial.get(name)
            if before and before.replace(second=0, microsecond=0) == data.get(name):
                data[name] = before


class _SamplesField(forms.CharField):
    """Several answers in one box, with a line of three dashes between them."""

    def __init__(self, label: str, help_text: str = "") -> None:
        super().__init__(
            label=label, help_text=help_text, required=False, strip=False, widget=code_box(rows=3)
        )

    def prepare_value(self, value: object) -> object:
        return "\n---\n".join(each.rstrip("\n") for each in value) if isinstance(value, list) else value

    def clean(self, value: object) -> list[str]:
        pieces = re.split(r"^---\s*$", super().clean(value).replace("\r\n", "\n"), flags=re.MULTILINE)
        answers = [piece.strip("\n") for piece in pieces if piece.strip()]
        if len(answers) > MOST_SAMPLES:
            raise forms.ValidationError(f"Give at most {MOST_SAMPLES}.")
        return answers


class _ParametersField(forms.CharField):
    def prepare_value(self, value: object) -> object:
        return parameters_text(value) if isinstance(value, dict) else value

    def clean(self, value: object) -> Parameters:
        try:
            return read_parameters(super().clean(value))
        except ParameterError as error:
            raise forms.ValidationError(str(error)) from error


def _types_by_group() -> list[tuple[str, list[tuple[str, str]]]]:
    groups: dict[str, list[tuple[str, str]]] = {}
    for name, exercise in EXERCISES.items():
        groups.setdefault(exercise.group, []).append((name, exercise.title))
    return list(groups.items())


class ProblemForm(forms.Form):
    title = forms.CharField(max_length=200)
    statement = forms.CharField(
        max_length=MAX_TEXT_LENGTH, help_text=_MARKDOWN_HELP, widget=forms.Textarea({"rows": 4})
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
    shows_solution = forms.BooleanField(
        label="Release a worked solution",
        required=False,
        help_text="Once the assignment has closed for everyone, extensions included.",
    )
    is_part = forms.BooleanField(
        label="A further part of the problem before it",
        required=False,
        help_text="The two are then numbered like 2(a) and 2(b).",
    )
    is_published = forms.BooleanField(
        label="Published",
        required=False,
        initial=True,
        help_text="Students see the problem when both it and its assignment are published.",
    )
    exercise_type = forms.ChoiceField(
        label="Type of exercise",
        choices=_types_by_group,
        widget=forms.Select(REFRESH),
    )
    parameters = _ParametersField(
        required=False,
        max_length=MAX_INPUT_BYTES,
        widget=code_box(rows=3),
        help_text="One to a line, such as “n: 2 to 6”, “x: [aab, bba]” or “w: words of length 3 to 4”. "
        "Write {{n}} in the statement, the settings and the samples. Each student gets values of their own.",
    )
    moves_students = forms.BooleanField(
        label="Move students whose variant is gone",
        required=False,
        help_text="They get the variant at the same place in the list. Otherwise they keep their old one.",
    )
    right = _SamplesField(
        "Right answers",
        "Checked on saving and on import, and hidden from students. Separate them by a line of ---.",
    )
    wrong = _SamplesField("Wrong answers")
    invalid = _SamplesField("Answers that are not valid")

    def __init__(self, *args: Any, address: str, **options: Any) -> None:
        """`address` is the form's own, which differs from the page's when a worker has drawn the page."""
        super().__init__(*args, **options)
        self.fields["exercise_type"].widget.attrs["hx-post"] = address

    def repeats(self, samples: Mapping[str, Sequence[str]]) -> bool:
        """Tell whether the valid form has these samples, as far as its boxes can hold them."""
        return all(
            self.cleaned_data[sort] == [each.strip("\n") for each in samples.get(sort, ()) if each.strip()]
            for sort in EXPECTED
        )

    def details(self) -> dict[str, Any]:
        data = dict(self.cleaned_data)
        samples = {sort: data.pop(sort) for sort in EXPECTED}
        return data | {"samples": {sort: answers for sort, answers in samples.items() if answers}}
