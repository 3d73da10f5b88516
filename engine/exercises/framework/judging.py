"""From the bytes of an answer to the outcome that is stored and shown."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from engine.comparison.compare import compare_prepared, prepare
from engine.comparison.membership import over
from engine.comparison.prepared import Prepared
from engine.comparison.result import Method, Result
from engine.errors import InputError, Remark
from engine.exercises.contract.diagram import diagram_of
from engine.exercises.contract.interface import Answer
from engine.exercises.contract.outcome import MismatchReport, Outcome
from engine.exercises.contract.previews import read_model_in
from engine.feedback.automata import ANY_REPAIR, RepairRules
from engine.feedback.credit import partial_credit
from engine.feedback.evidence import Evidence, endless_evidence
from engine.feedback.explain import evidence_of, hints_of
from engine.feedback.fingerprints import digest, fingerprint
from engine.feedback.hints import Hint, hint
from engine.feedback.phrases import shown, subject_of, up_to
from engine.limits import DEFAULT_REQUIRED_LENGTH, SIDE_LIMITS
from engine.machines.turing import rival_moves
from engine.models import Expression, Model, Transducer, TuringMachine
from engine.models.alphabet import Alphabet, Word, spell
from engine.models.pushdown import Acceptance
from engine.notations.expressions.tokens import Dialect
from engine.notations.kinds import Conventions
from engine.notations.writing import write
from engine.verdicts import Verdict

_OTHER_READINGS: dict[Dialect, str] = {
    "textbook": "Your expression would be right if every + meant union. Write each union with the same sign.",
    "unix": "Your expression would be right in Unix notation, where + means “one or more” and [ab] is a "
    "choice. Write ^+ for one or more, and a + b for a choice.",
}
_METHODS = {
    Method.AUTOMATA: "by comparing their automata",
    Method.SAME_RULES: "since the two are the same but for names and clean-up",
    Method.ARITHMETIC: "by arithmetic on how often each block of a word repeats",
    Method.COUNTING: "by counting the symbols of each rule, and by induction on the length of words",
    Method.INDUCTION: "by induction on the length of words",
}
_CREDIT_UNKNOWN = (
    "Your answer describes a different language. The grader reached its limit on work before it could tell "
    "how much partial credit that earns."
)


class Reading(NamedTuple):
    model: Model
    in_dialect: Callable[[Dialect], Model]  # reads the same answer another way


def read_answer(
    answer: Answer,
    alphabet: Alphabet | None,
    kind: str | None,
    dialect: Dialect,
    acceptance: Acceptance | None = None,
) -> Reading:
    def in_dialect(chosen: Dialect) -> Model:
        return read_model_in(
            answer.data,
            answer.file_name,
            kind,
            alphabet,
            Conventions(chosen, acceptance),
            is_first_edition=answer.is_first_edition,
        )

    return Reading(in_dialect(dialect), in_dialect)


def invalid(problems: Iterable[Remark], answer: Model | None = None) -> Outcome:
    """Return the outcome of an invalid answer. Pass `answer` if it could be read but breaks a rule."""
    if answer is None:
        problems = tuple(problems)
        summary = "This answer could not be read."
        if problems and all(problem.rewrites for problem in problems):
            summary = "This answer can be read in more than one way."
        return Outcome(Verdict.INVALID, summary, None, problems=problems)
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
    repair_rules: RepairRules = ANY_REPAIR,
) -> Outcome:
    """Compare an answer with the target, and return the outcome with its evidence, hints and credit.

    `credit_cap` is the most that a wrong answer can earn, in percent.
    """
    model = reading.model
    if model.alphabet == target.alphabet:
        answer = Prepared(model, target.alphabet, target.limits)
    else:
        target, answer = prepare(target.model, model)
    result = compare_prepared(target, answer, max_length=max_length, required_length=required_length)
    outcome = replace(outcome_of(answer.model, result), hints=hints_of(target, answer, result, repair_rules))
    if result.verdict is not Verdict.DIFFERENT:
        return outcome
    outcome = replace(
        outcome,
        notes=(*model.notes, *_other_readings(target, reading)),
        fingerprint=fingerprint(target, answer, result),
    )
    if credit_cap is None or result.mismatch:
        return outcome
    if credit := partial_credit(target, answer, credit_cap):
        return replace(outcome, credit=credit.share, credit_reason=credit.reason)
    return replace(outcome, verdict=Verdict.UNDECIDED, summary=_CREDIT_UNKNOWN, credit=None)


def outcome_of(answer: Model, result: Result) -> Outcome:
    """Turn a comparison's result into an outcome with evidence, but no hints or partial credit."""

    def spelt(word: Word | None) -> str | None:
        return None if word is None else spell(word, result.alphabet)

    mismatch = None
    if result.mismatch:
        word, expected, actual = result.mismatch
        outputs = (*(expected or ()), *(actual or ()))
        mismatch = MismatchReport(
            input=spell(word, result.alphabet),
            expected=None if expected is None else spell(expected, outputs),
            actual=None if actual is None else spell(actual, outputs),
        )
    outcome = Outcome(
        result.verdict,
        _summary(result, answer),
        None if result.verdict is Verdict.UNDECIDED else Decimal(result.verdict.is_correct),
        missing=spelt(result.missing),
        extra=spelt(result.extra),
        mismatch=mismatch,
        checked_length=result.checked_length,
        longer_words=result.longer_words,
        unsettled=spelt(result.unsettled),
        notes=answer.notes,
        reading=write(answer),
        diagram=diagram_of(answer),
        evidence=evidence_of(answer, result),
    )
    if result.endless is None or not isinstance(answer, TuringMachine):
        return outcome
    named = shown(result.endless, result.alphabet)
    message = (
        f"One of your machine’s runs on {named} never halts."
        if rival_moves(answer)
        else f"Your machine never halts on {named}."
    )
    summary = "No wrong word was found, but your machine does not always halt."
    if result.verdict.is_correct:
        summary = "Your machine accepts the right words, but it does not always halt."
    fault = hint("never-halts", message)
    fault["word"] = spell(result.endless, result.alphabet)
    return with_faults(outcome, [fault], summary, [endless_evidence(answer, result.endless)])


