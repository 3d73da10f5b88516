"""The two requests of a launch: the platform asks us to begin, and then posts a signed message."""

import hashlib
import secrets
import time
from collections.abc import Mapping
from datetime import timedelta
from typing import Any
from urllib.parse import urlencode, urlsplit

import jwt
from django.db import transaction
from django.utils import timezone
from pydantic import ValidationError

from assignments.database.storage import lock, storable, storable_value
from assignments.errors import RuleError
from assignments.lti.calling import FencedSession, LmsError, failures_explained
from assignments.lti.messages import Message
from assignments.lti.sites import site_of, sites_of
from assignments.models import Launch, Platform

TIME_TO_SIGN = timedelta(minutes=10)
# An instructor may set up a course and an assignment before choosing it in the LMS's frame.
TIME_TO_FINISH = timedelta(hours=2)
CLOCK_SKEW_SECONDS = 60
KEYS_KEPT_SECONDS = 600
MOST_UNKNOWN_DEPLOYMENTS = 20
SPENT = "This launch has been used or is too old. Open the link in your LMS again."

_key_sets: dict[str, tuple[float, jwt.PyJWKSet]] = {}


def begin(request: Mapping[str, str], *, launch_url: str) -> tuple[Launch, str]:
    """Answer a platform's request to sign someone in. Return the launch, and where to send the browser."""
    platform = _asking_platform(request)
    if not request.get("login_hint"):
        raise RuleError("The LMS did not say whom to sign in.")
    launch = Launch.objects.create(
        platform=platform, state=secrets.token_hex(24), nonce=secrets.token_hex(24)
    )
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": launch_url,
        "state": launch.state,
        "nonce": launch.nonce,
    }
    query |= {name: request[name] for name in ("login_hint", "lti_message_hint") if request.get(name)}
    joint = "&" if "?" in platform.login_url else "?"
    return launch, f"{platform.login_url}{joint}{urlencode(query)}"


def _asking_platform(request: Mapping[str, str]) -> Platform:
    issuer, client_id = (storable(request.get(name, "")) for name in ("iss", "client_id"))
    if not issuer:
        raise RuleError("This address is for an LMS to call. Open the link in your LMS.")
    platforms = list(Platform.objects.filter(issuer=issuer, is_active=True))
    if client_id:
        platforms = [each for each in platforms if each.client_id == client_id]
    elif len(platforms) > 1:
        platforms = [each for each in platforms if request.get("lti_deployment_id") in each.deployments]
    if len(platforms) != 1:
        raise RuleError(
            f"This server has no registration for the LMS with the issuer “{issuer[:100]}” and the client id "
            f"“{client_id[:100]}”. Its operator can add one."
        )
    return platforms[0]


def awaiting_message(state: str) -> Launch:
    begun = Launch.objects.filter(created_at__gt=timezone.now() - TIME_TO_SIGN, platform__is_active=True)
    launch = begun.filter(state=storable(state), ticket="").select_related("platform").first()
    if launch is None:
        raise RuleError(SPENT)
    return launch


def accept(launch: Launch, id_token: str, *, own_url: str) -> str:
    """Check the platform's message, use the launch up, and return the ticket that carries it on."""
    claims = _verified(launch.platform, id_token)
    if claims["nonce"] != launch.nonce:
        raise RuleError("The LMS’s message belongs to another launch. Open the link in your LMS again.")
    message = _read(claims)
    if message.target and _host_of(message.target) != _host_of(own_url):
        raise RuleError(f"This link is addressed to {message.target[:100]}, which is not this server.")
    _require_known_deployment(launch.platform, message.deployment)
    _require_complete(launch.platform, message)
    ticket = secrets.token_urlsafe(32)
    launch.claims = storable_value(claims)
    unused = Launch.objects.filter(pk=launch.pk, ticket="")
    if not unused.update(claims=launch.claims, ticket=digest_of(ticket)):
        raise RuleError(SPENT)
    return ticket


def with_ticket(ticket: str) -> Launch:
    recent = Launch.objects.filter(created_at__gt=timezone.now() - TIME_TO_FINISH, platform__is_active=True)
    launch = recent.filter(ticket=digest_of(ticket)).select_related("platform").first()
    if launch is None:
        raise RuleError(SPENT)
    return launch


def message_of(launch: Launch) -> Message:
    return Message.model_validate(launch.claims)


def open_once(launch: Launch) -> bool:
    """Tell whether the launch now reaches a browser for the first time. Only then may it sign anyone in."""
    return bool(Launch.objects.filter(pk=launch.pk, is_opened=False).update(is_opened=True))


def forget_old() -> None:
    old = Launch.objects.filter(created_at__lt=timezone.now() - TIME_TO_FINISH)
    if old.exists():
        old.delete()


