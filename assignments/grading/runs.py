"""Every change to a run's status. Each is a conditional update, so any of them may be tried twice.

queued -- claim --> grading -- finish --> graded
   ^------ release ----'
"""

import logging
from collections.abc import Iterable
from datetime import timedelta
from typing import NamedTuple

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

import engine
from assignments.gradebook.scoring import FREE_VERDICTS
from assignments.grading import broker
from assignments.models import GradingRun, Problem, ProblemVersion, RunStatus, Submission
from assignments.people import User
from assignments.storage import storable
from engine.exercises.outcome import Outcome
from engine.verdicts import Verdict

logger = logging.getLogger(__name__)

LEASE = timedelta(seconds=90)
MAX_TRIES = 3
# An instructor's request sends this much of a regrade to the broker, and leaves the rest to the sweep.
FIRST_BATCH = 100
FAILURE = Outcome(
    Verdict.UNDECIDED,
    "The grader could not finish checking this answer. It cost no attempt, and waits for the course staff.",
    credit=None,
)


class Claim(NamedTuple):
    """The right to finish a run. It is void once the run is released or claimed again."""

    run_id: int
    tries: int


def queue_run(submission: Submission, *, version: ProblemVersion, requested_by: User) -> None:
    run = GradingRun.objects.create(submission=submission, version=version, requested_by=requested_by)
    _publish_after_commit([run.pk], broker.LIVE_QUEUE)


def queue_regrade(problem: Problem, *, requested_by: User) -> None:
    """Grade every answer against the current version, behind live work."""
    answers = problem.submissions.values_list("pk", flat=True)
    queue_bulk([(pk, problem.current_version) for pk in answers], requested_by=requested_by)


def queue_bulk(work: Iterable[tuple[int, ProblemVersion]], *, requested_by: User) -> None:
    """`work` has the id of each submission, and the version to grade it against."""
    new_runs = [
        GradingRun(submission_id=pk, version=version, requested_by=requested_by, is_bulk=True)
        for pk, version in work
    ]
    GradingRun.objects.bulk_create(new_runs, batch_size=500)
    _publish_after_commit([run.pk for run in new_runs[:FIRST_BATCH]], broker.BULK_QUEUE)


def publish(run_ids: Iterable[int], queue: str) -> int:
    """Send runs to the broker and return how many. The first fault is raised; what was sent is recorded."""
    sent = []
    try:
        for run_id in run_ids:
            broker.send(run_id, queue)
            sent.append(run_id)
    finally:
        GradingRun.objects.filter(pk__in=sent, status=RunStatus.QUEUED).update(enqueued_at=timezone.now())
    return len(sent)


def claim(run_id: int) -> Claim | None:
    """None if the run is taken, finished or gone, as when its message is delivered twice."""
    waiting = GradingRun.objects.filter(pk=run_id, status=RunStatus.QUEUED)
    tries = waiting.values_list("tries", flat=True).first()
    if tries is None:
        return None
    is_won = waiting.filter(tries=tries).update(
        status=RunStatus.GRADING, tries=F("tries") + 1, lease_ends_at=timezone.now() + LEASE
    )
    return Claim(run_id, tries + 1) if is_won else None


@transaction.atomic
def finish(held: Claim, outcome: Outcome) -> bool:
    """Record the outcome, unless the claim is void."""
    is_held = _held_run(held).update(
        status=RunStatus.GRADED,
        verdict=outcome.verdict.value,
        credit=outcome.credit,
        fingerprint=outcome.fingerprint or "",
        report=_storable_json(outcome.report()),
        engine_version=engine.__version__,
        finished_at=timezone.now(),
        lease_ends_at=None,
    )
    if is_held:
        _adopt_newest_result(held.run_id)
    return bool(is_held)


def release(held: Claim) -> bool:
    """Take a run from a worker that is presumed dead. An answer that keeps killing workers is given up."""
    if held.tries >= MAX_TRIES:
        logger.error("Run %s was lost %s times and is left to the course staff.", *held)
        return finish(held, FAILURE)
    return bool(_held_run(held).update(status=RunStatus.QUEUED, enqueued_at=None, lease_ends_at=None))


def _held_run(held: Claim) -> QuerySet[GradingRun]:
    return GradingRun.objects.filter(pk=held.run_id, status=RunStatus.GRADING, tries=held.tries)


def _adopt_newest_result(run_id: int) -> None:
    """Runs finish in any order, and the one that counts is the latest for the latest version."""
    submission_id = GradingRun.objects.values_list("submission_id", flat=True).get(pk=run_id)
    submission = Submission.objects.filter(pk=submission_id)
    # Of two runs that finish at once, the second to get this lock sees both.
    was_free = submission.select_for_update().values_list("was_free", flat=True).get()
    finished = GradingRun.objects.filter(submission_id=submission_id, status=RunStatus.GRADED)
    newest_id, verdict = finished.values_list("pk", "verdict").latest("version__number", "pk")
    submission.update(result=newest_id, was_free=was_free or verdict in FREE_VERDICTS)


def _publish_after_commit(run_ids: list[int], queue: str) -> None:
    def publish_or_leave() -> None:
        try:
            publish(run_ids, queue)
        except Exception as error:  # whatever went wrong, the runs are saved and the request has succeeded
            logger.warning("Work for the %s queue is left to the sweep: %r", queue, error)

    transaction.on_commit(publish_or_leave)


def _storable_json(value: object) -> object:
    """A report may quote any character of an answer."""
    if isinstance(value, dict):
        return {key: _storable_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_storable_json(item) for item in value]
    return storable(value) if isinstance(value, str) else value
