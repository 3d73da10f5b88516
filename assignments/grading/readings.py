"""How an answer was read, for the results that wait for staff and came without it."""

import logging
from dataclasses import replace

from assignments.models import GradingRun
from engine import Verdict, write
from engine.service.exercises import EXERCISES
from engine.service.reports import Outcome, diagram_of

logger = logging.getLogger(__name__)


def with_reading(outcome: Outcome, run: GradingRun) -> Outcome:
    """Return the outcome with the answer's reading, if it waits for staff and lacks one.

    Staff score by the reading, and under hidden feedback its absence would give away a failure.
    """
    submission = run.submission
    is_invalid_upload = outcome.verdict is Verdict.INVALID and submission.is_uploaded_by_staff
    if outcome.reading or not (is_invalid_upload or outcome.verdict is Verdict.UNDECIDED):
        return outcome
    exercise = EXERCISES[run.version.exercise_type]
    try:
        model = exercise.preview(run.version.settings_for(submission.variant), submission.answer).model
        if model is None:
            return outcome
        if is_invalid_upload:
            outcome = replace(outcome, summary="This answer is not of the kind that the problem asks for.")
        return replace(outcome, notes=model.notes, reading=write(model), diagram=diagram_of(model))
    except Exception:  # Reading may be the very step on which the grader failed.
        logger.exception("The answer of run %s could not be read.", run.pk)
        return outcome
