"""The result of grading one answer, and the JSON form in which it is stored, served and printed."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NotRequired, TypedDict

from engine.errors import Remark
from engine.exercises.contract.diagram import Diagram
from engine.feedback.evidence import Evidence
from engine.feedback.hints import Hint
from engine.verdicts import Verdict


class RewriteReport(TypedDict):
    meaning: str
    text: str


class RemarkReport(TypedDict):
    code: str
    message: str
    line: int | None
    column: int | None
    rewrites: NotRequired[list[RewriteReport]]  # only in a question
    states: NotRequired[list[str]]  # only in a remark on a missing transition


class MismatchReport(TypedDict):
    """Where a function's output is wrong. None stands for no output at all."""

    input: str
    expected: str | None
    actual: str | None


class Report(TypedDict):
    """Stored for good with every grade: keys may be added, but none may change its meaning."""

    verdict: str
    summary: str
    missing: str | None
    extra: str | None
    mismatch: MismatchReport | None
    faults: list[Hint]
    checked_length: int | None
    longer_words: int
    unsettled: str | None
    problems: list[RemarkReport]
    notes: list[RemarkReport]
    reading: str
    diagram: Diagram | None
    evidence: list[Evidence]
    hints: list[Hint]
    credit_reason: str
    fingerprint: str | None


@dataclass(frozen=True, slots=True)
class Outcome:
    verdict: Verdict
    summary: str  # one sentence on what the verdict guarantees; it names no counterexample
    credit: Decimal | None  # the share of the points, from 0 to 1; None when invalid or undecided
    missing: str | None = None  # wrongly rejected; "" is the empty word
    extra: str | None = None  # wrongly accepted
    mismatch: MismatchReport | None = None
    faults: Sequence[Hint] = ()  # what is wrong with it, other than its language or its output
    checked_length: int | None = None
    longer_words: int = 0  # tried one by one, beyond the checked length
    unsettled: str | None = None  # a word on which it gave no result within the limit
    problems: tuple[Remark, ...] = ()  # why it is invalid
    notes: tuple[Remark, ...] = ()  # choices made in reading it
    reading: str = ""  # the answer in canonical text
    diagram: Diagram | None = None
    evidence: Sequence[Evidence] = ()  # one for each counterexample
    hints: Sequence[Hint] = ()
    credit_reason: str = ""  # where the problem gives partial credit
    fingerprint: str | None = None  # of a wrong answer's language

    def report(self) -> Report:
        return {
            "verdict": self.verdict.value,
            "summary": self.summary,
            "missing": self.missing,
            "extra": self.extra,
            "mismatch": self.mismatch,
            "faults": list(self.faults),
            "checked_length": self.checked_length,
            "longer_words": self.longer_words,
            "unsettled": self.unsettled,
            "problems": [_remark_report(problem) for problem in self.problems],
            "notes": [_remark_report(note) for note in self.notes],
            "reading": self.reading,
            "diagram": self.diagram,
            "evidence": list(self.evidence),
            "hints": list(self.hints),
            "credit_reason": self.credit_reason,
            "fingerprint": self.fingerprint,
        }


def words_to_show(report: Report) -> list[tuple[str, str]]:
    """Return the words that a report names, each after the `side` under which its evidence is filed."""
    words: list[tuple[str, str | None]]
    if mismatch := report["mismatch"]:
        words = [("mismatch", mismatch["input"])]
    else:
        words = [("missing", report["missing"]), ("extra", report["extra"])]
    words.append(("unsettled", report["unsettled"]))
    return [(side, word) for side, word in words if word is not None]


def _remark_report(problem: Remark) -> RemarkReport:
    report = RemarkReport(
        code=problem.code, message=problem.message, line=problem.line, column=problem.column
    )
    if problem.states:
        report["states"] = list(problem.states)
    if problem.rewrites:
        report["rewrites"] = [{"meaning": each.meaning, "text": each.text} for each in problem.rewrites]
    return report
