from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms

from assignments.throttling import Limit, client_address
from grader.accounts.models import User

NAME_FIELDS = ["first_name", "last_name", "email"]
NAME_LABELS = {"email": "Email address (optional)"}
NAME_WIDGETS = {
    "first_name": forms.TextInput(attrs={"autocomplete": "given-name"}),
    "last_name": forms.TextInput(attrs={"autocomplete": "family-name"}),
}
PASSWORD_ADVICE = "At least 8 characters. Not a common password, your name or digits alone."


class SignInForm(auth_forms.AuthenticationForm):
    error_messages = {
        **auth_forms.AuthenticationForm.error_messages,
        "invalid_login": "The username or the password is wrong.",
    }

    def clean(self) -> dict[str, Any]:
        # django-axes guards each account. This guards against one guess at each of many.
        address = client_address(self.request) if self.request else None
        Limit.WRONG_PASSWORDS_BY_ADDRESS.check(address)
        try:
            return super().clean()
        except forms.ValidationError:
            Limit.WRONG_PASSWORDS_BY_ADDRESS.count(address)
            raise


class LastPasswordForm(SignInForm):
    """With passwords off, lets someone from an LMS into the account that they have yet to link."""

    def confirm_login_allowed(self, user: User) -> None:
        super().confirm_login_allowed(user)
        if user.lms_identities.exists():
            raise forms.ValidationError("This account is linked to an LMS, so its password no longer works.")


class OwnPasswordForm(SignInForm):
    """Asks for the password of the account that `initial` names."""

    username = auth_forms.UsernameField(disabled=True, widget=forms.HiddenInput)
    error_messages = {**SignInForm.error_messages, "invalid_login": "The password is wrong."}


class SignUpForm(auth_forms.UserCreationForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = ["username", *NAME_FIELDS]
        field_classes = {"username": auth_forms.UsernameField}
        labels = NAME_LABELS
        widgets = NAME_WIDGETS
        help_texts = {
            "username": "Letters, digits and @ . + - _ only. Your university login is a good choice.",
            "last_name": "Course staff see your name in the gradebook.",
        }

    password1 = forms.CharField(
        label="Password",
        strip=False,
        help_text=PASSWORD_ADVICE,
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
    )

    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"]
        if User.objects.spelt_like(username).exists():
            raise self.instance.unique_error_message(User, ["username"])
        return username


class PasswordlessSignUpForm(SignUpForm):
    """For the first instructor of an installation that has passwords turned off."""

    password1 = password2 = None  # type: ignore[assignment]

    def save(self, commit: bool = True) -> User:
        user: User = self.instance
        user.set_unusable_password()
        if commit:
            user.save()
        return user


class NameForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = NAME_FIELDS
        labels = NAME_LABELS
        widgets = NAME_WIDGETS


class PasswordForm(auth_forms.PasswordChangeForm):
    old_password = forms.CharField(
        label="Current password",
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "current-password"}),
    )
    new_password1 = forms.CharField(
        label="New password",
        strip=False,
        help_text=PASSWORD_ADVICE,
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
    )


class TokenForm(forms.Form):
    name = forms.CharField(
        label="Token name", max_length=100, help_text="What will use it, such as “laptop”."
    )
