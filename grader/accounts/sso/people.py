"""What the provider says of someone who has signed in there, and whether they may come in."""

from collections.abc import Mapping
from dataclasses import dataclass

from assignments.database.storage import storable
from assignments.errors import RuleError
from grader.oidc_settings import Provider

_LONGEST_ADDRESS = 254


@dataclass(frozen=True)
class Person:
    issuer: str
    subject: str
    first_name: str
    last_name: str
    login: str
    email: str
    is_email_verified: bool

    @property
    def label(self) -> str:
        """The words by which people can tell whether this is them."""
        name = f"{self.first_name} {self.last_name}".strip()
        handle = self.email or self.login
        if name and handle:
            return f"{name} ({handle})"
        return name or handle or self.subject


def person_from(claims: Mapping[str, object], provider: Provider) -> Person:
    def text(name: str) -> str:
        value = claims.get(name)
        return storable(value).strip() if isinstance(value, str) else ""

    first_name, last_name = text("given_name"), text("family_name")
    if not first_name and not last_name:
        first_name, _, last_name = text("name").rpartition(" ")
    email = text("email")
    if "@" not in email or len(email) > _LONGEST_ADDRESS:
        email = ""
    verified = claims.get("email_verified")
    if verified is None:
        verified = provider.trusts_email
    return Person(
        issuer=provider.issuer,
        subject=str(claims["sub"]),
        first_name=first_name[:150],
        last_name=last_name[:150],
        login=text("preferred_username")[:150],
        email=email,
        # Some providers send the word instead of the JSON value.
        is_email_verified=bool(email) and (verified is True or verified == "true"),
    )


def require_admitted(person: Person, provider: Provider) -> None:
    if not provider.domains:
        return
    rule = f"Only people with an address at {' or '.join(provider.domains)} can sign in here"
    if not person.email:
        raise RuleError(f"{rule}, and the provider gave no address for you.")
    if person.email.rpartition("@")[2].lower() not in provider.domains:
        raise RuleError(f"{rule}, and yours is {person.email}.")
    if not person.is_email_verified:
        raise RuleError(f"{rule}, and the provider has not said that {person.email} is verified.")
