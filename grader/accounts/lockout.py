"""The two halves of the key under which django-axes counts failed sign-ins."""

import ipaddress
import unicodedata
from collections.abc import Mapping

from django.conf import settings
from django.http import HttpRequest


def attempted_username(request: HttpRequest, credentials: Mapping[str, str] | None) -> str:
    """The name as sign-in reads it, so that another spelling of it earns no further guesses."""
    username = (credentials or request.POST).get("username") or ""
    return unicodedata.normalize("NFKC", username).strip().lower().replace("\0", "")


def client_address(request: HttpRequest) -> str | None:
    """The visitor's address. Each trusted proxy appends one; anything before those may be made up."""
    peer: str | None = request.META.get("REMOTE_ADDR") or None
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    if not 0 < settings.PROXY_COUNT <= len(forwarded):
        return peer
    try:
        return str(ipaddress.ip_address(forwarded[-settings.PROXY_COUNT].strip()))
    except ValueError:
        return peer
