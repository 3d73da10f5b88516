"""Changes to assignments and problems. Callers check the right to ask, with `access`."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import count
from typing import Literal, cast

from django.db import transaction
from django.db.models import Max, QuerySet

from assignments import audit, score_changes
from assignments.database.storage import lock, require_storable, save_fields
from assignments.errors import RuleError
from assignments.exams import sittings
from assignments.gradebook.staff_scores import scores_above
from assignments.grading import regrades
from assignments.models import (
    Assignment,
    Course,
    Draft,
    GradingRun,
    GroupRuling,
    Problem,
    ScoreOverride,
    Submission,
)
from assignments.parameters.expanding import Parameters
from assignments.people import User
from assignments.problems import extensions, reviews, variants, versions
from assignments.problems.samples import Samples
from assignments.problems.succession import carried_over
from assignments.problems.variant_checks import VariantSet
from assignments.scores import uncounted
from assignments.slugs import slug_from
from assignments.statements import pictures
from engine.service.exercises import EXERCISES, Review, Settings

Direction = Literal["up", "down"]


@transaction.atomic
def create_assignment(*, course: Course, **details: object) -> Assignment:
    """Create a draft, after the course's other assignments. `details` are among `Assignment.DETAILS`."""
    assignment = Assignment(course=course, position=_next_position(lock(course).assignments.all()))
    _save_assignment(assignment, details)
    return assignment


@transaction.atomic
def edit_assignment(*, assignment: Assignment, author: User, **details: object) -> Assignment:
    """Change an assignment's details. Scores follow at once, also for answers that were already sent."""
    current = lock(assignment)
    audit.note_changes(current.course, author, current.title, current, details, Assignment.RULES)
    code = str(details.get("access_code", current.access_code)).strip()
    if code != current.access_code:
        audit.note(
            current.course, author, f"{current.title}: {'set an' if code else 'removed the'} access code."
        )
    times = details.keys() & {"due_at", "closes_at", "time_limit"}
    if any(details[name] != getattr(current, name) for name in times):
        uncounted.mark(current.problems.all(), current.course.enrollments.all(), adds_attempts=False)
    with sittings.answers_kept(current), extensions.closing_times_kept(current, author=author):
        _save_assignment(current, details)
    return current


def _save_assignment(assignment: Assignment, details: Mapping[str, object]) -> None:
    save_fields(assignment, **_tidied(details))
    opens, due, closes = assignment.opens_at, assignment.due_at, assignment.closes_at
    if opens and due and opens > due:
        raise RuleError("The assignment must open before it is due.")
    if closes and (due is None or closes < due):
        raise RuleError("A closing time needs a due time that is not after it.")
    if assignment.late_penalty and not closes:
        raise RuleError("A late penalty needs a closing time, until which late answers are taken.")


def publish_assignment(*, assignment: Assignment) -> None:
    """Show the assignment to students, with those of its problems that are published."""
    save_fields(assignment, is_published=True)
    score_changes.in_assignment(assignment.pk)


def unpublish_assignment(*, assignment: Assignment) -> None:
    save_fields(assignment, is_published=False)
    score_changes.in_assignment(assignment.pk)


@transaction.atomic
def move_assignment(*, assignment: Assignment, direction: Direction) -> None:
    _move(assignment, lock(assignment.course).assignments.all(), direction)


@transaction.atomic
def delete_assignment(*, assignment: Assignment) -> None:
    lock(assignment.course)
    _clear_trials([lock(problem) for problem in assignment.problems.all()], name="assignment")
    assignment.delete()
    pictures.discard_unused(assignment.course)


def create_problem(
    *,
    assignment: Assignment,
    author: User,
    exercise_type: str,
    settings: Settings,
    is_published: bool = False,
    slug: str = "",
    review: Review | None = None,
    parameters: Parameters | None = None,
    checked: VariantSet | None = None,
    **details: object,
) -> Problem:
    """Create a problem with its first version.

    `details` are among `Problem.DETAILS`. `review` is that of the settings, and `checked` has the variants of
    the parameters, if they are at hand. Raises UnfitProblemError
    if the settings are unusable, or unfit to publish when `is_published`.
    """
    if parameters and exercise_type in EXERCISES:
        samples = cast(Samples, details.get("samples", {}))
        checked = checked or variants.checked_set(None, exercise_type, settings, parameters, samples)
        settings, review = checked.settings, _review_of_all(checked, str(details["statement"]))
    versions.require_fit(exercise_type, settings, to_publish=is_published, review=review)
    settings = reviews.completed(exercise_type, settings)
    with transaction.atomic():
        problem = add_problem(assignment, slug=slug, is_published=is_published, details=details)
        versions.add_version(
            problem, author=author, exercise_type=exercise_type, settings=settings, checked=checked
        )
    return problem


