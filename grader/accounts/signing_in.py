"""The pages for visitors who are not signed in yet."""

from typing import Any

from django.conf import settings
from django.contrib import auth
from django.contrib.auth import views as auth_views
from django.contrib.auth.forms import AuthenticationForm
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from assignments.throttling import Limit, client_address
from grader.accounts.forms import SignInForm, SignUpForm
from grader.accounts.models import User
from grader.accounts.tokens import is_setup_secret, spend_setup_secret

DEMO_USERNAMES = ("instructor", "student")


class SignIn(auth_views.LoginView):
    template_name = "accounts/login.html"
    form_class = SignInForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(demo_users=_demo_users(), **kwargs)

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        # django-axes guards each account. This guards against one guess at each of many.
        Limit.WRONG_PASSWORDS_BY_ADDRESS.check(client_address(request))
        return super().post(request, *args, **kwargs)

    def form_invalid(self, form: AuthenticationForm) -> HttpResponse:
        Limit.WRONG_PASSWORDS_BY_ADDRESS.count(client_address(self.request))
        return super().form_invalid(form)


@require_POST
def demo_sign_in(request: HttpRequest) -> HttpResponse:
    username = request.POST.get("username")
    users = _demo_users().filter(username=username) if username in DEMO_USERNAMES else User.objects.none()
    return _welcome(request, get_object_or_404(users))


@never_cache
@sensitive_post_parameters()
def sign_up(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        Limit.SIGN_UPS_BY_ADDRESS.spend(client_address(request))
    form = SignUpForm(request.POST if request.method == "POST" else None)
    if form.is_valid() and (user := _create_account(form)):
        return _welcome(request, user)
    return render(request, "accounts/signup.html", {"form": form, "next": _next_page(request)})


@never_cache
@sensitive_post_parameters()
def set_up(request: HttpRequest, secret: str) -> HttpResponse:
    """Create the first instructor and operator, for whoever holds the link that `grader serve` printed."""
    if not is_setup_secret(secret):
        return render(request, "accounts/setup_spent.html", status=404)
    form = SignUpForm(
        request.POST if request.method == "POST" else None,
        instance=User(can_create_courses=True, is_superuser=True),
    )
    if form.is_valid() and (user := _create_account(form, setup_secret=secret)):
        return _welcome(request, user)
    return render(request, "accounts/setup.html", {"form": form})


def _create_account(form: SignUpForm, *, setup_secret: str | None = None) -> User | None:
    """Save the new user, or say on the form which race was lost since it was validated."""
    # Hashing the password is slow, so it happens before the transaction takes SQLite's write lock.
    user: User = form.save(commit=False)
    try:
        with transaction.atomic():
            if setup_secret is not None and not spend_setup_secret(setup_secret):
                form.add_error(None, "This setup link has just been used.")
                return None
            user.save()
    except IntegrityError:
        form.add_error("username", "That username is taken.")
        return None
    return user


def _welcome(request: HttpRequest, user: User) -> HttpResponse:
    auth.login(request, user, backend="grader.accounts.backends.AccountBackend")
    return redirect(_next_page(request) or settings.LOGIN_REDIRECT_URL)


def _next_page(request: HttpRequest) -> str:
    """Return where the visitor was going, if that is a page of this site."""
    page = request.POST.get("next") or request.GET.get("next") or ""
    return page if page.startswith("/") and url_has_allowed_host_and_scheme(page, allowed_hosts=None) else ""


def _demo_users() -> QuerySet[User]:
    if not settings.DEMO:
        return User.objects.none()
    return User.objects.filter(username__in=DEMO_USERNAMES, is_demo=True, is_active=True).order_by("username")
