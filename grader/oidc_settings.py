"""The OpenID Connect provider for single sign-on, as the environment describes it."""

import re
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

from grader import environment

DISCOVERY_PATH = "/.well-known/openid-configuration"
_REQUIRED = ("GRADER_OIDC_ISSUER", "GRADER_OIDC_CLIENT_ID", "GRADER_OIDC_CLIENT_SECRET", "GRADER_URL")
_LOOPBACK = ("localhost", "127.0.0.1", "::1")


@dataclass(frozen=True)
class Provider:
    issuer: str  # with no slash at its end
    client_id: str
    client_secret: str = field(repr=False)
    name: str
    domains: tuple[str, ...]  # of the email addresses that may come in; none lets everyone in
    trusts_email: bool  # an address counts as verified unless the provider says that it is not


def provider() -> Provider | None:
    found = Provider(
        issuer=_issuer(environment.text("GRADER_OIDC_ISSUER")),
        client_id=environment.text("GRADER_OIDC_CLIENT_ID").strip(),
        client_secret=environment.text("GRADER_OIDC_CLIENT_SECRET"),
        name=environment.text("GRADER_OIDC_NAME").strip() or "single sign-on",
        domains=tuple(map(_domain, environment.names("GRADER_OIDC_DOMAINS"))),
        trusts_email=environment.flag("GRADER_OIDC_TRUST_EMAIL"),
    )
    is_named = bool(environment.text("GRADER_OIDC_NAME"))
    if not any(
        (found.issuer, found.client_id, found.client_secret, is_named, found.domains, found.trusts_email)
    ):
        return None
    if missing := [name for name in _REQUIRED if not environment.text(name).strip()]:
        raise ImproperlyConfigured(f"Single sign-on is only partly set up. Set {' and '.join(missing)} too.")
    return found


def is_protected(url: str) -> bool:
    """Tell whether nobody on the network can read or change what is sent to this address."""
    try:
        parts = urlsplit(url)
        if not parts.hostname or parts.port == 0:
            return False
    except ValueError:
        return False
    return parts.scheme == "https" or (parts.scheme == "http" and parts.hostname in _LOOPBACK)


def _issuer(text: str) -> str:
    if not text.strip():
        return ""
    # Providers' consoles often show the address of the discovery document instead.
    issuer = text.strip().rstrip("/").removesuffix(DISCOVERY_PATH)
    if not is_protected(issuer) or re.search(r"[\s?#@]", issuer) or len(issuer) > 255:
        raise ImproperlyConfigured(
            "GRADER_OIDC_ISSUER must look like https://login.example.edu/realm, with no password or query. "
            "Only a provider on this machine may use http."
        )
    return issuer


def _domain(text: str) -> str:
    domain = text.lower().removeprefix("@")
    if not re.fullmatch(r"[\w-]+(\.[\w-]+)*", domain):
        raise ImproperlyConfigured(
            f"GRADER_OIDC_DOMAINS must be whole domains, such as example.edu,cs.example.edu, not {text!r}."
        )
    return domain
