"""What views read from a request besides its forms."""

from django.http import HttpRequest


def is_htmx(request: HttpRequest) -> bool:
    return request.headers.get("HX-Request") == "true"


def posted_number(request: HttpRequest, key: str) -> int | None:
    """Return an id from a form or from the address, if it is one that a database can hold."""
    text = request.POST.get(key) or request.GET.get(key, "")
    return int(text) if text.isdecimal() and len(text) < 18 else None
