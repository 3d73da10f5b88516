"""This server's signing keys. They are made on first use, and an LMS fetches their public halves."""

from collections.abc import Mapping
from datetime import timedelta

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from pylti1p3.dynamic_registration import generate_key_pair
from pylti1p3.registration import Registration

from assignments.models import Platform, ToolKey

# What an old key has signed, such as a reply to Deep Linking, may still be on its way.
STILL_PUBLISHED = timedelta(hours=1)


def signing_key() -> ToolKey:
    # Two first uses at once make two keys. Both are published, so it does not matter which one signs.
    return ToolKey.objects.filter(retired_at=None).first() or _new_key()


def key_set() -> dict[str, list[Mapping[str, object]]]:
    signing_key()
    is_published = Q(retired_at=None) | Q(retired_at__gt=timezone.now() - STILL_PUBLISHED)
    return {"keys": [Registration.get_jwk(key.public_pem) for key in ToolKey.objects.filter(is_published)]}


@transaction.atomic
def rotate() -> None:
    """Sign with a new key from now on. The private halves of the old ones are erased."""
    ToolKey.objects.filter(retired_at=None).update(retired_at=timezone.now(), private_pem="")
    _new_key()


def registration_of(platform: Platform) -> Registration:
    """Return the platform and our signing key, as the LTI library takes them."""
    key = signing_key()
    registration = Registration().set_issuer(platform.issuer).set_client_id(platform.client_id)
    registration.set_auth_token_url(platform.token_url).set_auth_audience(platform.audience)
    registration.set_tool_private_key(key.private_pem).set_tool_public_key(key.public_pem)
    return registration


def _new_key() -> ToolKey:
    private_pem, public_pem = generate_key_pair(2048)
    return ToolKey.objects.create(private_pem=private_pem, public_pem=public_pem)
