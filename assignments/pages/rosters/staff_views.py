"""Inviting a teaching assistant or another instructor, and taking such an invitation up."""

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from assignments.courses import access
from assignments.courses.access import Right
from assignments.models import Role, StaffInvitation
from assignments.pages.decorators import page
from assignments.pages.parameters import posted_number
from assignments.pages.responses import refusals_shown
from assignments.pages.rosters.invitation_views import public_link
from assignments.people import User
from assignments.rosters import staff_invitations


class InvitationForm(forms.Form):
    role = forms.ChoiceField(
        choices=[(role.value, role.label) for role in (Role.TA, Role.INSTRUCTOR)],
        help_text="An assistant sees targets and sets scores. An instructor can also change the course.",
    )
    email = forms.EmailField(label="Email (optional)", required=False, max_length=254)


@page
def invite(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.EDIT)
    if "revoke" in request.POST:
        with refusals_shown(request):
            number = posted_number(request, "revoke") or 0
            staff_invitations.revoke(course=course, invitation_id=number, author=user)
            messages.success(request, "The link no longer works.")
        return redirect("staff-invitations", course.pk)
    form = InvitationForm(request.POST or None)
    if settings.HAS_MAIL:
        form.fields["email"].help_text = "The link is mailed there."
    else:
        form.fields["email"].help_text = "This server sends no mail, so it only reminds you whose link it is."
    if form.is_valid():
        with refusals_shown(form):
            _deliver(request, staff_invitations.invite(course=course, author=user, **form.cleaned_data))
            return redirect("staff-invitations", course.pk)
    invitations = staff_invitations.usable().filter(course=course)
    context = {
        "course": course,
        "viewer": viewer,
        "form": form,
        "days": staff_invitations.LIFETIME.days,
        "invitations": [(each, _link_of(request, each)) for each in invitations],
    }
    return render(request, "rosters/staff_invitations.html", context)


def _deliver(request: HttpRequest, invitation: StaffInvitation) -> None:
    if not (settings.HAS_MAIL and invitation.email):
        messages.success(request, "The link is ready. Copy it, and send it to them.")
        return
    try:
        staff_invitations.send_mail(invitation, _link_of(request, invitation))
    except (OSError, ValueError) as error:  # SMTP's errors are OSErrors
        messages.error(request, f"The mail was not sent ({error}). The link works, so send it yourself.")
    else:
        messages.success(request, f"The link was mailed to {invitation.email}.")


def _link_of(request: HttpRequest, invitation: StaffInvitation) -> str:
    return public_link(request, reverse("staff-invitation", args=[staff_invitations.token_of(invitation)]))


@never_cache
def accept(request: HttpRequest, token: str) -> HttpResponse:
    """Show an invitation, also to visitors, and give its role to whoever posts it."""
    user = request.user
    if request.method == "POST" and user.is_authenticated:
        with refusals_shown(request):
            member = staff_invitations.accept(
                token=token, user=user, may_stop_studying="agree" in request.POST
            )
            messages.success(request, f"You are on the staff of {member.course.title}.")
            return redirect("course", member.course_id)
    context: dict[str, object] = {"is_invitation": True, "is_for_staff": True}
    if invitation := staff_invitations.invitation_of(token):
        own = invitation.course.enrollments.filter(user=user).first() if user.is_authenticated else None
        context |= {
            "course": invitation.course,
            "invitation": invitation,
            "obstacle": staff_invitations.obstacle(invitation, own),
            "is_student": own is not None and not own.is_staff,
        }
    return render(request, "courses/join.html", context, status=200 if invitation else 404)
