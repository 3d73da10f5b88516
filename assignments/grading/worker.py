"""Grading one run."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import Error, InterfaceError, OperationalError, connection

from assignments.grading import runs
from assignments.models import GradingRun
from engine.exercises.catalogue import EXERCISES
from engine.exercises.interface import Answer
from engine.exercises.outcome import Outcome

logger = logging.getLogger(__name__)


def grade_run(run_id: int) -> None:
    """Claim, grade and record. Does nothing if the run is not waiting."""
    try:
        claim = runs.claim(run_id)
        if claim is None:
            return
        run = GradingRun.objects.select_related("submission", "version").filter(pk=run_id).first()
        if run is None:
            return
        with _lease_renewed(claim):
            outcome = _outcome(run)
        if not runs.finish(claim, outcome):
            logger.warning("Run %s was taken from this worker, whose result is dropped.", run_id)
    except (OperationalError, InterfaceError):
        logger.exception("The database failed during run %s, which is left to the sweep.", run_id)


@contextmanager
def _lease_renewed(claim: runs.Claim) -> Iterator[None]:
    """The lease is short, so that a dead worker's answer is soon graded again. A live worker renews it."""
    is_done = threading.Event()

    def renew() -> None:
        while not is_done.wait(runs.lease().total_seconds() / 4):
            try:
                runs.renew(claim)
            except Error as error:
                logger.warning("The lease on run %s could not be renewed: %r", claim.run_id, error)
            finally:
                connection.close()

    threading.Thread(target=renew, daemon=True).start()
    try:
        yield
    finally:
        is_done.set()


def _outcome(run: GradingRun) -> Outcome:
    """No transaction is open here, so a slow answer holds up nobody else."""
    answer = Answer(bytes(run.submission.data), run.submission.file_name)
    try:
        return EXERCISES[run.version.exercise_type].grade(run.version.settings, answer)
    except Exception:  # MemoryError and Celery's soft time limit among them
        # The exception may quote the target, so it goes to the log alone.
        logger.exception("The grader failed on run %s.", run.pk)
        return runs.FAILURE
