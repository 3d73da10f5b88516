"""Limits on how often something may be asked for.

They count by person wherever there is one. Those that count by address count only failures, or allow for a
whole lecture hall. Each web process counts for itself, in memory, so a limit holds while Redis is down.
"""

import ipaddress
from enum import Enum
from functools import cache

from django.conf import settings
from django.http import HttpRequest
from limits import parse
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter

from assignments.errors import TooManyRequestsError


class Limit(Enum):
    PREVIEWS = ("300/minute", "previews")
    COMPARISONS = ("20/minute", "comparisons")
    DRILLS = ("30/minute", "drills")
    EXPORTS = ("5/10 minutes", "downloads of your data")
    SECOND_LOOKS = ("10/hour", "requests for a second look")
    WRONG_CODES = ("10/10 minutes", "wrong course codes")
    WRONG_ACCESS_CODES = ("10/5 minutes", "wrong access codes")
    DRAFTS = ("200/minute", "saves of a draft")
    WRONG_CODES_BY_ADDRESS = ("300/10 minutes", "wrong course links from this network")
    WRONG_PASSWORDS_BY_ADDRESS = ("1000/10 minutes", "failed sign-ins from this network")
    SIGN_UPS_BY_ADDRESS = ("2000/hour", "new accounts from this network")
    LAUNCHES_BY_ADDRESS = ("5000/10 minutes", "launches from this network")
    SIGN_ONS_BY_ADDRESS = ("3000/10 minutes", "sign-ins from this network")
    PROVIDER_TIMEOUTS = ("3/30 seconds", "calls that the sign-on provider did not answer")
    RESETS_BY_ADDRESS = ("500/hour", "requests for a new password from this network")
    RESETS_BY_EMAIL = ("3/hour", "requests for a new password")

    def __init__(self, rate: str, subject: str) -> None:
        self.rate = parse(rate)
        self.subject = subject

    def check(self, who: object) -> None:
        """Raise TooManyRequestsError if `who` has used the limit up."""
        if not _limiter().test(self.rate, self.name, str(who)):
            raise TooManyRequestsError(
                f"There have been too many {self.subject}. Wait a little, then try again."
            )

    def count(self, who: object) -> None:
        _limiter().hit(self.rate, self.name, str(who))

    def spend(self, who: object) -> None:
        """Check the limit, and then count this request against it."""
        self.check(who)
        self.count(who)


@cache
def _limiter() -> MovingWindowRateLimiter:
    """Make the limiter on first use, since its timer thread would not survive the web server's fork."""
    return MovingWindowRateLimiter(MemoryStorage())


def client_address(request: HttpRequest) -> str | None:
    """Return the visitor's address. Each trusted proxy appends one; anything before those may be made up."""
    peer: str | None = request.META.get("REMOTE_ADDR") or None
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    if not 0 < settings.PROXY_COUNT <= len(forwarded):
        return peer
    try:
        return str(ipaddress.ip_address(forwarded[-settings.PROXY_COUNT].strip()))
    except ValueError:
        return peer
