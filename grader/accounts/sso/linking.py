"""The pages on which the owner of an account ties it to their sign-on, or unties it."""

from typing import cast

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from assignments.errors import RuleError
from grader.accounts import sessions
from grader.accounts.forms import OwnPasswordForm, SignInForm
from grader.accounts.models import User
from grader.accounts.sso import identities
from grader.accounts.sso.people import Person
from grader.accounts.sso.views import WAITING, Errand, admit, configured_provider, failure

_EXPIRED = "This page has expired, and nothing was linked."


@never_cache
@sensitive_post_parameters()
def link(request: HttpRequest) -> HttpResponse:
    """Show whom the provider has vouched for, and ask for proof that an account is theirs too.

    An account's password counts here even where passwords are turned off, or its work would be out of reach.
    """
    provider = configured_provider()
    waiting = request.session.get(WAITING)
    if waiting is None or waiting["person"]["issuer"] != provider.issuer:
        return failure(request, _EXPIRED, Errand(next="", has_account=False, owner=None), status=400)
    person, errand = Person(**waiting["person"]), waiting["errand"]
    if not sessions.is_recent(waiting["since"]) or errand["owner"] not in (None, request.user.pk):
        return failure(request, _EXPIRED, errand, status=400)
    if "cancel" in request.POST:
        del request.session[WAITING]
        request.session[sessions.ASK_AGAIN] = True
        return redirect("account" if request.user.is_authenticated else "login")
    if errand["owner"] is None:
        return _choose_account(request, person, errand)
    return _confirm_own_account(request, person, errand)


def _choose_account(request: HttpRequest, person: Person, errand: Errand) -> HttpResponse:
    if "new" in request.POST:
        return admit(request, person, identities.ensure_account(person), errand)
    form = SignInForm(request, request.POST or None)
    if form.is_valid() and (response := _link(request, person, form.get_user(), errand)):
        return response
    return _page(request, "accounts/sso_choose.html", person, form)


def _confirm_own_account(request: HttpRequest, person: Person, errand: Errand) -> HttpResponse:
    """An open session is not proof enough: its owner may have walked away from a shared computer."""
    user = cast(User, request.user)
    is_sent = request.method == "POST"
    form = None
    if user.has_usable_password() and not sessions.is_fresh_from_operator(request):
        form = OwnPasswordForm(
            request, request.POST if is_sent else None, initial={"username": user.username}
        )
    elif not sessions.is_fresh(request):
        messages.error(request, sessions.NOT_FRESH)
        return redirect("account")
    if is_sent and (form is None or form.is_valid()) and (response := _link(request, person, user, errand)):
        return response
    return _page(request, "accounts/sso_confirm.html", person, form)


def _page(request: HttpRequest, template: str, person: Person, form: SignInForm | None) -> HttpResponse:
    present = identities.account_of(person)
    context = {
        "person": person,
        "form": form,
        "present_account": present,
        "can_be_given_up": present is not None and identities.can_be_given_up(present),
    }
    return render(request, template, context)


def _link(request: HttpRequest, person: Person, user: User, errand: Errand) -> HttpResponse | None:
    try:
        identities.link(person=person, user=user)
    except RuleError as error:
        messages.error(request, str(error))
        return None
    response = admit(request, person, user, errand)
    messages.success(request, f"From now on, {configured_provider().name} signs you in as {user.username}.")
    return response


@login_required
@require_POST
def unlink(request: HttpRequest) -> HttpResponse:
    provider = configured_provider()
    if may_unlink(request):
        cast(User, request.user).sso_identities.filter(issuer=provider.issuer).delete()
        messages.success(request, f"This account is no longer linked to {provider.name}.")
    else:
        messages.error(request, "This account has no password to sign in with, so it stays linked.")
    return redirect("account")


def may_unlink(request: HttpRequest) -> bool:
    return cast(User, request.user).signs_in_by_password or sessions.is_fresh_from_operator(request)
