"""Grading one run."""

import logging
from functools import partial

from django.db import InterfaceError, OperationalError
from django.db.models import QuerySet

from assignments.database.precompiled import precompiled
from assignments.grading import runs
from assignments.grading.leases import renewing
from assignments.grading.other_variants import grouped_by_variant, variant_solved_instead
from assignments.grading.readings import with_reading
from assignments.models import GradingRun
from engine.service.editions import grade_in_edition
from engine.service.exercises import EXERCISES
from engine.service.reports import Outcome

logger = logging.getLogger(__name__)


def grade_run(run_id: int) -> None:
    """Claim, grade and record. Does nothing if the run is not waiting."""
    try:
        claim = runs.claim(run_id)
        if claim is None:
            return
        run = next(iter(_run_with_its_answer(run_id)), None)
        if run is None:
            return
        with renewing(partial(runs.renew, claim)):
            outcome = grouped_by_variant(with_reading(_outcome(run), run), run)
            right_for = variant_solved_instead(outcome, run)
        if not runs.finish(claim, outcome, right_for=right_for):
            logger.warning("Run %s was taken from this worker or deleted, so its result is dropped.", run_id)
    except (OperationalError, InterfaceError):
        logger.exception("The database failed during run %s, which is left to the sweep.", run_id)


@precompiled
def _run_with_its_answer(run_id: int) -> QuerySet[GradingRun]:
    return GradingRun.objects.select_related("submission", "version").filter(pk=run_id)


def _outcome(run: GradingRun) -> Outcome:
    """No transaction is open here, so a slow answer holds up nobody else."""
    version = run.version
    try:
        return grade_in_edition(
            EXERCISES[version.exercise_type],
            version.settings_for(run.submission.variant),
            run.submission.answer,
        )
    except Exception:  # MemoryError and Celery's soft time limit among them
        # The exception may quote the target, so it goes to the log alone.
        logger.exception("The grader failed on run %s.", run.pk)
        return runs.FAILURE
