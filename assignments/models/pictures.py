"""The pictures that statements and descriptions show."""

from django.db import models
from django.utils import timezone

from assignments.models.courses import Course


class Picture(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="pictures")
    # This is a digest of the content, so a text refers to the same picture in any course and any file.
    name = models.CharField(max_length=16, db_index=True)
    media_type = models.CharField(max_length=20)
    data = models.BinaryField()
    uploaded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "name"], name="one_picture_per_name")]

    def __str__(self) -> str:
        return f"Picture {self.name}"
