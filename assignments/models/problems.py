"""Assignments, their problems, and the unchanging versions that answers are graded against."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from typing import Self

from django.conf import settings as django_settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone

from assignments.answer_files.sequence import Naming, numbers_of, without_drafts
from assignments.models.courses import Course, Enrollment, Section
from assignments.parameters.filling import Values, filled_settings
from assignments.slugs import chosen_slug
from engine.service.editions import CURRENT_EDITION, EDITION, FIRST_EDITION
from engine.service.exercises import Settings

MOST_MINUTES = 7 * 24 * 60


class Counting(models.TextChoices):
    BEST = "best", "The best attempt"
    LAST = "last", "The last attempt"


class Assignment(models.Model):
    RULES = ("opens_at", "due_at", "closes_at", "late_penalty", "counting", "time_limit", "closes_practice")
    # These are the fields that its form edits, that a copy takes over and that a file holds.
    DETAILS = ("title", "description", *RULES, "access_code")

    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(max_length=200)
    description = models.TextField(blank=True)
    position = models.PositiveIntegerField(default=0)
    opens_at = models.DateTimeField("opening time", null=True, blank=True)
    due_at = models.DateTimeField("due time", null=True, blank=True)
    # Late answers count until then. Without it, the assignment closes when it is due.
    closes_at = models.DateTimeField("closing time", null=True, blank=True)
    late_penalty = models.DecimalField(
        "percent lost for each late day",
        max_digits=5,
        decimal_places=2,
        default=Decimal(0),
        validators=[MinValueValidator(0), MaxValueValidator(100)],
    )
    counting = models.CharField("attempt that counts", max_length=8, choices=Counting, default=Counting.BEST)
    time_limit = models.PositiveIntegerField(
        "time limit in minutes",
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(MOST_MINUTES)],
    )
    # Staff tell it to students in the room. No page of a student may hold it.
    access_code = models.CharField(max_length=50, blank=True, default="")
    closes_practice = models.BooleanField("closing of Practice", default=False)
    is_published = models.BooleanField(default=False)
    # What a link in an LMS knows it by. A copy of the course keeps it, so that copied links still lead here.
    lms_key = models.CharField(max_length=32, blank=True, default="")

    class Meta:
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.title

    @property
    def is_exam(self) -> bool:
        """Tell whether a student has to start it before they see its problems."""
        return self.time_limit is not None or bool(self.access_code)


class Extension(models.Model):
    """What one student, or one section, is granted on an assignment."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="extensions")
    enrollment = models.ForeignKey(Enrollment, models.CASCADE, null=True, related_name="extensions")
    section = models.ForeignKey(Section, models.CASCADE, null=True, related_name="extensions")
    due_at = models.DateTimeField("due time", null=True)
    closes_at = models.DateTimeField("closing time", null=True)
    extra_attempts = models.PositiveIntegerField(default=0)
    extra_minutes = models.PositiveIntegerField(default=0)  # on top of an exam's time limit
    is_excused = models.BooleanField("excused", default=False)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(enrollment=None) ^ models.Q(section=None),
                name="for_a_student_or_a_section",
            ),
            models.UniqueConstraint(fields=["assignment", "enrollment"], name="one_extension_per_student"),
            models.UniqueConstraint(fields=["assignment", "section"], name="one_extension_per_section"),
        ]

    def __str__(self) -> str:
        return f"Extension {self.pk}"


class Feedback(models.TextChoices):
    EVERYTHING = "everything", "Everything: counterexamples and hints"
    COUNTEREXAMPLES = "counterexamples", "Counterexamples, but no hints"
    VERDICT = "verdict", "The verdict only"
    AFTER_DEADLINE = "after_deadline", "Nothing until the deadline, then everything"


class ProblemQuerySet(models.QuerySet["Problem"]):
    def published(self) -> Self:
        """Keep the problems that exist for students, and count in the gradebook."""
        return self.filter(is_published=True, assignment__is_published=True)

    def in_course_order(self) -> Self:
        order = ["assignment__position", "assignment_id", "position", "id"]
        return self.select_related("assignment__course").order_by(*order)


