"""The addresses of a platform. They bound where this server sends requests, and who may frame its pages."""

import re
from collections.abc import Iterable
from urllib.parse import urlsplit

from assignments.errors import RuleError
from assignments.models import Platform

_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_USUAL_PORTS = {"https": 443, "http": 80}
# Libraries disagree on the host of an address with anything else in it, such as a backslash or an @.
_PLAIN_ADDRESS = re.compile(
    r"https?://([a-z0-9.-]+|\[::1\])(:\d{1,5})?([/?][^\s\\]*)?", re.IGNORECASE | re.ASCII
)


def site_of(url: str) -> str | None:
    """Return the scheme, host and port of an address, or None if it is not fit to send secrets to."""
    if not _PLAIN_ADDRESS.fullmatch(url):
        return None
    parts = urlsplit(url)
    try:
        port = parts.port
    except ValueError:
        return None
    if parts.scheme == "http" and parts.hostname not in _LOOPBACK:
        return None
    host = "[::1]" if parts.hostname == "::1" else parts.hostname
    if port in (None, _USUAL_PORTS[parts.scheme]):
        return f"{parts.scheme}://{host}"
    return f"{parts.scheme}://{host}:{port}"


def require_site(url: str, *, name: str) -> str:
    site = site_of(url)
    if site is None:
        raise RuleError(
            f"The {name} must be an https address, such as https://lms.example.edu, not “{url[:80]}”."
        )
    return site


def read_sites(texts: Iterable[str]) -> list[str]:
    """Return the sites of the addresses that an operator typed, with or without https:// and a path."""
    urls = [text if "://" in text else f"https://{text}" for text in texts]
    if not urls:
        raise RuleError("Give the address at which people use the LMS.")
    return list(dict.fromkeys(require_site(url, name="address of the LMS") for url in urls))


def sites_of(platform: Platform) -> list[str]:
    """Return the sites at which people use the platform, and those of its registered endpoints."""
    endpoints = map(site_of, (platform.login_url, platform.token_url, platform.key_set_url))
    return list(dict.fromkeys([*platform.sites, *filter(None, endpoints)]))
