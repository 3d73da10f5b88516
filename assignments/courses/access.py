"""Who may see or do what. Pages and the API load every object through here.

What a person may not know of raises Http404; what they know of but may not do raises PermissionDenied.
Each loader returns the object and the viewer's enrollment in its course, and refuses a request that would
change an archived course. Staff who view the course as a student come back with a student's rights.
"""

from collections.abc import Sequence
from enum import Enum, auto
from typing import TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone

from assignments.courses import draws, practising, student_view
from assignments.courses.archiving import refuse_changing_request
from assignments.database.precompiled import precompiled
from assignments.models import (
    Assignment,
    Batch,
    Course,
    Enrollment,
    Picture,
    Problem,
    Role,
    StudentView,
    Submission,
)
from assignments.models.problems import ProblemQuerySet
from assignments.parameters.filling import filled
from assignments.people import User
from assignments.scores.terms import last_closings

Found = TypeVar("Found")


class Right(Enum):
    VIEW = auto()  # everyone in the course: published work, and their own attempts
    GRADE = auto()  # TAs too: drafts, targets, everyone's attempts, the gradebook, setting scores
    EDIT = auto()  # instructors only: the course, its people, assignments and problems


def may(viewer: Enrollment, right: Right) -> bool:
    by_role = {Right.VIEW: True, Right.GRADE: viewer.is_staff, Right.EDIT: viewer.is_instructor}
    return viewer.is_active and by_role[right]


def require(viewer: Enrollment, right: Right) -> None:
    if not may(viewer, right):
        if viewer.student_view:
            raise PermissionDenied("Students cannot do that, and you are viewing this course as one.")
        who = "an instructor" if right is Right.EDIT else "the staff"
        raise PermissionDenied(f"Only {who} of this course can do that.")
    refuse_changing_request(viewer.course)
    if right is Right.EDIT and viewer.user:
        practising.require_free_to_author(viewer.user)


def may_create_courses(user: User) -> bool:
    return user.can_create_courses or user.is_superuser


def require_operator(user: User) -> None:
    """Refuse all but those who run the installation. That gives them no place in any course."""
    if not user.is_superuser:
        raise PermissionDenied("Only an operator of this server can do that.")


def enrollments_of(user: User) -> QuerySet[Enrollment]:
    """Return a person's enrollments in the courses that they are in, newest course first."""
    enrollments = Enrollment.objects.filter(user=user, is_active=True).select_related("course")
    return enrollments.order_by("-course__created_at", "course_id")


def visible_assignments(viewer: Enrollment) -> QuerySet[Assignment]:
    assignments = Assignment.objects.filter(course_id=viewer.course_id)
    if may(viewer, Right.GRADE):
        return assignments
    is_open = Q(is_published=True) & ~Q(opens_at__gt=timezone.now())
    return assignments.filter(is_open | Q(pk=_shown_early(viewer).assignment_id))


def _shown_early(viewer: Enrollment) -> StudentView:
    """Return what names the draft that staff see as a student. For a real student, it names none."""
    return viewer.student_view or StudentView()


def visible_problems(viewer: Enrollment) -> ProblemQuerySet:
    """Return the problems that the viewer may see, in order, each with its assignment and version."""
    problems = Problem.objects.filter(assignment__course_id=viewer.course_id)
    if not may(viewer, Right.GRADE):
        is_published = Q(is_published=True) | Q(pk=_shown_early(viewer).problem_id)
        problems = problems.filter(is_published, assignment__in=visible_assignments(viewer))
        exams = visible_assignments(viewer).exclude(time_limit=None, access_code="")
        problems = problems.exclude(assignment__in=_sealed(exams, viewer))
    return problems.select_related("version").in_course_order()


def may_see(viewer: Enrollment, problem: Problem) -> bool:
    """Tell whether a problem that is at hand is among `visible_problems`."""
    assignment = problem.assignment
    if assignment.course_id != viewer.course_id:
        return False
    if may(viewer, Right.GRADE):
        return True
    is_open = assignment.opens_at is None or assignment.opens_at <= timezone.now()
    early = _shown_early(viewer)
    sees_assignment = (assignment.is_published and is_open) or assignment.pk == early.assignment_id
    sees_problem = problem.is_published or problem.pk == early.problem_id
    return sees_assignment and sees_problem and not is_sealed(viewer, assignment)


def is_sealed(viewer: Enrollment, assignment: Assignment) -> bool:
    """Tell whether this is an exam of whose problems the viewer may know nothing yet."""
    if not assignment.is_exam or may(viewer, Right.GRADE):
        return False
    return bool(_sealed(Assignment.objects.filter(pk=assignment.pk), viewer))


def _sealed(exams: QuerySet[Assignment], student: Enrollment) -> list[int]:
    """Return the ids of the exams that the student has not started, and that someone may still sit."""
    if student.student_view:
        exams = exams.exclude(pk__in=list(student.student_view.exam_starts))
    else:
        exams = exams.exclude(sittings__enrollment=student)
    unstarted = list(exams.select_related("course"))
    now = timezone.now()
    return [pk for pk, closing in last_closings(unstarted).items() if closing is None or now <= closing]


