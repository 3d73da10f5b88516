"""The settings that are URLs. They may hold a password, so no error repeats any part of one."""

import re
from collections.abc import Collection
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, parse_qsl, quote, urlencode, urlsplit

from django.core.exceptions import ImproperlyConfigured
from environ import Env

from grader import environment

_EXAMPLES = {
    "DATABASE_URL": "postgres://user:password@host:5432/name",
    "EMAIL_URL": "smtp+tls://user:password@host:587",
    "GRADER_URL": "https://grader.example.edu",
    "REDIS_URL": "redis://:password@host:6379/0",
}
_POSTGRES_SCHEMES = ("postgres", "postgresql", "psql", "pgsql")
_ESCAPING = "In a user name or a password, write / as %2F, ? as %3F, @ as %40 and % as %25."
_CREDENTIALS = re.compile(r"(?<=://)[^/?]*(?=@)")
# Celery checks no certificate unless it is told to.
_VERIFIED_TLS = {"ssl_cert_reqs": "required", "ssl_check_hostname": "true"}


def public_url() -> str:
    url = environment.text("GRADER_URL").strip().rstrip("/")
    if not url:
        return ""
    if "@" in url:
        raise _refusal("GRADER_URL", "It cannot hold a user or a password.")
    parts = _split("GRADER_URL", url, ("https", "http"))
    if not parts.hostname:
        raise _refusal("GRADER_URL", "It names no host.")
    if parts.path or parts.query or parts.fragment:
        raise _refusal("GRADER_URL", "Nothing may follow the host and the port.")
    return url


def database() -> dict[str, Any] | None:
    url = _read("DATABASE_URL")
    if not url:
        return None
    if not url.startswith("sqlite:"):
        _split("DATABASE_URL", url, _POSTGRES_SCHEMES)
    try:
        return dict(Env.db_url_config(url))
    except ValueError:
        raise _refusal("DATABASE_URL", f"It cannot be read. {_ESCAPING}") from None


def mail() -> dict[str, Any]:
    """Return django's EMAIL_ settings, or none if there is no mail server."""
    url = _read("EMAIL_URL")
    if not url:
        return {}
    parts = _split("EMAIL_URL", url, ("smtp+tls", "smtp+ssl", "smtp"), also=Env.EMAIL_SCHEMES)
    if parts.scheme.startswith("smtp") and not parts.hostname:
        raise _refusal("EMAIL_URL", "It names no host.")
    return dict(Env.email_url_config(url))


def broker_url() -> str:
    """Return REDIS_URL as Celery needs it.

    Celery takes several addresses, separated by semicolons, and tries them in turn.
    """
    urls = re.split(r";(?=[a-z+]+://)", environment.text("REDIS_URL").strip())
    return ";".join(_one_broker_url(_escaped(url)) for url in urls if url)


def _one_broker_url(url: str) -> str:
    parts = _split("REDIS_URL", url, ("redis", "rediss", "redis+socket"))
    if parts.scheme != "redis+socket" and not re.fullmatch(r"/?[0-9]*", parts.path):
        raise _refusal("REDIS_URL", "Only the number of a database may follow the host and the port.")
    if parts.scheme != "rediss":
        return url
    options = _VERIFIED_TLS | dict(parse_qsl(parts.query))
    options["ssl_cert_reqs"] = options["ssl_cert_reqs"].lower().removeprefix("cert_")
    if options["ssl_cert_reqs"] not in ("required", "optional", "none"):
        raise _refusal("REDIS_URL", "Its ssl_cert_reqs can be required, optional or none.")
    for option in ("ssl_ca_certs", "ssl_certfile", "ssl_keyfile"):
        if option in options and not Path(options[option]).is_file():
            raise _refusal("REDIS_URL", f"The file that its {option} names is not there.")
    return parts._replace(query=urlencode(options)).geturl()


def _read(name: str) -> str:
    return _escaped(environment.text(name).strip())


def _escaped(url: str) -> str:
    """Percent-encode the user name and the password.

    Signs such as # and ; can only be part of the password where they stand before the @.
    """
    return _CREDENTIALS.sub(lambda found: quote(found[0], safe=":%", errors="surrogateescape"), url, count=1)


def _split(name: str, url: str, schemes: tuple[str, ...], also: Collection[str] = ()) -> SplitResult:
    try:
        parts = urlsplit(url)
    except ValueError:
        raise _refusal(name, f"It cannot be read. {_ESCAPING}") from None
    if parts.scheme not in (*schemes, *also) or not url.lower().startswith(f"{parts.scheme}://"):
        raise _refusal(name, f"It must begin with {' or '.join(f'{scheme}://' for scheme in schemes)}.")
    # A / or ? in a password ends the host early, and the drivers would then quote what they took for it.
    if "@" in parts.path + parts.fragment or ("@" in parts.query and not parts.path):
        raise _refusal(name, _ESCAPING)
    # PostgreSQL takes several hosts, separated by commas.
    for host in parts.netloc.rpartition("@")[2].split(","):
        port = host.rpartition("]")[2].partition(":")[2]
        if port and not (re.fullmatch(r"[0-9]{1,5}", port) and 0 < int(port) < 65536):
            raise _refusal(name, "Its port is not a number from 1 to 65535.")
    return parts


def _refusal(name: str, cause: str) -> ImproperlyConfigured:
    return ImproperlyConfigured(f"{name} must look like {_EXAMPLES[name]}. {cause}")
