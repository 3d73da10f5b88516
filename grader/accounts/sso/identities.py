"""Which account a person from the provider has. Only the issuer and the subject decide that."""

from django.conf import settings
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db import IntegrityError, transaction
from django.db.models import Q, QuerySet

from assignments.courses.accounts import create_vouched_account
from assignments.database.letter_case import caseless, in_any_case
from assignments.database.storage import lock
from assignments.errors import RuleError
from assignments.models import Role
from assignments.rosters import handing_over, verified_emails
from grader.accounts.models import SsoIdentity, User
from grader.accounts.sso.people import Person


def account_of(person: Person) -> User | None:
    return User.objects.filter(
        sso_identities__issuer=person.issuer, sso_identities__subject=person.subject
    ).first()


def identity_of(user: User) -> SsoIdentity | None:
    """Return the account's identity at the provider that is set up now."""
    if settings.OIDC is None:
        return None
    return user.sso_identities.filter(issuer=settings.OIDC.issuer).first()


def ensure_account(person: Person) -> User:
    """Return the person's account, which is made if they have none."""
    if user := account_of(person):
        return user
    try:
        with transaction.atomic():
            user = create_vouched_account(
                first_name=person.first_name, last_name=person.last_name, email=person.email
            )
            _create_identity(person, user)
    except IntegrityError:  # Another tab was first.
        return SsoIdentity.objects.get(issuer=person.issuer, subject=person.subject).user
    return user


@transaction.atomic
def link(*, person: Person, user: User) -> None:
    """Let the person sign in to an account that they have shown to be theirs.

    If single sign-on has made them another, that one hands over its courses and its work, and is closed.
    """
    lock(user)
    if user.is_demo:
        raise RuleError("A demo account cannot be linked, since its password is public.")
    second = account_of(person)
    if second == user:
        return
    if user.sso_identities.filter(issuer=person.issuer).exists():
        raise RuleError("That account is linked to another sign-on already.")
    if second is not None:
        if not can_be_given_up(lock(second)):
            raise RuleError(
                f"This sign-on belongs to the account {second.username}, which cannot be given up."
            )
        handing_over.hand_over_courses(giver=second, heir=user)
        second.sso_identities.all().delete()
        User.objects.filter(pk=second.pk).update(is_active=False)
    try:
        _create_identity(person, user)
    except IntegrityError as error:
        raise RuleError("This sign-on has just been given another account. Try again.") from error


def can_be_given_up(user: User) -> bool:
    """Tell whether this is a student's account to which nothing but single sign-on leads."""
    if not user.is_active or user.has_usable_password() or user.lms_identities.exists():
        return False
    is_on_staff = user.enrollments.exclude(role=Role.STUDENT).exists()
    return not (is_on_staff or user.can_create_courses or user.is_superuser)


def may_have_account(person: Person) -> bool:
    """Tell whether an account that is not linked yet looks like the person's.

    It is a reason to ask them, and proves nothing: anyone can put any name or address on an account.
    """
    usernames = {person.login, person.login.partition("@")[0], person.email, person.email.partition("@")[0]}
    alike = Q(caseless_username__in=[caseless(name) for name in usernames if name])
    if person.email:
        alike |= Q(email__regex=_whole(person.email))
        alike |= Q(pk__in=verified_emails.accounts_near(person.email))
    if person.last_name:
        alike |= Q(first_name__regex=_whole(person.first_name), last_name__regex=_whole(person.last_name))
    return _unlinked(person.issuer).filter(alike).exists()


def students_have_yet_to_link(issuer: str) -> bool:
    """Tell whether some student has an account from before single sign-on."""
    with_password = _unlinked(issuer).exclude(password__startswith=UNUSABLE_PASSWORD_PREFIX)
    return with_password.filter(enrollments__role=Role.STUDENT, enrollments__is_active=True).exists()


def note_label(person: Person) -> None:
    SsoIdentity.objects.filter(issuer=person.issuer, subject=person.subject).update(label=person.label)


def _create_identity(person: Person, user: User) -> None:
    SsoIdentity.objects.create(issuer=person.issuer, subject=person.subject, user=user, label=person.label)


def _unlinked(issuer: str) -> QuerySet[User]:
    return User.objects.filter(is_active=True, is_demo=False).exclude(sso_identities__issuer=issuer)


def _whole(text: str) -> str:
    return f"^{in_any_case(text)}$"
