"""Settings as they are read from the environment. A value is taken literally, and an empty one is not set."""

import logging
import math
import os

from django.core.exceptions import ImproperlyConfigured

_YES = ("true", "yes", "y", "on", "ok", "1")
_NO = ("false", "no", "n", "off", "0")


def text(name: str) -> str:
    return os.environ.get(name, "")


def names(name: str) -> list[str]:
    return [each.strip() for each in text(name).split(",") if each.strip()]


def flag(name: str, *, default: bool = False) -> bool:
    value = text(name).strip().lower()
    if not value:
        return default
    if value not in _YES + _NO:
        raise _refusal(name, "true or false")
    return value in _YES


def whole_number(name: str, *, default: int, least: int) -> int:
    wanted = f"a whole number from {least} up"
    try:
        number = int(text(name) or default)
    except ValueError:
        raise _refusal(name, wanted) from None
    if number < least:
        raise _refusal(name, wanted)
    return number


def seconds(name: str, *, default: float) -> float:
    wanted = "a number of seconds above 0"
    try:
        number = float(text(name) or default)
    except ValueError:
        raise _refusal(name, wanted) from None
    if not 0 < number < math.inf:
        raise _refusal(name, wanted)
    return number


def log_level(name: str, *, default: str) -> str:
    """Return the level by its usual name, as gunicorn and Celery know no other."""
    level = logging.getLevelNamesMapping().get(text(name).strip().upper() or default)
    if not level:
        raise _refusal(name, "DEBUG, INFO, WARNING, ERROR or CRITICAL")
    return logging.getLevelName(level)


def _refusal(name: str, wanted: str) -> ImproperlyConfigured:
    return ImproperlyConfigured(f"{name} must be {wanted}, not {text(name)!r}.")
