"""The form in which someone types the name of what they are about to delete for good."""

from typing import Any

from django import forms

from assignments.database.letter_case import caseless


def is_confirmed(typed: str, name: str) -> bool:
    """Tell whether `typed` is the name. Letter case and spacing do not matter."""
    return caseless(typed).split() == caseless(name).split()


class ConfirmationForm(forms.Form):
    confirmation = forms.CharField(
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "off", "spellcheck": "false"})
    )

    def __init__(self, *args: Any, name: str) -> None:
        super().__init__(*args)
        self.name = name
        self.fields["confirmation"].label = f"To confirm, type “{name}”"

    def clean_confirmation(self) -> str:
        typed: str = self.cleaned_data["confirmation"]
        if not is_confirmed(typed, self.name):
            raise forms.ValidationError(f"That is not “{self.name}”, so nothing was deleted.")
        return typed
