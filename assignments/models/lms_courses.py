"""What ties a course to its twin in an LMS: its people, its links to assignments, and the scores sent."""

from django.db import models
from django.utils import timezone

from assignments.models.courses import Course, Enrollment
from assignments.models.platforms import Platform
from assignments.models.problems import Assignment


class LinkedManager(models.Manager["LmsCourse"]):
    def get_queryset(self) -> "models.QuerySet[LmsCourse]":
        return super().get_queryset().filter(is_linked=True)


class LmsCourse(models.Model):
    """A course in an LMS, which LTI calls a context. Several may lead to one course here."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="courses")
    deployment = models.CharField(max_length=255)
    context = models.CharField(max_length=255)
    course = models.ForeignKey(Course, models.CASCADE, related_name="lms_courses")
    title = models.CharField(max_length=200, blank=True)
    members_url = models.TextField(blank=True)
    line_items_url = models.TextField(blank=True)
    scopes = models.JSONField(default=list)
    # An unlinked course is kept, so that linking it again knows what its columns were sent.
    is_linked = models.BooleanField(default=True)

    # When to ask for its people and its grade columns next, when that last worked, and why it did not since.
    survey_at = models.DateTimeField(default=timezone.now)
    surveyed_at = models.DateTimeField(null=True)
    survey_fault = models.TextField(blank=True)
    # So many students have left at once that an instructor must say whether to drop them.
    leavers = models.PositiveIntegerField(default=0)
    may_drop_many = models.BooleanField(default=False)

    # One worker at a time talks to the LMS about a course, so that a student's scores arrive in order.
    lease_ends_at = models.DateTimeField(default=timezone.now)
    failures = models.PositiveIntegerField(default=0)  # tries in a row that did not reach the LMS
    paused_until = models.DateTimeField(null=True)
    outage = models.TextField(blank=True)

    objects = LinkedManager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["platform", "deployment", "context"], name="one_course_per_context"
            )
        ]

    def __str__(self) -> str:
        return self.title or self.context


class LmsMember(models.Model):
    """A person in an LMS's course, and their place in ours."""

    lms_course = models.ForeignKey(LmsCourse, models.CASCADE, related_name="members")
    subject = models.CharField(max_length=255)
    # This is null while staff have yet to say whether the person is `candidate`, unless they have launched.
    enrollment = models.ForeignKey(Enrollment, models.CASCADE, null=True, related_name="lms_members")
    # Someone in the course who may be this person, although nothing proves it.
    candidate = models.ForeignKey(Enrollment, models.SET_NULL, null=True, related_name="+")
    details = models.JSONField(default=dict)  # by the names in `Enrollment.ROSTER_FIELDS`
    # What the LMS last said. Only a change there is carried over, so that what staff decide here stands.
    role = models.CharField(max_length=16)
    is_active = models.BooleanField(default=True)
    is_listed = models.BooleanField(default=False)  # the LMS's roster has had them, and not only a launch
    launched_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["lms_course", "subject"], name="one_member_per_subject")
        ]

    def __str__(self) -> str:
        return f"Member {self.pk}"


class Placement(models.Model):
    """An assignment's link in an LMS's course, with its grade column if it has one."""

    lms_course = models.ForeignKey(LmsCourse, models.CASCADE, related_name="placements")
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="placements")
    resource_link = models.CharField(max_length=255, blank=True)
    line_item_url = models.TextField(blank=True)
    title = models.CharField(max_length=200, blank=True)
    # The assignment's key as the link and as its column last gave it. When one changes, the placement
    # follows.
    link_key = models.CharField(max_length=32, blank=True)
    column_key = models.CharField(max_length=32, blank=True)
    is_stopped = models.BooleanField(default=False)  # an instructor wants no more scores sent to it
    check_at = models.DateTimeField(default=timezone.now)  # when to hold its scores against those sent

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.title or str(self.assignment)


class DeliveryStatus(models.TextChoices):
    WAITING = "waiting", "Waiting"
    DELIVERED = "delivered", "Delivered"
    FAILED = "failed", "Failed"
    HELD = "held", "Held back"
    EMPTY = "empty", "No score"


class Delivery(models.Model):
    """The latest score that was sent, or is to be sent, for one student to one grade column."""

    placement = models.ForeignKey(Placement, models.CASCADE, related_name="deliveries")
    member = models.ForeignKey(LmsMember, models.CASCADE, related_name="deliveries")
    status = models.CharField(max_length=16, choices=DeliveryStatus, default=DeliveryStatus.WAITING)
    reason = models.TextField(blank=True)  # why it failed, is held back or is empty

    # These are as last sent. No points is an empty cell, which is also what a column starts with.
    points = models.DecimalField(max_digits=10, decimal_places=2, null=True)
    possible = models.DecimalField(max_digits=10, decimal_places=2, null=True)
    sent_at = models.DateTimeField(null=True)
    # It is false from before a request until its answer, since a request that fails may still have arrived.
    is_stored = models.BooleanField(default=True)
    is_misplaced = models.BooleanField(default=False)  # the column has since been given to another assignment
    is_handed_in = models.BooleanField(default=False)  # the LMS has been told that the student answered
    failures = models.PositiveIntegerField(default=0)
    retry_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["placement", "member"], name="one_delivery_per_student")
        ]

    def __str__(self) -> str:
        return f"Delivery {self.pk}"
