from django import forms

from assignments.pages.widgets import code_box
from assignments.submissions import services
from engine.service.exercises import Brief
from engine.service.files import Answer


class AnswerForm(forms.Form):
    answer = forms.CharField(label="Your answer", required=False, strip=False, widget=code_box(rows=9))
    file = forms.FileField(label="Or upload a file", required=False)

    def fit(self, brief: Brief) -> None:
        self.fields["answer"].label = f"Your {brief.noun}"
        self.fields["answer"].widget.attrs["rows"] = 2 if brief.widget == "expression" else 6

    def clean(self) -> None:
        if not self.errors and not self.cleaned_data["file"] and not self.cleaned_data["answer"].strip():
            raise forms.ValidationError("Type an answer or choose a file first.")

    def received(self) -> Answer:
        """The file if there is one, else the text. Raises RuleError for a file that is too large."""
        if upload := self.cleaned_data["file"]:
            services.require_size(upload.size)
            return Answer(upload.read(), upload.name)
        return Answer.typed(self.cleaned_data["answer"])
