"""Deleting a course, a member of one, or an account, for good. Callers check the right to ask."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from django.db.models import Q, QuerySet
from django.urls import Resolver404, resolve

from assignments import audit
from assignments.database.storage import lock
from assignments.errors import RuleError
from assignments.models import (
    AuditEntry,
    BatchFile,
    Course,
    Enrollment,
    GroupRuling,
    Job,
    Launch,
    LmsCourse,
    LmsMember,
    Problem,
    Role,
    ScoreOverride,
    SecondLook,
    StaffInvitation,
    Submission,
)
from assignments.people import User
from assignments.records.erasing import erase, for_good
from assignments.records.mentions import Mentions
from assignments.records.people import lms_members_of, places_of
from assignments.records.tables import authored_rows, personal_rows

_CONTEXT_CLAIM = "claims__https://purl.imsglobal.org/spec/lti/claim/context__id"


def delete_course(*, course: Course) -> None:
    """Delete a course with all that is in it. The accounts of its people stay."""

    def deletion() -> None:
        _hold_still(course, course.enrollments.all())
        launches = [_launches_into(each) for each in course.lms_courses.all()]
        erase(Course.objects.filter(pk=course.pk), _jobs_in(course, Job.objects.all()), *launches)

    for_good(deletion)


def erase_member(*, member: Enrollment, author: User) -> None:
    """Delete one person's place and work in one course. Their account and their other courses stay."""
    if member.user_id == author.pk:
        raise RuleError("You cannot erase yourself. Another instructor of the course can.")

    def deletion() -> None:
        _hold_still(member.course, [member])
        require_other_instructors([lock(member)])
        _erase_member(lock(member))
        audit.note(member.course, author, "Erased a member of the course, with all their work.")

    for_good(deletion)


def erase_account(*, user: User, author: User | None) -> None:
    """Delete an account with its work in every course. Call it inside `for_good`.

    `author` is the operator, or None if they used the command line.
    """
    lock(user)
    for member in places_of(user):
        _hold_still(member.course, [member])
    members = list(places_of(user))  # Their roles may have changed while this waited for the locks.
    require_other_instructors(members)
    for member in members:
        _erase_member(member)
        AuditEntry.objects.create(
            course=member.course,
            author=author,
            agent="" if author else "An operator of this server",
            text="Deleted the account of a member of the course, with all their work.",
        )
    launches = [
        Launch.objects.filter(platform=identity.platform_id, claims__sub=identity.subject)
        for identity in user.lms_identities.all()
    ]
    own = [rows for _, rows in personal_rows(user)]
    own.append(_invitations_to(user.email))
    erase(type(user)._base_manager.filter(pk=user.pk), *own, lms_members_of(user), *launches)


def require_other_instructors(members: Sequence[Enrollment]) -> None:
    """Refuse to leave any course without an instructor."""
    instructors = Enrollment.objects.filter(role=Role.INSTRUCTOR, is_active=True)
    courses = [
        f"“{member.course.title}” (course {member.course_id})"
        for member in members
        if member.is_instructor
        and not instructors.filter(course=member.course).exclude(pk=member.pk).exists()
    ]
    if courses:
        raise RuleError(
            f"This is the only instructor of {', '.join(courses)}. "
            "First have them make someone else an instructor, or delete the course."
        )


def _hold_still(course: Course, members: Iterable[Enrollment]) -> None:
    """Wait for the answers, uploads and regrades that are being saved, and keep new ones out.

    The locks are taken in the order in which those take them.
    """
    lock(course)
    for member in members:
        lock(member)
    for problem in Problem.objects.filter(assignment__course=course).only("pk"):
        lock(problem)


def _erase_member(member: Enrollment) -> None:
    course = member.course
    misplaced = _misplaced_uploads(member)
    _remove_from_texts(member, file_names=set(misplaced.values_list("file_name", flat=True)))
    doomed = [
        Enrollment.objects.filter(pk=member.pk),
        *(rows for _, rows in personal_rows(member)),
        misplaced,
        _invitations_to(member.known_email).filter(course=course),
    ]
    # An entry that may be this person holds their details. If it is not, the LMS will list it again.
    lms_members = LmsMember.objects.filter(Q(enrollment=member) | Q(enrollment=None, candidate=member))
    doomed.append(lms_members)
    for each in lms_members.select_related("lms_course"):
        doomed.append(_launches_into(each.lms_course).filter(claims__sub=each.subject))
    if member.user:
        doomed.append(_jobs_in(course, Job.objects.filter(owner=member.user)))
    erase(*doomed)
    if member.user:
        for table, rows in authored_rows(member.user, course):
            rows.update(**{table.author: None})


def _invitations_to(email: str) -> QuerySet[StaffInvitation]:
    return StaffInvitation.objects.exclude(email="").filter(email__iexact=email)


def _misplaced_uploads(member: Enrollment) -> QuerySet[Submission]:
    """Find the copies of a member's files that were first given to someone else, and then withdrawn."""
    withdrawn = Submission.objects.filter(enrollment__course=member.course, withdrawn_at__isnull=False)
    copies: list[int] = []
    for file in BatchFile.objects.filter(enrollment=member).select_related("submission"):
        data = file.submission.original or file.submission.data if file.submission else file.data
        same = withdrawn.filter(Q(data=data or b"") | Q(original=data or b"")).only("file_name")
        copies += [each.pk for each in same if each.file_name and file.name.endswith(each.file_name)]
    return Submission.objects.filter(pk__in=copies)


def _remove_from_texts(member: Enrollment, *, file_names: set[str]) -> None:
    """Take a member out of the course's log, and out of what was written to or by others."""
    log = dict(member.course.audit_entries.values_list("pk", "text"))
    mentions = Mentions(member, list(log.values()))
    for pk, text in log.items():
        cleaned = mentions.entry_without_them(text)
        for name in file_names:
            cleaned = cleaned.replace(f"the uploaded answer {name} from ", "the uploaded answer from ")
        if cleaned != text:
            AuditEntry.objects.filter(pk=pk).update(text=cleaned)
    looks = SecondLook.objects.filter(submission__enrollment__course=member.course)
    remarks: list[tuple[QuerySet[Any], str]] = [
        (ScoreOverride.objects.filter(problem__assignment__course=member.course), "reason"),
        (GroupRuling.objects.filter(problem__assignment__course=member.course), "comment"),
        (looks, "question"),
        (looks, "reply"),
    ]
    for rows, column in remarks:
        for pk, text in list(rows.values_list("pk", column)):
            if (cleaned := mentions.without_them(text)) != text:
                rows.filter(pk=pk).update(**{column: cleaned})


def _launches_into(lms_course: LmsCourse) -> QuerySet[Launch]:
    return Launch.objects.filter(platform=lms_course.platform_id, **{_CONTEXT_CLAIM: lms_course.context})


def _jobs_in(course: Course, jobs: QuerySet[Job]) -> QuerySet[Job]:
    """Keep the jobs of the course's pages. Only its address tells where a job belongs."""
    ids = {
        "course_id": {course.pk},
        "assignment_id": set(course.assignments.values_list("pk", flat=True)),
        "problem_id": set(Problem.objects.filter(assignment__course=course).values_list("pk", flat=True)),
    }
    paths = []
    for path in jobs.order_by().values_list("path", flat=True).distinct():
        with suppress(Resolver404):
            if any(pk in ids.get(name, ()) for name, pk in resolve(path).kwargs.items()):
                paths.append(path)
    return jobs.filter(path__in=paths)
