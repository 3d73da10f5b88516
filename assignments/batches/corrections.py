"""What staff change about the files of an upload, before or after grading. `files` are ids of its files."""

from collections.abc import Collection, Mapping

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from assignments import audit
from assignments.batches.intake import NO_ANSWER
from assignments.database.storage import lock
from assignments.errors import RuleError
from assignments.models import Batch, BatchFile, Submission
from assignments.people import User
from assignments.scores.table import students_of


@transaction.atomic
def rematch(*, batch: Batch, choices: Mapping[int, tuple[int | None, int | None]]) -> None:
    """Give files the student and the problem that staff chose.

    `choices` maps the id of a file to the ids of those two. Graded files stay as they are.
    """
    students = set(students_of(batch.assignment.course).values_list("pk", flat=True))
    problems = set(batch.assignment.problems.values_list("pk", flat=True))
    waiting = _locked(batch, choices.keys()).filter(submission=None)
    for file_id, (student, problem) in choices.items():
        waiting.filter(pk=file_id).update(
            enrollment=student if student in students else None,
            problem=problem if problem in problems else None,
            is_suggested=False,
            is_set_aside=False,
        )


@transaction.atomic
def settle_suggestions(*, batch: Batch, files: Collection[int], are_right: bool, author: User) -> None:
    """Confirm the suggested students of these files, or else leave the files without a student."""
    suggested = _locked(batch, files).filter(is_suggested=True, enrollment__isnull=False)
    if not are_right:
        suggested.update(is_suggested=False, enrollment=None)
        return
    students = dict.fromkeys(
        file.enrollment for file in suggested.select_related("enrollment__user").defer("data")
    )
    assignment = batch.assignment
    audit.note(
        assignment.course,
        author,
        *(
            f"{assignment.title}: confirmed that uploaded files are by {audit.named(student)}."
            for student in filter(None, students)
        ),
    )
    suggested.update(is_suggested=False)


@transaction.atomic
def give_to_problem(*, batch: Batch, files: Collection[int], problem_id: int | None, author: User) -> int:
    """Match the files to a problem.

    Return how many answers had to be withdrawn, as they were graded for another problem.
    """
    problem = batch.assignment.problems.filter(pk=problem_id or 0, is_published=True).first()
    if problem is None:
        raise RuleError("Choose the problem that these files answer.")
    chosen = _without_empty_receipts(_locked(batch, files))
    graded = list(chosen.exclude(submission=None).values_list("pk", flat=True))
    withdrawn = _withdraw(batch, chosen.exclude(problem=problem), author)
    batch.files.filter(pk__in=graded).update(is_suggested=False)  # only their problem was in question
    chosen.update(problem=problem, is_set_aside=False)
    return withdrawn


@transaction.atomic
def give_to_student(*, batch: Batch, files: Collection[int], student_id: int | None, author: User) -> int:
    """Match the files to a student.

    Return how many answers had to be withdrawn, as they were graded for another student.
    """
    student = students_of(batch.assignment.course).filter(pk=student_id or 0).first()
    if student is None:
        raise RuleError("Choose the student whose files these are.")
    chosen = _without_empty_receipts(_locked(batch, files))
    withdrawn = _withdraw(batch, chosen.exclude(enrollment=student), author)
    chosen.update(enrollment=student, is_suggested=False, is_set_aside=False)
    return withdrawn


@transaction.atomic
def set_aside(*, batch: Batch, files: Collection[int], author: User) -> int:
    """Take these files out of the grading, and say how many answers that withdraws."""
    chosen = _locked(batch, files)
    chosen.filter(submission=None, is_set_aside=False).update(is_set_aside=True, remark="Staff set it aside.")
    return _withdraw(batch, chosen, author)


def _locked(batch: Batch, files: Collection[int]) -> QuerySet[BatchFile]:
    """Lock the course, and return these files.

    Grading holds the same lock, so no file is graded by a match that is being changed.
    """
    lock(batch.assignment.course)
    return batch.files.filter(pk__in=list(files))


def _without_empty_receipts(files: QuerySet[BatchFile]) -> QuerySet[BatchFile]:
    """Leave out the receipts into which nothing was typed.

    They are named like the receipts that hold an answer, but must not become answers along with those.
    """
    return files.exclude(is_set_aside=True, remark=NO_ANSWER)


def _withdraw(batch: Batch, files: QuerySet[BatchFile], author: User) -> int:
    """Withdraw the answers that these files brought, and return how many there were.

    Each answer is kept, and its bytes go back to every file that brought it, to be matched anew. Its student
    may have been the mistake, and so stays only as a suggestion.
    """
    answers = Submission.objects.in_force().filter(pk__in=files.values("submission"))
    entries = []
    for answer in list(answers.select_related("problem", "enrollment__user")):
        # A file that could not be taken has no original, and so goes back without any bytes.
        data = answer.original if answer.original or answer.fault else answer.data
        BatchFile.objects.filter(submission=answer).update(
            submission=None,
            data=data,
            is_set_aside=True,
            is_suggested=True,
            remark="It was withdrawn after grading.",
        )
        Submission.objects.filter(pk=answer.pk).update(withdrawn_at=timezone.now())
        whose = audit.named(answer.enrollment)
        entries.append(
            f"{answer.problem.title}: withdrew the uploaded answer {answer.file_name} from {whose}."
        )
    audit.note(batch.assignment.course, author, *entries)
    return len(entries)
