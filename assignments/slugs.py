"""The short names of problems."""

import re

from django.utils.text import slugify


def slug_from(title: str) -> str:
    return slugify(title)[:70].strip("-")


def chosen_slug(title: str, slug: str) -> str:
    """Return the slug if someone chose it, and otherwise nothing.

    A slug that was made from the title says nothing new, and may end in a count of its namesakes.
    """
    made = slug_from(title) or "problem"
    return "" if re.fullmatch(rf"{re.escape(made)}(-\d+)?", slug) else slug
