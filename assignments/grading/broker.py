"""All that is asked of the message broker. It carries the ids of runs, and calls for a worker."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from celery import current_app

logger = logging.getLogger(__name__)

TASK_NAME = "assignments.grade"
JOB_TASK_NAME = "assignments.run_job"
LMS_TASK_NAME = "assignments.serve_lms"
LIVE_QUEUE = "live"
JOB_QUEUE = "jobs"
LMS_QUEUE = "lms"
BULK_QUEUE = "bulk"


def queue_name(*, is_bulk: bool) -> str:
    return BULK_QUEUE if is_bulk else LIVE_QUEUE


def send(run_id: int, queue: str) -> None:
    # No retry: a student is waiting for the response, and the sweep will try again anyway.
    current_app.send_task(TASK_NAME, args=[run_id], queue=queue, retry=False, ignore_result=True)


@contextmanager
def failure_left_to_the_sweep(work: str) -> Iterator[None]:
    """Log any failure to send `work`, and go on. The work is saved already, so the sweep will send it."""
    try:
        yield
    except Exception as error:
        logger.warning("%s is left to the sweep: %r", work, error)


def announce_job() -> None:
    """Call for a worker. The message names no job: the worker takes whichever is next in the database."""
    current_app.send_task(JOB_TASK_NAME, queue=JOB_QUEUE, retry=False, ignore_result=True)


def announce_lms_work() -> None:
    """Call for a worker, which takes whichever course has scores to send or a roster to fetch."""
    current_app.send_task(LMS_TASK_NAME, queue=LMS_QUEUE, retry=False, ignore_result=True)


def depth(queue: str) -> int:
    """Return how many messages wait in the queue."""
    with current_app.connection_for_write() as connection:
        connection.ensure_connection(max_retries=0)
        # Not passive: Redis keeps no key for an empty queue, which a passive declaration takes for an error.
        declared = connection.default_channel.queue_declare(queue=queue)  # type: ignore[attr-defined]
        return int(declared.message_count)
