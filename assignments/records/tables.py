"""What the database holds about people. Deletion and export both go by this, and a test keeps it complete."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.apps import apps
from django.db.models import QuerySet

from assignments.models import Course, Enrollment
from assignments.people import User


class Personal(NamedTuple):
    """A table in which each row is about one person, and is deleted with them."""

    owner: str  # the lookup that leads to that person's account or enrollment
    # An export lists these columns under this heading. Nothing that is not named here leaves the table.
    heading: str = ""
    columns: tuple[str, ...] = ()
    is_for_operators: bool = False  # its owner may not see it on any page, and so not in their own export


OF_AN_ACCOUNT = {
    "accounts.ApiToken": Personal("user", "api_tokens", ("name", "created_at", "last_used_at")),
    "accounts.SsoIdentity": Personal("user", "single_sign_on", ("issuer", "subject", "created_at")),
    "assignments.LmsIdentity": Personal("user", "lms_accounts", ("platform__name", "subject", "created_at")),
    # `exporting` writes each of these as a folder.
    "assignments.Enrollment": Personal("user"),
    # This is a request of the last hour, which may hold a target.
    "assignments.Job": Personal("owner"),
    # Django's groups and permissions are not used.
    "accounts.User_groups": Personal("user"),
    "accounts.User_user_permissions": Personal("user"),
}

OF_AN_ENROLLMENT = {
    "assignments.Enrollment_sections": Personal("enrollment", "sections", ("section__name",)),
    "assignments.Extension": Personal(
        "enrollment",
        "extensions",
        ("assignment__title", "due_at", "closes_at", "extra_attempts", "extra_minutes", "is_excused"),
    ),
    "assignments.Sitting": Personal("enrollment", "exams_started", ("assignment__title", "started_at")),
    "assignments.Draft": Personal(
        "enrollment", "exam_drafts", ("problem__title", "text", "layout", "saved_at")
    ),
    "assignments.Draw": Personal(
        "enrollment", "variants", ("problem__title", "values", "created_at"), is_for_operators=True
    ),
    "assignments.LmsMember": Personal(
        "enrollment", "lms_memberships", ("lms_course__title", "subject", "details", "role", "is_active")
    ),
    "assignments.Delivery": Personal(
        "member__enrollment",
        "scores_sent_to_the_lms",
        ("placement__assignment__title", "status", "points", "possible", "sent_at"),
        is_for_operators=True,
    ),
    # `coursework` writes these five, since what may be told of them differs from row to row.
    "assignments.Submission": Personal("enrollment"),
    "assignments.GradingRun": Personal("submission__enrollment"),
    "assignments.ScoreOverride": Personal("enrollment"),
    "assignments.SecondLook": Personal("submission__enrollment"),
    "assignments.BatchFile": Personal("enrollment"),
    # This says only that the person is not somebody else.
    "assignments.Enrollment_rejected_matches": Personal("from_enrollment"),
}


class Authored(NamedTuple):
    """A table of what staff make for others. Its rows stay when their author is deleted."""

    author: str
    course: str  # the lookup that leads to the course
    heading: str  # under which an export counts them


AUTHORED = {
    "assignments.AuditEntry": Authored("author", "course", "log_entries"),
    "assignments.Batch": Authored("created_by", "assignment__course", "uploads"),
    "assignments.GradingRun": Authored("requested_by", "version__problem__assignment__course", "gradings"),
    "assignments.GroupRuling": Authored("created_by", "problem__assignment__course", "rulings_on_groups"),
    "assignments.ProblemVersion": Authored("created_by", "problem__assignment__course", "problem_versions"),
    "assignments.ScoreOverride": Authored("created_by", "problem__assignment__course", "scores"),
    "assignments.SecondLook": Authored("replied_by", "submission__enrollment__course", "replies"),
    "assignments.StaffInvitation": Authored("created_by", "course", "invitations_to_staff"),
}


def personal_rows(owner: User | Enrollment) -> Iterator[tuple[Personal, QuerySet[Any]]]:
    """Yield each table that an account, or an enrollment, has rows in, together with those rows."""
    tables = OF_AN_ENROLLMENT if isinstance(owner, Enrollment) else OF_AN_ACCOUNT
    for label, table in tables.items():
        yield table, apps.get_model(label)._base_manager.filter(**{table.owner: owner})


def authored_rows(user: User, course: Course) -> Iterator[tuple[Authored, QuerySet[Any]]]:
    for label, table in AUTHORED.items():
        yield table, apps.get_model(label)._base_manager.filter(**{table.author: user, table.course: course})
