"""Opening a session, and what it remembers of how that came about."""

import time
from typing import Any

from django.contrib import auth
from django.http import HttpRequest
from django.utils.http import url_has_allowed_host_and_scheme

from grader.accounts.models import User

FRESH_MINUTES = 15
NOT_FRESH = (
    f"An account without a password can be linked only within {FRESH_MINUTES} minutes of signing in. "
    "Sign out, come in again, and then link it."
)
# While the session has this key, the sign-on provider is asked to check afresh who is at the browser.
ASK_AGAIN = "sso_ask_again"
_SIGNED_IN_AT = "signed_in_at"
_FROM_OPERATOR = "is_from_operator"


def sign_in(request: HttpRequest, user: User, *, by_operators_link: bool = False) -> None:
    auth.login(request, user, backend="grader.accounts.backends.AccountBackend")
    request.session[_FROM_OPERATOR] = by_operators_link


def note_sign_in(request: HttpRequest, **signal: Any) -> None:
    """Receive Django's signal, which every way in sends."""
    request.session[_SIGNED_IN_AT] = time.time()
    request.session.pop(_FROM_OPERATOR, None)
    request.session.pop(ASK_AGAIN, None)


def is_recent(moment: float) -> bool:
    return time.time() - moment < FRESH_MINUTES * 60


def is_fresh(request: HttpRequest) -> bool:
    return is_recent(request.session.get(_SIGNED_IN_AT, 0))


def is_fresh_from_operator(request: HttpRequest) -> bool:
    return bool(request.session.get(_FROM_OPERATOR)) and is_fresh(request)


def next_page(request: HttpRequest) -> str:
    """Return where the visitor was going, if that is a page of this site."""
    page = request.POST.get("next") or request.GET.get("next") or ""
    return page if page.startswith("/") and url_has_allowed_host_and_scheme(page, allowed_hosts=None) else ""
