"""The one place where attempts become points. It makes no queries; `records` fetches what it needs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from datetime import datetime
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from assignments.models import Problem, ScoreOverride
from assignments.scores.rounding import points_for
from assignments.scores.terms import ONE, Terms
from engine import Verdict

ZERO = Decimal("0.00")
FREE_VERDICTS = frozenset({Verdict.INVALID.value, Verdict.UNDECIDED.value})
_RIGHT_VERDICTS = frozenset(verdict.value for verdict in Verdict if verdict.is_correct)
_OPEN_VERDICTS = frozenset({None, Verdict.UNDECIDED.value})
_INVALID = Verdict.INVALID.value


class Record(NamedTuple):
    """What scoring needs to know of a submission. The last three are None until it is graded."""

    submission_id: int
    received_at: datetime
    is_trial: bool
    is_uploaded_by_staff: bool
    was_free: bool
    was_practice: bool
    verdict: str | None
    credit: Decimal | None
    version_id: int | None


class Standing(StrEnum):
    COUNTED = "counted"  # uses an attempt; so does an answer that is not graded yet
    FREE = "free"  # invalid or undecided
    CLOSED = "closed"  # practice
    OVER_LIMIT = "over_limit"  # after a regrade or a lower limit
    ONLY_RAISES = "only_raises"  # was closed or over the limit until a grant, or is an exam's last draft
    WITHDRAWN = "withdrawn"  # uploaded and taken back; it is among nobody's attempts
    TRIAL = "trial"  # sent while its author, now a student, was on the staff


@dataclass(frozen=True, slots=True)
class Attempt:
    submission_id: int
    number: int  # from 1, among all of this person's answers to the problem
    received_at: datetime
    verdict: str | None  # None until graded
    standing: Standing
    points: Decimal | None  # after any penalty; None unless it is graded and counted
    is_late: bool
    penalty: Decimal  # in percent


@dataclass(slots=True)
class Score:
    """Points for one problem or a sum of several. It is not frozen, as an export makes 200,000 of them."""

    at_least: Decimal  # earned so far; show `points` instead wherever a number could pass for final
    possible: Decimal
    is_attempted: bool = False
    is_solved: bool = False  # an attempt that counts is correct
    is_pending: bool = False  # an answer that is not graded yet could change it
    is_undecided: bool = False  # an answer that waits for staff could change it
    is_regrading: bool = False  # it rests on an older version of the problem, and a regrade is open
    is_overridden: bool = False
    is_excused: bool = False  # then it is worth nothing, out of nothing
    is_withheld: bool = False  # from its owner, until the deadline
    lacks_deadline: bool = False  # it is withheld, and no deadline will end that

    @property
    def is_settled(self) -> bool:
        return not (self.is_pending or self.is_undecided or self.is_withheld)

    @property
    def points(self) -> Decimal | None:
        return self.at_least if self.is_settled and not self.is_excused else None

    @property
    def is_full(self) -> bool:
        return self.is_attempted and self.points is not None and self.at_least >= self.possible

    @property
    def why_unsettled(self) -> str:
        if self.is_withheld:
            return "not shown yet" if self.lacks_deadline else "shown after the deadline"
        if self.is_undecided:
            return "waiting for staff"
        return "being graded" if self.is_pending else ""


@dataclass(slots=True, kw_only=True)
class ProblemScore(Score):
    """A score with the story behind it."""

    terms: Terms
    attempts: tuple[Attempt, ...]  # oldest first
    attempts_used: int
    attempts_allowed: int | None  # None when there is no limit
    override: ScoreOverride | None

    @property
    def attempts_left(self) -> int | None:
        return None if self.attempts_allowed is None else max(0, self.attempts_allowed - self.attempts_used)


def score_problem(
    problem: Problem,
    terms: Terms,
    records: Sequence[Record],
    override: ScoreOverride | None,
    is_staff: bool = False,
) -> Score:
    """Return the score that staff set, or else that of the best or last attempt, less its penalty.

    Only attempts in time and within the limit count. `records` are oldest first, and `override` is the newest
    one. Staff have no limit on attempts.
    """
    if terms.is_excused:
        return Score(ZERO, ZERO, is_excused=True)
    in_time, counted = _sorted_out(problem, terms, records, is_staff)
    worth, is_solved = _result(counted, terms)
    if override and override.points is not None:
        # A score may have been set when the problem was worth more. Staff are shown a notice of that.
        points = min(override.points, problem.points)
        return Score(points, problem.points, True, is_solved, is_overridden=True)
    score = Score(points_for(problem.points, worth), problem.points, bool(in_time), is_solved)
    for record in in_time:
        # The author of an invalid upload had no chance to mend it, so it waits for staff too.
        is_open = record.verdict in _OPEN_VERDICTS or (
            record.is_uploaded_by_staff and record.verdict == _INVALID
        )
        if is_open and problem.points and _could_count(record, counted, worth, terms):
            if record.verdict is None:
                score.is_pending = True
            else:
                score.is_undecided = True
    if terms.exam and problem.pk in terms.exam.drafts_due:
        score.is_pending = True
    if problem.is_regrade_open:
        score.is_regrading = any(record.version_id not in (None, problem.version_id) for record in in_time)
    return score


def explain_score(
    problem: Problem,
    terms: Terms,
    records: Sequence[Record],
    override: ScoreOverride | None,
    is_staff: bool = False,
) -> ProblemScore:
    """Return the result of `score_problem`, together with where each attempt stands."""
    score = score_problem(problem, terms, records, override, is_staff)
    in_time, counted = _sorted_out(problem, terms, records, is_staff)
    standings = {
        record.submission_id: Standing.FREE if record.verdict in FREE_VERDICTS else Standing.OVER_LIMIT
        for record in in_time
    }
    for record in counted:
        standings[record.submission_id] = Standing.ONLY_RAISES if record.was_practice else Standing.COUNTED
    attempts = []
    for number, record in enumerate(records, start=1):
        otherwise = Standing.CLOSED if terms.is_closed(record.received_at) else Standing.TRIAL
        standing = standings.get(record.submission_id, otherwise)
        kept = _share_kept(record, terms)
        credit = record.credit if standing in (Standing.COUNTED, Standing.ONLY_RAISES) else None
        attempts.append(
            Attempt(
                record.submission_id,
                number,
                record.received_at,
                record.verdict,
                standing,
                points=None if credit is None else points_for(problem.points, credit * kept),
                is_late=terms.is_late(record.received_at) and not record.is_uploaded_by_staff,
                penalty=100 * (ONE - kept),
            )
        )
    return ProblemScore(
        **{field.name: getattr(score, field.name) for field in fields(Score)},
        terms=terms,
        attempts=tuple(attempts),
        attempts_used=sum(map(_uses_attempt, counted)),
        attempts_allowed=_limit(problem, terms, is_staff),
        override=override if score.is_overridden else None,
    )


def blinded(record: Record, *, was_invalid: bool) -> Record:
    """Reduce an answer to what its author knows under hidden feedback, which is only whether it is valid.

    What is worked out from such records cannot tell a right, a wrong and an undecided answer apart.
    """
    if record.verdict in (None, _INVALID):
        return record
    return record._replace(verdict=Verdict.DIFFERENT.value, credit=ZERO, was_free=was_invalid)


def total(scores: Iterable[Score]) -> Score:
    """Add up scores. A sum is settled only when all of its parts are, and excused only when all are."""
    whole = Score(ZERO, ZERO)
    parts = 0
    excused = 0
    for part in scores:
        whole.at_least += part.at_least
        whole.possible += part.possible
        whole.is_attempted |= part.is_attempted
        whole.is_pending |= part.is_pending
        whole.is_undecided |= part.is_undecided
        whole.is_regrading |= part.is_regrading
        whole.is_overridden |= part.is_overridden
        if part.is_withheld:
            whole.is_withheld = True
            whole.lacks_deadline |= part.lacks_deadline
        parts += 1
        if part.is_excused:
            excused += 1
    whole.is_excused = parts > 0 and excused == parts
    return whole


def _limit(problem: Problem, terms: Terms, is_staff: bool) -> int | None:
    return None if is_staff or problem.max_attempts is None else problem.max_attempts + terms.extra_attempts


def _sorted_out(
    problem: Problem, terms: Terms, records: Sequence[Record], is_staff: bool
) -> tuple[list[Record], list[Record]]:
    """Return the answers that came in time, and those of them that count."""
    ends_at = terms.ends_at
    in_time = []
    valid = []
    for record in records:
        is_in_time = (ends_at is None or record.received_at <= ends_at) and (is_staff or not record.is_trial)
        if is_in_time or record.is_uploaded_by_staff:
            in_time.append(record)
            if record.verdict not in FREE_VERDICTS:
                valid.append(record)
    limit = _limit(problem, terms, is_staff)
    if limit is None or len(valid) <= limit:
        return in_time, valid
    beyond = [record for record in valid if _uses_attempt(record)][limit:]
    return in_time, [record for record in valid if record not in beyond]


def _uses_attempt(record: Record) -> bool:
    """Tell whether a valid answer counts against the limit.

    An answer that was said to cost nothing stays free, also once a regrade or staff give it a score.
    """
    return not (record.is_uploaded_by_staff or record.was_free or record.was_practice)


def _result(counted: list[Record], terms: Terms) -> tuple[Decimal, bool]:
    """Return the share that the graded answers earn, and whether an answer that decides it is right."""
    worth = ZERO
    is_solved = False
    counts_last = terms.counts_last
    for record in counted:
        own = record.credit
        if own is None:
            continue
        replaces = counts_last and not record.was_practice
        # A penalty only lowers a share, so it is worked out only for an answer that could count without it.
        if replaces or own > worth:
            if terms.late_penalty:
                own *= _share_kept(record, terms)
            if replaces or own > worth:
                worth = own
        if record.verdict in _RIGHT_VERDICTS:
            is_solved = True
        elif replaces:
            is_solved = False
    return worth, is_solved


def _share_kept(record: Record, terms: Terms) -> Decimal:
    return ONE if record.is_uploaded_by_staff else terms.share_kept(record.received_at)


def _could_count(record: Record, counted: list[Record], worth: Decimal, terms: Terms) -> bool:
    """Tell whether an answer that has no credit yet could still change the score."""
    if terms.counts_last:
        graded = (other for other in counted if other.credit is not None and not other.was_practice)
        if any(other.received_at > record.received_at for other in graded):
            return False
        if not record.was_practice:
            return True
    return _share_kept(record, terms) > worth
