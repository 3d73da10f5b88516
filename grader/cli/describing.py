"""A report as text for a terminal."""

from collections.abc import Iterator

from engine.errors import Problem
from engine.exercises.outcome import Report
from engine.feedback.evidence import Evidence, run_steps

_MOST_LINES = 12
_MOST_COLUMNS = 200


def describe(name: str, report: Report) -> Iterator[str]:
    yield f"{name}: {report['verdict']}. {report['summary']}"
    for side, verb, word in (
        ("missing", "rejects", report["missing"]),
        ("extra", "accepts", report["extra"]),
    ):
        if word is not None:
            yield f"  wrongly {verb}: {word or 'ε (the empty word)'}"
        for evidence in report["evidence"]:
            if evidence["side"] == side:
                yield from (f"    {line}" for line in _cut(list(_evidence(evidence))) if line)
    for hint in report["hints"]:
        yield f"  hint: {hint['message']}"
    if report["credit_reason"]:
        yield f"  credit: {report['credit_reason']}"
    for problem in report["problems"]:
        yield f"  {Problem(**problem)}"
    for note in report["notes"]:
        yield f"  note: {Problem(**note)}"
    if report["reading"]:
        yield "  read as: " + "\n           ".join(_cut(report["reading"].split("\n")))


def _evidence(evidence: Evidence) -> Iterator[str]:
    yield evidence["summary"]
    if evidence["run"] and evidence["symbols"]:
        yield "".join(
            f" -{symbol}-> {states}" if symbol else states for symbol, states in run_steps(evidence)
        )
    yield " ⇒ ".join(evidence["derivation"])
    for piece in evidence["pieces"]:
        yield f"{'  ' * piece['depth']}{piece['expression']} matches {piece['text'] or 'ε'}"


def _cut(lines: list[str]) -> list[str]:
    kept = [
        line if len(line) <= _MOST_COLUMNS else f"{line[:_MOST_COLUMNS]}…" for line in lines[:_MOST_LINES]
    ]
    return kept + ["…"] * (len(lines) > _MOST_LINES)