def _review_of_all(checked: VariantSet, statement: str) -> Review:
    require_storable(checked.parameters, name="parameters")
    if checked.sample_faults:
        raise RuleError(checked.sample_faults[0][2])
    return checked.review(statement)


def add_problem(
    assignment: Assignment, *, slug: str, is_published: bool, details: Mapping[str, object]
) -> Problem:
    """Save a problem that has no version yet.

    The caller gives it its first version in the same transaction.
    """
    lock(assignment.course)
    problem = Problem(
        assignment=lock(assignment),
        slug=unused_slug(assignment.course, slug or str(details["title"])),
        position=_next_position(assignment.problems.all()),
        is_published=is_published,
    )
    _save_details(problem, details)
    return problem


def edit_problem(
    *,
    problem: Problem,
    author: User,
    exercise_type: str,
    settings: Settings,
    is_published: bool | None = None,
    review: Review | None = None,
    parameters: Parameters | None = None,
    checked: VariantSet | None = None,
    moves_students: bool = False,
    **details: object,
) -> Problem:
    """Change a problem.

    A changed type or settings make a new version, and open a regrade if students have answered. What is left
    out stays as it is. Raises UnfitProblemError like `create_problem`.
    """
    # A review can take seconds, so it is made before anything is locked.
    if parameters is None:
        parameters = dict(problem.current_version.parameters)
    statement = str(details.get("statement", problem.statement))
    if parameters and exercise_type in EXERCISES:
        samples = cast(Samples, details.get("samples", problem.samples))
        checked = checked or variants.checked_set(problem, exercise_type, settings, parameters, samples)
        checked = _carried_over(
            problem, checked.offered if moves_students else checked, statement, moves_students
        )
        settings, review = checked.settings, _review_of_all(checked, statement)
    else:
        settings = versions.as_meant(problem.current_version, exercise_type, settings)
    review = versions.require_fit(exercise_type, settings, to_publish=False, review=review)
    settings = reviews.completed(exercise_type, settings)
    with transaction.atomic():
        # Submitting holds this row too: an answer is either regraded below or meets the new version.
        current = lock(problem)
        if checked:  # Students may have drawn other variants meanwhile.
            checked = _carried_over(current, checked, statement, moves_students)
            review = versions.require_fit(
                exercise_type, settings, to_publish=False, review=_review_of_all(checked, statement)
            )
        if is_published not in (None, current.is_published):
            audit.note(
                current.assignment.course,
                author,
                f"{current.title}: {'published' if is_published else 'unpublished'}.",
            )
            save_fields(current, is_published=is_published)
        if current.is_published:
            versions.require_no_blockers(review)
        course = current.assignment.course
        audit.note_changes(course, author, current.title, current, details, ("points", "max_attempts"))
        _require_room_for_scores(current, details.get("points"))
        if _allows_more(current, details.get("max_attempts", current.max_attempts)):
            uncounted.mark([current], course.enrollments.all(), adds_attempts=True)
        _save_details(current, details)
        is_alike = versions.grades_alike(current.current_version, exercise_type, settings)
        if is_alike and checked:
            is_alike = not variants.changes_a_task(current, checked)
        if not is_alike or not versions.is_same(current.current_version, exercise_type, settings, parameters):
            versions.add_version(
                current, author=author, exercise_type=exercise_type, settings=settings, checked=checked
            )
            audit.note(course, author, f"{current.title}: made version {current.current_version.number}.")
            # A regrade that is open belongs to the old version, and so has to begin again.
            if current.is_regrade_open or not is_alike:
                regrades.begin(current, author=author)
    problem.refresh_from_db()
    return problem


def _carried_over(problem: Problem, checked: VariantSet, statement: str, moves_students: bool) -> VariantSet:
    former, held = variants.stored_set(problem), variants.held_values(problem)
    return carried_over(checked, former, held, statement=statement, moves_students=moves_students)


def publish_problem(*, problem: Problem) -> None:
    version = problem.current_version
    checked = variants.stored_set(problem)
    review = checked.review(problem.statement) if checked else None
    versions.require_fit(version.exercise_type, version.settings_with_edition, to_publish=True, review=review)
    if not Problem.objects.filter(pk=problem.pk, version=version).update(is_published=True):
        raise RuleError("Someone has just changed this problem. Look it over, then publish it.")
    problem.is_published = True
    score_changes.in_assignment(problem.assignment_id)


