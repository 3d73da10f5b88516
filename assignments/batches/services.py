"""Taking in many files, and having those that are matched graded behind live work."""

from collections import Counter
from collections.abc import Mapping

from django.db import transaction

from assignments import audit
from assignments.batches.matching import Matcher
from assignments.batches.unpacking import File
from assignments.errors import RuleError
from assignments.gradebook.table import students_of
from assignments.grading import runs
from assignments.models import Assignment, Batch, BatchFile, Submission
from assignments.people import User
from assignments.storage import lock, storable
from assignments.submissions.services import MAX_FILE_NAME_LENGTH

_LONGEST_PATH = 500
_ONE_OF_SEVERAL = "One of several for this student and problem. They count as attempts in this order."


def stage(*, assignment: Assignment, files: list[File], author: User) -> Batch:
    """Nothing is graded yet, so that staff can look over the matches."""
    problems = list(assignment.problems.filter(is_published=True))
    if not problems:
        raise RuleError("Publish the assignment’s problems first.")
    if not files:
        raise RuleError("There are no files in this upload.")
    matcher = Matcher(list(students_of(assignment.course)), problems)
    rows = []
    # Blackboard's names hold the time of each attempt, so this is the order in which they were made.
    for path, data, remark in sorted(files, key=lambda file: file.name):
        name = storable(path)[-_LONGEST_PATH:]
        student, problem, doubt = matcher.match(name)
        rows.append(
            BatchFile(name=name, data=data, enrollment=student, problem=problem, remark=remark or doubt)
        )
    matched = [row for row in rows if not row.remark]
    uses = Counter((row.enrollment, row.problem) for row in matched)
    for row in matched:
        if uses[row.enrollment, row.problem] > 1:
            row.remark = _ONE_OF_SEVERAL
    with transaction.atomic():
        batch = Batch.objects.create(assignment=assignment, created_by=author)
        for row in rows:
            row.batch = batch
        BatchFile.objects.bulk_create(rows, batch_size=100)
    return batch


@transaction.atomic
def rematch(*, batch: Batch, choices: Mapping[int, tuple[int | None, int | None]]) -> None:
    """`choices` has a student's and a problem's id for each file's."""
    students = set(students_of(batch.assignment.course).values_list("pk", flat=True))
    problems = set(batch.assignment.problems.values_list("pk", flat=True))
    for file_id, (student, problem) in choices.items():
        batch.files.filter(pk=file_id, data__isnull=False).update(
            enrollment=student if student in students else None,
            problem=problem if problem in problems else None,
            remark="",
        )


@transaction.atomic
def grade(*, batch: Batch, author: User) -> int:
    """Submit the matched files that still wait, and say how many. The same file is never submitted twice."""
    lock(batch.assignment.course)
    problems = {problem.pk: lock(problem, shared=True) for problem in batch.assignment.problems.all()}
    earlier = Submission.objects.filter(is_uploaded_by_staff=True)
    new = []
    waiting = list(batch.files.filter(data__isnull=False, enrollment__isnull=False, problem__isnull=False))
    for file in waiting:
        answer = {
            "problem": problems[file.problem_id or 0],
            "enrollment_id": file.enrollment_id,
            "data": file.data,
        }
        file.submission = earlier.filter(**answer).defer("data").first()
        if file.submission is None:
            file.submission = Submission.objects.create(
                **answer, file_name=file.name[-MAX_FILE_NAME_LENGTH:], is_uploaded_by_staff=True
            )
            new.append((file.submission.pk, file.submission.problem.current_version))
        file.data = None
    BatchFile.objects.bulk_update(waiting, ["submission", "data"], batch_size=200)
    runs.queue_bulk(new, requested_by=author)
    if new:
        audit.note(
            batch.assignment.course,
            author,
            f"{batch.assignment.title}: uploaded {len(new)} answers for students.",
        )
    return len(waiting)
