"""The record: answers as they arrived, every grading of them, and scores set by staff."""

from typing import Self

from django.conf import settings
from django.db import models
from django.utils import timezone

from assignments.models.courses import Enrollment
from assignments.models.problems import Problem, ProblemVersion
from engine import Verdict
from engine.service.editions import CURRENT_EDITION, FIRST_EDITION
from engine.service.files import Answer


class SubmissionQuerySet(models.QuerySet["Submission"]):
    def in_force(self) -> Self:
        """Leave out the uploaded answers that staff have withdrawn, which count nowhere."""
        return self.filter(withdrawn_at=None)


class Submission(models.Model):
    """An answer, byte for byte.

    Only `result`, `was_free`, `was_practice`, `withdrawn_at` and `variant` ever change.
    """

    problem = models.ForeignKey(Problem, models.PROTECT, related_name="submissions")
    enrollment = models.ForeignKey(Enrollment, models.PROTECT, related_name="submissions")
    data = models.BinaryField()
    # The page in which an LMS saved a typed answer. `data` then holds the text on that page.
    original = models.BinaryField(null=True)
    # Why an uploaded file could not be taken. `data` is then empty, and only staff can score it.
    fault = models.CharField(max_length=200, blank=True)
    file_name = models.CharField(max_length=255, blank=True)
    # The edition of the notation by which its author saw it read.
    edition = models.PositiveSmallIntegerField(default=CURRENT_EDITION, db_default=FIRST_EDITION)
    # Where its author put the states, as [name, x, y].
    layout = models.JSONField(default=list)
    # The values of the problem's parameters that it answers. They follow its author's through an edit.
    variant = models.JSONField(default=dict)
    received_at = models.DateTimeField(default=timezone.now)
    # Staff sent it to try the problem. It stays a trial whatever role its author has later.
    is_trial = models.BooleanField(default=False)
    # It was handed in elsewhere, under the deadline and the limits that hold there.
    is_uploaded_by_staff = models.BooleanField(default=False)
    # Its author was once told that it costs no attempt, which no regrade may turn against them.
    was_free = models.BooleanField(default=False)
    # It once stood as not counting. More time or attempts may let it raise a score, but never cost anything.
    was_practice = models.BooleanField(default=False)
    # It was handed in when an exam ended. Its author did not choose that, so `was_practice` is set too.
    is_last_draft = models.BooleanField(default=False)
    withdrawn_at = models.DateTimeField(null=True)
    # The finished run that counts. During a regrade it stays on the old run until the new one is ready.
    result = models.OneToOneField("GradingRun", models.PROTECT, null=True, related_name="+")

    objects = SubmissionQuerySet.as_manager()

    class Meta:
        ordering = ["received_at", "id"]
        indexes = [models.Index(fields=["enrollment", "problem"], name="attempts_of_a_student")]

    def __str__(self) -> str:
        return f"Submission {self.pk}"

    @property
    def answer(self) -> Answer:
        return Answer(bytes(self.data), self.file_name, self.edition)


class RunStatus(models.TextChoices):
    QUEUED = "queued"
    GRADING = "grading"
    GRADED = "graded"


class GradingRun(models.Model):
    """One grading of a submission against one version: first a piece of work, then its lasting result."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="runs")
    version = models.ForeignKey(ProblemVersion, models.PROTECT, related_name="runs")
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    is_bulk = models.BooleanField(default=False)
    # It is part of a regrade that staff have not applied, so its result does not count.
    is_held = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)

    status = models.CharField(max_length=16, choices=RunStatus, default=RunStatus.QUEUED)
    # Each claim adds one, so the number also tells the current claim from a stale one.
    tries = models.PositiveSmallIntegerField(default=0)
    enqueued_at = models.DateTimeField(null=True)
    lease_ends_at = models.DateTimeField(null=True)

    verdict = models.CharField(max_length=16, blank=True, choices=[(v.value, v.value) for v in Verdict])
    # A share of the problem's points, so that changing the points needs no new check.
    credit = models.DecimalField(max_digits=9, decimal_places=8, null=True)
    # This is equal for wrong answers to one version that have the same language.
    fingerprint = models.CharField(max_length=32, blank=True)
    report = models.JSONField(null=True)
    right_for = models.JSONField(null=True)  # the values of another variant, which this wrong answer solves
    engine_version = models.CharField(max_length=32, blank=True)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["id"]
        indexes = [
            # This holds all that scoring needs, so the gradebook never reads the rows with their reports.
            models.Index(fields=["id", "verdict", "credit", "version"], name="results_for_scoring"),
            models.Index(fields=["status"], condition=~models.Q(status="graded"), name="unfinished_runs"),
        ]
        constraints = [
            models.CheckConstraint(
                condition=(models.Q(status="graded") & ~models.Q(verdict=""))
                | (~models.Q(status="graded") & models.Q(verdict="")),
                name="verdict_only_when_graded",
            ),
            models.CheckConstraint(condition=models.Q(credit__range=(0, 1)), name="credit_is_a_share"),
        ]

    def __str__(self) -> str:
        return f"Run {self.pk}"


class ScoreOverride(models.Model):
    """A score set by staff. Rows are only added: the newest counts, and one without points withdraws it."""

    problem = models.ForeignKey(Problem, models.PROTECT, related_name="overrides")
    enrollment = models.ForeignKey(Enrollment, models.PROTECT, related_name="overrides")
    points = models.DecimalField(max_digits=6, decimal_places=2, null=True)
    reason = models.TextField()
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(condition=models.Q(points__gte=0), name="override_not_negative"),
        ]

    def __str__(self) -> str:
        return f"Override {self.pk}"


class GroupRuling(models.Model):
    """A comment or a score for every wrong answer with one language. The newest row counts."""

    problem = models.ForeignKey(Problem, models.PROTECT, related_name="rulings")
    fingerprint = models.CharField(max_length=32)
    comment = models.TextField(blank=True)
    # A share of the points, with enough places to give back any score that was typed.
    credit = models.DecimalField(max_digits=9, decimal_places=8, null=True)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(condition=models.Q(credit__range=(0, 1)), name="ruling_is_a_share"),
        ]

    def __str__(self) -> str:
        return f"Ruling {self.pk}"

    @property
    def says_something(self) -> bool:
        """Tell whether it has a comment or a score. One with neither withdraws the ruling before it."""
        return bool(self.comment) or self.credit is not None
