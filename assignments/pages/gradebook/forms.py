"""The form in which staff give or withdraw a score."""

from django import forms


class ScoreForm(forms.Form):
    points = forms.DecimalField(label="Score", required=False, min_value=0, max_digits=6, decimal_places=2)
    reason = forms.CharField(
        max_length=2000, help_text="The student sees this.", widget=forms.Textarea({"rows": 3})
    )

    @property
    def is_withdrawal(self) -> bool:
        return "withdraw" in self.data

    def clean_points(self) -> object:
        if self.cleaned_data["points"] is None and not self.is_withdrawal:
            raise forms.ValidationError("Give a score.")
        return self.cleaned_data["points"]
