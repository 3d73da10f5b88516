"""Every change to a job's status.

replaced <-- queued -- claim --> running -- finish --> finished
               ^                    '------ fail ----> failed
               '---------------- retry ------------------'

A job may have saved something before its worker died, so only its owner ever starts it again.
"""

from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from assignments.database.storage import lock, storable
from assignments.errors import TooManyRequestsError
from assignments.grading import broker
from assignments.grading.leases import lease_end
from assignments.models import Job, JobStatus
from assignments.people import User

MOST_WAITING = 20  # for each person
# What was sent long ago could undo what has been saved since, so then its owner is asked.
LONGEST_WAIT = timedelta(minutes=10)
KEPT_FOR = timedelta(hours=1)


@transaction.atomic
def enqueue(*, owner: User, title: str, path: str, topic: str, request: bytes, only_newest: bool) -> Job:
    """Save a job and call for a worker.

    With `only_newest`, the job replaces any that waits on its topic. Otherwise that one is returned.
    """
    lock(owner)  # The two requests of a double click must see each other.
    topic = storable(topic)[:200]
    waiting = Job.objects.filter(owner=owner, status=JobStatus.QUEUED)
    if only_newest:
        waiting.filter(topic=topic).update(status=JobStatus.REPLACED, request=b"")
    elif (last := under_way(owner, path).last()) and last.topic == topic:
        return last
    if waiting.count() >= MOST_WAITING:
        raise TooManyRequestsError("Many of your requests still wait for the grader. Let them finish first.")
    transaction.on_commit(_call_a_worker)
    return Job.objects.create(owner=owner, title=title, path=path, topic=topic, request=request)


def under_way(owner: User, path: str) -> QuerySet[Job]:
    return Job.objects.filter(owner=owner, path=path, status__in=(JobStatus.QUEUED, JobStatus.RUNNING))


def retry(job: Job) -> None:
    failed = Job.objects.filter(pk=job.pk, status=JobStatus.FAILED)
    if failed.update(status=JobStatus.QUEUED, steps_done=0, created_at=timezone.now()):
        _call_a_worker()


def claim_next() -> Job | None:
    """Take the oldest job whose owner has none running, so that nobody holds more than one worker."""
    for pk in _ready().values_list("pk", flat=True)[:10]:
        waiting = Job.objects.filter(pk=pk, status=JobStatus.QUEUED)
        if waiting.update(status=JobStatus.RUNNING, lease_ends_at=lease_end()):
            return Job.objects.select_related("owner").filter(pk=pk).first()
    return None


def renew(job: Job) -> None:
    _running(job).update(lease_ends_at=lease_end())


def note_progress(job: Job, done: int, total: int) -> None:
    _running(job).update(steps_done=done, steps=total)


def finish(job: Job, response: bytes) -> None:
    """Store the job's response.

    This holds even for a job that was given up for lost, since what it saved has been saved.
    """
    Job.objects.filter(pk=job.pk).update(status=JobStatus.FINISHED, response=response)


def fail(job: Job) -> None:
    _running(job).update(status=JobStatus.FAILED)


def call_for_next() -> None:
    if _ready().exists():
        _call_a_worker()


def sweep() -> None:
    """Give up the jobs of dead workers, delete old ones, and call a worker if a message was lost."""
    now = timezone.now()
    if not Job.objects.exists():
        return
    Job.objects.filter(status=JobStatus.RUNNING, lease_ends_at__lt=now).update(status=JobStatus.FAILED)
    Job.objects.filter(status=JobStatus.QUEUED, created_at__lt=now - LONGEST_WAIT).update(
        status=JobStatus.FAILED
    )
    Job.objects.filter(created_at__lt=now - KEPT_FOR).exclude(status=JobStatus.RUNNING).delete()
    if _ready().exists() and broker.depth(broker.JOB_QUEUE) == 0:
        broker.announce_job()


def _ready() -> QuerySet[Job]:
    busy = Job.objects.filter(status=JobStatus.RUNNING).values("owner")
    recent = Job.objects.filter(status=JobStatus.QUEUED, created_at__gte=timezone.now() - LONGEST_WAIT)
    return recent.exclude(owner__in=busy)


def _running(job: Job) -> QuerySet[Job]:
    return Job.objects.filter(pk=job.pk, status=JobStatus.RUNNING)


def _call_a_worker() -> None:
    with broker.failure_left_to_the_sweep("A job"):
        broker.announce_job()
