"""Refusals. The text of each is a sentence for the person who asked."""

from engine.service.exercises import Objection


class RuleError(Exception):
    """The action breaks a rule of the course, and nothing was changed."""


class UnfitProblemError(RuleError):
    """A problem's settings were refused. `objections` may quote the target, so they are for staff only."""

    def __init__(self, message: str, objections: tuple[Objection, ...]) -> None:
        super().__init__(message)
        self.objections = objections


class AnswerTooLargeError(RuleError):
    pass


class NoAttemptsLeftError(RuleError):
    pass


class FileError(RuleError):
    """A file was refused. `faults` has a sentence for each thing that is wrong with it."""

    def __init__(self, faults: list[str]) -> None:
        super().__init__(" ".join(faults))
        self.faults = faults


class TooManyRequestsError(RuleError):
    pass


class OnlyDraftError(UnfitProblemError):
    """The problem could be saved as a draft, but not published."""
