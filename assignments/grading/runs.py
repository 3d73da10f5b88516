"""Every change to a run's status. Each is a conditional update, so any of them may be tried twice.

queued -- claim --> grading -- finish --> graded
   ^------ release ----'
"""

import logging
from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import datetime
from functools import partial
from typing import NamedTuple

from django.db import Error, transaction
from django.db.models import OuterRef, QuerySet, Subquery
from django.utils import timezone

import engine
from assignments import score_changes
from assignments.database.precompiled import precompiled
from assignments.database.storage import storable_value
from assignments.grading import broker
from assignments.grading.leases import lease_end
from assignments.models import GradingRun, ProblemVersion, RunStatus, Submission
from assignments.parameters.filling import Values
from assignments.people import User
from assignments.scores.scoring import FREE_VERDICTS
from engine import Verdict
from engine.service.reports import Outcome

logger = logging.getLogger(__name__)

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


def queue_run(submission: Submission, *, version: ProblemVersion, requested_by: User | None) -> None:
    run = GradingRun(submission=submission, version=version, requested_by=requested_by)
    if _unfinished_of(submission.enrollment_id):
        run.save()
        _publish_next_of(submission.enrollment_id)
    else:
        # It is this run's turn, as it usually is. Saving it as sent spares a second commit.
        run.enqueued_at = timezone.now()
        run.save()
        transaction.on_commit(partial(_send_or_leave, run.pk))


def _send_or_leave(run_id: int) -> None:
    try:
        broker.send(run_id, broker.LIVE_QUEUE)
    except Exception as error:  # whatever went wrong, the run is saved and the request has succeeded
        logger.warning("Run %s is left to the sweep: %r", run_id, error)
        with suppress(Error):  # the sweep then finds that its message is missing, a little later
            GradingRun.objects.filter(pk=run_id, status=RunStatus.QUEUED).update(enqueued_at=None)


def queue_bulk(
    work: Iterable[tuple[int, ProblemVersion]], *, requested_by: User, is_held: bool = False
) -> None:
    """Behind live work. `work` has the id of each submission, and the version to grade it against."""
    new_runs = [
        GradingRun(
            submission_id=pk, version=version, requested_by=requested_by, is_bulk=True, is_held=is_held
        )
        for pk, version in work
    ]
    GradingRun.objects.bulk_create(new_runs, batch_size=500)
    _publish_after_commit(lambda: [run.pk for run in new_runs[:FIRST_BATCH]], broker.BULK_QUEUE)


def next_in_turn(enrollment_id: int | None = None) -> list[int]:
    """The live runs to send now: each person's oldest, unless one of theirs is already under way.

    So nobody has more than one place in the queue or one worker, however many heavy answers they send.
    """
    turns: dict[int, int | None] = {}
    for pk, person, status, sent in _unfinished_of(enrollment_id) if enrollment_id else _unfinished():
        turns.setdefault(person, pk)
        if sent or status == RunStatus.GRADING:
            turns[person] = None
    return [pk for pk in turns.values() if pk]


def _unfinished() -> "QuerySet[GradingRun, tuple[int, int, str, datetime | None]]":
    live = GradingRun.objects.exclude(status=RunStatus.GRADED).filter(is_bulk=False)
    return live.values_list("pk", "submission__enrollment_id", "status", "enqueued_at")


@precompiled
def _unfinished_of(enrollment_id: int) -> "QuerySet[GradingRun, tuple[int, int, str, datetime | None]]":
    return _unfinished().filter(submission__enrollment_id=enrollment_id)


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
    for tries in _tries_if_queued(run_id):
        waiting = GradingRun.objects.filter(pk=run_id, status=RunStatus.QUEUED, tries=tries)
        if waiting.update(status=RunStatus.GRADING, tries=tries + 1, lease_ends_at=lease_end()):
            return Claim(run_id, tries + 1)
    return None


@precompiled
def _tries_if_queued(run_id: int) -> "QuerySet[GradingRun, int]":
    return GradingRun.objects.filter(pk=run_id, status=RunStatus.QUEUED).values_list("tries", flat=True)


def renew(held: Claim) -> None:
    _held_run(held).update(lease_ends_at=lease_end())


