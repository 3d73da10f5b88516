"""A report as plain text, for a terminal or for Gradescope."""

from collections.abc import Iterator

from engine import Verdict
from engine.service.reports import (
    PHRASE,
    WITHHELD,
    Evidence,
    Remark,
    RemarkReport,
    Report,
    run_steps,
    words_to_show,
)

VERDICT_LABELS: dict[str, str] = {
    WITHHELD: "Received",
    Verdict.EQUIVALENT: "Correct",
    Verdict.AGREES: "Correct as far as checked",
    Verdict.DIFFERENT: "Not correct",
    Verdict.INVALID: "Not valid",
    Verdict.UNDECIDED: "Waiting for staff",
}
_MOST_LINES = 12
_MOST_COLUMNS = 200
_LEADS = {
    "missing": "wrongly rejects",
    "extra": "wrongly accepts",
    "mismatch": "wrong output on",
    "unsettled": "not settled",
}


def heading_of(report: Report) -> str:
    """Name a report's verdict. Nothing is known to be wrong with an answer that only draws questions."""
    problems = report["problems"]
    if report["verdict"] == Verdict.INVALID and problems and all(each.get("rewrites") for each in problems):
        return "Needs clarifying"
    return VERDICT_LABELS[report["verdict"]]


def notes_to_show(report: Report) -> list[RemarkReport]:
    """Return the notes, without those that are shown with the reading or that a hint already covers."""
    left_out = {PHRASE}
    if any(hint["code"] == "useless-variables" for hint in report["hints"]):
        left_out.add("unreachable-rules")
    return [note for note in report["notes"] if note["code"] not in left_out]


def describe(name: str, report: Report) -> Iterator[str]:
    yield f"{name}: {report['verdict']}. {report['summary']}"
    yield from findings(report)


def findings(report: Report) -> Iterator[str]:
    """Yield the indented lines that stand below a report's summary."""
    for side, word in words_to_show(report):
        is_endless = any(each["side"] == side and "halting" in each for each in report["evidence"])
        lead = "fails to accept" if side == "missing" and is_endless else _LEADS[side]
        yield f"  {lead}: {word or 'ε (the empty word)'}"
        if side == "mismatch" and (mismatch := report["mismatch"]):
            actual, expected = (
                "none" if each is None else each or "ε" for each in (mismatch["actual"], mismatch["expected"])
            )
            yield f"    Your machine gives {actual}, but should give {expected}."
        yield from _evidence_for(side, report)
    for fault in report["faults"]:
        yield f"  fault: {fault['message']}"
    yield from _evidence_for("fault", report)
    for hint in report["hints"]:
        yield f"  hint: {hint['message']}"
    if report["credit_reason"]:
        yield f"  credit: {report['credit_reason']}"
    for problem in report["problems"]:
        yield from _remark("", problem)
    for note in notes_to_show(report):
        yield from _remark("note: ", note)
    if report["reading"]:
        yield "  read as: " + "\n           ".join(_cut(report["reading"].split("\n")))
    yield from (f"    {note['message']}" for note in report["notes"] if note["code"] == PHRASE)


def _remark(lead: str, remark: RemarkReport) -> Iterator[str]:
    yield f"  {lead}{Remark(remark['code'], remark['message'], remark['line'], remark['column'])}"
    for rewrite in remark.get("rewrites", ()):
        yield f"    For “{rewrite['meaning']}”, write:"
        # It is to be copied, so it is not cut short.
        yield from (f"      {line}" for line in rewrite["text"].splitlines())


def _evidence_for(side: str, report: Report) -> Iterator[str]:
    for evidence in report["evidence"]:
        if evidence["side"] == side:
            yield from (f"    {line}" for line in _cut(list(filter(None, _evidence(evidence)))))


def _evidence(evidence: Evidence) -> Iterator[str]:
    yield evidence["summary"]
    if evidence["run"] and evidence["symbols"]:
        yield "".join(
            f" -{symbol}-> {states}" if symbol else states for symbol, states in run_steps(evidence)
        )
    yield " ⇒ ".join(evidence["derivation"])
    for step in evidence["trace"]:
        rows = (f"{row['before']}[{row['at']}]{row['after']}" for row in step["rows"])
        yield "  ".join([step["state"], *rows])
    for piece in evidence["pieces"]:
        yield f"{'  ' * piece['depth']}{piece['expression']} matches {piece['text'] or 'ε'}"


def _cut(lines: list[str]) -> list[str]:
    kept = [
        line if len(line) <= _MOST_COLUMNS else f"{line[:_MOST_COLUMNS]}…" for line in lines[:_MOST_LINES]
    ]
    if len(lines) > _MOST_LINES:
        kept.append("…")
    return kept
