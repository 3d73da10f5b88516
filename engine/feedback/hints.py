"""Statements that point at a fault without giving away the solution. Each is verified before it is made."""

from collections.abc import Sequence
from typing import TypedDict


class Hint(TypedDict):
    code: str  # stable
    message: str
    states: list[str]  # those that it is about, for a diagram to mark


def hint(code: str, message: str, states: Sequence[str] = ()) -> Hint:
    return Hint(code=code, message=message, states=list(states))
