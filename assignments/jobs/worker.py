"""Finishing one job, by running its view once more with no limit on the engine's time."""

import inspect
import logging
from functools import partial
from typing import cast

from django.core.exceptions import PermissionDenied
from django.core.handlers.exception import response_for_exception
from django.db import InterfaceError, OperationalError
from django.http import Http404, HttpResponse
from django.urls import resolve

from assignments.courses import archiving
from assignments.grading.leases import renewing
from assignments.jobs import queueing
from assignments.jobs.recording import ReplayedRequest, record_response
from assignments.jobs.slots import SLOTS
from assignments.models import Job

logger = logging.getLogger(__name__)


def run_next_job() -> None:
    """Run one job only, so that answers which have arrived meanwhile go before the next."""
    try:
        with SLOTS.taken() as is_free:
            job = queueing.claim_next() if is_free else None
            if job is None:
                return  # Whoever is running a job calls for the next when it ends.
            _run(job)
        queueing.call_for_next()
    except (OperationalError, InterfaceError):
        logger.exception("The database failed during a job, which is left to the sweep.")


def _run(job: Job) -> None:
    try:
        with renewing(partial(queueing.renew, job)):
            request = ReplayedRequest(job)
            response = record_response(request, _respond(request))
    except Exception:  # This includes MemoryError and Celery's soft time limit.
        logger.exception("Job %s, for %s, failed.", job.pk, job.path)
        queueing.fail(job)
    else:
        queueing.finish(job, response)


def _respond(request: ReplayedRequest) -> HttpResponse:
    request.resolver_match = route = resolve(request.path)
    # The decorators checked the sign-in and the rate limits in the web process. The view checks the rights.
    view = inspect.unwrap(route.func)
    try:
        with archiving.guarding(request):
            return cast(HttpResponse, view(request, request.user, **route.kwargs))
    except (Http404, PermissionDenied) as refusal:
        return response_for_exception(request, refusal)
