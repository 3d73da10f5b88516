"""Every request that this server makes to an LMS: only to its registered sites, and never without a limit."""

import time
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import requests
from pylti1p3.exception import LtiServiceException
from pylti1p3.service_connector import ServiceConnector

from assignments.database.storage import storable
from assignments.errors import RuleError
from assignments.lti.keys import registration_of
from assignments.lti.sites import site_of, sites_of
from assignments.models import Platform

SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
COLUMN_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem.readonly"
COLUMN_EDITING_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem"
MEMBERS_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"

TIMEOUTS = (5, 20)  # seconds to connect, and to wait for each piece of the reply
MOST_PAGES = 1000
_BUSY_STATUSES = (408, 429, 502, 503, 504)


class LmsError(RuleError):
    """The LMS refused one request, or gave a reply that cannot be used."""

    def __init__(self, message: str, *, is_passing: bool = False) -> None:
        super().__init__(message)
        self.is_passing = is_passing  # the fault is the LMS's own, and may soon be gone


class OutageError(LmsError):
    """The LMS cannot be reached or will not let us in, so other requests would fail too."""


class FencedSession(requests.Session):
    def __init__(self, sites: Collection[str]) -> None:
        super().__init__()
        self._sites = sites
        self.headers["User-Agent"] = "Automata-Grader"

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        """Redirects come through here too."""
        url = request.url or ""
        if site_of(url) not in self._sites:
            raise LmsError(
                f"The LMS gave an address at {site_of(url) or url[:80]}, which is not one of its registered "
                "sites. An operator of this server can add it."
            )
        return super().send(request, **options | {"timeout": TIMEOUTS})

    def rebuild_method(self, prepared_request: requests.PreparedRequest, response: requests.Response) -> None:
        """Refuse to turn a POST into a GET, after which a sign-in page would pass for a stored score."""
        if prepared_request.method == "POST":
            raise OutageError(f"The LMS answered with a redirect (status {response.status_code}).")


class Connector(ServiceConnector):
    """Calls a platform's services, and keeps each token for half of the time that it is good."""

    def __init__(self, platform: Platform) -> None:
        super().__init__(registration_of(platform), FencedSession(sites_of(platform)))
        self._tokens: dict[str, tuple[str, float]] = {}

    def close(self) -> None:
        self._requests_session.close()

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            with failures_explained():
                return super().get_access_token(scopes)
        except OutageError:
            raise
        except (LmsError, KeyError, TypeError, ValueError) as error:
            detail = str(error) if isinstance(error, LmsError) else "Its reply held none."
            raise OutageError(f"The LMS gave this server no access token. {detail}") from error

    def pages(self, scope: str, url: str, *, accept: str) -> Iterator[object]:
        """Yield the body of each page of a reply."""
        seen: set[str] = set()
        next_url: str | None = url
        while next_url:
            if next_url in seen or len(seen) == MOST_PAGES:
                raise LmsError("The pages of the LMS’s reply do not come to an end.")
            seen.add(next_url)
            with failures_explained():
                reply = self.make_service_request(
                    [scope], next_url, accept=accept, case_insensitive_headers=True
                )
            yield reply["body"]
            # The library misses a link whose `rel` is not quoted or does not come first.
            links = requests.utils.parse_header_links(reply["headers"].get("Link", ""))
            next_url = next((link["url"] for link in links if link.get("rel", "").lower() == "next"), None)

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, ends_at = self._tokens.get(scope_key, (None, 0.0))
        return token if time.monotonic() < ends_at else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        self._tokens[scope_key] = (str(access_token), time.monotonic() + float(expires_in or 300) / 2)


@contextmanager
def failures_explained() -> Iterator[None]:
    """Turn whatever goes wrong with a request into an LmsError, with a sentence for an instructor."""
    try:
        yield
    except LtiServiceException as error:
        raise _refusal(error.response) from error
    except requests.HTTPError as error:
        raise _refusal(error.response) from error
    except requests.JSONDecodeError as error:
        raise LmsError("The LMS answered with something other than JSON, such as a web page.") from error
    except requests.Timeout as error:
        raise OutageError("The LMS did not answer in time.") from error
    except requests.exceptions.SSLError as error:
        raise OutageError("The LMS’s TLS certificate could not be verified.") from error
    except requests.RequestException as error:
        raise OutageError("The LMS could not be reached.") from error


def _refusal(response: requests.Response) -> LmsError:
    is_page = "html" in response.headers.get("Content-Type", "")
    # Moodle puts its reason in the status line, and Canvas in the body.
    words = " ".join(("" if is_page else response.text[:300]).split()) or response.reason or ""
    sentence = storable(f"The LMS answered with status {response.status_code}: {words}")
    if response.status_code in _BUSY_STATUSES:
        return OutageError(sentence)
    return LmsError(sentence, is_passing=response.status_code >= 500)
