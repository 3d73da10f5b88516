"""The operator's way into any account, for when passwords are off or the sign-on provider is down."""

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from grader.accounts import sessions
from grader.accounts.models import User


class _Tokens(PasswordResetTokenGenerator):
    key_salt = "sign-in link"

    def _make_hash_value(self, user: AbstractBaseUser, timestamp: int) -> str:
        # Any sign-in voids the link. Django's own value would miss one in the same second as the last.
        return f"{user.pk} {user.password} {user.last_login} {timestamp}"


def sign_in_link(user: User) -> str:
    """Return an address that signs the user in once, within three days. It is a path without GRADER_URL."""
    return settings.PUBLIC_URL + reverse("sign-in-link", args=[user.pk, _Tokens().make_token(user)])


@never_cache
def follow(request: HttpRequest, user_id: int, token: str) -> HttpResponse:
    """Sign in whoever posts the link. Mail scanners follow links, so that alone does not use it up."""
    user = User.objects.filter(pk=user_id).first()
    if user is None or not user.may_sign_in or not _Tokens().check_token(user, token):
        return render(request, "accounts/sign_in_link.html", status=404)
    if request.method == "POST":
        sessions.sign_in(request, user, by_operators_link=True)
        return redirect("account")
    return render(request, "accounts/sign_in_link.html", {"owner": user})
