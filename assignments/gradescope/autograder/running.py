"""One run of the autograder, from the submitted files to results.json."""

import json
import sys
import time
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from assignments.gradescope.autograder.grading import FAILURE, grade
from assignments.gradescope.autograder.problems import Problem
from assignments.gradescope.autograder.results import Release, Results, results_of
from assignments.gradescope.autograder.submission import NoAnswerError, Submission, read_submission
from engine import Verdict
from engine.service.reports import Outcome

SECONDS = 8 * 60  # After 10 minutes, by default, Gradescope gives the whole submission a zero.
_MOST_SHARES = 4  # A problem may take a quarter of the time that is left, and more if few are to come.


def run(root: Path, problems: Sequence[Problem]) -> Results:
    """Grade the submission below `root`, and write the results there.

    They are written after each problem, so that if the run is cut off, those not reached wait for staff.
    """
    end = time.monotonic() + SECONDS
    release = _release(root / "submission_metadata.json")
    outcomes = dict.fromkeys(problems, FAILURE)
    _save(root, results_of(outcomes, Submission(), release))
    submission = read_submission(root / "submission", problems)
    for done, problem in enumerate(problems):
        seconds = (end - time.monotonic()) / min(len(problems) - done, _MOST_SHARES)
        outcomes[problem] = _outcome(problem, submission, seconds)
        print(f"{problem.title}: {outcomes[problem].verdict}", file=sys.stderr)
        _save(root, results_of(outcomes, submission, release))
    return results_of(outcomes, submission, release)


def _outcome(problem: Problem, submission: Submission, seconds: float) -> Outcome:
    """Grade one problem. Only this function chooses the settings by which a submission is graded."""
    try:
        answer = submission.answer_to(problem)
    except NoAnswerError as error:
        return Outcome(Verdict.INVALID, str(error), credit=None)
    return grade(problem.type, problem.settings, answer, seconds=seconds)


def _release(metadata_file: Path) -> Release:
    """Return when hidden results are to be shown.

    Whoever submits after the last due date has an extension, and must not see the result at once.
    """
    try:
        metadata = json.loads(metadata_file.read_bytes())
        closes_at = metadata["assignment"].get("late_due_date") or metadata["assignment"]["due_date"]
        is_after = datetime.fromisoformat(metadata["created_at"]) > datetime.fromisoformat(closes_at)
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return "after_due_date"
    return "after_published" if is_after else "after_due_date"


def _save(root: Path, results: Results) -> None:
    folder = root / "results"
    folder.mkdir(exist_ok=True)
    draft = folder / "results.json.part"
    draft.write_text(json.dumps(results, indent=2))
    draft.replace(folder / "results.json")
