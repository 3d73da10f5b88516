"""The pages for visitors who are not signed in yet."""

from collections.abc import Callable
from functools import partial
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views as auth_views
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import Resolver404, resolve
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from assignments.courses.accounts import IS_LINKING_ACCOUNT
from assignments.errors import RuleError
from assignments.rosters import invitations, staff_invitations
from assignments.throttling import Limit, client_address
from grader.accounts import sessions
from grader.accounts.forms import LastPasswordForm, PasswordlessSignUpForm, SignInForm, SignUpForm
from grader.accounts.models import User
from grader.accounts.sso.identities import identity_of, students_have_yet_to_link
from grader.accounts.tokens import is_setup_secret, spend_setup_secret
from grader.accounts.ways_in import require_passwords

DEMO_USERNAMES = ("instructor", "student")


class SignIn(auth_views.LoginView):
    template_name = "accounts/login.html"

    def get_form_class(self) -> type[SignInForm]:
        return SignInForm if settings.PASSWORDS else LastPasswordForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            demo_users=_demo_users(),
            takes_password=self._takes_password(),
            is_invited=_invitation(self.request) is not None,
            has_earlier_accounts=settings.OIDC and students_have_yet_to_link(settings.OIDC.issuer),
            **kwargs,
        )

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if not self._takes_password():
            require_passwords()
        return super().post(request, *args, **kwargs)

    def _takes_password(self) -> bool:
        return settings.PASSWORDS or IS_LINKING_ACCOUNT in self.request.session


class SignOut(auth_views.LogoutView):
    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        identity = identity_of(request.user) if request.user.is_authenticated else None
        response = super().post(request, *args, **kwargs)
        if identity and settings.OIDC:
            request.session[sessions.ASK_AGAIN] = True
            advice = f"On a shared computer, close the browser to sign out of {settings.OIDC.name} too."
            messages.info(request, f"You are signed out of this site. {advice}")
        return response


@require_POST
def demo_sign_in(request: HttpRequest) -> HttpResponse:
    username = request.POST.get("username")
    users = _demo_users().filter(username=username) if username in DEMO_USERNAMES else User.objects.none()
    return _welcome(request, get_object_or_404(users))


@never_cache
@sensitive_post_parameters()
def sign_up(request: HttpRequest) -> HttpResponse:
    require_passwords()
    invitation = None if settings.OPEN_SIGN_UP else _invitation(request)
    if not settings.OPEN_SIGN_UP and invitation is None:
        raise PermissionDenied("On this server, only an unused invitation link lets you make an account.")
    if request.method == "POST":
        Limit.SIGN_UPS_BY_ADDRESS.spend(client_address(request))
    form = SignUpForm(request.POST if request.method == "POST" else None)
    if form.is_valid() and (user := _create_account(form, invitation=invitation)):
        return _welcome(request, user, page="home" if invitation else "")
    return render(request, "accounts/signup.html", {"form": form, "next": sessions.next_page(request)})


@never_cache
@sensitive_post_parameters()
def set_up(request: HttpRequest, secret: str) -> HttpResponse:
    """Create the first instructor and operator, for whoever holds the link that `grader serve` printed."""
    if not is_setup_secret(secret):
        return render(request, "accounts/setup_spent.html", status=404)
    form_class = SignUpForm if settings.PASSWORDS else PasswordlessSignUpForm
    form = form_class(
        request.POST if request.method == "POST" else None,
        instance=User(can_create_courses=True, is_superuser=True),
    )
    if form.is_valid() and (user := _create_account(form, setup_secret=secret)):
        # Without a password, the account has yet to be given a way in.
        return _welcome(request, user, page="" if settings.PASSWORDS else "account")
    return render(request, "accounts/setup.html", {"form": form})


def _create_account(
    form: SignUpForm, *, setup_secret: str | None = None, invitation: Callable[..., object] | None = None
) -> User | None:
    """Save the new user, or say on the form which race was lost since it was validated."""
    # Hashing the password is slow, so it happens before the transaction takes SQLite's write lock.
    user: User = form.save(commit=False)
    try:
        with transaction.atomic():
            if setup_secret is not None and not spend_setup_secret(setup_secret):
                form.add_error(None, "This setup link has just been used.")
                return None
            user.save()
            if invitation is not None:  # It is used up at once, so that it makes one account only.
                invitation(user=user)
    except RuleError as error:
        form.add_error(None, str(error))
        return None
    except IntegrityError:
        form.add_error("username", "That username is taken.")
        return None
    return user


def _welcome(request: HttpRequest, user: User, *, page: str = "") -> HttpResponse:
    sessions.sign_in(request, user)
    return redirect(page or sessions.next_page(request) or settings.LOGIN_REDIRECT_URL)


def _invitation(request: HttpRequest) -> Callable[..., object] | None:
    """If the visitor is on their way to an unused invitation, return a function that gives it to a `user`."""
    try:
        route = resolve(urlsplit(sessions.next_page(request)).path)
    except Resolver404:
        return None
    if route.view_name == "invitation" and invitations.place_of(route.kwargs["token"]):
        return partial(invitations.accept, token=route.kwargs["token"])
    if route.view_name == "staff-invitation" and staff_invitations.invitation_of(route.kwargs["token"]):
        return partial(staff_invitations.accept, token=route.kwargs["token"])
    return None


def _demo_users() -> QuerySet[User]:
    if not settings.DEMO:
        return User.objects.none()
    return User.objects.filter(username__in=DEMO_USERNAMES, is_demo=True, is_active=True).order_by("username")
