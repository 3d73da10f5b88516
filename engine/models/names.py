"""Names for the states and variables that a construction adds."""

from collections.abc import Container
from itertools import count


def unused_name(wanted: str, taken: Container[str]) -> str:
    """Return `wanted`, followed by the lowest number that makes it new if it is taken."""
    if wanted not in taken:
        return wanted
    return next(name for number in count(1) if (name := f"{wanted}{number}") not in taken)
