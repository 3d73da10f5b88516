import logging
import signal
import threading
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand
from django.db import connections

from assignments.exams import drafts
from assignments.grading import sweep
from assignments.jobs import queueing
from assignments.lti import worker as lms_worker

logger = logging.getLogger(__name__)

PAUSE_SECONDS = 3


class Command(BaseCommand):
    help = "Queue again every submission that was never sent, was lost by the broker, or lost its worker."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--once", action="store_true", help="make one pass, instead of one every 3 s")
        parser.add_argument(
            "--reclaim",
            action="store_true",
            help="first take back all work in progress; for a start when no worker is running",
        )

    def handle(self, *args: Any, once: bool, reclaim: bool, verbosity: int, **options: Any) -> None:
        if reclaim:
            sweep.release_stranded(every_lease=True)
        if once:
            self._pass(verbosity)
            return
        stop = threading.Event()
        for number in (signal.SIGTERM, signal.SIGINT):
            signal.signal(number, lambda *_: stop.set())
        while not stop.is_set():
            if not self._pass(verbosity):
                connections.close_all()  # A broken connection would fail every later pass too.
            stop.wait(PAUSE_SECONDS)

    def _pass(self, verbosity: int) -> bool:
        """Sweep once, and tell whether that worked."""
        try:
            sweep.release_stranded()
            drafts.hand_in_due()
            sent = sweep.publish_missing()
            queueing.sweep()
            lms_worker.sweep()
        except Exception as error:  # The database and the broker fail in many ways, and both come back.
            logger.warning("The sweep failed, and the work waits for its next pass: %r", error)
            return False
        if sent and verbosity > 1:
            self.stdout.write(f"Queued {sent} stranded submissions.")
        return True