def unpublish_problem(*, problem: Problem) -> None:
    """Take the problem off students' pages and out of the gradebook. Its answers and scores are kept."""
    save_fields(problem, is_published=False)
    score_changes.in_assignment(problem.assignment_id)


@transaction.atomic
def move_problem(*, problem: Problem, direction: Direction) -> None:
    lock(problem.assignment.course)
    _move(problem, Problem.objects.filter(assignment=problem.assignment), direction)


@transaction.atomic
def delete_problem(*, problem: Problem) -> None:
    _clear_trials([lock(problem)], name="problem")
    siblings = list(problem.assignment.problems.all())
    place = siblings.index(problem)
    if not siblings[place].is_part and siblings[place + 1 :]:
        save_fields(siblings[place + 1], is_part=False)  # Its parts must not join the problem before it.
    problem.delete()
    pictures.discard_unused(problem.assignment.course)
    score_changes.in_assignment(problem.assignment_id)


def _require_room_for_scores(problem: Problem, points: object) -> None:
    """Refuse points below a score that staff have set.

    Only staff know whether a score of theirs should shrink with the points or become full marks.
    """
    if not isinstance(points, Decimal | int) or not Decimal(points).is_finite():
        return
    if not 0 <= points < problem.points:
        return
    course = problem.assignment.course
    if in_the_way := [
        f"{audit.named(each.enrollment)} has {audit.shown(each.points, course)}"
        for each in scores_above([problem], points=Decimal(points))
    ]:
        raise RuleError(
            f"The points of {problem.title} cannot go below a score that staff have set: "
            f"{'; '.join(in_the_way)}. Change or withdraw each such score first."
        )


def _allows_more(problem: Problem, max_attempts: object) -> bool:
    if problem.max_attempts is None:
        return False
    return not isinstance(max_attempts, int) or max_attempts > problem.max_attempts


def _save_details(problem: Problem, details: Mapping[str, object]) -> None:
    points = details.get("points")
    max_attempts = details.get("max_attempts")
    if isinstance(points, Decimal) and (not points.is_finite() or points < 0):
        raise RuleError("The points must be zero or more.")
    if isinstance(max_attempts, int) and max_attempts < 1:
        raise RuleError("Allow at least one attempt, or leave the limit empty.")
    save_fields(problem, **_tidied(details))
    score_changes.in_assignment(problem.assignment_id)


def _tidied(details: Mapping[str, object]) -> dict[str, object]:
    """Return the details with LF for CRLF, and with the title and the access code stripped.

    Browsers send CRLF, which would make a text differ from the same in a file.
    """
    tidied = {
        name: value.replace("\r\n", "\n") if isinstance(value, str) else value
        for name, value in details.items()
    }
    for name in details.keys() & {"title", "access_code"}:
        tidied[name] = str(details[name]).strip()
    return tidied


def _clear_trials(problems: list[Problem], *, name: str) -> None:
    """Delete the staff's own answers, unless there is any work of a student."""
    submissions = Submission.objects.filter(problem__in=problems)
    has_work = any(
        model.objects.filter(problem__in=problems).exists() for model in (ScoreOverride, GroupRuling, Draft)
    )
    if has_work or submissions.filter(is_trial=False).exists():
        raise RuleError(f"Students have answers or scores in this {name}. Unpublish it instead.")
    submissions.update(result=None)
    GradingRun.objects.filter(submission__in=submissions).delete()
    submissions.delete()


def _next_position(siblings: QuerySet[Assignment] | QuerySet[Problem]) -> int:
    last: int = siblings.aggregate(last=Max("position", default=0))["last"]
    return last + 1


def _move(item: Assignment | Problem, siblings: Iterable[Assignment | Problem], direction: Direction) -> None:
    order = list(siblings)
    if item not in order:
        return
    index = order.index(item)
    order.insert(max(index - 1, 0) if direction == "up" else index + 1, order.pop(index))
    for position, sibling in enumerate(order, start=1):
        if sibling.position != position:
            save_fields(sibling, position=position)


def unused_slug(course: Course, title: str, *, reserved: Iterable[str] = ()) -> str:
    """Return a slug for the title that is unique in the course, since the API lists problems by course."""
    stem = slug_from(title) or "problem"
    taken = set(Problem.objects.filter(assignment__course=course).values_list("slug", flat=True))
    taken.update(reserved)
    candidates = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(slug for slug in candidates if slug not in taken)
