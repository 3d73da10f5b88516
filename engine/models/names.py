"""Names for the states and variables that a construction adds."""

from collections.abc import Container
from itertools import count


def unused_name(wanted: str, taken: Container[str]) -> str:
    candidates = (f"{wanted}{number or ''}" for number in count())
    return next(name for name in candidates if name not in taken)
