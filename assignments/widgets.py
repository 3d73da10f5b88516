"""Form controls shared by several pages."""

from django import forms


def code_box(*, rows: int) -> forms.Textarea:
    """A box for notation, which phones must neither capitalise nor correct."""
    return forms.Textarea(
        {"class": "code", "rows": rows, "autocapitalize": "off", "autocorrect": "off", "spellcheck": "false"}
    )
