"""Finding work that is in the database but will reach no worker."""

from datetime import timedelta

from django.utils import timezone

from assignments.grading import broker, runs
from assignments.models import GradingRun, RunStatus

# A message that has left the queue is given this long to be claimed.
GRACE = timedelta(seconds=5)
BATCH = 1000


def release_stranded(*, every_lease: bool = False) -> int:
    """Take back runs whose lease has ended. `every_lease` is for when no worker can be alive."""
    held = GradingRun.objects.filter(status=RunStatus.GRADING)
    if not every_lease:
        held = held.filter(lease_ends_at__lt=timezone.now())
    return sum(runs.release(runs.Claim(*claim)) for claim in held.values_list("pk", "tries"))


def publish_missing() -> int:
    """Send the queued runs that the broker does not hold, live ones first."""
    return sum(_publish_missing(is_bulk=is_bulk) for is_bulk in (False, True))


def _publish_missing(*, is_bulk: bool) -> int:
    """Send the missing runs of one queue, and return how many there were.

    Age cannot tell a lost run from one in a long backlog, but counting can. If the queue is shorter than the
    list of runs that were sent and still wait, the difference is lost. Those are the ones sent first, since a
    queue is emptied from its head. So a backlog of any length gets no copies.
    """
    queue = broker.queue_name(is_bulk=is_bulk)
    waiting = GradingRun.objects.filter(status=RunStatus.QUEUED, is_bulk=is_bulk).values_list("pk", flat=True)
    if not waiting.exists():
        return 0
    now = timezone.now()
    depth = broker.depth(queue)
    shortfall = max(waiting.filter(enqueued_at__lte=now).count() - depth, 0)
    lost = waiting.filter(enqueued_at__lt=now - GRACE).order_by("enqueued_at", "pk")[: min(shortfall, BATCH)]
    unsent = waiting.filter(enqueued_at=None)[:BATCH] if is_bulk else runs.next_in_turn()[:BATCH]
    return runs.publish([*lost, *unsent], queue)
