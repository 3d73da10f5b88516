import re
import sys

import psutil
import pytest
from celery import Celery

from grader.celery import WORKER_MEMORY_BYTES

pytestmark = [pytest.mark.service, pytest.mark.embedded, pytest.mark.usefixtures("migrated")]
NO_SUCH_RUN = 0


def test_a_worker_empties_the_live_queue_before_the_bulk_queue(installation):
    installation.environment["GRADER_LOG_LEVEL"] = "INFO"
    server = installation.serve()
    worker = server.child("worker")
    broker_url = (installation.folder / "grader-data/broker_url").read_text().strip()

    worker.suspend()
    with Celery(broker=broker_url, set_as_current=False) as sender:
        # A stopped worker may already be waiting for whatever comes first, so a live task leads.
        for number, queue in enumerate(["live", "bulk", "bulk", "bulk", "live", "live", "live"]):
            sender.send_task("assignments.grade", [NO_SUCH_RUN], queue=queue, task_id=f"{queue}-{number}")
    worker.resume()
    server.wait_for_output(r"(?s)(\] succeeded.*){7}")

    assert re.findall(r"\[(live|bulk)-\d\] received", server.output) == ["live"] * 4 + ["bulk"] * 3


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a limit on address space")
def test_grading_processes_have_a_memory_cap(installation):
    pool = installation.serve().child("worker").children()

    assert {process.rlimit(psutil.RLIMIT_AS)[1] for process in pool} == {WORKER_MEMORY_BYTES}
