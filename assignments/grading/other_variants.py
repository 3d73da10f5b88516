"""What grading adds for a problem with variants."""

import hashlib
import logging
from dataclasses import replace

from assignments.models import GradingRun
from assignments.parameters.filling import Values, key_of
from engine import Verdict
from engine.service.exercises import EXERCISES
from engine.service.reports import Outcome
from engine.service.variants import language_of

logger = logging.getLogger(__name__)

_MOST_TRIED = 3


def grouped_by_variant(outcome: Outcome, run: GradingRun) -> Outcome:
    """Keep equal answers to different variants in different groups, as staff may score a group."""
    if not run.version.parameters or not outcome.fingerprint:
        return outcome
    key = key_of(run.version.values_for(run.submission.variant))
    return replace(
        outcome,
        fingerprint=hashlib.blake2b(f"{key} {outcome.fingerprint}".encode(), digest_size=12).hexdigest(),
    )


def variant_solved_instead(outcome: Outcome, run: GradingRun) -> Values | None:
    """Return another variant for which this wrong answer is right. It has no effect on the grade."""
    version, answer = run.version, run.submission.answer
    if not version.parameters or outcome.verdict is not Verdict.DIFFERENT or run.submission.is_trial:
        return None
    own = version.values_for(run.submission.variant)
    exercise = EXERCISES[version.exercise_type]
    try:
        language = language_of(exercise.name, version.settings_for(own), answer)
        others = version.variants.filter(language=language).exclude(language="").exclude(key=key_of(own))
        for variant in others[:_MOST_TRIED]:
            if exercise.grade(version.settings_for(variant.values), answer).verdict.is_correct:
                return dict(variant.values)
    except Exception:  # The grade is ready, and must not be lost over this.
        logger.exception("Run %s could not be held against the other variants.", run.pk)
    return None
