"""What Gradescope is told: a test for each problem, with as much feedback as the problem allows."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Literal, NotRequired, TypedDict

from assignments.gradescope.autograder.problems import Problem
from assignments.gradescope.autograder.submission import Submission
from assignments.report_text import findings, heading_of
from assignments.scores.rounding import points_for
from engine import Verdict
from engine.service.reports import Detail, Outcome, disclosed

Release = Literal["after_due_date", "after_published"]
"""When Gradescope shows the results that are hidden until the deadline."""

# Staff search an export of the submissions for this.
WAITING = "[NEEDS-STAFF]"
_WAITING_ADVICE = (
    "This is not a wrong answer, but its points are missing from the total until the course staff grade it. "
    "Tell them, or submit a simpler answer."
)
_MOST_LISTED = 40
_LONGEST_NAME = 200
_LONGEST_OUTPUT = 50_000
# A file's name may hold bytes that are no text, which a reader of JSON is free to refuse.
_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")


class Test(TypedDict):
    name: str
    number: str
    score: NotRequired[float]
    max_score: float
    status: Literal["passed", "failed"]
    output: str
    visibility: Literal["visible"] | Release


class Results(TypedDict):
    score: NotRequired[float]
    output: str
    output_format: Literal["text"]
    test_output_format: Literal["text"]
    test_name_format: Literal["text"]
    stdout_visibility: Literal["hidden"]
    tests: list[Test]


def results_of(outcomes: Mapping[Problem, Outcome], submission: Submission, release: Release) -> Results:
    tests = []
    for number, (problem, outcome) in enumerate(outcomes.items(), start=1):
        test = _test(number, problem, outcome, submission)
        if problem.is_hidden:
            test["visibility"] = release
            tests.append(_receipt(number, problem, outcome, submission))
        tests.append(test)
    results = Results(
        output=_as_text(_overview(outcomes, submission)),
        output_format="text",  # The default would take the names of a student's files for HTML.
        test_output_format="text",
        test_name_format="text",
        stdout_visibility="hidden",  # A traceback may quote a target.
        tests=tests,
    )
    if any(problem.is_hidden for problem in outcomes):
        # A total would tell the hidden results. Without one, Gradescope wants a number on every test.
        for test in tests:
            test.setdefault("score", 0)
    else:
        results["score"] = round(sum(test.get("score", 0) for test in tests), 2)
    return results


def _test(number: int, problem: Problem, outcome: Outcome, submission: Submission) -> Test:
    detail = Detail.EVERYTHING if problem.is_hidden else Detail(problem.feedback)
    test = Test(
        name=problem.title,
        number=str(number),
        max_score=float(problem.points),
        status="passed" if outcome.verdict.is_correct else "failed",
        output=_as_text(_feedback(problem, outcome, submission, detail)),
        visibility="visible",
    )
    if outcome.verdict is Verdict.UNDECIDED:
        test["name"] = f"{WAITING} {problem.title}"
    else:
        test["score"] = float(points_for(problem.points, outcome.credit or Decimal(0)))
    return test


def _receipt(number: int, problem: Problem, outcome: Outcome, submission: Submission) -> Test:
    """Return what a student sees of a hidden problem at once: only how the answer was read."""
    return Test(
        name=f"{problem.title}: can the answer be read?",
        number=f"{number}.0",
        max_score=0,
        status="failed" if outcome.verdict is Verdict.INVALID else "passed",
        output=_as_text(_feedback(problem, outcome, submission, Detail.NOTHING)),
        visibility="visible",
    )


def _feedback(problem: Problem, outcome: Outcome, submission: Submission, detail: Detail) -> Iterator[str]:
    report = disclosed(outcome.report(), detail)
    files = submission.files.get(problem, [])
    # Without a file there is no answer that could be called not valid.
    yield f"{heading_of(report)}. {report['summary']}" if files else report["summary"]
    if report["verdict"] == Verdict.UNDECIDED:
        yield _WAITING_ADVICE
    yield from _listed([f"file: {_short(file.name)}" for file in files])
    yield from findings(report)


def _overview(outcomes: Mapping[Problem, Outcome], submission: Submission) -> Iterator[str]:
    for problem, outcome in outcomes.items():
        if outcome.verdict is Verdict.UNDECIDED and not problem.is_hidden:
            yield f"The total is not final: “{problem.title}” waits for the course staff."
    if submission.refusal:
        yield submission.refusal
    if submission.unused:
        yield "These files were not graded:"
        yield from _listed([f"{_short(name)}: {reason}" for name, reason in submission.unused])
    if submission.unused or any(len(submission.files.get(problem, [])) != 1 for problem in outcomes):
        yield "Each submission needs one file for every problem. These names work, also with another ending:"
        yield from (f"  {problem.file_name} for “{problem.title}”" for problem in outcomes)


def _listed(entries: list[str]) -> Iterator[str]:
    yield from (f"  {entry}" for entry in entries[:_MOST_LISTED])
    if len(entries) > _MOST_LISTED:
        yield f"  and {len(entries) - _MOST_LISTED} more"


def _short(name: str) -> str:
    name = name.replace("\n", " ")
    return name if len(name) <= _LONGEST_NAME else f"…{name[-_LONGEST_NAME:]}"


def _as_text(lines: Iterator[str]) -> str:
    text = _NOT_TEXT.sub("\N{REPLACEMENT CHARACTER}", "\n".join(lines))
    return text if len(text) <= _LONGEST_OUTPUT else f"{text[:_LONGEST_OUTPUT]}…\n(The rest is left out.)"
