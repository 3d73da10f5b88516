"""/healthz: can this installation grade an answer right now?"""

import logging
from collections.abc import Callable

from django.db import connection
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from grader.celery import app
from grader.room import require_room

logger = logging.getLogger(__name__)


@require_safe
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    parts = {"database": _answers(_ask_database), "broker": _answers(_ask_broker)}
    parts["worker"] = parts["broker"] and _answers(_ask_worker)
    return JsonResponse(parts, status=200 if all(parts.values()) else 503)


def _answers(ask: Callable[[], object]) -> bool:
    try:
        return bool(ask())
    except Exception as error:  # Each driver has errors of its own, and all mean the same here.
        logger.warning("Health check failed: %s", error)
        return False


def _ask_database() -> object:
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
    require_room()
    return True


def _ask_broker() -> object:
    with app.connection_for_write() as broker:
        return broker.ensure_connection(max_retries=0)


def _ask_worker() -> object:
    with app.connection_for_write() as broker:
        return app.control.ping(connection=broker, timeout=1.5, limit=1)
