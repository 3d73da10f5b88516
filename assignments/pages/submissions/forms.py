"""The form in which a student types or uploads an answer."""

from django import forms

from assignments.pages.widgets import code_box
from assignments.submissions import services
from engine.service.exercises import Brief
from engine.service.files import Answer, Family


class AnswerForm(forms.Form):
    answer = forms.CharField(label="Your answer", required=False, strip=False, widget=code_box(rows=9))
    file = forms.FileField(label="Or upload a file", required=False)

    def fit(self, brief: Brief) -> None:
        """Give the box the label and the height that suit the problem."""
        self.fields["answer"].label = f"Your {brief.noun}"
        self.fields["answer"].widget.attrs["rows"] = 2 if brief.widget == Family.EXPRESSION else 6

    def clean(self) -> None:
        if not self.errors and not self.cleaned_data["file"] and not self.cleaned_data["answer"].strip():
            raise forms.ValidationError("Type an answer or choose a file first.")

    def received(self) -> Answer:
        """Return the file if there is one, and else the text.

        Raises RuleError for a file that is too large.
        """
        if upload := self.cleaned_data["file"]:
            services.require_size(upload.size)
            return Answer(upload.read(), upload.name)
        return Answer.typed(self.cleaned_data["answer"])
