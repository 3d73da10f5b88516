"""Invitations to join the staff of a course."""

from django.conf import settings
from django.db import models

from assignments.models.courses import Course, Role


class StaffInvitation(models.Model):
    """It is deleted when it is used or revoked."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="staff_invitations")
    role = models.CharField(max_length=16, choices=Role)
    email = models.CharField(max_length=254, blank=True)
    # The link is this with the server's signature, so the database alone does not give it away.
    nonce = models.CharField(max_length=32, unique=True)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Staff invitation {self.pk}"

    @property
    def role_with_article(self) -> str:
        return "an instructor" if self.role == Role.INSTRUCTOR else "a teaching assistant"