def with_faults(
    outcome: Outcome, faults: Sequence[Hint], summary: str, evidence: Sequence[Evidence] = ()
) -> Outcome:
    """Make the outcome wrong for these reasons too. `summary` is used if it was not wrong already."""
    hints = [each for each in outcome.hints if each not in faults]
    outcome = replace(
        outcome, faults=[*outcome.faults, *faults], hints=hints, evidence=[*outcome.evidence, *evidence]
    )
    if not faults or outcome.verdict is Verdict.DIFFERENT:
        return outcome
    return replace(
        outcome,
        verdict=Verdict.DIFFERENT,
        summary=summary,
        credit=Decimal(0),
        fingerprint=digest(outcome.reading),
    )


def bounded(outcome: Outcome, assurance: str, length: int) -> Outcome:
    """Weaken a correct outcome to “agrees”, as a further demand was checked only up to `length`."""
    checked = length if outcome.checked_length is None else min(length, outcome.checked_length)
    return replace(
        outcome, verdict=Verdict.AGREES, summary=f"{outcome.summary} {assurance}", checked_length=checked
    )


def unfinished(outcome: Outcome, summary: str) -> Outcome:
    """Leave an answer that looks right to staff, because a further check ran out of budget."""
    if not outcome.verdict.is_correct:
        return outcome
    return replace(outcome, verdict=Verdict.UNDECIDED, summary=summary, credit=None)


def left_open(result: Result) -> str:
    """Return a sentence, after a space, on a longer word that did not count, or "" if there was none."""
    if result.unsettled is None:
        return ""
    return f" A word of {len(result.unsettled):,} symbols took too long to check, and did not count."


def _other_readings(target: Prepared, reading: Reading) -> Iterator[Remark]:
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
                yield Remark("other-reading", message)


def _summary(result: Result, answer: Model) -> str:
    if result.verdict is Verdict.EQUIVALENT and isinstance(answer, Transducer):
        return "Proved to give the right output, for inputs of every length."
    if result.verdict is Verdict.EQUIVALENT:
        return f"Proved equal to the target language, for words of every length, {_METHODS[result.method]}."
    if result.verdict is Verdict.AGREES:
        words = f"every word of up to {result.checked_length} symbols"
        if result.longer_words:
            words += f", and on {result.longer_words:,} chosen longer words{up_to(result.longest_tried)}"
        summary = f"Agrees with the target language on {words}."
        if isinstance(answer, TuringMachine) and answer.must_halt:
            summary += " Your machine halts on all of them."
        return summary + left_open(result)
    noun = subject_of(answer).noun
    if result.mismatch and result.verdict is Verdict.DIFFERENT:
        return f"Your {noun} gives a wrong output."
    if result.verdict is Verdict.DIFFERENT:
        return f"Your {noun} describes a different language."
    if result.has_unconfirmed_word:
        return f"Your {noun} seems to be wrong, but only on words that are too long to check."
    if result.unsettled is not None:
        return "No wrong word was found, but at least one word was too hard for the grader to check."
    if result.checked_length is None:
        return "The grader reached its limit on work before it could decide."
    return f"The grader reached its limit on work at length {result.checked_length}, too soon to decide."
