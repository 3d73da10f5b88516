"""The counterexamples that a student has been shown, which they keep as test words."""

from typing import NotRequired, TypedDict

from assignments.models import Enrollment, Problem, Submission
from assignments.parameters.filling import Values
from assignments.submissions.disclosure import visible_report
from engine import Verdict
from engine.service.reports import Report

MOST_KEPT = 12
_MOST_ATTEMPTS_READ = 40


class Expectation(TypedDict):
    """A word, with what is known of it: whether to accept it, its output, or that the machine must halt."""

    word: str
    is_in: NotRequired[bool]
    output: NotRequired[str | None]
    halts: NotRequired[bool]


def expectations_in(report: Report) -> list[Expectation]:
    if mismatch := report["mismatch"]:
        return [{"word": mismatch["input"], "output": mismatch["expected"]}]
    sides = ((report["missing"], True), (report["extra"], False))
    found = {word: Expectation(word=word, is_in=is_in) for word, is_in in sides if word is not None}
    for fault in report["faults"]:
        if "word" in fault:
            found.setdefault(fault["word"], {"word": fault["word"]})["halts"] = True
    return list(found.values())


def shown_counterexamples(*, problem: Problem, viewer: Enrollment, values: Values) -> list[Expectation]:
    """Return the counterexamples to the viewer's own answers that they may see, the newest first.

    Those of another version or variant are left out, since they may not hold for this one.
    """
    version = problem.current_version
    wrong = Submission.objects.in_force().filter(
        problem=problem, enrollment=viewer, result__version=version, result__verdict=Verdict.DIFFERENT
    )
    found: dict[str, Expectation] = {}
    for submission in (
        wrong.select_related("result").defer("data", "original").reverse()[:_MOST_ATTEMPTS_READ]
    ):
        submission.problem = problem
        report = visible_report(submission=submission, viewer=viewer)
        if report and version.values_for(submission.variant) == values:
            for expectation in expectations_in(report):
                word = expectation["word"]
                found[word] = expectation | found.get(word, expectation)
    return list(found.values())[:MOST_KEPT]
