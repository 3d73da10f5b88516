"""What every response passes through: the content security policy, and two kinds of refusal."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase

from assignments.courses import archiving
from assignments.errors import TooManyRequestsError
from grader.errors import too_many_requests

Handler = Callable[[HttpRequest], HttpResponseBase]

POLICY = "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; object-src 'none'"
# Swagger UI draws its icons from data: addresses and sets styles inline.
API_DOCS_POLICY = f"{POLICY}; img-src 'self' data:; style-src 'self' 'unsafe-inline'"


def content_security_policy(get_response: Handler) -> Handler:
    """Let a page load this site's own files and nothing else, not even inline scripts or styles."""

    def add_policy(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        is_api_docs = request.resolver_match and request.resolver_match.view_name == "api:openapi-view"
        response.setdefault("Content-Security-Policy", API_DOCS_POLICY if is_api_docs else POLICY)
        return response

    return add_policy


def guard_archived_courses(get_response: Handler) -> Handler:
    """Have any view that loads an archived course refuse to change it."""

    def guarded(request: HttpRequest) -> HttpResponseBase:
        with archiving.guarding(request):
            return get_response(request)

    return guarded


class TooManyRequests:
    """Answers 429 for a limit that a view did not show on its own form."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponseBase | None:
        return too_many_requests(request, exception) if isinstance(exception, TooManyRequestsError) else None
