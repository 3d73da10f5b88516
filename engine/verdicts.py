"""The five things that can be known about an answer."""

from enum import StrEnum


class Verdict(StrEnum):
    EQUIVALENT = "equivalent"  # proved, for words of every length
    AGREES = "agrees"  # no difference among all words up to the checked length
    DIFFERENT = "different"  # a confirmed counterexample exists
    INVALID = "invalid"  # unreadable, or against the problem's rules
    UNDECIDED = "undecided"  # the work budget ran out, or the grader failed

    @property
    def is_correct(self) -> bool:
        return self in (Verdict.EQUIVALENT, Verdict.AGREES)
