"""What the banner of the student's view is given."""

from django import template
from django.http import HttpRequest
from django.utils import timezone

from assignments.courses.student_view import reduced_member
from assignments.models import Assignment, Enrollment, Problem

register = template.Library()


@register.simple_tag
def viewing_as_student(request: HttpRequest | str) -> Enrollment | None:
    """The page of a server error is drawn without a request, for which a template passes an empty text."""
    return reduced_member(request) if isinstance(request, HttpRequest) else None


@register.filter
def shown_early(member: Enrollment) -> Assignment | Problem | None:
    """Return what the view shows although students cannot see it yet."""
    view = member.student_view
    if view is None or view.assignment_id is None:
        return None
    assignment = Assignment.objects.filter(pk=view.assignment_id).first()
    if assignment is None:
        return None
    if not assignment.is_published or (assignment.opens_at and assignment.opens_at > timezone.now()):
        return assignment
    return assignment.problems.filter(pk=view.problem_id or 0, is_published=False).first()
