"""The addresses that an LMS knows, and the way from its frame to a tab of our own.

A launch must end in the browser in which it began, or a student could be signed in as someone else and hand
their answers to them. In a tab, a cookie shows that. A frame has no cookies, but only the platform may frame
the page, and only that page can spend the ticket that it holds.
"""

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import redirect
from django.views.decorators.cache import never_cache
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from assignments.errors import RuleError
from assignments.lti import keys, launches, registration
from assignments.lti.sites import sites_of
from assignments.models import Launch
from assignments.pages.lti.choosing_views import picker
from assignments.pages.lti.framing import framed, refusal, tool_at
from assignments.throttling import Limit, client_address

TICKET_COOKIE = "launch_ticket"
_FRAMES = ("iframe", "frame")


@require_GET
@never_cache
def key_set(request: HttpRequest) -> HttpResponse:
    return JsonResponse(keys.key_set())


@csrf_exempt
@never_cache
@xframe_options_exempt
@require_http_methods(["GET", "POST"])
def log_in(request: HttpRequest) -> HttpResponse:
    try:
        Limit.LAUNCHES_BY_ADDRESS.spend(client_address(request))
        parameters = request.GET.dict() | request.POST.dict()
        launch, address = launches.begin(parameters, launch_url=tool_at(request).launch_url)
    except RuleError as error:
        return refusal(request, error)
    response = HttpResponseRedirect(address)
    # The platform posts back from another site, and browsers take SameSite=None only with Secure.
    is_secure = settings.SESSION_COOKIE_SECURE
    response.set_cookie(
        _state_cookie(launch),
        launch.state,
        max_age=launches.TIME_TO_SIGN,
        path="/lti/",
        secure=is_secure,
        httponly=True,
        samesite="None" if is_secure else None,
    )
    return response


@csrf_exempt
@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "POST"])
def launch(request: HttpRequest) -> HttpResponse:
    try:
        Limit.LAUNCHES_BY_ADDRESS.spend(client_address(request))
        if fault := request.POST.get("error_description") or request.POST.get("error"):
            raise RuleError(f"The LMS would not sign you in: {fault[:200]}")
        if "id_token" not in request.POST:
            raise RuleError("This address takes only LTI 1.3 launches. Open the link in your LMS.")
        begun = launches.awaiting_message(request.POST.get("state", ""))
        destination = request.headers.get("Sec-Fetch-Dest")
        has_cookie = request.COOKIES.get(_state_cookie(begun)) == begun.state
        if destination not in (*_FRAMES, None) and not has_cookie:
            raise RuleError(
                "This launch began in another browser, or this one keeps no cookies for this site. "
                "Open the link in your LMS again."
            )
        ticket = launches.accept(begun, request.POST["id_token"], own_url=tool_at(request).launch_url)
    except RuleError as error:
        return refusal(request, error)
    message = launches.message_of(begun)
    if message.is_deep_linking:
        response = picker(request, begun, ticket)
    elif has_cookie and destination not in _FRAMES:
        response = _onwards(begun, ticket)
    else:
        context = {"message": message, "ticket": ticket}
        response = framed(request, "lti/door.html", context, sites=sites_of(begun.platform))
    response.delete_cookie(_state_cookie(begun), path="/lti/")
    return response


@csrf_exempt
@never_cache
@sensitive_post_parameters()
@require_POST
def open_in_tab(request: HttpRequest) -> HttpResponse:
    ticket = request.POST.get("ticket", "")
    try:
        if request.headers.get("Origin") != tool_at(request).site:
            raise RuleError("This request did not come from a page of this server.")
        return _onwards(launches.with_ticket(ticket), ticket)
    except RuleError as error:
        return refusal(request, error)


@never_cache
@require_GET
def register(request: HttpRequest, secret: str) -> HttpResponse:
    """Carry out a dynamic registration, for the LMS whose administrator holds an operator's link."""
    try:
        link = registration.link_with(secret)
    except RuleError as error:
        return refusal(request, error)
    try:
        platform = registration.register(
            link,
            tool_at(request),
            configuration_url=request.GET.get("openid_configuration", ""),
            token=request.GET.get("registration_token", ""),
        )
    except RuleError as error:
        return refusal(request, error, sites=link.sites)
    return framed(request, "lti/registered.html", {"platform": platform}, sites=link.sites)


def _state_cookie(launch: Launch) -> str:
    return f"launch_{launch.pk}"


def _onwards(launch: Launch, ticket: str) -> HttpResponse:
    """Go on by a GET, which unlike a POST from another site shows who is signed in already."""
    response = redirect("lti-arrive", launch.pk)
    response.set_cookie(
        TICKET_COOKIE,
        ticket,
        path=response["Location"],
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response
