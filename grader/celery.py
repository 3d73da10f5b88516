"""The Celery app. The database is the record of all work: messages carry ids, and nothing is sent back."""

import gc
import os
import resource
import sys
from collections.abc import Callable
from contextlib import suppress
from types import ModuleType

from celery import Celery, signals
from celery.loaders.app import AppLoader
from django.db import close_old_connections
from kombu import Queue

WORKER_MEMORY_BYTES = 1024**3

# A submission is saved before it is announced, so a sender gives up at once and leaves it to the sweep.
SENDER_TRANSPORT = {"socket_timeout": 0.5, "socket_connect_timeout": 0.5, "max_retries": 0}
WORKER_TRANSPORT = {
    "socket_timeout": 10,
    "socket_connect_timeout": 10,
    # Always look in the queues in the order listed, instead of taking turns.
    "queue_order_strategy": "priority",
}


class InstalledModulesLoader(AppLoader):
    """Celery's own loader looks in the current folder first, where a stray `limits.py` would be run."""

    def import_from_cwd(
        self, module: str, imp: Callable[..., ModuleType] | None = None, package: str | None = None
    ) -> ModuleType:
        return (imp or self.import_module)(module, package=package)


def _new_app() -> Celery:
    """Celery's support for Django puts the current folder on the import path, so that is undone."""
    import_path = sys.path.copy()
    created = Celery("grader", loader=f"{__name__}:InstalledModulesLoader")
    sys.path[:] = import_path
    return created


os.environ.setdefault("DJANGO_SETTINGS_MODULE", "grader.settings")

app = _new_app()
app.config_from_object("django.conf:settings", namespace="CELERY")
app.conf.update(
    accept_content=["json"],
    task_serializer="json",
    task_ignore_result=True,
    task_queues=[Queue(name, routing_key=name) for name in ("live", "jobs", "lms", "bulk")],
    task_default_queue="live",
    task_publish_retry=False,
    task_acks_late=True,
    # Backstops only: the engine's budgets end a comparison long before.
    task_soft_time_limit=60,
    task_time_limit=75,
    broker_transport_options=SENDER_TRANSPORT,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    # A quick answer must not wait behind a slow one in a busy worker's buffer.
    worker_prefetch_multiplier=1,
    worker_max_memory_per_child=400 * 1024,
    worker_cancel_long_running_tasks_on_connection_loss=False,
    worker_hijack_root_logger=False,
)
# Celery would connect to the database anew for each task, which costs more than grading most answers.
app.conf.CELERY_DB_REUSE_MAX = 1_000
app.autodiscover_tasks(["assignments"])
# The current app is per thread, and the web server's threads must find this one too.
app.set_default()


@signals.task_prerun.connect
def check_connection(**_: object) -> None:
    """As before a request, so that a connection which the server has dropped is replaced."""
    close_old_connections()


@signals.worker_process_init.connect
def freeze_the_imported_code(**_: object) -> None:
    """Otherwise each full collection of garbage would walk through all of it."""
    gc.freeze()


@signals.worker_process_init.connect
def cap_memory(**_: object) -> None:
    """Make a runaway task fail with MemoryError before it hurts the machine."""
    # macOS refuses this limit, as does a system that already sets a lower one.
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_AS, (WORKER_MEMORY_BYTES, WORKER_MEMORY_BYTES))