def digest_of(secret: str) -> str:
    return hashlib.sha256(storable(secret).encode()).hexdigest()


def _verified(platform: Platform, id_token: str) -> dict[str, Any]:
    try:
        claims: dict[str, Any] = jwt.decode(
            id_token,
            _signing_key(platform, jwt.get_unverified_header(id_token).get("kid")),
            algorithms=["RS256"],
            audience=platform.client_id,
            issuer=platform.issuer,
            leeway=CLOCK_SKEW_SECONDS,
            options={"require": ["exp", "iat", "nonce"], "verify_sub": False},
        )
    except (jwt.ExpiredSignatureError, jwt.ImmatureSignatureError) as error:
        raise RuleError(
            "The LMS’s message has expired, or the two servers’ clocks differ. Open the link in your "
            "LMS again."
        ) from error
    except (jwt.InvalidAudienceError, jwt.InvalidIssuerError) as error:
        raise RuleError(
            "The LMS’s message is addressed to another tool, or comes from another LMS."
        ) from error
    except jwt.MissingRequiredClaimError as error:
        raise RuleError(f"The LMS’s message lacks “{error.claim}”.") from error
    except jwt.PyJWTError as error:
        raise RuleError("The message does not carry the signature of the LMS.") from error
    is_shared = isinstance(claims["aud"], list) and len(claims["aud"]) > 1
    if claims.get("azp", None if is_shared else platform.client_id) != platform.client_id:
        raise RuleError("The LMS’s message is addressed to another tool.")
    return claims


def _signing_key(platform: Platform, key_id: object) -> jwt.PyJWK:
    """Return the platform's key. Its key set is fetched again when it is old, or lacks this key."""
    ends_at, keys = _key_sets.get(platform.key_set_url, (0.0, None))
    if keys is None or time.monotonic() > ends_at or not any(key.key_id == key_id for key in keys.keys):
        keys = _fetch_keys(platform)
        _key_sets[platform.key_set_url] = (time.monotonic() + KEYS_KEPT_SECONDS, keys)
    for key in keys.keys:
        if key.key_id == key_id:
            return key
    raise jwt.InvalidSignatureError


def _fetch_keys(platform: Platform) -> jwt.PyJWKSet:
    try:
        with FencedSession(sites_of(platform)) as session, failures_explained():
            response = session.get(platform.key_set_url)
            response.raise_for_status()
            return jwt.PyJWKSet.from_dict(response.json())
    except LmsError as error:
        raise RuleError(f"The LMS’s keys could not be fetched. {error}") from error
    except (jwt.PyJWTError, AttributeError, TypeError) as error:
        raise RuleError("There are no keys at the LMS’s key set URL. An operator can correct it.") from error


def _read(claims: dict[str, Any]) -> Message:
    try:
        return Message.model_validate(storable_value(claims))
    except ValidationError as error:
        claim = str(error.errors()[0]["loc"][0]).rpartition("/")[2]
        if claim == "context":
            raise RuleError(
                "This link is in no course. Open the grader from a course in your LMS."
            ) from error
        raise RuleError(
            f"The “{claim}” in the LMS’s message is missing, or is not one of LTI 1.3."
        ) from error


def _host_of(url: str) -> str:
    try:
        return urlsplit(url).netloc.lower().removesuffix(":443")
    except ValueError:
        return ""


def _require_known_deployment(platform: Platform, deployment: str) -> None:
    """Trust the first deployment of a registration that names none, and leave any other to the operator."""
    if deployment in platform.deployments:
        return
    with transaction.atomic():
        current = lock(platform)
        if not current.deployments:
            current.deployments = [deployment]
        elif deployment not in current.deployments + current.unknown_deployments:
            current.unknown_deployments = [*current.unknown_deployments, deployment][
                -MOST_UNKNOWN_DEPLOYMENTS:
            ]
        current.save(update_fields=["deployments", "unknown_deployments"])
    if deployment not in current.deployments:
        raise RuleError(
            f"This server does not know the deployment “{deployment}” of {platform.name}. "
            "Its operator can allow it."
        )


def _require_complete(platform: Platform, message: Message) -> None:
    if message.role is None:
        raise RuleError(
            "The LMS does not list you as a student, a teaching assistant or an instructor of this course."
        )
    if not message.is_deep_linking:
        if message.resource_link is None:
            raise RuleError("The LMS’s message does not say which link was opened.")
        return
    settings = message.deep_linking
    if settings is None or "ltiResourceLink" not in settings.accept_types:
        raise RuleError("This place in the LMS does not take a link to an assignment.")
    if site_of(settings.deep_link_return_url) not in sites_of(platform):
        raise RuleError(
            f"The LMS wants its reply at {settings.deep_link_return_url[:100]}, which is not one of its "
            "registered sites. An operator of this server can add it."
        )