@transaction.atomic
def finish(held: Claim, outcome: Outcome, *, right_for: Values | None = None) -> bool:
    """Record the outcome, unless the claim is void."""
    is_own = _held_run(held).update(**_graded(outcome), right_for=right_for, lease_ends_at=None)
    if is_own:
        [(submission_id, person, is_bulk, assignment_id)] = _origin(held.run_id)
        _adopt_newest_result(submission_id)
        score_changes.in_assignment(assignment_id)
        if not is_bulk:
            _publish_next_of(person)
    return bool(is_own)


@precompiled
def _origin(run_id: int) -> "QuerySet[GradingRun, tuple[int, int, bool, int]]":
    return GradingRun.objects.filter(pk=run_id).values_list(
        "submission_id", "submission__enrollment_id", "is_bulk", "submission__problem__assignment_id"
    )


def record_decision(
    submission: Submission, outcome: Outcome, *, version: ProblemVersion, author: User
) -> None:
    """Add a result that staff gave by hand."""
    GradingRun.objects.create(submission=submission, version=version, requested_by=author, **_graded(outcome))
    _adopt_newest_result(submission.pk)


def release_held(finished: QuerySet[GradingRun]) -> None:
    """Let the results of a regrade count."""
    submissions = list(finished.values_list("submission_id", flat=True))
    finished.update(is_held=False)
    newest = _counting().filter(submission=OuterRef("pk")).order_by("-version__number", "-pk")[:1]
    for start in range(0, len(submissions), 500):
        some = Submission.objects.filter(pk__in=submissions[start : start + 500])
        some.update(result=Subquery(newest.values("pk")))
        some.filter(result__verdict__in=FREE_VERDICTS).update(was_free=True)


def release(held: Claim) -> bool:
    """Take a run from a worker that is presumed dead. An answer that keeps killing workers is given up."""
    if held.tries >= MAX_TRIES:
        logger.error("Run %s was lost %s times and is left to the course staff.", *held)
        return finish(held, FAILURE)
    return bool(_held_run(held).update(status=RunStatus.QUEUED, enqueued_at=None, lease_ends_at=None))


def _held_run(held: Claim) -> QuerySet[GradingRun]:
    return GradingRun.objects.filter(pk=held.run_id, status=RunStatus.GRADING, tries=held.tries)


def _graded(outcome: Outcome) -> dict[str, object]:
    return {
        "status": RunStatus.GRADED,
        "verdict": outcome.verdict.value,
        "credit": outcome.credit,
        "fingerprint": outcome.fingerprint or "",
        "report": storable_value(outcome.report()),
        "engine_version": engine.__version__,
        "finished_at": timezone.now(),
    }


def _counting() -> QuerySet[GradingRun]:
    return GradingRun.objects.filter(status=RunStatus.GRADED, is_held=False)


def _adopt_newest_result(submission_id: int) -> None:
    """Runs finish in any order, and the one that counts is the latest for the latest version."""
    # Of two runs that finish at once, the second to get this lock sees both.
    [was_free] = _locked_was_free(submission_id)
    for run_id, verdict in _newest_result(submission_id):
        submission = Submission.objects.filter(pk=submission_id)
        submission.update(result=run_id, was_free=was_free or verdict in FREE_VERDICTS)


@precompiled
def _locked_was_free(submission_id: int) -> "QuerySet[Submission, bool]":
    return Submission.objects.filter(pk=submission_id).select_for_update().values_list("was_free", flat=True)


@precompiled
def _newest_result(submission_id: int) -> "QuerySet[GradingRun, tuple[int, str]]":
    newest_first = _counting().filter(submission_id=submission_id).order_by("-version__number", "-pk")
    return newest_first.values_list("pk", "verdict")[:1]


def _publish_next_of(enrollment_id: int) -> None:
    _publish_after_commit(lambda: next_in_turn(enrollment_id), broker.LIVE_QUEUE)


def _publish_after_commit(run_ids: Callable[[], list[int]], queue: str) -> None:
    def publish_or_leave() -> None:
        with broker.failure_left_to_the_sweep(f"Work for the {queue} queue"):
            publish(run_ids(), queue)

    transaction.on_commit(publish_or_leave)