def load_course(user: User, course_id: int, right: Right = Right.VIEW) -> tuple[Course, Enrollment]:
    viewer = _viewer_in(user, course_id)
    require(viewer, right)
    return viewer.course, viewer


def load_assignment(
    user: User, assignment_id: int, right: Right = Right.VIEW
) -> tuple[Assignment, Enrollment]:
    viewer = _viewer(user, course__assignments__id=assignment_id)
    assignment = get_object_or_404(visible_assignments(viewer), pk=assignment_id)
    require(viewer, right)
    assignment.course = viewer.course
    return assignment, viewer


def load_problem(user: User, problem_id: int, right: Right = Right.VIEW) -> tuple[Problem, Enrollment]:
    problem = _only(_problem(problem_id))
    viewer = _viewer_in(user, problem.assignment.course_id)
    if not may_see(viewer, problem):
        raise Http404
    require(viewer, right)
    problem.assignment.course = viewer.course
    return problem, viewer


def load_submission(
    user: User, submission_id: int, right: Right = Right.VIEW
) -> tuple[Submission, Enrollment]:
    """Load an answer for its author or for staff.

    Clients poll this, so it takes its author one query, and `data` is fetched only if it is read.
    """
    submission = _only(_submission(submission_id))
    author = submission.enrollment
    if user.is_authenticated and author.user_id == user.pk and author.is_active:
        viewer = _as_viewer(author, user)
    else:
        viewer = _viewer_in(user, author.course_id)
    # A withdrawn upload may well be someone else's work.
    is_own = viewer is author and submission.withdrawn_at is None
    if not (may(viewer, Right.GRADE) or (is_own and may_see(viewer, submission.problem))):
        raise Http404
    require(viewer, right)
    submission.problem.assignment.course = viewer.course
    return submission, viewer


def load_picture(user: User, name: str) -> Picture:
    """Load a picture for the staff of its course, or for someone who may see a text that uses it."""
    for member in enrollments_of(user).filter(course__pictures__name=name):
        viewer = _as_viewer(member, user)
        if may(viewer, Right.GRADE) or _is_shown_picture(viewer, name):
            return get_object_or_404(Picture, course=viewer.course_id, name=name)
    raise Http404


def _is_shown_picture(viewer: Enrollment, name: str) -> bool:
    if visible_assignments(viewer).filter(description__contains=name).exists():
        return True
    # A parameter may choose the picture, and then only that of their own variant is theirs to see.
    for problem in visible_problems(viewer).filter(Q(statement__contains=name) | Q(statement__contains="{{")):
        values = draws.recorded_values(problem, viewer.pk)
        if values is not None or viewer.student_view:
            values = problem.current_version.values_for(values or {})
        if name in filled(problem.statement, values or {}):
            return True
    return False


def load_batch(user: User, batch_id: int) -> tuple[Batch, Enrollment]:
    viewer = _viewer(user, course__assignments__batches__id=batch_id)
    require(viewer, Right.GRADE)
    return get_object_or_404(Batch.objects.select_related("assignment__course"), pk=batch_id), viewer


def load_member(user: User, enrollment_id: int, right: Right = Right.GRADE) -> tuple[Enrollment, Enrollment]:
    """Load someone who is in the viewer's course, or was removed from it."""
    viewer = _viewer(user, course__enrollments__id=enrollment_id)
    require(viewer, right)
    members = Enrollment.objects.select_related("user", "course")
    return get_object_or_404(members, pk=enrollment_id), viewer


def load_student(user: User, enrollment_id: int) -> tuple[Enrollment, Enrollment]:
    """Load a student whose work the viewer may grade."""
    member, viewer = load_member(user, enrollment_id, Right.GRADE)
    if member.role != Role.STUDENT:
        raise Http404
    return member, viewer


def _viewer(user: User, **where: int) -> Enrollment:
    # Callers compare `id` itself: a number too large for a bare relation makes SQLite raise.
    if not user.is_authenticated:
        raise Http404
    return _as_viewer(get_object_or_404(enrollments_of(user), **where), user)


def _viewer_in(user: User, course_id: int) -> Enrollment:
    if not user.is_authenticated:
        raise Http404
    return _as_viewer(_only(_enrollment(user.pk, course_id)), user)


def _as_viewer(member: Enrollment, user: User) -> Enrollment:
    member.user = user
    student_view.apply_to(member)
    return member


def _only(rows: Sequence[Found]) -> Found:
    if not rows:
        raise Http404
    return rows[0]


@precompiled
def _enrollment(user_id: int, course_id: int) -> QuerySet[Enrollment]:
    return Enrollment.objects.filter(user=user_id, course__id=course_id, is_active=True).select_related(
        "course"
    )


@precompiled
def _problem(problem_id: int) -> QuerySet[Problem]:
    return Problem.objects.select_related("assignment", "version").filter(pk=problem_id)


@precompiled
def _submission(submission_id: int) -> QuerySet[Submission]:
    submissions = Submission.objects.select_related("problem__assignment", "enrollment__course", "result")
    return submissions.defer("data", "original").filter(pk=submission_id)
