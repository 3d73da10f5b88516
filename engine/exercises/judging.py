"""From the bytes of an answer to the outcome that is stored and shown."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from engine.comparison.compare import compare
from engine.comparison.result import Result
from engine.errors import InputError, Problem
from engine.exercises.diagram import diagram_of
from engine.exercises.interface import Answer
from engine.exercises.outcome import Outcome
from engine.limits import DEFAULT_REQUIRED_LENGTH, SIDE_LIMITS
from engine.models import Expression, Model
from engine.models.alphabet import Alphabet, spell
from engine.notations.expression_tokens import Dialect
from engine.notations.reading import read
from engine.notations.writing import write
from engine.verdicts import Verdict

_OTHER_READINGS: dict[Dialect, str] = {
    "textbook": "This would be right if every + meant union. Write each union with the same sign.",
    "unix": "This would be right in Unix notation, where + means “one or more” and [ab] is a choice. "
    "Write ^+ for one or more, and a + b for a choice.",
}


class Reading(NamedTuple):
    model: Model
    in_dialect: Callable[[Dialect], Model]  # reads the same answer another way


def read_answer(answer: Answer, alphabet: Alphabet | None, kind: str | None, dialect: Dialect) -> Reading:
    def in_dialect(chosen: Dialect) -> Model:
        return read(answer.data, answer.file_name, alphabet, kind=kind, dialect=chosen)

    return Reading(in_dialect(dialect), in_dialect)


def invalid(problems: Iterable[Problem], answer: Model | None = None) -> Outcome:
    """`answer` is given where it could be read, but breaks a rule of the problem."""
    if answer is None:
        return Outcome(Verdict.INVALID, "This answer could not be read.", None, problems=tuple(problems))
    return Outcome(
        Verdict.INVALID,
        "This answer breaks a rule of the problem.",
        None,
        problems=tuple(problems),
        notes=answer.notes,
        reading=write(answer),
        diagram=diagram_of(answer),
    )


def judge(
    target: Model,
    reading: Reading,
    *,
    max_length: int | None = None,
    required_length: int = DEFAULT_REQUIRED_LENGTH,
) -> Outcome:
    answer = reading.model
    result = compare(target, answer, max_length=max_length, required_length=required_length)
    return Outcome(
        result.verdict,
        _summary(result),
        None if result.verdict is Verdict.UNDECIDED else Decimal(result.verdict.is_correct),
        missing=None if result.missing is None else spell(result.missing, result.alphabet),
        extra=None if result.extra is None else spell(result.extra, result.alphabet),
        checked_length=result.checked_length,
        notes=(
            *answer.notes,
            *(_other_readings(target, reading) if result.verdict is Verdict.DIFFERENT else ()),
        ),
        reading=write(answer),
        diagram=diagram_of(answer),
    )


def _other_readings(target: Model, reading: Reading) -> Iterator[Problem]:
    """Lecture notes differ on `+`, so an expression that is wrong as read may be right as meant."""
    if not isinstance(reading.model, Expression) or len(reading.model.nodes) > 2_000:
        return
    for dialect, message in _OTHER_READINGS.items():
        try:
            other = reading.in_dialect(dialect)
        except InputError:
            continue
        if other != reading.model and compare(target, other, limits=SIDE_LIMITS).verdict.is_correct:
            yield Problem("other-reading", message)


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
