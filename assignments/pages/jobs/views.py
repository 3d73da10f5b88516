"""Handing a slow request to a worker, and showing its progress until the response is there."""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Concatenate, ParamSpec

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django_htmx.http import HttpResponseClientRefresh

from assignments.jobs import queueing
from assignments.jobs.allowance import OutOfTime, allowance
from assignments.jobs.recording import ReplayedRequest, digest_of, record_request, recorded_response
from assignments.models import Job, JobStatus
from assignments.pages.decorators import page
from assignments.pages.parameters import is_htmx, posted_number
from assignments.people import User
from assignments.throttling import Limit

Route = ParamSpec("Route")
View = Callable[Concatenate[HttpRequest, User, Route], HttpResponse]


def may_be_slow(
    title: str, *, only_newest: bool = False, limit: Limit | None = None
) -> Callable[[View[Route]], View[Route]]:
    """Run the view here if its `metered` work is quick, and otherwise from its start on a worker.

    `title` tells the user what they wait for. With `only_newest`, as for previews, a request replaces an
    earlier one that still waits. `limit` counts the view's POSTs. Put this below all other decorators.
    """

    def decorate(view: View[Route]) -> View[Route]:
        @wraps(view)
        def here_or_on_a_worker(
            request: HttpRequest, user: User, /, *args: Route.args, **kwargs: Route.kwargs
        ) -> HttpResponse:
            if request.method == "GET" and (job := _job_of_page(request, user)):
                return _page_of(request, job)
            if limit and request.method == "POST":
                limit.spend(user.pk)
            # A save must not overtake one of the same form that still waits, which would then undo it.
            if only_newest or not _is_behind_a_save(request, user):
                # A view that runs out of time has changed nothing yet, and is handed over below.
                with suppress(OutOfTime), allowance():
                    return view(request, user, *args, **kwargs)
            return _hand_over(request, user, title, only_newest=only_newest)

        return here_or_on_a_worker

    return decorate


def report_progress(request: HttpRequest, done: int, total: int) -> None:
    """Tell whoever waits for this request how far it has come, if it runs on a worker."""
    if isinstance(request, ReplayedRequest):
        queueing.note_progress(request.job, done, total)


@page
def show(request: HttpRequest, user: User, job_id: int) -> HttpResponse:
    """Show the progress of a job, or its response once it has one. Posting starts a failed job again."""
    job = _jobs_of(user).filter(pk=job_id).first()
    if job is None and "seen" in request.GET:  # A page was left open, and must stop asking.
        return render(request, "jobs/progress.html")
    if job is None:
        raise Http404
    if request.method == "POST":
        queueing.retry(job)
        job.refresh_from_db()
    if not is_htmx(request):
        if job.status == JobStatus.FINISHED:
            return recorded_response(request, job)
        return _waiting_page(request, job)
    is_whole_page = "reload" in request.GET
    if job.status == JobStatus.FINISHED:
        return HttpResponseClientRefresh() if is_whole_page else recorded_response(request, job)
    if job.is_under_way and request.GET.get("seen") == _stage(job):
        return HttpResponse(status=204)
    return _progress(request, job, is_whole_page=is_whole_page)


def _jobs_of(user: User) -> QuerySet[Job]:
    return Job.objects.filter(owner=user).defer("request", "response")


def _is_behind_a_save(request: HttpRequest, user: User) -> bool:
    # The form's "refresh" only redraws it.
    is_save = request.method == "POST" and "refresh" not in request.POST
    return is_save and queueing.under_way(user, request.path).exists()


def _hand_over(request: HttpRequest, user: User, title: str, *, only_newest: bool) -> HttpResponse:
    job = queueing.enqueue(
        owner=user,
        title=title,
        path=request.path,
        # A page may have several boxes with a preview.
        topic=f"{request.path} {request.POST.get('box', '')}" if only_newest else digest_of(request),
        request=record_request(request),
        only_newest=only_newest,
    )
    if is_htmx(request):
        return _progress(request, job, is_whole_page=False)
    if request.method == "GET":
        # The wait is at the page's own address, so that a reload or a copied link still leads to the page.
        return redirect(f"{request.path}?job={job.pk}")
    return redirect("job", job.pk)


def _job_of_page(request: HttpRequest, user: User) -> Job | None:
    job_id = posted_number(request, "job")
    return _jobs_of(user).filter(pk=job_id, path=request.path).first() if job_id else None


def _page_of(request: HttpRequest, job: Job) -> HttpResponse:
    if job.status != JobStatus.FINISHED:
        return _waiting_page(request, job)
    response = recorded_response(request, job)
    job.delete()  # A reload should show the page as it is then.
    return response


def _stage(job: Job) -> str:
    return f"{job.status}-{job.steps_done}-{job.steps}"


def _waiting_page(request: HttpRequest, job: Job) -> HttpResponse:
    return render(request, "jobs/waiting.html", {"job": job, "stage": _stage(job), "is_whole_page": True})


def _progress(request: HttpRequest, job: Job, *, is_whole_page: bool) -> HttpResponse:
    """Show how far a job has come.

    A script that gets the status 202 asks the address in `Location` until it gets another.
    """
    context = {"job": job, "stage": _stage(job), "is_whole_page": is_whole_page}
    response = render(request, "jobs/progress.html", context, status=202 if job.is_under_way else 200)
    response["Location"] = reverse("job", args=[job.pk])
    return response
