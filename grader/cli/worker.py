"""`grader worker`: a Celery worker that takes live submissions first, then slow requests, then regrades."""

import argparse
import os
import warnings

from celery.exceptions import CPendingDeprecationWarning, SecurityWarning
from django.conf import settings

from assignments.jobs.slots import SLOTS
from grader.cli.options import (
    add_installation_options,
    choose_installation,
    fail,
    positive_number,
    require_data,
    start_django,
)
from grader.cli.preloading import import_whole_engine

# One for each core, within a small server's memory, and one more that slow requests leave to the answers.
DEFAULT_PROCESSES = min(max(os.cpu_count() or 1, 2), 4) + 1


def run(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="grader worker", description="Grade submissions.")
    add_installation_options(parser)
    parser.add_argument(
        "--processes",
        type=positive_number,
        default=DEFAULT_PROCESSES,
        metavar="N",
        help="answers graded at once (default here: %(default)s)",
    )
    options = parser.parse_args(argv)
    folder = choose_installation(options)
    require_data(folder)
    if not os.environ.get("REDIS_URL") and not folder.broker_url():
        fail("a worker needs a broker. Set REDIS_URL, or run `grader serve`, which brings its own.")
    start_django()
    os.environ.setdefault("CELERY_SKIP_CHECKS", "1")  # they import every view, which no worker needs

    # Imported late, because configuring Celery reads the settings chosen above.
    from grader.celery import WORKER_TRANSPORT, app

    # Celery's advice on running as root and on its future defaults names options that operators do not have.
    for category in (SecurityWarning, CPendingDeprecationWarning):
        warnings.simplefilter("ignore", category)
    import_whole_engine()
    SLOTS.share_among(options.processes)
    app.conf.broker_transport_options = WORKER_TRANSPORT
    app.worker_main(
        [
            "--quiet",
            "worker",
            f"--concurrency={options.processes}",
            f"--loglevel={settings.LOG_LEVEL}",
            "--without-gossip",
            "--without-heartbeat",
            "--without-mingle",
        ]
    )
    return 0
