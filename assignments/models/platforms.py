"""The LMS installations that an operator has registered, and what it takes to trust their launches."""

from django.conf import settings
from django.db import models
from django.utils import timezone


class ToolKey(models.Model):
    """A key with which this server signs what it sends to an LMS. The newest one signs."""

    private_pem = models.TextField()
    public_pem = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    retired_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Key {self.pk}"


class Platform(models.Model):
    """One registration of this server in an LMS. Hosted Canvas sites share an issuer, but no client id."""

    name = models.CharField(max_length=100)
    issuer = models.CharField(max_length=255)
    client_id = models.CharField("client id", max_length=255)
    login_url = models.CharField("authentication URL", max_length=500)
    token_url = models.CharField("token URL", max_length=500)
    key_set_url = models.CharField("key set URL", max_length=500)
    audience = models.CharField(max_length=500, blank=True)  # of requests for a token, if not `token_url`
    # The origins at which people use the LMS. They may frame a launch, and this server may call them.
    sites = models.JSONField(default=list)
    deployments = models.JSONField(default=list, blank=True)
    # These came in signed launches that were refused, and wait for the operator to allow them.
    unknown_deployments = models.JSONField(default=list, blank=True)
    is_active = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["name", "id"]
        constraints = [
            models.UniqueConstraint(fields=["issuer", "client_id"], name="one_platform_per_client")
        ]

    def __str__(self) -> str:
        return self.name


class RegistrationLink(models.Model):
    """An operator's leave for the LMS at `sites` to register itself once. Only a digest is kept."""

    digest = models.CharField(max_length=64, unique=True)
    name = models.CharField(max_length=100)
    sites = models.JSONField(default=list)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Registration link for {self.name}"


class LmsIdentity(models.Model):
    """The account that a launch signs in, by the platform's lasting id for the person."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="identities")
    subject = models.CharField(max_length=255)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="lms_identities")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["platform", "subject"], name="one_account_per_subject"),
            models.UniqueConstraint(fields=["platform", "user"], name="one_subject_per_account"),
        ]

    def __str__(self) -> str:
        return f"Identity {self.pk}"


class Launch(models.Model):
    """One person's way in from an LMS. It is no part of the record, and the sweep soon deletes it."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="+")
    state = models.CharField(max_length=64, unique=True)
    nonce = models.CharField(max_length=64)
    claims = models.JSONField(null=True)  # null until the platform's signed message has been accepted
    # The digest of the secret that a page in the LMS's frame holds in place of a cookie.
    ticket = models.CharField(max_length=64, blank=True, db_index=True)
    is_opened = models.BooleanField(default=False)  # it has reached a browser's session, which it does once
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"Launch {self.pk}"
