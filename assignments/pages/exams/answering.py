"""What an exam changes on a problem's page."""

from django.utils import timezone

from assignments.models import Draft, Enrollment, Problem, Role, Submission
from assignments.pages.exams.clock import milliseconds
from assignments.scores.terms import own_terms


class ExamBox:
    """The answer box of a student who has started an exam. Its drafts are kept on the server."""

    def __init__(self, problem: Problem, student: Enrollment, wanted_way: str | None) -> None:
        drafts = Draft.objects.filter(problem=problem, enrollment=student)
        self._draft = (drafts.filter(way=wanted_way) if wanted_way else drafts).last()
        # The page holds this against the copy in the browser's storage.
        self.edited = milliseconds(self._draft.edited_at) if self._draft else 0

    def draft_after(self, last: Submission | None) -> Draft | None:
        """Return the draft, unless an answer has been sent since it was saved."""
        if self._draft and last and last.received_at > self._draft.saved_at:
            return None
        return self._draft


def exam_box(problem: Problem, viewer: Enrollment, wanted_way: str | None) -> ExamBox | None:
    if not problem.assignment.is_exam or viewer.role != Role.STUDENT:
        return None
    if own_terms(problem.assignment, viewer).is_over(timezone.now()):
        return None
    return ExamBox(problem, viewer, wanted_way)
