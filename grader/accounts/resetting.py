"""A new password for someone who forgot theirs. Only their own mailbox, or the operator, can start this."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views as auth_views
from django.contrib.auth.forms import PasswordResetForm, SetPasswordForm
from django.contrib.auth.tokens import default_token_generator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.urls import reverse, reverse_lazy
from django.utils.http import urlsafe_base64_encode
from django.views import View

from assignments.throttling import Limit, client_address
from grader.accounts.models import User
from grader.accounts.ways_in import require_passwords


def reset_path(user: User) -> str:
    """Return the path at which the user can choose a new password. It works once, for three days."""
    key = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("password_reset_confirm", args=[key, default_token_generator.make_token(user)])


class _NeedsPasswords(View):
    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        require_passwords()
        return super().dispatch(request, *args, **kwargs)


class AskForLink(_NeedsPasswords, auth_views.PasswordResetView):
    template_name = "accounts/forgotten.html"
    email_template_name = "accounts/reset_mail.txt"
    subject_template_name = "accounts/reset_subject.txt"
    success_url = reverse_lazy("login")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(has_mail=settings.HAS_MAIL, **kwargs)

    def form_valid(self, form: PasswordResetForm) -> HttpResponse:
        if not settings.HAS_MAIL:
            return self.form_invalid(form)
        Limit.RESETS_BY_ADDRESS.spend(client_address(self.request))
        Limit.RESETS_BY_EMAIL.spend(form.cleaned_data["email"].casefold())
        # The request's own Host header may be anything where the server answers to every name.
        self.extra_email_context = {"public_url": settings.PUBLIC_URL}
        messages.success(self.request, "If an account has this address, a link is on its way there.")
        return super().form_valid(form)


class ChoosePassword(_NeedsPasswords, auth_views.PasswordResetConfirmView):
    template_name = "accounts/new_password.html"
    success_url = reverse_lazy("login")

    def form_valid(self, form: SetPasswordForm) -> HttpResponse:  # type: ignore[type-arg]
        # Whoever may have had the old password may have made tokens with it.
        form.user.api_tokens.all().delete()
        messages.success(self.request, "Your password is changed. Sign in with it.")
        # They may also have linked a sign-on of their own.
        if form.user.has_usable_password() and form.user.sso_identities.exists():
            form.user.sso_identities.all().delete()
            messages.info(self.request, "Single sign-on is unlinked. Link it again on your account page.")
        return super().form_valid(form)
