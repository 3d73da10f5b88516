"""The three sorts of view: a whole page, a button's action, and a fragment that a script asks for."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from assignments.courses import practising
from assignments.courses.archiving import works_when_archived
from assignments.pages.parameters import is_htmx
from assignments.people import User
from assignments.throttling import Limit

Route = ParamSpec("Route")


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
    """Make a view the target of a button.

    It takes only POST, and has no page of its own to come back to after a sign-in.
    """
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
    """Make a view the target of a script's POST for a part of a page.

    It changes nothing, but it takes work, so its rate is limited.
    """

    @wraps(view)
    def limited(
        request: HttpRequest, user: User, /, *args: Route.args, **kwargs: Route.kwargs
    ) -> HttpResponse:
        Limit.PREVIEWS.spend(user.pk)
        return view(request, user, *args, **kwargs)

    return works_when_archived(require_POST(page(limited)))


def closed_in_exams(
    view: Callable[Concatenate[HttpRequest, User, Route], HttpResponse],
) -> Callable[Concatenate[HttpRequest, User, Route], HttpResponse]:
    """Refuse a view that grades for practice while that is closed to the user. Put this below `page`."""

    @wraps(view)
    def checked(
        request: HttpRequest, user: User, /, *args: Route.args, **kwargs: Route.kwargs
    ) -> HttpResponse:
        try:
            practising.require_open_to(user)
        except PermissionDenied as error:
            if not is_htmx(request):
                raise
            # The page was opened earlier, and would take a 403 for an expired sign-in.
            return render(request, "workbench/trial.html", {"refusal": str(error)})
        return view(request, user, *args, **kwargs)

    return checked
