"""The variants of a problem that has parameters, and which of them each student was given."""

from django.db import models
from django.utils import timezone

from assignments.models.courses import Enrollment
from assignments.models.problems import Problem, ProblemVersion
from assignments.parameters.filling import label_of


class Variant(models.Model):
    """One choice of values that was checked against a version. Like its version, it never changes."""

    version = models.ForeignKey(ProblemVersion, models.CASCADE, related_name="variants")
    number = models.PositiveIntegerField()
    key = models.CharField(max_length=32)  # a digest of the values
    values = models.JSONField()
    # It is false where the parameters no longer give these values, but a student has been shown them.
    is_offered = models.BooleanField(default=True)
    # These digests are equal for variants that show the same settings, and that have the same right answers.
    look = models.CharField(max_length=32)
    language = models.CharField(max_length=64, blank=True)
    size = models.PositiveIntegerField(null=True)
    blocker = models.TextField(blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["version", "key"], name="one_variant_per_key")]

    def __str__(self) -> str:
        return label_of(self.number, self.values)


class Draw(models.Model):
    """The values that a person was given for a problem.

    They are kept as values, so they outlast its versions.
    """

    problem = models.ForeignKey(Problem, models.CASCADE, related_name="draws")
    enrollment = models.ForeignKey(Enrollment, models.CASCADE, related_name="draws")
    values = models.JSONField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["enrollment", "problem"], name="one_draw_per_problem")]

    def __str__(self) -> str:
        return f"Draw {self.pk}"
