"""Staff who view their course as a student would. The switch is in their session, and `access` applies it.

It only takes rights away. The role in the database stays as it is, so their answers remain trials.
"""

from datetime import datetime
from typing import Any

from django.http import HttpRequest
from django.utils import timezone

from assignments.courses.archiving import served_request
from assignments.models import Enrollment, Role, StudentView

SESSION_KEY = "student_view"


def switch_on(request: HttpRequest, member: Enrollment, view: StudentView) -> None:
    """Store the view, in place of any in another course."""
    request.session[SESSION_KEY] = {
        "enrollment": member.pk,
        "assignment": view.assignment_id,
        "problem": view.problem_id,
        "starts": [[exam, moment.isoformat()] for exam, moment in view.exam_starts.items()],
    }


def switch_off(request: HttpRequest) -> None:
    request.session.pop(SESSION_KEY, None)


def stored_in(request: HttpRequest) -> dict[str, Any] | None:
    """Return what the session holds of the switch. A script's token is not affected by a browser's cookie."""
    if request.resolver_match and request.resolver_match.namespace == "api":
        return None
    stored: dict[str, Any] | None = getattr(request, "session", {}).get(SESSION_KEY)
    return stored


def apply_to(viewer: Enrollment) -> None:
    """Reduce the viewer to a student, if they have asked for that in the request that is being served."""
    request = served_request()
    if request is None or viewer.role == Role.STUDENT:
        return
    stored = stored_in(request)
    if stored and stored["enrollment"] == viewer.pk:
        starts = {exam: datetime.fromisoformat(moment) for exam, moment in stored["starts"]}
        viewer.student_view = StudentView(stored["assignment"], stored["problem"], starts)


def reduced_member(request: HttpRequest) -> Enrollment | None:
    """Return the enrollment that this request sees as a student, whichever page it is for."""
    stored = stored_in(request)
    if stored is None:
        return None
    staff = Enrollment.objects.filter(user=request.user.pk, is_active=True).exclude(role=Role.STUDENT)
    member = staff.select_related("course").filter(pk=stored["enrollment"]).first()
    if member:
        apply_to(member)
    return member


def start_afresh(request: HttpRequest, member: Enrollment) -> None:
    """Withdraw the member's trial answers in the course, and forget the exams that they have started."""
    member.submissions.in_force().filter(is_trial=True).update(withdrawn_at=timezone.now())
    if member.student_view:
        member.student_view.exam_starts.clear()
        switch_on(request, member, member.student_view)
