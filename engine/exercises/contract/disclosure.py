"""How much of a report its author is shown. The whole report is always stored."""

import re
from enum import StrEnum

from engine.exercises.contract.outcome import Report
from engine.verdicts import Verdict

WITHHELD = "withheld"
"""Stands in a report for a verdict that is not to be known yet."""
# The reason for partial credit may name ε as a counterexample. Stored reports have both of these forms.
_MENTION_OF_EMPTY_WORD = re.compile(r" Your answer is also wrong on ε\.|, and it is wrong on ε")


class Detail(StrEnum):
    EVERYTHING = "everything"
    COUNTEREXAMPLES = "counterexamples"  # with their evidence, but no hints
    VERDICT = "verdict"
    NOTHING = "nothing"  # only how the answer was read


def disclosed(report: Report, detail: Detail) -> Report:
    """Return as much of the report as `detail` allows.

    Why an answer is invalid is always told: it reveals nothing, and the author must act on it.
    """
    if detail is Detail.EVERYTHING or report["verdict"] == Verdict.INVALID:
        return report
    # Built up from nothing, so that a key added to reports later stays hidden until it is listed here.
    shown = Report(
        verdict=WITHHELD,
        summary="The answer is graded. Its result is not shown yet.",
        missing=None,
        extra=None,
        mismatch=None,
        faults=[],
        checked_length=None,
        longer_words=0,
        unsettled=None,
        problems=[],
        notes=[note for note in report["notes"] if note["code"] != "other-reading"],
        reading=report["reading"],
        diagram=report["diagram"],
        evidence=[],
        hints=[],
        credit_reason="",
        fingerprint=None,
    )
    if detail is not Detail.NOTHING:
        shown["verdict"] = report["verdict"]
        shown["summary"] = report["summary"]
        shown["credit_reason"] = _MENTION_OF_EMPTY_WORD.sub("", report["credit_reason"])
        # For a wrong answer, the checked length tells roughly where the counterexample lies.
        if report["verdict"] != Verdict.DIFFERENT or detail is Detail.COUNTEREXAMPLES:
            shown["checked_length"] = report["checked_length"]
            shown["longer_words"] = report["longer_words"]
            shown["unsettled"] = report["unsettled"]
    if detail is Detail.COUNTEREXAMPLES:
        shown["missing"] = report["missing"]
        shown["extra"] = report["extra"]
        shown["mismatch"] = report["mismatch"]
        shown["faults"] = report["faults"]
        shown["evidence"] = report["evidence"]
        shown["notes"] = report["notes"]
        shown["credit_reason"] = report["credit_reason"]
    return shown
