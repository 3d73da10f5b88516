"""From a comparison, or a failure to read, to the outcome that is stored and shown."""

from collections.abc import Iterable
from decimal import Decimal

from engine.comparison.result import Result
from engine.errors import Problem
from engine.exercises.diagram import diagram_of
from engine.exercises.outcome import Outcome
from engine.models import Model
from engine.models.alphabet import spell
from engine.notations.writing import write
from engine.verdicts import Verdict


def invalid(problems: Iterable[Problem], answer: Model | None = None) -> Outcome:
    """`answer` is given where it could be read, but breaks a rule of the problem."""
    if answer is None:
        return Outcome(Verdict.INVALID, "This answer could not be read.", None, problems=tuple(problems))
    summary = "This answer breaks a rule of the problem."
    return Outcome(
        Verdict.INVALID, summary, None, problems=tuple(problems), notes=answer.notes, reading=write(answer)
    )


def judged(result: Result, answer: Model) -> Outcome:
    return Outcome(
        result.verdict,
        _summary(result),
        None if result.verdict is Verdict.UNDECIDED else Decimal(result.verdict.is_correct),
        missing=None if result.missing is None else spell(result.missing, result.alphabet),
        extra=None if result.extra is None else spell(result.extra, result.alphabet),
        checked_length=result.checked_length,
        notes=answer.notes,
        reading=write(answer),
        diagram=diagram_of(answer),
    )


def _summary(result: Result) -> str:
    if result.verdict is Verdict.EQUIVALENT:
        return "Proved equal to the target language, for words of every length."
    if result.verdict is Verdict.AGREES:
        return f"Agrees with the target language on every word of up to {result.checked_length} symbols."
    if result.verdict is Verdict.DIFFERENT:
        return "This describes a different language."
    if result.checked_length is None:
        return "The grader reached its limit on work before it could decide."
    return f"The grader reached its limit on work at length {result.checked_length}, too soon to decide."
