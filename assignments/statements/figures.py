"""Finding the pictures and the drawn blocks in a statement, and what its author should be told of them."""

from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

import engine
from assignments.jobs.allowance import metered
from assignments.parameters.filling import Values, filled, label_of
from engine.service.comparing import Model
from engine.service.files import KINDS, Kind
from engine.service.reports import diagram_of

SCHEME = "picture:"
_GRAMMARS = (Kind.CFG, Kind.UNRESTRICTED)
_DRAWN = (Kind.DFA, Kind.NFA, Kind.PDA, Kind.TM, Kind.MEALY, Kind.MOORE, *_GRAMMARS)


class Findings(NamedTuple):
    errors: list[str]  # these stop a save
    warnings: list[str]


def new_parser() -> MarkdownIt:
    """Return a parser of our Markdown, which still needs the plugin for maths."""
    return MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])


_PARSER = new_parser().use(dollarmath_plugin, allow_labels=False, double_inline=True)


def kind_of(fence: Token) -> Kind | None:
    """Return the kind of model that a fenced block names, or None if it is a plain block of code."""
    label = fence.info.strip().lower()
    return Kind(label) if label in _DRAWN else None


@lru_cache(maxsize=128)
def model_in(text: str, kind: Kind) -> Model:
    """Read a drawn block. Raises InputError."""
    return engine.parse(text, kind=kind)


@metered()
def findings_in(
    text: str, pictures: Collection[str], variants: Iterable[Values] = (), *, reads_blocks: bool = True
) -> Findings:
    """Check a text as each variant shows it. `pictures` has the names of those that are at hand."""
    texts: dict[str, str] = {}
    for number, values in enumerate(variants, start=1):
        texts.setdefault(filled(text, values), label_of(number, values))
    warnings: dict[str, None] = {}
    for shown, label in (texts or {text: ""}).items():
        found = Findings([], [])
        for token in _figures(shown):
            if token.type == "image":
                _check_picture(token, pictures, found)
            elif reads_blocks and (kind := kind_of(token)):
                _check_block(token, kind, found)
        warnings |= dict.fromkeys(found.warnings)
        if found.errors:
            prefix = f"{label}: " if len(texts) > 1 else ""
            return Findings([prefix + error for error in dict.fromkeys(found.errors)], list(warnings))
    return Findings([], list(warnings))


def _figures(text: str) -> Iterator[Token]:
    if not any(sign in text for sign in ("![", "```", "~~~")):
        return
    for token in _PARSER.parse(text):
        if token.type == "fence":
            yield token
        yield from (child for child in token.children or () if child.type == "image")


def _check_picture(image: Token, pictures: Collection[str], found: Findings) -> None:
    address = str(image.attrs["src"])
    if not address.startswith(SCHEME):
        found.warnings.append(
            f"“{address[:80]}” is shown as a link, since pages load no pictures from elsewhere. "
            "To show the picture itself, upload it with “Add a picture”."
        )
    elif address.removeprefix(SCHEME) not in pictures:
        found.errors.append(f"This course has no “{address[:80]}”. Upload it with “Add a picture”.")
    elif not image.content.strip():
        found.warnings.append(
            "Describe each picture between its square brackets, for those who cannot see it."
        )


def _check_block(fence: Token, kind: Kind, found: Findings) -> None:
    opening_line = fence.map[0] + 1 if fence.map else 1
    try:
        model = model_in(fence.content, kind)
    except engine.InputError as error:
        first = error.problems[0]
        line = opening_line + (first.line or 0)
        found.errors.append(
            f"The {kind} block cannot be read as {KINDS[kind].noun}, at line {line} of this text. "
            + first.message
        )
        return
    if kind not in _GRAMMARS and diagram_of(model) is None:
        found.warnings.append(
            f"The {kind} block at line {opening_line} is too large to draw, so it stays text."
        )