class Problem(models.Model):
    """The parts of a problem that can change without a regrade.

    Whatever decides a verdict is in `version`.
    """

    DETAILS = (
        "title",
        "statement",
        "points",
        "max_attempts",
        "feedback",
        "shows_solution",
        "samples",
        "is_part",
    )

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="problems")
    slug = models.SlugField(max_length=80)
    title = models.CharField(max_length=200)
    statement = models.TextField()
    position = models.PositiveIntegerField(default=0)
    # It is a further part of the problem before it, as 2(b) is of 2(a).
    is_part = models.BooleanField(default=False, db_default=False)
    points = models.DecimalField(max_digits=6, decimal_places=2)
    max_attempts = models.PositiveIntegerField("attempts allowed", null=True, blank=True)
    feedback = models.CharField(max_length=20, choices=Feedback, default=Feedback.EVERYTHING)
    shows_solution = models.BooleanField(default=False)  # once the assignment has closed for everyone
    # Lists of answers under "right", "wrong" and "invalid". They give the solution away.
    samples = models.JSONField(default=dict, blank=True)
    is_published = models.BooleanField(default=False)
    # Some answers were graded against an older version, and staff have yet to apply or decline the regrade.
    is_regrade_open = models.BooleanField(default=False)
    # This is null only inside the transaction that creates the problem and its first version.
    version = models.OneToOneField("ProblemVersion", models.SET_NULL, null=True, related_name="+")

    objects = ProblemQuerySet.as_manager()
    _number: str | None = None

    class Meta:
        ordering = ["position", "id"]
        constraints = [
            models.UniqueConstraint(fields=["assignment", "slug"], name="one_slug_per_assignment"),
            models.CheckConstraint(condition=models.Q(points__gte=0), name="points_not_negative"),
            models.CheckConstraint(condition=models.Q(max_attempts__gte=1), name="at_least_one_attempt"),
        ]

    def __str__(self) -> str:
        return self.title

    @property
    def number(self) -> str:
        """What stands before the title, such as “2(b)”. It is empty for a draft, and if the title holds it.

        This takes a query, unless the problem has been through `with_numbers`.
        """
        if self._number is None:
            with_numbers([self])
        return self._number or ""

    @property
    def numbered_title(self) -> str:
        if self.number.isdecimal():
            return f"{self.number}. {self.title}"
        return f"{self.number} {self.title}".lstrip()

    @property
    def naming(self) -> Naming:
        return Naming(self.title, chosen_slug(self.title, self.slug), self.is_part)

    @property
    def current_version(self) -> "ProblemVersion":
        if self.version is None:
            raise ProblemVersion.DoesNotExist
        return self.version


def published_namings(siblings: Iterable[Problem]) -> dict[Problem, Naming]:
    """Take all the problems of an assignment, in order, and return what the published ones are known by."""
    listed = list(siblings)
    namings = without_drafts((problem.naming, problem.is_published) for problem in listed)
    return dict(zip((problem for problem in listed if problem.is_published), namings, strict=True))


def with_numbers(problems: Iterable[Problem]) -> list[Problem]:
    """Return the problems with their numbers at hand, from one query. Drafts are not counted."""
    listed = list(problems)
    siblings: defaultdict[int, list[Problem]] = defaultdict(list)
    rows = Problem.objects.filter(assignment__in={problem.assignment_id for problem in listed})
    for row in rows.only("assignment", "title", "slug", "is_part", "is_published"):
        siblings[row.assignment_id].append(row)
    shown = {}
    for group in siblings.values():
        namings = published_namings(group)
        for row, (number, is_in_title) in zip(namings, numbers_of(list(namings.values())), strict=True):
            if number and not is_in_title:
                shown[row.pk] = str(number)
    for problem in listed:
        problem._number = shown.get(problem.pk, "")
    return listed


class ProblemVersion(models.Model):
    """An exercise type with its settings, the target among them.

    It is never changed, and never shown to students.
    """

    problem = models.ForeignKey(Problem, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    exercise_type = models.CharField(max_length=40)
    settings = models.JSONField()
    # Pairs of a key and its values, as they were written. The settings may then hold placeholders.
    parameters = models.JSONField(default=list)
    first_values = models.JSONField(default=dict)
    # The edition of the notation in which its texts were written, and by which they are read.
    edition = models.PositiveSmallIntegerField(default=CURRENT_EDITION, db_default=FIRST_EDITION)
    created_by = models.ForeignKey(
        django_settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["problem", "number"], name="one_version_per_number")]

    def __str__(self) -> str:
        return f"{self.problem}, version {self.number}"

    @property
    def settings_with_edition(self) -> Settings:
        """Return the settings with the edition by which they are read. They may hold placeholders."""
        return {**self.settings, EDITION: self.edition}

    @property
    def has_hidden_target(self) -> bool:
        """Tell whether answers are held against something that the statement only describes."""
        return "target" in self.settings

    def values_for(self, recorded: Values) -> Values:
        """Return the values that a person's recorded ones stand for in this version."""
        return {name: recorded.get(name, first) for name, first in self.first_values.items()}

    def settings_for(self, recorded: Values) -> Settings:
        """Return the settings of one variant. For a problem without parameters, they are its settings."""
        return filled_settings(self.exercise_type, self.settings_with_edition, self.values_for(recorded))
