"""Going to the provider and coming back. `linking.py` has the pages that may follow."""

import time
from dataclasses import asdict
from typing import TypedDict, cast

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from assignments.courses.accounts import IS_LINKING_ACCOUNT
from assignments.errors import RuleError
from assignments.rosters.verified_emails import take_places
from assignments.throttling import Limit, client_address
from grader.accounts import sessions
from grader.accounts.models import User
from grader.accounts.sso import identities
from grader.accounts.sso.errors import SignOnError
from grader.accounts.sso.people import Person, person_from, require_admitted
from grader.oidc_settings import Provider

WAITING = "sso_waiting"  # the session's key for a person who has yet to say which account is theirs
_NEW_ACCOUNT = (
    "This account is new. If you had one here with a password, choose your name above and link it, "
    "so that your work stays together."
)


class Errand(TypedDict):
    """Why someone went to the provider."""

    next: str
    has_account: bool  # they say that they have an account which is not linked yet
    owner: int | None  # the id of that account, if they are signed in to it


def configured_provider() -> Provider:
    if settings.OIDC is None:
        raise Http404
    return settings.OIDC


# Links lead to the next two views. After a form, the Content-Security-Policy would stop the redirect.
@never_cache
@require_GET
def start(request: HttpRequest) -> HttpResponse:
    errand = Errand(next=sessions.next_page(request), has_account="earlier" in request.GET, owner=None)
    return _send_to_provider(request, configured_provider(), errand)


@never_cache
@require_GET
@login_required
def start_linking(request: HttpRequest) -> HttpResponse:
    provider = configured_provider()
    if not cast(User, request.user).has_usable_password() and not sessions.is_fresh(request):
        messages.error(request, sessions.NOT_FRESH)
        return redirect("account")
    errand = Errand(next=reverse("account"), has_account=True, owner=request.user.pk)
    return _send_to_provider(request, provider, errand)


@never_cache
@require_GET
def callback(request: HttpRequest) -> HttpResponse:
    provider = configured_provider()
    from grader.accounts.sso import protocol  # Without single sign-on, Authlib is never imported.

    errand = cast(Errand, protocol.errand_of(request) or Errand(next="", has_account=False, owner=None))
    try:
        person = person_from(protocol.finish(request, provider), provider)
        require_admitted(person, provider)
    except SignOnError as error:
        return failure(request, str(error), errand, status=error.status)
    except RuleError as error:
        # Or the provider would answer every further try with the same person.
        request.session[sessions.ASK_AGAIN] = True
        return failure(request, str(error), errand, status=403)

    is_new = identities.account_of(person) is None
    if errand["has_account"] or (is_new and _may_have_account(request, person)):
        request.session[WAITING] = {"person": asdict(person), "errand": errand, "since": time.time()}
        return redirect("sso-link")
    response = admit(request, person, identities.ensure_account(person), errand)
    if is_new and identities.students_have_yet_to_link(provider.issuer):
        messages.warning(request, _NEW_ACCOUNT)
    return response


def admit(request: HttpRequest, person: Person, user: User, errand: Errand) -> HttpResponse:
    """Sign the person in to their account, and give them their places on rosters."""
    if not user.may_sign_in:
        return failure(request, "Your account on this server is deactivated.", errand, status=403)
    request.session.pop(WAITING, None)
    sessions.sign_in(request, user)
    identities.note_label(person)
    if person.is_email_verified:
        for course in take_places(user=user, address=person.email):
            messages.success(request, f"You are on the roster of {course.title}.")
    return redirect(errand["next"] or settings.LOGIN_REDIRECT_URL)


def failure(request: HttpRequest, advice: str, errand: Errand, *, status: int) -> HttpResponse:
    if errand["owner"] is not None:
        again = reverse("sso-start-linking")
    else:
        query = {"next": errand["next"]} | ({"earlier": "1"} if errand["has_account"] else {})
        again = f"{reverse('sso-start')}?{urlencode(query)}"
    context = {"advice": advice, "again": again, "next": errand["next"]}
    return render(request, "accounts/sso_failed.html", context, status=status)


def _send_to_provider(request: HttpRequest, provider: Provider, errand: Errand) -> HttpResponse:
    from grader.accounts.sso import protocol

    Limit.SIGN_ONS_BY_ADDRESS.spend(client_address(request))
    # On a shared computer, whoever was here before may still be signed in at the provider.
    ask_again = errand["has_account"] or sessions.ASK_AGAIN in request.session
    try:
        return HttpResponseRedirect(protocol.begin(request, provider, errand, ask_again=ask_again))
    except SignOnError as error:
        return failure(request, str(error), errand, status=error.status)


def _may_have_account(request: HttpRequest, person: Person) -> bool:
    if request.user.is_authenticated or IS_LINKING_ACCOUNT in request.session:
        return True
    return identities.may_have_account(person)
