"""Requests that were too slow for a web process, and that a worker finishes."""

from django.conf import settings
from django.db import models
from django.utils import timezone


class JobStatus(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    FINISHED = "finished"
    FAILED = "failed"
    REPLACED = "replaced"


class Job(models.Model):
    """One request, and later its response. It is no part of the record, and the sweep soon deletes it."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    title = models.CharField(max_length=100)
    path = models.TextField()
    # Jobs of one owner with the same topic are one piece of work: the newest preview, or one form sent twice.
    topic = models.CharField(max_length=200)
    request = models.BinaryField()
    response = models.BinaryField(null=True)
    status = models.CharField(max_length=16, choices=JobStatus, default=JobStatus.QUEUED)
    steps_done = models.PositiveIntegerField(default=0)
    steps = models.PositiveIntegerField(default=0)  # 0 if the work cannot be counted
    created_at = models.DateTimeField(default=timezone.now)
    lease_ends_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Job {self.pk}"

    @property
    def is_under_way(self) -> bool:
        return self.status in (JobStatus.QUEUED, JobStatus.RUNNING)
