"""A student questions a result, and staff reply."""

from decimal import Decimal

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from assignments import audit
from assignments.courses.archiving import require_open
from assignments.database.storage import lock, require_storable
from assignments.errors import RuleError
from assignments.gradebook.staff_scores import set_score
from assignments.models import Course, Enrollment, Problem, Role, SecondLook, Submission
from assignments.people import User
from assignments.submissions.disclosure import detail_for
from assignments.throttling import Limit
from engine.service.reports import Detail

MAX_QUESTION_LENGTH = 500
MAX_REPLY_LENGTH = 2000


def obstacle(submission: Submission, asker: Enrollment) -> str:
    """Return why this person cannot question this result now, or "" if they can."""
    if submission.enrollment_id != asker.pk or asker.role != Role.STUDENT or submission.is_trial:
        return "Only the student who sent an answer can ask for a second look at it."
    if submission.withdrawn_at:
        return "This answer has been withdrawn."
    if submission.result_id is None or detail_for(submission.problem, asker) is Detail.NOTHING:
        return "You can ask for a second look once you can see the result."
    if questions_on(submission.problem, asker).filter(replied_at=None).exists():
        return "Your earlier question on this problem still waits for a reply."
    return ""


@transaction.atomic
def ask(*, submission: Submission, asker: Enrollment, question: str) -> SecondLook:
    question = _checked(" ".join(question.split()), "question", MAX_QUESTION_LENGTH)
    lock(asker)  # Two questions that are sent at once must not both be open.
    require_open(asker.course)
    if reason := obstacle(submission, asker):
        raise RuleError(reason)
    if asker.user is None:
        raise RuleError("Sign in to ask for a second look.")
    Limit.SECOND_LOOKS.spend(asker.user.pk)
    subject = f"{submission.problem.title}: a second look was asked for by {audit.named(asker)}"
    audit.note(asker.course, asker.user, f"{subject}. {question}")
    return SecondLook.objects.create(submission=submission, question=question)


@transaction.atomic
def reply(*, look: SecondLook, text: str, points: Decimal | None, author: User) -> None:
    """Close a question. A score replaces what the student's attempts earn, later ones too."""
    text = _checked(text.strip(), "reply", MAX_REPLY_LENGTH)
    problem, student = look.submission.problem, look.submission.enrollment
    if lock(look).replied_at:
        raise RuleError("Someone has already replied to this question.")
    if points is not None:
        set_score(
            problem=problem, student=student, points=points, reason="After a second look.", author=author
        )
    SecondLook.objects.filter(pk=look.pk).update(reply=text, replied_by=author, replied_at=timezone.now())
    subject = f"{problem.title}: replied to the question of {audit.named(student)}"
    audit.note(student.course, author, f"{subject}. {text}")


def open_questions(course: Course) -> QuerySet[SecondLook]:
    """Return the questions that wait for staff, oldest first."""
    looks = SecondLook.objects.filter(
        replied_at=None,
        submission__withdrawn_at=None,
        submission__enrollment__course=course,
        submission__enrollment__role=Role.STUDENT,
        submission__enrollment__is_active=True,
    )
    return looks.select_related("submission__problem__assignment__course", "submission__enrollment__user")


def count_open_questions(course: Course) -> int:
    return open_questions(course).count()


def visible_looks(*, problem: Problem, author: Enrollment, viewer: Enrollment) -> list[SecondLook]:
    """Return the author's questions on a problem. While its results are hidden, so is each reply's text.

    A result can be hidden again after it was questioned, as by an extension.
    """
    looks = list(questions_on(problem, author))
    if looks and detail_for(problem, viewer) is Detail.NOTHING:
        for look in looks:
            look.reply = ""
    return looks


def questions_on(problem: Problem, author: Enrollment) -> QuerySet[SecondLook]:
    return SecondLook.objects.filter(
        submission__problem=problem, submission__enrollment=author, submission__withdrawn_at=None
    )


def _checked(text: str, name: str, longest: int) -> str:
    if not text:
        raise RuleError(f"Write your {name} first.")
    if len(text) > longest:
        raise RuleError(f"Keep the {name} to {longest} characters. This one has {len(text)}.")
    require_storable(text, name=name)
    return text
