"""The names of the kinds of model. What else is known of each is in `engine.notations.kinds`."""

from enum import StrEnum


class Kind(StrEnum):
    """Each kind equals its value, which is how programs, settings and problem files spell it."""

    DFA = "dfa"
    NFA = "nfa"
    REGEX = "regex"
    CFG = "cfg"
    LANGUAGE = "language"
    PDA = "pda"
    TM = "tm"
    MEALY = "mealy"
    MOORE = "moore"
    UNRESTRICTED = "unrestricted"

    def __repr__(self) -> str:
        # The public interface promises a string, so a kind prints as one inside a list or a tuple too.
        return repr(self.value)
