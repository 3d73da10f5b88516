"""Comparing two descriptions of a language, outside any course."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

import engine
from assignments.diagrams.positions import laid_out, read_layout
from assignments.jobs.allowance import metered
from assignments.pages.decorators import closed_in_exams, page
from assignments.pages.jobs.views import may_be_slow
from assignments.pages.parameters import is_htmx
from assignments.pages.widgets import DRAWING_HELP, code_box, code_line
from assignments.pages.workbench.preview_views import MOST_BYTES
from assignments.people import User
from assignments.throttling import Limit
from engine.service.comparing import Alphabet, Model, practise, read_alphabet
from engine.service.exercises import RECOGNISE
from engine.service.files import Kind
from engine.service.reports import Remark
from engine.service.workbench import KIND_CHOICES, Conventions, recognise

_SIDES = {"first": "The language", "second": "Your description"}
_HEADINGS = {"equivalent": "The same", "agrees": "The same as far as checked", "undecided": "Not decided"}
_EXAMPLE = {
    "alphabet": "a b",
    "first_kind": RECOGNISE,
    "first": "{ w | w ends with ab }",
    "second_kind": RECOGNISE,
    "second": "start: q0\naccept: q2\nq0 -a-> q1\nq0 -b-> q0\nq1 -a-> q0\nq1 -b-> q2\nq2 -a-> q1\nq2 -b-> q0",
}


class PracticeForm(forms.Form):
    alphabet = forms.CharField(max_length=2000, help_text="The symbols, such as 0 1.", widget=code_line())

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.models: list[Model] = []
        self.questions: list[tuple[Remark, str, str]] = []  # each with the name and the text of its box
        for side, label in _SIDES.items():
            self.fields[f"{side}_kind"] = forms.ChoiceField(
                label=f"{label}, written as", choices=KIND_CHOICES, help_text=DRAWING_HELP
            )
            self.fields[side] = forms.CharField(
                label=label, strip=False, max_length=MOST_BYTES // 4, widget=code_box(rows=6)
            )
            # A browser would cut a pasted text to this length without a word. The form says so instead.
            del self.fields[side].widget.attrs["maxlength"]
            self.fields[f"{side}_file"] = forms.FileField(label="Or fill it from a file", required=False)

    def sides(self) -> Iterator[tuple[forms.BoundField, forms.BoundField, forms.BoundField, dict[str, str]]]:
        for side in _SIDES:
            kind = f"{side}_kind"
            yield self[kind], self[side], self[f"{side}_file"], {"kind": kind, "alphabet": "alphabet"}

    def clean_alphabet(self) -> Alphabet:
        try:
            return read_alphabet(self.cleaned_data["alphabet"])
        except engine.InputError as error:
            raise forms.ValidationError(str(error)) from error

    @metered()
    def clean(self) -> None:
        if self.errors:
            return
        data = self.cleaned_data
        for side in _SIDES:
            text, kind = data[side], f"{side}_kind"
            if data[kind] == RECOGNISE:
                data[kind] = recognise(text, data["alphabet"], Conventions())
            try:
                self.models.append(engine.parse(text, data[kind], data["alphabet"]))
            except engine.InputError as error:
                self.questions += [(problem, side, text) for problem in error.problems if problem.rewrites]
                self.add_error(side, forms.ValidationError([str(problem) for problem in error.problems]))


@page
@closed_in_exams
@may_be_slow("Comparing", only_newest=True, limit=Limit.COMPARISONS)
def practice(request: HttpRequest, user: User) -> HttpResponse:
    form = PracticeForm(request.POST or None, initial=_EXAMPLE)
    context: dict[str, object] = {"form": form}
    if form.is_valid():
        first, second = form.models
        with metered():
            report = practise(first, second, is_dfa=form.cleaned_data["second_kind"] == Kind.DFA).report()
        if report["diagram"]:
            report["diagram"] = laid_out(
                report["diagram"], read_layout(request.POST.get("layout-second", ""))
            )
        heading = _HEADINGS.get(report["verdict"], "Different")
        source = form.cleaned_data["second"]
        context |= {
            "report": report,
            "source": source,
            "box": "second",
            "heading": heading,
            "subject": "Your description",
        }
    return render(request, f"workbench/{'comparison' if is_htmx(request) else 'practice'}.html", context)
