"""The one place where attempts become points. It makes no queries; `records` fetches what it needs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import ROUND_HALF_UP, Decimal
from enum import StrEnum
from typing import NamedTuple

from assignments.models import Problem, ScoreOverride
from engine.verdicts import Verdict

ZERO = Decimal("0.00")
FREE_VERDICTS = (Verdict.INVALID, Verdict.UNDECIDED)


class Record(NamedTuple):
    """What scoring needs to know of a submission. The last three are None until it is graded."""

    submission_id: int
    received_at: datetime
    is_trial: bool
    is_uploaded_by_staff: bool
    was_free: bool
    verdict: str | None
    credit: Decimal | None
    version_id: int | None


class Standing(StrEnum):
    COUNTED = "counted"  # uses an attempt; so does an answer that is not graded yet
    FREE = "free"  # invalid or undecided
    LATE = "late"  # practice
    OVER_LIMIT = "over_limit"  # after a regrade, a lower limit or a later due time
    TRIAL = "trial"  # sent while its author, now a student, was on the staff


@dataclass(frozen=True, slots=True)
class Attempt:
    submission_id: int
    number: int  # from 1, among all of this person's answers to the problem
    received_at: datetime
    verdict: str | None  # None until graded
    standing: Standing
    points: Decimal | None  # None unless it is graded and counted

    @property
    def is_late(self) -> bool:
        return self.standing is Standing.LATE


@dataclass(frozen=True, slots=True, kw_only=True)
class Score:
    """Points for one problem or a sum of several."""

    at_least: Decimal  # earned so far; show `points` instead wherever a number could pass for final
    possible: Decimal
    is_attempted: bool
    is_pending: bool  # an answer that is not graded yet could raise it
    is_undecided: bool  # an answer that waits for staff could raise it
    is_regrading: bool  # it rests on an older version of the problem, until the regrade is done
    is_overridden: bool
    is_withheld: bool = False  # from its owner, until the deadline

    @property
    def is_settled(self) -> bool:
        return not (self.is_pending or self.is_undecided or self.is_withheld)

    @property
    def points(self) -> Decimal | None:
        return self.at_least if self.is_settled else None

    @property
    def is_full(self) -> bool:
        return self.is_attempted and self.is_settled and self.at_least >= self.possible

    @property
    def why_unsettled(self) -> str:
        if self.is_withheld:
            return "shown after the deadline"
        if self.is_undecided:
            return "waiting for staff"
        return "being graded" if self.is_pending else ""


@dataclass(frozen=True, slots=True, kw_only=True)
class ProblemScore(Score):
    attempts: tuple[Attempt, ...]  # oldest first
    attempts_used: int
    attempts_left: int | None  # None when there is no limit
    is_solved: bool  # a counted attempt is correct
    override: ScoreOverride | None


def is_late(problem: Problem, received_at: datetime) -> bool:
    due_at = problem.assignment.due_at
    return due_at is not None and received_at > due_at


def score_problem(
    problem: Problem, records: Sequence[Record], override: ScoreOverride | None, *, is_staff: bool = False
) -> ProblemScore:
    """The best on-time attempt within the limit, unless staff have set a score.

    `records` are oldest first, and `override` is the newest one. Staff have no limit on attempts.
    """
    limit = None if is_staff else problem.max_attempts
    on_time = [
        record
        for record in records
        if record.is_uploaded_by_staff
        or (not is_late(problem, record.received_at) and (is_staff or not record.is_trial))
    ]
    valid = [record for record in on_time if record.verdict not in FREE_VERDICTS]
    used = _within_limit([record for record in valid if not record.is_uploaded_by_staff], limit)
    counted = used + [record for record in valid if record.is_uploaded_by_staff]
    credit = _best_credit(counted)
    fixed = override.points if override else None
    can_rise = fixed is None and credit < 1 and problem.points > 0
    return ProblemScore(
        at_least=_points(problem, credit) if fixed is None else fixed,
        possible=problem.points,
        is_attempted=bool(on_time) or fixed is not None,
        is_pending=can_rise and any(record.verdict is None for record in on_time),
        is_undecided=can_rise and any(record.verdict == Verdict.UNDECIDED for record in on_time),
        is_regrading=fixed is None
        and any(record.version_id not in (None, problem.version_id) for record in on_time),
        is_overridden=fixed is not None,
        attempts=_attempts(problem, records, on_time, counted),
        attempts_used=len(used),
        attempts_left=None if limit is None else limit - len(used),
        is_solved=any(record.verdict and Verdict(record.verdict).is_correct for record in counted),
        override=None if fixed is None else override,
    )


def total(scores: Iterable[Score]) -> Score:
    """A sum is settled only when all of its parts are."""
    parts = list(scores)
    return Score(
        at_least=sum((part.at_least for part in parts), ZERO),
        possible=sum((part.possible for part in parts), ZERO),
        is_attempted=any(part.is_attempted for part in parts),
        is_pending=any(part.is_pending for part in parts),
        is_undecided=any(part.is_undecided for part in parts),
        is_regrading=any(part.is_regrading for part in parts),
        is_overridden=any(part.is_overridden for part in parts),
        is_withheld=any(part.is_withheld for part in parts),
    )


def _within_limit(records: list[Record], limit: int | None) -> list[Record]:
    """The earliest answers, as many as the limit allows.

    A regrade can make a free answer valid. It then takes its place in the order, unless that would push
    out a better answer that the student sent in the belief that the attempt was still theirs.
    """
    if limit is None or len(records) <= limit:
        return records
    paid_first = sorted(records, key=lambda record: record.was_free)
    return max(records[:limit], paid_first[:limit], key=_best_credit)


def _best_credit(records: list[Record]) -> Decimal:
    return max((record.credit for record in records if record.credit is not None), default=ZERO)


def _points(problem: Problem, credit: Decimal) -> Decimal:
    points = (problem.points * credit).quantize(ZERO, ROUND_HALF_UP)
    # Rounding must not turn partial credit into full marks.
    return points if credit == 1 else max(ZERO, min(points, problem.points - Decimal("0.01")))


def _attempts(
    problem: Problem, records: Sequence[Record], on_time: list[Record], counted: list[Record]
) -> tuple[Attempt, ...]:
    standings = {
        record.submission_id: Standing.FREE if record.verdict in FREE_VERDICTS else Standing.OVER_LIMIT
        for record in on_time
    } | {record.submission_id: Standing.COUNTED for record in counted}
    attempts = []
    for number, record in enumerate(records, start=1):
        otherwise = Standing.LATE if is_late(problem, record.received_at) else Standing.TRIAL
        standing = standings.get(record.submission_id, otherwise)
        credit = record.credit if standing is Standing.COUNTED else None
        points = None if credit is None else _points(problem, credit)
        attempts.append(
            Attempt(record.submission_id, number, record.received_at, record.verdict, standing, points)
        )
    return tuple(attempts)
