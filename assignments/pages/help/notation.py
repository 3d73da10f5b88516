"""The manual's page on notation, cut into sections to stand beside the boxes in which it is typed."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from django.utils.safestring import SafeString
from django.utils.text import slugify
from markdown_it import MarkdownIt

# A wheel carries a copy beside this module; a checkout has the original.
_PLACES = (Path(__file__).with_name("notation.md"), Path(__file__).parents[3] / "docs" / "notation.md")
_SHARED_TOPICS = ("jflap-files", "everywhere")
_TOPICS = {
    "automaton": ("automata",),
    "expression": ("regular-expressions",),
    "grammar": ("grammars",),
    "unrestricted": ("grammars", "unrestricted-grammars"),
    "pushdown": ("pushdown-automata",),
    "transducer": ("mealy-and-moore-machines",),
    "turing": ("turing-machines",),
    "target": (
        "set-notation",
        "regular-expressions",
        "automata",
        "grammars",
        "pushdown-automata",
        "turing-machines",
        "mealy-and-moore-machines",
    ),
}


class HelpTopic(NamedTuple):
    slug: str
    title: str
    body: SafeString


@cache
def sections() -> tuple[HelpTopic, ...]:
    """The first is the page's title and introduction."""
    text = next(place for place in _PLACES if place.exists()).read_text(encoding="utf-8")
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    pieces = re.findall(r"^##? (.+?)\n(.*?)(?=^## |\Z)", text, re.MULTILINE | re.DOTALL)
    return tuple(
        HelpTopic(
            slugify(title), title, SafeString(markdown.render(body).replace("<pre>", '<pre tabindex="0">'))
        )
        for title, body in pieces
    )


def sections_for(widget: str) -> list[HelpTopic]:
    by_slug = {section.slug: section for section in sections()}
    return [by_slug[slug] for slug in _TOPICS[widget] + _SHARED_TOPICS]
