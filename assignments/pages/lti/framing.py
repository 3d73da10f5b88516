"""The few pages that an LMS may show in a frame. They use no cookie, as browsers withhold those in frames."""

from collections.abc import Iterable, Mapping

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.clickjacking import xframe_options_exempt

from assignments.errors import RuleError, TooManyRequestsError
from assignments.lti.registration import Tool
from assignments.lti.sites import sites_of
from assignments.models import Platform


def tool_at(request: HttpRequest) -> Tool:
    return Tool(settings.PUBLIC_URL or request.build_absolute_uri("/").rstrip("/"))


@xframe_options_exempt
def framed(
    request: HttpRequest,
    template: str,
    context: Mapping[str, object],
    *,
    sites: Iterable[str],
    status: int = 200,
) -> HttpResponse:
    """Render a page that only these sites may frame, and whose forms go only to them and to us."""
    allowed = " ".join(sites)
    ancestors = allowed or "'none'"
    response = HttpResponse(render_to_string(template, dict(context)), status=status)
    response["Content-Security-Policy"] = (
        f"default-src 'self'; base-uri 'none'; form-action 'self' {allowed}; "
        f"frame-ancestors {ancestors}; object-src 'none'"
    )
    # An LMS that opens the page in a window of its own waits to hear from it.
    response["Cross-Origin-Opener-Policy"] = "unsafe-none"
    return response


def refusal(request: HttpRequest, error: RuleError, *, sites: Iterable[str] | None = None) -> HttpResponse:
    """Say why a request is refused. Where its platform is not known, any registered one may show that."""
    if sites is None:
        sites = {site for each in Platform.objects.filter(is_active=True) for site in sites_of(each)}
    status = 429 if isinstance(error, TooManyRequestsError) else 400
    return framed(request, "lti/refused.html", {"reason": str(error)}, sites=sorted(sites), status=status)
