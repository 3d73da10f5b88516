"""What a failed request is told: a page for people, JSON under /api/."""

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from assignments.courses.archiving import ArchivedError


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig):
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE // 1024**2
        return _explain(request, 413, "Too large", f"The request is over {limit} MiB, so it was not read.")
    if isinstance(exception, TooManyFilesSent):
        advice = f"More than {settings.DATA_UPLOAD_MAX_NUMBER_FILES} files were sent. Put them in a zip file."
        return _explain(request, 413, "Too many files", advice)
    if isinstance(exception, DisallowedHost):
        advice = "This server does not answer to that name. Its operator can set GRADER_URL to allow it."
        return _explain(request, 400, "Unknown address", advice)
    return _explain(request, 400, "Bad request", "The request could not be understood.")


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, ArchivedError):
        return _explain(request, 409, "Nothing was changed", str(exception))
    return _explain(request, 403, "Not allowed", str(exception) or "Your account is not allowed to do this.")


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = (
        "The form was opened before you last signed in, or your browser blocks this site's cookies. "
        "Go back, copy what you typed, reload the page and send it again."
    )
    return _explain(request, 403, "This form has expired", advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _explain(request, 404, "Not found", "There is nothing here, or nothing that your account can see.")


def too_many_requests(request: HttpRequest, exception: Exception) -> HttpResponse:
    response = _explain(request, 429, "Too many requests", str(exception))
    response["Retry-After"] = "60"
    return response


def server_error(request: HttpRequest) -> HttpResponse:
    advice = "The fault is the server's, and it has been logged. Please try again in a moment."
    return _explain(request, 500, "Something went wrong", advice)


def _explain(request: HttpRequest, status: int, title: str, advice: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": advice}, status=status)
    # A server error is shown without the visitor's name: the database may be what failed.
    page = render_to_string(
        "error.html", {"title": title, "advice": advice}, request if status < 500 else None
    )
    return HttpResponse(page, status=status)
