"""Registering a platform, by hand or by LTI Dynamic Registration. Only an operator may ask for either."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from django.db import IntegrityError, transaction
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone
from pydantic import Field, ValidationError

from assignments.database.storage import save_fields
from assignments.errors import RuleError
from assignments.lti import calling
from assignments.lti.launches import digest_of
from assignments.lti.messages import CUSTOM_PARAMETERS, Identifier, Part, Text
from assignments.lti.sites import read_sites, require_site
from assignments.models import Platform, RegistrationLink

TOOL_NAME = "Automata Grader"
LINK_LIFETIME = timedelta(days=7)
_TOOL_CONFIGURATION = "https://purl.imsglobal.org/spec/lti-tool-configuration"
_PLATFORM_CONFIGURATION = "https://purl.imsglobal.org/spec/lti-platform-configuration"
_ENDPOINTS = {"login_url": "authentication URL", "token_url": "token URL", "key_set_url": "key set URL"}
_SPENT = "This registration link has been used or is too old. An operator of this server can make a new one."


@dataclass(frozen=True)
class Tool:
    """This server's addresses, as an LMS must be told them."""

    site: str

    @property
    def login_url(self) -> str:
        return self.site + reverse("lti-login")

    @property
    def launch_url(self) -> str:
        return self.site + reverse("lti-launch")

    @property
    def key_set_url(self) -> str:
        return self.site + reverse("lti-keys")


def save_platform(
    platform: Platform, *, sites: Sequence[str], deployments: Sequence[str], **details: str | bool
) -> Platform:
    """Add or change a registration. `details` are its other fields, and those left out stay as they are."""
    for name, label in _ENDPOINTS.items():
        require_site(str(details.get(name, getattr(platform, name))), name=label)
    unknown = [each for each in platform.unknown_deployments if each not in deployments]
    try:
        with transaction.atomic():
            save_fields(
                platform,
                sites=read_sites(sites),
                deployments=list(dict.fromkeys(deployments)),
                unknown_deployments=unknown,
                **details,
            )
            # What failed under the old details should not wait out its pause.
            platform.courses.update(paused_until=None, survey_at=timezone.now())
    except IntegrityError as error:
        raise RuleError("An LMS with this issuer and this client id is registered already.") from error
    return platform


def allow_deployment(platform: Platform, deployment: str) -> None:
    save_platform(platform, sites=platform.sites, deployments=[*platform.deployments, deployment])


def remove_platform(platform: Platform) -> None:
    if platform.identities.exists():
        raise RuleError("People have accounts through this LMS, and would lose them. Switch it off instead.")
    platform.delete()


def registration_url(tool: Tool, *, name: str, sites: Sequence[str]) -> str:
    """Return an address at which the LMS at these sites can register itself, once."""
    secret = secrets.token_urlsafe(24)
    allowed = read_sites(sites)
    name = name.strip() or urlsplit(allowed[0]).netloc[:100]
    save_fields(RegistrationLink(), digest=digest_of(secret), name=name, sites=allowed)
    return tool.site + reverse("lti-register", args=[secret])


def link_with(secret: str) -> RegistrationLink:
    recent = RegistrationLink.objects.filter(created_at__gt=timezone.now() - LINK_LIFETIME)
    link = recent.filter(digest=digest_of(secret)).first()
    if link is None:
        raise RuleError(_SPENT)
    return link


class _Offer(Part):
    """The platform's OpenID configuration."""

    issuer: Identifier
    authorization_endpoint: Text
    token_endpoint: Text
    jwks_uri: Text
    registration_endpoint: Text
    authorization_server: Text = ""
    platform: dict[str, Any] = Field({}, validation_alias=_PLATFORM_CONFIGURATION)


class _Deployment(Part):
    deployment_id: Text = ""


class _Receipt(_Deployment):
    """The platform's answer to our registration.

    Canvas names the deployment at the top, and Moodle inside.
    """

    client_id: Identifier
    tool: _Deployment = Field(_Deployment(), validation_alias=_TOOL_CONFIGURATION)


