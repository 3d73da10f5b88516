"""A signed-in user's own page: name, password, single sign-on and API tokens."""

from typing import cast

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from grader.accounts.forms import NameForm, PasswordForm, TokenForm
from grader.accounts.models import User
from grader.accounts.sso import identities, linking
from grader.accounts.tokens import create_token
from grader.accounts.ways_in import require_passwords


@login_required
@never_cache
@sensitive_post_parameters()
def account(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    # The page has three forms. Only the one that the field "form" names is bound to the data.
    sent = {request.POST.get("form"): request.POST}
    if "password" in sent:
        require_passwords()
    # A form writes into its instance even when it is invalid, and the page header shows the user's name.
    name_form = NameForm(sent.get("name"), instance=User.objects.get(pk=user.pk))
    password_form = PasswordForm(user, sent.get("password"))
    token_form = TokenForm(sent.get("token"))
    new_token = None

    if name_form.is_valid():
        name_form.save()
        messages.success(request, "Your details are saved.")
        return redirect("account")
    if password_form.is_valid():
        password_form.save()
        update_session_auth_hash(request, user)
        messages.success(request, "Your password is changed, and your other browsers are signed out.")
        return redirect("account")
    if token_form.is_valid():
        # No redirect here: it would have to store the secret somewhere on the way.
        new_token = create_token(user=user, name=token_form.cleaned_data["name"])
        token_form = TokenForm()

    context = {
        "name_form": name_form,
        "password_form": password_form,
        "token_form": token_form,
        "new_token": new_token,
        "tokens": user.api_tokens.all(),
        "has_lms": user.lms_identities.exists(),
        "identity": identities.identity_of(user),
        "may_unlink": linking.may_unlink(request),
        "can_be_given_up": identities.can_be_given_up(user),
    }
    return render(request, "accounts/account.html", context)


@login_required
@require_POST
def revoke_token(request: HttpRequest, token_id: int) -> HttpResponse:
    token = get_object_or_404(cast(User, request.user).api_tokens, pk=token_id)
    token.delete()
    messages.success(request, f"The token “{token.name}” no longer works.")
    return redirect("account")
