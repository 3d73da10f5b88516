"""Who has started an exam, and what they have written but not sent."""

from django.db import models
from django.utils import timezone

from assignments.models.courses import Enrollment
from assignments.models.problems import Assignment, Problem


class Sitting(models.Model):
    """A student's start of an exam. Its end is never stored: `scores/terms.py` works it out."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="sittings")
    enrollment = models.ForeignKey(Enrollment, models.CASCADE, related_name="sittings")
    started_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assignment", "enrollment"], name="one_sitting_per_student")
        ]

    def __str__(self) -> str:
        return f"Sitting {self.pk}"


class Draft(models.Model):
    """What a student's answer box held last, during an exam."""

    problem = models.ForeignKey(Problem, models.CASCADE, related_name="drafts")
    enrollment = models.ForeignKey(Enrollment, models.CASCADE, related_name="drafts")
    way = models.CharField(max_length=40, blank=True)  # where a problem has several ways to answer
    text = models.TextField(blank=True)
    layout = models.JSONField(default=list)
    # The page tells this, by the server's clock. It only decides which of two drafts is the newer.
    edited_at = models.DateTimeField()
    saved_at = models.DateTimeField()
    # It has yet to be handed in, or found to need no handing in.
    is_open = models.BooleanField(default=True)

    class Meta:
        ordering = ["edited_at", "id"]
        indexes = [models.Index(fields=["problem"], condition=models.Q(is_open=True), name="open_drafts")]
        constraints = [
            models.UniqueConstraint(fields=["problem", "enrollment", "way"], name="one_draft_per_answer_box")
        ]

    def __str__(self) -> str:
        return f"Draft {self.pk}"
