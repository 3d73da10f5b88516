"""From the bytes of an answer to the outcome that is stored and shown."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from engine.comparison.compare import compare_prepared, prepare
from engine.comparison.membership import over
from engine.comparison.prepared import Prepared
from engine.comparison.result import Result
from engine.errors import InputError, Problem
from engine.exercises.diagram import diagram_of
from engine.exercises.interface import Answer
from engine.exercises.outcome import Outcome
from engine.feedback.automata import ANY_FORM, Form
from engine.feedback.credit import partial_credit
from engine.feedback.explain import evidence_of, hints_of
from engine.feedback.fingerprints import fingerprint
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
_CREDIT_UNKNOWN = (
    "This describes a different language, and the grader reached its limit on work before it could tell how "
    "much partial credit that earns."
)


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
    target: Prepared,
    reading: Reading,
    *,
    max_length: int | None = None,
    required_length: int = DEFAULT_REQUIRED_LENGTH,
    credit_cap: int | None = None,
    form: Form = ANY_FORM,
) -> Outcome:
    """`credit_cap` is the most that a wrong answer can earn, in percent."""
    model = reading.model
    if model.alphabet == target.alphabet:
        answer = Prepared(model, target.alphabet, target.limits)
    else:
        target, answer = prepare(target.model, model)
    result = compare_prepared(target, answer, max_length=max_length, required_length=required_length)
    outcome = Outcome(
        result.verdict,
        _summary(result),
        None if result.verdict is Verdict.UNDECIDED else Decimal(result.verdict.is_correct),
        missing=None if result.missing is None else spell(result.missing, result.alphabet),
        extra=None if result.extra is None else spell(result.extra, result.alphabet),
        checked_length=result.checked_length,
        notes=model.notes,
        reading=write(model),
        diagram=diagram_of(model),
        evidence=evidence_of(answer.model, result),
        hints=hints_of(target, answer, result, form),
    )
    if result.verdict is not Verdict.DIFFERENT:
        return outcome
    outcome = replace(
        outcome,
        notes=(*model.notes, *_other_readings(target, reading)),
        fingerprint=fingerprint(target, answer, result),
    )
    if credit_cap is None:
        return outcome
    if credit := partial_credit(target, answer, credit_cap):
        return replace(outcome, credit=credit.share, credit_reason=credit.reason)
    return replace(outcome, verdict=Verdict.UNDECIDED, summary=_CREDIT_UNKNOWN, credit=None)


def _other_readings(target: Prepared, reading: Reading) -> Iterator[Problem]:
    """Lecture notes differ on `+`, so an expression that is wrong as read may be right as meant."""
    if not isinstance(reading.model, Expression) or len(reading.model.nodes) > 2_000:
        return
    for dialect, message in _OTHER_READINGS.items():
        try:
            other = reading.in_dialect(dialect)
        except InputError:
            continue
        if other != reading.model and set(other.alphabet) <= set(target.alphabet):
            answer = Prepared(over(target.alphabet, other), target.alphabet, SIDE_LIMITS)
            if compare_prepared(target, answer).verdict.is_correct:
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
