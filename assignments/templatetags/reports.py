"""What the report partial needs beyond the stored report."""

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from django import template

from assignments.diagrams.layout import placed
from assignments.report_text import VERDICT_LABELS, heading_of, notes_to_show
from assignments.submissions.counterexamples import expectations_in
from engine import Verdict
from engine.service.exercises import AnswerSheet, Blank
from engine.service.reports import (
    PHRASE,
    WITHHELD,
    Diagram,
    Evidence,
    Remark,
    RemarkReport,
    Report,
    run_steps,
    words_to_show,
)

register = template.Library()
register.filter(run_steps)
register.filter(notes_to_show)
register.filter("report_heading", heading_of)
register.filter(expectations_in)

_CONTEXT = 30  # characters shown on each side of a mistake
_TONES: dict[str, str] = {
    WITHHELD: "",
    Verdict.EQUIVALENT: "success",
    Verdict.AGREES: "success",
    Verdict.DIFFERENT: "error",
    Verdict.INVALID: "warning",
    Verdict.UNDECIDED: "warning",
}


@dataclass(frozen=True, slots=True)
class Excerpt:
    line: str
    indent: str | None  # what precedes the caret, when the column is known


@register.filter
def verdict_label(verdict: str) -> str:
    return VERDICT_LABELS[verdict]


@register.filter
def verdict_tone(verdict: str) -> str:
    return _TONES[verdict]


@register.filter
def excerpt(problem: RemarkReport, source: str | None) -> Excerpt | None:
    """Return the line of `source` that a problem points at, cut down to the neighbourhood of its column."""
    lines = re.split(r"\r\n|\r|\n", source or "")
    if not source or problem["line"] is None or problem["line"] > len(lines):
        return None
    line = lines[problem["line"] - 1].replace("\t", " ")
    position = (problem["column"] or 1) - 1
    start = max(0, position - _CONTEXT)
    end = start + 2 * _CONTEXT
    before = "…" if start else ""
    after = "…" if end < len(line) else ""
    indent = None if problem["column"] is None else " " * (len(before) + position - start)
    return Excerpt(before + line[start:end] + after, indent)


@register.filter
def above_buttons(message: str) -> str:
    """Return a remark's message without its list of meanings, which the buttons below it show."""
    doubt, asks, _ = message.partition(" Do you mean “")
    return f"{doubt} Which do you mean?" if asks else message


@register.filter
def phrases(notes: Iterable[Remark | RemarkReport]) -> list[Remark | RemarkReport]:
    """Return the notes that say how a phrase of set notation was read."""
    return [note for note in notes if _is_phrase(note)]


@register.filter
def other_notes(notes: Iterable[Remark | RemarkReport]) -> list[Remark | RemarkReport]:
    return [note for note in notes if not _is_phrase(note)]


def _is_phrase(note: Remark | RemarkReport) -> bool:
    return (note.code if isinstance(note, Remark) else note["code"]) == PHRASE


@register.filter
def as_json(value: object) -> str:
    """Return JSON for an attribute, where the template escapes it like any text."""
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


@register.filter
def drawable(diagram: Diagram) -> str:
    return as_json(placed(diagram))


@register.filter
def counterexamples(report: Report) -> list[tuple[str, str, Evidence | None]]:
    evidence = {str(each["side"]): each for each in report["evidence"]}
    return [(side, word, evidence.get(side)) for side, word in words_to_show(report)]


@register.filter
def named_parts(hint: Mapping[str, object]) -> str:
    """Return the parts of an answer that a hint or a fault is about, as JSON."""
    return as_json({key: hint.get(key, []) for key in ("states", "arrows", "variables", "rule", "blanks")})


@register.filter
def named_states(states: Iterable[str]) -> str:
    return named_parts({"states": list(states)})


@register.filter
def sheet_rows(sheet: AnswerSheet) -> list[tuple[str, list[Blank]]]:
    """Return each row's heading with its blanks.

    The tables are triangles, whose rows all begin in the first column.
    """
    in_order = sorted(sheet.blanks, key=lambda blank: blank.place or (0, 0))
    return [
        (heading, [b for b in in_order if b.place and b.place[0] == row])
        for row, heading in enumerate(sheet.rows)
    ]


@register.filter
def indent(depth: int) -> str:
    return "· " * min(depth, 8)
