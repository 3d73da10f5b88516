"""What the views of every subject share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Concatenate, ParamSpec

from django import forms
from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.core.paginator import Page, Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from assignments.database.letter_case import in_any_case
from assignments.database.storage import storable
from assignments.errors import FileError, RuleError
from assignments.models import Enrollment
from assignments.people import User
from assignments.throttling import Limit

Route = ParamSpec("Route")
PEOPLE_PER_PAGE = 100
_MOST_FAULTS = 50
_LONGEST_SEARCH_WORD = 254


def page(view: Callable[Concatenate[HttpRequest, User, Route], HttpResponse]) -> Callable[..., HttpResponse]:
    """Require a sign-in and hand the view its user. Nothing is cached, since lab computers are shared."""

    @wraps(view)
    def signed_in(request: HttpRequest, /, *args: Route.args, **kwargs: Route.kwargs) -> HttpResponse:
        if request.user.is_authenticated:
            return view(request, request.user, *args, **kwargs)
        if is_htmx(request):
            # A redirect would put the sign-in page in the middle of this one.
            return HttpResponse(status=401)
        return redirect_to_login(request.get_full_path())

    return never_cache(signed_in)


def action(
    view: Callable[Concatenate[HttpRequest, User, Route], HttpResponse],
) -> Callable[..., HttpResponse]:
    """A button's POST. It has no page of its own to come back to after a sign-in."""
    signed_in = page(view)

    @wraps(view)
    def posted(request: HttpRequest, /, **route: object) -> HttpResponse:
        if not request.user.is_authenticated:
            return redirect_to_login(reverse("home"))
        return signed_in(request, **route)

    return require_POST(posted)


def fragment(
    view: Callable[Concatenate[HttpRequest, User, Route], HttpResponse],
) -> Callable[..., HttpResponse]:
    """A script's POST for a part of a page. It changes nothing, but it takes work, so it is limited."""

    @wraps(view)
    def limited(
        request: HttpRequest, user: User, /, *args: Route.args, **kwargs: Route.kwargs
    ) -> HttpResponse:
        Limit.PREVIEWS.spend(user.pk)
        return view(request, user, *args, **kwargs)

    return require_POST(page(limited))


def progress_response(request: HttpRequest, *, done: int, total: int) -> HttpResponse:
    if done >= total:
        return HttpResponseClientRefresh()
    return render(request, "partials/progress.html", {"url": request.path, "done": done, "total": total})


def is_htmx(request: HttpRequest) -> bool:
    return request.headers.get("HX-Request") == "true"


@contextmanager
def refusals_shown(place: HttpRequest | forms.BaseForm) -> Iterator[None]:
    """Show a broken rule on the form, or as a message on the request's next page, and carry on."""
    try:
        yield
    except RuleError as error:
        if isinstance(place, forms.BaseForm):
            for fault in error.faults[:_MOST_FAULTS] if isinstance(error, FileError) else [str(error)]:
                place.add_error(None, fault)
        else:
            messages.error(place, str(error))


def posted_number(request: HttpRequest, key: str) -> int | None:
    """An id from a form or from the address, if it is one that a database can hold."""
    text = request.POST.get(key) or request.GET.get(key, "")
    return int(text) if text.isdecimal() and len(text) < 18 else None


def search_words(request: HttpRequest) -> list[str]:
    return [word[:_LONGEST_SEARCH_WORD] for word in storable(request.GET.get("q", "")).split()[:5]]


def page_of_people(request: HttpRequest, people: QuerySet[Enrollment]) -> "Page[Enrollment]":
    """The people in `?section=` whose names and identifiers hold every word of `?q=`, cut to `?page=`."""
    if section := posted_number(request, "section"):
        people = people.filter(sections=section)
    names = (*Enrollment.ROSTER_FIELDS, "user__username", "user__first_name", "user__last_name")
    for word in search_words(request):
        pattern = in_any_case(word)
        people = people.filter(Q(*[(f"{name}__regex", pattern) for name in names], _connector=Q.OR))
    return Paginator(people, PEOPLE_PER_PAGE).get_page(request.GET.get("page"))
