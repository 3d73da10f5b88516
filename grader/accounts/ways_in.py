"""Which ways in this installation offers, for the pages that show them and the routes that refuse."""

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest


def context(request: HttpRequest) -> dict[str, object]:
    ways = {
        "passwords": settings.PASSWORDS,
        "sign_up": settings.OPEN_SIGN_UP and settings.PASSWORDS,
        "sso": settings.OIDC.name if settings.OIDC else "",
    }
    return {"ways_in": ways}


def require_passwords() -> None:
    if settings.PASSWORDS:
        return
    way = f"Sign in with {settings.OIDC.name}" if settings.OIDC else "Come in from your course in the LMS"
    raise PermissionDenied(f"Passwords are turned off on this server. {way} instead.")
