"""A student's question about a result, and the staff's reply."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from assignments.models.submissions import Submission


class SecondLook(models.Model):
    """It hangs on the answer, and so goes wherever that goes. It is open until `replied_at` is set."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="second_looks")
    question = models.TextField()
    asked_at = models.DateTimeField(default=timezone.now)
    reply = models.TextField(blank=True)
    replied_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    replied_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Second look {self.pk}"
