"""Taking in many files, and having those that are matched graded behind live work."""

from django.db import transaction

from assignments import audit
from assignments.answer_files.typed import Typed, typed_in
from assignments.answer_files.unpacking import File
from assignments.answer_files.wrappers import order_of
from assignments.batches.survey import matches_for
from assignments.courses import draws
from assignments.database.storage import lock, storable
from assignments.errors import RuleError
from assignments.grading import runs
from assignments.models import Assignment, Batch, BatchFile, Problem, Submission
from assignments.people import User
from assignments.submissions.services import MAX_FILE_NAME_LENGTH
from engine import Verdict
from engine.service.files import Answer
from engine.service.reports import Outcome

NO_ANSWER = "It is a receipt or a page from the LMS, with no answer typed into it."
_LONGEST_PATH = 500
_LONGEST_REMARK = 200
_MATCH_FIELDS = ("enrollment", "problem", "is_suggested", "is_set_aside", "remark")


def stage(*, assignment: Assignment, files: list[File], author: User) -> Batch:
    """Store the files as a batch, each with its likely student and problem.

    Nothing is graded yet, so that staff can look over the matches.
    """
    if not assignment.problems.filter(is_published=True).exists():
        raise RuleError("Publish the assignment’s problems first.")
    if not files:
        raise RuleError("There are no files in this upload.")
    rows = [
        BatchFile(name=storable(path)[-_LONGEST_PATH:], data=data, fault=fault) for path, data, fault in files
    ]
    rows.sort(key=lambda row: order_of(row.name))
    _match(assignment, rows)
    with transaction.atomic():
        batch = Batch.objects.create(assignment=assignment, created_by=author)
        for row in rows:
            row.batch = batch
        BatchFile.objects.bulk_create(rows, batch_size=100)
    return batch


@transaction.atomic
def match_again(*, batch: Batch) -> None:
    """Match every file that is not graded by its name anew, as after a change of the roster or the titles."""
    lock(batch.assignment.course)
    rows = list(batch.files.all())
    _match(batch.assignment, rows)
    waiting = [row for row in rows if row.submission_id is None]
    BatchFile.objects.bulk_update(waiting, _MATCH_FIELDS, batch_size=200)


def _match(assignment: Assignment, rows: list[BatchFile]) -> None:
    for row, match in zip(rows, matches_for(assignment, [row.name for row in rows]), strict=True):
        row.enrollment = match.owner.student
        row.problem = match.choice.problem
        row.is_suggested = match.owner.is_suggested
        row.remark = match.owner.remark[:_LONGEST_REMARK] if row.is_suggested else ""
        row.is_set_aside = _typed(row) == Typed("")
        if row.is_set_aside:
            row.remark = NO_ANSWER


def _typed(file: BatchFile) -> Typed | None:
    return None if file.data is None else typed_in(file.name, bytes(file.data))


@transaction.atomic
def submit_matched(*, batch: Batch, author: User) -> int:
    """Submit the matched files that still wait, and say how many. The same file is never submitted twice."""
    lock(batch.assignment.course)
    problems = {problem.pk: lock(problem, shared=True) for problem in batch.assignment.problems.all()}
    earlier = Submission.objects.in_force().filter(is_uploaded_by_staff=True).defer("data", "original")
    new = []
    waiting = batch.files.filter(submission=None, is_suggested=False, is_set_aside=False)
    ready = list(waiting.filter(enrollment__isnull=False, problem__isnull=False))
    for file in ready:
        answer = _submission_of(file, problems[file.problem_id or 0])
        file.submission = earlier.filter(
            problem=answer.problem, enrollment=file.enrollment_id, data=answer.data, fault=answer.fault
        ).first()
        if file.submission is None:
            answer.save()
            file.submission = answer
            new.append(answer)
        file.data = None
    BatchFile.objects.bulk_update(ready, ["submission", "data"], batch_size=200)
    _have_graded(new, author)
    if new:
        audit.note(
            batch.assignment.course,
            author,
            f"{batch.assignment.title}: uploaded {len(new)} answers for students.",
        )
    return len(ready)


def _submission_of(file: BatchFile, problem: Problem) -> Submission:
    submission = Submission(
        problem=problem,
        enrollment_id=file.enrollment_id or 0,
        data=file.data or b"",
        file_name=file.name[-MAX_FILE_NAME_LENGTH:],
        is_uploaded_by_staff=True,
    )
    if file.data is None:
        submission.fault = file.fault or "It could not be taken."
    elif typed := _typed(file):
        submission.original = file.data
        submission.data = Answer.typed(typed.text).data
        submission.fault = typed.fault
    if problem.current_version.parameters:
        values = draws.recorded_values(problem, submission.enrollment_id)
        if values is None:
            submission.fault = "This student was never shown a variant of the problem, so none is known."
        submission.variant = values or {}
    return submission


def _have_graded(submissions: list[Submission], author: User) -> None:
    """Queue the submissions for grading.

    A file that could not be taken is an invalid answer, so that it waits for staff and is no zero.
    """
    work = []
    for submission in submissions:
        version = submission.problem.current_version
        if submission.fault:
            outcome = Outcome(Verdict.INVALID, f"This file could not be taken. {submission.fault}", None)
            runs.record_decision(submission, outcome, version=version, author=author)
        else:
            work.append((submission.pk, version))
    runs.queue_bulk(work, requested_by=author)
