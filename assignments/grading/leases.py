"""How a worker shows that it is alive. A lease is short, so that a dead worker's work is soon taken back."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.conf import settings
from django.db import Error, connection
from django.utils import timezone

logger = logging.getLogger(__name__)


def lease_end() -> datetime:
    """Return the time at which a lease that is taken or renewed now runs out."""
    return timezone.now() + timedelta(seconds=settings.LEASE_SECONDS)


@contextmanager
def renewing(renew: Callable[[], None]) -> Iterator[None]:
    """Call `renew` from another thread, several times in each lease, until the block ends."""
    is_done = threading.Event()

    def keep_renewing() -> None:
        while not is_done.wait(settings.LEASE_SECONDS / 4):
            try:
                renew()
            except Error as error:
                logger.warning("A lease could not be renewed: %r", error)
            finally:
                connection.close()

    threading.Thread(target=keep_renewing, daemon=True).start()
    try:
        yield
    finally:
        is_done.set()
