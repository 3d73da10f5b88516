"""Statements that point at a fault without giving away the solution. Each is verified before it is made."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict


class Hint(TypedDict):
    code: str  # stable
    message: str
    states: list[str]  # those that it is about, for a diagram to mark
    # The other parts of the answer that it is about. Each key is there only if it has entries.
    arrows: NotRequired[list[list[str]]]  # each as the names of its source and its target
    variables: NotRequired[list[str]]  # whose rules are meant
    rule: NotRequired[list[str]]  # a head and a body, if only that rule of the variable is meant
    blanks: NotRequired[list[str]]  # by their keys on the answer sheet
    word: NotRequired[str]  # on which a machine never halts


def hint(
    code: str,
    message: str,
    states: Sequence[str] = (),
    *,
    arrows: Sequence[tuple[str, str]] = (),
    variables: Sequence[str] = (),
    rule: tuple[str, str] | None = None,
    blanks: Sequence[str] = (),
) -> Hint:
    made = Hint(code=code, message=message, states=list(states))
    if arrows:
        made["arrows"] = [list(arrow) for arrow in arrows]
    if variables:
        made["variables"] = list(variables)
    if rule:
        made["rule"] = list(rule)
    if blanks:
        made["blanks"] = list(blanks)
    return made
