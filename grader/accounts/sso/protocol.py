"""The authorization code flow, with state, nonce and PKCE. Only this module imports Authlib.

Nothing of the provider is cached, so new keys work at once, and nobody is sent to a provider that is down.
"""

import logging
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from urllib.parse import quote

import requests
from authlib.common.errors import AuthlibBaseError
from authlib.integrations.django_client import DjangoIntegration, DjangoOAuth2App
from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from joserfc.errors import JoseError

from assignments.database.storage import storable
from assignments.errors import TooManyRequestsError
from assignments.throttling import Limit
from grader.accounts.sso.errors import SignOnError
from grader.oidc_settings import DISCOVERY_PATH, Provider, is_protected

TIMEOUT_SECONDS = 5
_SESSION = DjangoIntegration("sso")
_NO_ANSWER = "The sign-on provider does not answer. Please try again in a few minutes."
_UNUSABLE = "The provider's reply could not be accepted. If it happens again, tell whoever runs this server."
_SPENT = "This sign-in has been used already, has expired, or was begun in another browser."
_log = logging.getLogger(__name__)


def begin(request: HttpRequest, provider: Provider, errand: Mapping[str, Any], *, ask_again: bool) -> str:
    """Return the address at which the visitor signs in, and keep `errand` in the session for their return.

    With `ask_again`, the provider is asked not to rely on a session that this browser has with it.
    """
    callback = settings.PUBLIC_URL + reverse("sso-callback")
    with _failures_explained(provider):
        client = _client(provider)
        visit = client.create_authorization_url(callback, **({"prompt": "login"} if ask_again else {}))
    client.save_authorize_data(request, redirect_uri=callback, errand=errand, **visit)
    return str(visit["url"])


def errand_of(request: HttpRequest) -> dict[str, Any] | None:
    """Return the errand of the sign-in that this callback answers, if this browser began it."""
    visit = _SESSION.get_state_data(request.session, request.GET.get("state"))
    return dict(visit["errand"]) if visit else None


def finish(request: HttpRequest, provider: Provider) -> dict[str, Any]:
    """Return the provider's claims about the visitor. Each callback works once."""
    if "error" in request.GET:
        raise _refusal_by_provider(request)
    if errand_of(request) is None or not request.GET.get("code"):
        raise SignOnError(_SPENT, status=400)
    with _failures_explained(provider):
        client = _client(provider)
        # Left to itself, Authlib accepts any audience if the claim `azp` names this client.
        expected = {
            "iss": {"values": [client.server_metadata["issuer"]]},
            "aud": {"value": provider.client_id},
        }
        token = client.authorize_access_token(request, claims_options=expected)
        if "id_token" not in token:
            raise ValueError("It sent no ID token.")
        claims = dict(token["userinfo"])
        subject = claims["sub"]
        if not isinstance(subject, str) or not 0 < len(subject) <= 255 or storable(subject) != subject:
            raise ValueError("The subject is not a text of 1 to 255 characters.")
        return _completed(claims, client, token)


def _client(provider: Provider) -> DjangoOAuth2App:
    client = DjangoOAuth2App(
        _SESSION,
        client_id=provider.client_id,
        # OAuth has the secret percent-encoded inside HTTP Basic, which Authlib leaves out.
        client_secret=quote(provider.client_secret, safe=""),
        server_metadata_url=provider.issuer + DISCOVERY_PATH,
        client_kwargs={
            "scope": "openid profile email",
            "code_challenge_method": "S256",
            "default_timeout": TIMEOUT_SECONDS,
        },
    )
    metadata = client.load_server_metadata()
    if str(metadata.get("issuer")).rstrip("/") != provider.issuer:
        raise ValueError(f"It calls itself {metadata.get('issuer')}, so GRADER_OIDC_ISSUER is wrong.")
    for name in ("authorization_endpoint", "token_endpoint", "jwks_uri", "userinfo_endpoint"):
        is_left_out = name == "userinfo_endpoint" and name not in metadata
        if not is_left_out and not is_protected(str(metadata.get(name))):
            raise ValueError(f"Its {name} is not an https address.")
    if "client_secret_basic" not in metadata.get(
        "token_endpoint_auth_methods_supported", ["client_secret_basic"]
    ):
        client.client_kwargs["token_endpoint_auth_method"] = "client_secret_post"
        client.client_secret = provider.client_secret
    return client


def _completed(claims: dict[str, Any], client: DjangoOAuth2App, token: Mapping[str, Any]) -> dict[str, Any]:
    """Add what providers such as Okta leave out of the ID token, and tell only at their UserInfo endpoint."""
    is_whole = {"email", "email_verified"} <= claims.keys() and not claims.keys().isdisjoint(
        {"name", "family_name"}
    )
    if is_whole or "userinfo_endpoint" not in client.server_metadata:
        return claims
    more = dict(client.userinfo(token=token))
    if more.get("sub") != claims["sub"]:
        raise ValueError("Its UserInfo is about someone else than its ID token.")
    # That one address is verified says nothing of another.
    if "email" in claims and more.get("email") != claims["email"]:
        more.pop("email_verified", None)
    return more | claims


def _refusal_by_provider(request: HttpRequest) -> SignOnError:
    code = request.GET["error"]
    # Anyone can write such an address, so its words are never shown, and are logged only for a real sign-in.
    if errand_of(request) is not None:
        _log.warning("Single sign-on was refused: %.100r, %.500r", code, request.GET.get("error_description"))
        _SESSION.clear_state_data(request.session, request.GET["state"])
    if code == "access_denied":
        return SignOnError("The sign-in was cancelled, or the provider does not allow you here.", status=403)
    shown = f" ({code})" if re.fullmatch(r"[a-z_]{1,40}", code) else ""
    return SignOnError(f"The provider turned the sign-in down{shown}.", status=502)


@contextmanager
def _failures_explained(provider: Provider) -> Iterator[None]:
    try:
        # Waiting for a silent provider would take every thread from the students who are handing in work.
        Limit.PROVIDER_TIMEOUTS.check(provider.issuer)
        yield
    except TooManyRequestsError:
        raise SignOnError(_NO_ANSWER, status=502) from None
    except (requests.ConnectionError, requests.Timeout, requests.HTTPError) as error:
        if isinstance(error, requests.Timeout):
            Limit.PROVIDER_TIMEOUTS.count(provider.issuer)
        _log.error("The sign-on provider %s cannot be reached: %.500r", provider.issuer, str(error))
        raise SignOnError(_NO_ANSWER, status=502) from error
    # Authlib meets a reply of the wrong shape with whichever built-in error it leads to.
    except (AuthlibBaseError, JoseError, OSError, AttributeError, KeyError, TypeError, ValueError) as error:
        _log.error("The sign-on provider %s gave an unusable reply: %.500r", provider.issuer, str(error))
        if isinstance(error, AuthlibBaseError) and error.error == "invalid_grant":
            raise SignOnError(_SPENT, status=400) from error
        raise SignOnError(_UNUSABLE, status=502) from error
