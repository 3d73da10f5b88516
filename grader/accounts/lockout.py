"""The name under which, together with the address, django-axes counts failed sign-ins."""

from collections.abc import Mapping

from django.http import HttpRequest

from assignments.database.letter_case import caseless


def attempted_username(request: HttpRequest, credentials: Mapping[str, str] | None) -> str:
    """Return the name as sign-in reads it, so that another spelling of it earns no further guesses."""
    username = (credentials or request.POST).get("username") or ""
    return caseless(username).strip().replace("\0", "")
