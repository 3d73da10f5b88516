"""Files that staff upload for many students at once."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from assignments.models.courses import Enrollment
from assignments.models.problems import Assignment, Problem


class Batch(models.Model):
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="batches")
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Batch {self.pk}"


class BatchFile(models.Model):
    """An uploaded file, which waits with its likely student and problem until staff have it graded."""

    batch = models.ForeignKey(Batch, models.CASCADE, related_name="files")
    name = models.CharField(max_length=500)
    data = models.BinaryField(null=True)  # null for a file that could not be taken, and once it is submitted
    fault = models.CharField(max_length=200, blank=True)  # why it could not be taken
    enrollment = models.ForeignKey(Enrollment, models.SET_NULL, null=True, related_name="+")
    # The name does not prove `enrollment`, so staff must confirm it.
    is_suggested = models.BooleanField(default=False)
    # It is no answer, or it was withdrawn, so nobody is asked to match it.
    is_set_aside = models.BooleanField(default=False)
    problem = models.ForeignKey(Problem, models.SET_NULL, null=True, related_name="+")
    remark = models.CharField(max_length=200, blank=True)  # why it is not matched, or needs a look
    submission = models.ForeignKey("Submission", models.SET_NULL, null=True, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name
