"""The HTML for a statement's pictures and drawn blocks."""

import json
import re

from django.urls import reverse
from django.utils.html import format_html
from markdown_it.token import Token

from assignments.diagrams.layout import placed
from assignments.pages.workbench.typesetting import typeset
from assignments.statements.figures import SCHEME, kind_of, model_in
from engine import InputError
from engine.service.reports import diagram_of


def picture_html(image: Token) -> str:
    """Show an uploaded picture. Any other address becomes a link, since our policy would not load it."""
    address = str(image.attrs["src"])
    if uploaded := re.fullmatch(rf"{SCHEME}([0-9a-f]{{16}})", address):
        return format_html('<img src="{}" alt="{}">', reverse("picture", args=[uploaded[1]]), image.content)
    return format_html('<a href="{}">{}</a>', address, image.content.strip() or address)


def block_html(fence: Token) -> str:
    """Draw the model in a fenced block. A block that holds none is shown as it was typed."""
    source = format_html("<pre><code>{}</code></pre>\n", fence.content)
    kind = kind_of(fence)
    if kind is None:
        return source
    try:
        model = model_in(fence.content, kind)
    except InputError:
        return source
    if diagram := diagram_of(model):
        return format_html(
            '<automaton-diagram tabindex="0" role="group" aria-label="Diagram" data-diagram="{}">'
            "</automaton-diagram><details><summary>As text</summary>{}</details>",
            json.dumps(placed(diagram), ensure_ascii=False),
            source,
        )
    if rules := typeset(model):
        return format_html(
            '<div class="typeset" tabindex="0" role="group" aria-label="Grammar">{}</div>', rules
        )
    return source
