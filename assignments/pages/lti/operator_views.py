"""The pages on which an operator registers an LMS."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from assignments.courses import access
from assignments.lti import keys, registration
from assignments.lti.messages import CUSTOM_PARAMETERS
from assignments.models import Platform
from assignments.pages.decorators import page
from assignments.pages.lti.framing import tool_at
from assignments.pages.responses import refusals_shown
from assignments.people import User


class WordsField(forms.CharField):
    """Several values, with spaces or commas between them."""

    def prepare_value(self, value: object) -> object:
        return " ".join(value) if isinstance(value, list) else value

    def clean(self, value: object) -> list[str]:
        return str(super().clean(value)).replace(",", " ").split()


class LinkForm(forms.Form):
    sites = WordsField(
        label="Address of the LMS",
        max_length=1000,
        help_text="As people type it, such as canvas.example.edu. If it has several, give them all.",
    )
    name = forms.CharField(max_length=100, required=False, help_text="Optional. What people here call it.")


class PlatformForm(LinkForm):
    name = forms.CharField(max_length=100, help_text="What people here call it.")
    issuer = forms.CharField(max_length=255, help_text="Moodle calls it the platform ID.")
    client_id = forms.CharField(label="Client id", max_length=255)
    login_url = forms.CharField(label="Authentication URL", max_length=500)
    token_url = forms.CharField(label="Token URL", max_length=500)
    key_set_url = forms.CharField(label="Key set URL", max_length=500)
    audience = forms.CharField(max_length=500, required=False, help_text="Only Brightspace needs one.")
    deployments = WordsField(
        label="Deployment ids",
        max_length=20_000,
        required=False,
        help_text="If you give none, that of the first launch is taken. Any other waits for you to allow it.",
    )
    is_active = forms.BooleanField(label="Take launches, and send scores", required=False, initial=True)


@page
def platforms(request: HttpRequest, user: User) -> HttpResponse:
    access.require_operator(user)
    if "rotate" in request.POST:
        keys.rotate()
        messages.success(request, "This server signs with a new key. An LMS fetches it by itself.")
        return redirect("platforms")
    form = LinkForm(request.POST or None)
    context = {"form": form, "platforms": Platform.objects.all(), "key": keys.signing_key()}
    if form.is_valid():
        # No redirect here: it would have to store the secret somewhere on the way.
        with refusals_shown(form):
            context["link"] = registration.registration_url(tool_at(request), **form.cleaned_data)
    return render(request, "lti/platforms.html", context)


@page
def edit(request: HttpRequest, user: User, platform_id: int | None = None) -> HttpResponse:
    access.require_operator(user)
    platform = get_object_or_404(Platform, pk=platform_id) if platform_id else Platform()
    if platform.pk and (deployment := request.POST.get("allow")) in platform.unknown_deployments:
        registration.allow_deployment(platform, str(deployment))
        messages.success(request, f"The deployment {deployment} is allowed.")
        return redirect("platforms")
    if platform.pk and "remove" in request.POST:
        with refusals_shown(request):
            registration.remove_platform(platform)
            messages.success(request, f"{platform.name} is removed.")
        return redirect("platforms")
    initial = {name: getattr(platform, name) for name in PlatformForm.base_fields}
    form = PlatformForm(request.POST or None, initial=initial)
    if form.is_valid():
        with refusals_shown(form):
            registration.save_platform(platform, **form.cleaned_data)
            messages.success(request, f"{platform.name} is saved.")
            return redirect("platforms")
    context = {"form": form, "platform": platform, "tool": tool_at(request), "custom": CUSTOM_PARAMETERS}
    return render(request, "lti/platform.html", context)