def register(link: RegistrationLink, tool: Tool, *, configuration_url: str, token: str) -> Platform:
    """Fetch the platform's configuration from one of the link's sites, send it ours, and keep its answer."""
    if not configuration_url:
        raise RuleError("This address is for the LMS to open. Paste it into the LMS’s dynamic registration.")
    if not token.isascii() or not token.isprintable():
        raise RuleError("The LMS’s registration token is not one that can be sent back.")
    require_site(configuration_url, name="LMS’s configuration")
    headers = {"Accept": "application/json"}
    if token:
        headers["Authorization"] = f"Bearer {token}"
    try:
        with calling.FencedSession(link.sites) as session, calling.failures_explained():
            response = session.get(configuration_url, headers=headers)
            response.raise_for_status()
            offer = _Offer.model_validate(response.json())
        # What the operator's own site names is part of the platform.
        registrar = require_site(offer.registration_endpoint, name="LMS’s registration endpoint")
        with calling.FencedSession([registrar]) as session, calling.failures_explained():
            response = session.post(
                offer.registration_endpoint, json=_application(tool, offer), headers=headers
            )
            response.raise_for_status()
            receipt = _Receipt.model_validate(response.json())
    except ValidationError as error:
        field = ".".join(map(str, error.errors()[0]["loc"])) or "content"
        raise RuleError(f"The LMS’s reply has no usable “{field}”. Register it by hand instead.") from error
    return _keep(link, offer, receipt)


@transaction.atomic
def _keep(link: RegistrationLink, offer: _Offer, receipt: _Receipt) -> Platform:
    deleted, _ = RegistrationLink.objects.filter(pk=link.pk).delete()
    if not deleted:
        raise RuleError(_SPENT)
    deployment = receipt.deployment_id or receipt.tool.deployment_id
    # Canvas gives a bare host name here, and takes the token URL as the audience.
    audience = offer.authorization_server if "://" in offer.authorization_server else ""
    return save_platform(
        Platform(),
        name=link.name,
        sites=link.sites,
        deployments=[deployment] if deployment else [],
        issuer=offer.issuer,
        client_id=receipt.client_id,
        login_url=offer.authorization_endpoint,
        token_url=offer.token_endpoint,
        key_set_url=offer.jwks_uri,
        audience=audience,
    )


def _application(tool: Tool, offer: _Offer) -> dict[str, object]:
    choosing: dict[str, object] = {
        "type": "LtiDeepLinkingRequest",
        "target_link_uri": tool.launch_url,
        "label": TOOL_NAME,
    }
    configuration: dict[str, object] = {
        "domain": urlsplit(tool.site).netloc,
        "target_link_uri": tool.launch_url,
        "description": "Grades automata, expressions and grammars, with counterexamples.",
        "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
        "custom_parameters": CUSTOM_PARAMETERS,
        "messages": [choosing],
    }
    if offer.platform.get("product_family_code") == "canvas":
        choosing["placements"] = ["assignment_selection", "link_selection"]
        configuration["https://canvas.instructure.com/lti/privacy_level"] = "public"
    return {
        "application_type": "web",
        "client_name": TOOL_NAME,
        "response_types": ["id_token"],
        "grant_types": ["client_credentials", "implicit"],
        "token_endpoint_auth_method": "private_key_jwt",
        "initiate_login_uri": tool.login_url,
        "redirect_uris": [tool.launch_url],
        "jwks_uri": tool.key_set_url,
        "logo_uri": tool.site + static("assignments/icon.svg"),
        # Moodle lets a tool make its column through Deep Linking only with the scope for editing columns.
        "scope": " ".join(
            (calling.SCORE_SCOPE, calling.COLUMN_SCOPE, calling.COLUMN_EDITING_SCOPE, calling.MEMBERS_SCOPE)
        ),
        _TOOL_CONFIGURATION: configuration,
    }
