"""What an LMS's grade column should say of each student now, or why it may not be told."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.utils import timezone

from assignments.models import Assignment, Enrollment, Feedback, Problem
from assignments.scores.records import problem_scores, scores_by_person
from assignments.scores.scoring import Score, total
from assignments.scores.terms import Terms, TermsBook


class Grade(NamedTuple):
    points: Decimal | None  # None leaves the cell empty
    possible: Decimal | None = None
    is_attempted: bool = False
    reason: str = ""  # why the cell is empty


class Held(NamedTuple):
    reason: str


class Column:
    """The grades of these students on one assignment, by the id of the enrollment."""

    def __init__(self, assignment: Assignment, students: Sequence[Enrollment]) -> None:
        self._assignment = assignment
        self._now = timezone.now()
        self._problems = list(Problem.objects.filter(assignment=assignment).published().in_course_order())
        book = TermsBook([assignment], students)
        self._terms = {student.pk: book.of(assignment, student) for student in students}
        self.grades = {
            student.pk: self._grade(total(scores), self._terms[student.pk])
            for student, scores in scores_by_person(problems=self._problems, enrollments=students)
        }

    @property
    def changes_at(self) -> datetime | None:
        """The next moment at which the clock alone can change a grade."""
        moments = {self._assignment.opens_at}
        for terms in self._terms.values():
            moments |= {terms.ends_at, terms.over_at}
        return min((moment for moment in moments if moment and moment >= self._now), default=None)

    def handed_in_at(self, student: Enrollment) -> datetime | None:
        """Return when the student had earned their score, so that a slow delivery is no late answer."""
        moments = []
        for score in problem_scores(problems=self._problems, enrollment=student).values():
            counted = [attempt for attempt in score.attempts if attempt.points is not None]
            if counted:
                best = max(counted, key=lambda attempt: attempt.points == score.at_least)
                due_at = score.terms.due_at
                # What staff upload after the deadline was handed in on time.
                is_in_time = due_at is not None and not best.is_late
                moments.append(min(best.received_at, due_at) if due_at and is_in_time else best.received_at)
        return max(moments, default=None)

    def _grade(self, score: Score, terms: Terms) -> Grade | Held:
        opens_at = self._assignment.opens_at
        is_closed = terms.is_closed(self._now)
        if not self._problems or (opens_at and opens_at > self._now):
            return Held("Students cannot see the assignment yet.")
        if score.is_excused:
            return Grade(None, reason="Excused. LTI cannot say so, so excuse them in the LMS too.")
        if not score.possible:
            return Held("The assignment is worth no points.")
        if not score.is_attempted and not is_closed:
            return Grade(None, reason="No answer yet.")
        hides_results = any(problem.feedback == Feedback.AFTER_DEADLINE for problem in self._problems)
        if hides_results and not terms.is_over(self._now):
            return Held("A result is hidden until the assignment closes.")
        if not score.is_settled:
            return Held(f"An answer is {score.why_unsettled}.")
        if score.is_regrading:
            return Held("A regrade waits to be applied or declined.")
        return Grade(score.points, score.possible, score.is_attempted)
