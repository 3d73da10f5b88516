"""Courses and the people in them."""

from dataclasses import dataclass, field
from datetime import datetime

from django.conf import settings
from django.db import models
from django.utils import timezone


class Course(models.Model):
    title = models.CharField(max_length=200)
    term = models.CharField(max_length=60, blank=True)
    time_zone = models.CharField(max_length=64, default="UTC")
    join_code = models.CharField(max_length=16, unique=True)
    is_joinable = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)
    archived_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-created_at", "id"]

    def __str__(self) -> str:
        return self.title

    @property
    def is_archived(self) -> bool:
        return self.archived_at is not None


class Section(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="sections")
    name = models.CharField(max_length=150)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["course", "name"], name="one_section_per_name")]

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    INSTRUCTOR = "instructor", "Instructor"
    TA = "ta", "Teaching assistant"
    STUDENT = "student", "Student"


@dataclass(frozen=True)
class StudentView:
    """How a member of the staff is viewing their course as a student. It lives in their session."""

    # They switched on the page of this assignment or problem, so they see it even if students cannot yet.
    assignment_id: int | None = None
    problem_id: int | None = None
    exam_starts: dict[int, datetime] = field(default_factory=dict)  # by the id of the assignment


class Enrollment(models.Model):
    """A person in one course. Work hangs on this row, so someone who leaves is deactivated, not deleted.

    What a roster says of a person is kept here, not on their account, which no course may change.
    """

    IDENTIFIERS = ("lms_id", "student_number", "login", "email")
    ROSTER_FIELDS = ("first_name", "last_name", *IDENTIFIERS)

    course = models.ForeignKey(Course, models.CASCADE, related_name="enrollments")
    # This is null for someone on the roster who has not taken up their invitation.
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="enrollments")
    role = models.CharField(max_length=16, choices=Role, default=Role.STUDENT)
    is_active = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)

    first_name = models.CharField(max_length=150, blank=True)
    last_name = models.CharField(max_length=150, blank=True)
    lms_id = models.CharField("LMS id", max_length=150, blank=True)
    student_number = models.CharField(max_length=150, blank=True)
    login = models.CharField(max_length=150, blank=True)
    email = models.CharField(max_length=254, blank=True)
    sections = models.ManyToManyField(Section, related_name="members", blank=True)
    # This is part of the invitation link, so raising it voids the links given out so far.
    invitation_number = models.PositiveIntegerField(default=1)
    invited_at = models.DateTimeField(null=True)  # when the invitation was mailed
    # The accounts that look like this place on the roster, but which staff have said are other people.
    rejected_matches = models.ManyToManyField("self", symmetrical=False, related_name="+", blank=True)

    # This is no column. `access` sets it on a viewer, who then counts as no staff although `role` stays.
    student_view: StudentView | None = None

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["course", "user"], name="one_enrollment_per_course"),
            models.CheckConstraint(condition=models.Q(role__in=Role.values), name="known_role"),
            models.CheckConstraint(
                condition=models.Q(user__isnull=False) | models.Q(role="student"), name="staff_have_accounts"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.name} in {self.course}"

    @property
    def is_staff(self) -> bool:
        return self.role != Role.STUDENT and self.student_view is None

    @property
    def is_instructor(self) -> bool:
        return self.role == Role.INSTRUCTOR and self.student_view is None

    @property
    def is_on_roster(self) -> bool:
        return any(getattr(self, name) for name in self.IDENTIFIERS)

    @property
    def names(self) -> tuple[str, str]:
        """The first and the last name. Here and below, the roster comes before the person's own account."""
        person = self if self.first_name or self.last_name or self.user is None else self.user
        return person.first_name, person.last_name

    @property
    def known_login(self) -> str:
        return self.login or (self.user.username if self.user else "")

    @property
    def known_email(self) -> str:
        return self.email or (self.user.email if self.user else "")

    @property
    def identifiers(self) -> dict[str, str]:
        """What an LMS may know them by. Anyone can choose any username, so the account is a last resort."""
        own = {name: getattr(self, name) for name in self.IDENTIFIERS}
        if self.is_on_roster or self.user is None:
            return own
        return own | {"login": self.user.username, "email": self.user.email}

    @property
    def rostered_details(self) -> dict[str, str]:
        """What a roster or staff entered, with nothing from the person's own account."""
        return {name: getattr(self, name) for name in self.ROSTER_FIELDS}

    @property
    def shown_details(self) -> dict[str, str]:
        """The rostered details, with their gaps filled from the person's own account."""
        first_name, last_name = self.names
        own = {"first_name": first_name, "last_name": last_name}
        return self.rostered_details | own | {"login": self.known_login, "email": self.known_email}

    @property
    def handle(self) -> str:
        """The first identifier that the person has, by which staff can tell namesakes apart."""
        return self.known_login or self.known_email or self.student_number or self.lms_id

    @property
    def name(self) -> str:
        return " ".join(self.names).strip() or self.handle


class AuditEntry(models.Model):
    """Who changed which grade or deadline. Rows are only added, and as text they outlive their subject.

    A text changes only when a person whom it names is deleted.
    """

    course = models.ForeignKey(Course, models.CASCADE, related_name="audit_entries")
    # Like every other author, this is null once the person has been deleted.
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    agent = models.CharField(max_length=100, blank=True, default="")  # who made the change, if no account did
    text = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.text
