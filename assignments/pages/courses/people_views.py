"""Who is in a course, in what role, and under which identifiers."""

from django.conf import settings
from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from assignments import audit
from assignments.courses import access, administration
from assignments.courses.access import Right
from assignments.models import Enrollment, Role
from assignments.pages.courses.forms import MemberForm
from assignments.pages.decorators import action, page
from assignments.pages.parameters import posted_number
from assignments.pages.responses import refusals_shown
from assignments.pages.rosters.invitation_views import link_of
from assignments.pages.searching import page_of_people
from assignments.people import User
from assignments.rosters import invitations, suggestions
from assignments.rosters.members import edit_member
from assignments.scores.records import scores_by_person
from assignments.scores.table import by_name, students_of

_MOST_MATCHES_SHOWN = 500  # Django refuses a form with more than 1,000 fields


@page
def show(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    if request.method == "POST":
        return _settle_matches(request, user, course_id)
    matches = suggestions.suggestions_for(course)
    members = course.enrollments.alias(is_student=Q(role=Role.STUDENT)).prefetch_related("sections")
    context = {
        "course": course,
        "viewer": viewer,
        "people": page_of_people(request, by_name(members, "-is_active", "is_student")),
        "waiting": invitations.waiting(course).count(),
        "matches": matches[:_MOST_MATCHES_SHOWN],
        "match_count": len(matches),
        "has_close_matches": sum(match.is_close for match in matches) > 1,
        "has_mail": settings.HAS_MAIL,
    }
    return render(request, "courses/people.html", context)


def _settle_matches(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, _ = access.load_course(user, course_id, Right.EDIT)
    keys = request.POST.getlist("match")
    with refusals_shown(request):
        if "confirm" in request.POST:
            count = suggestions.confirm(course=course, keys=keys, author=user)
            messages.success(request, f"Matches confirmed: {count}.")
        elif "reject" in request.POST:
            count = suggestions.reject(course=course, keys=keys, author=user)
            messages.success(request, f"Matches rejected: {count}.")
    return redirect("people", course.pk)


@page
def member(request: HttpRequest, user: User, enrollment_id: int) -> HttpResponse:
    person, viewer = access.load_member(user, enrollment_id, Right.EDIT)
    initial = person.rostered_details
    initial["sections"] = "; ".join(section.name for section in person.sections.all())
    form = MemberForm(request.POST if "save" in request.POST else None, initial=initial)
    joined = students_of(person.course).exclude(user=None).filter(**dict.fromkeys(Enrollment.IDENTIFIERS, ""))
    with refusals_shown(request):
        if form.is_valid():
            edit_member(member=person, author=user, **form.cleaned_data)
            messages.success(request, "The details are saved for this course.")
            return redirect("people", person.course_id)
        if "renew" in request.POST:
            invitations.renew_link(place=person)
            messages.success(request, "This is a new link. The old one no longer works.")
        elif "merge" in request.POST:
            account = get_object_or_404(joined, pk=posted_number(request, "account") or 0)
            invitations.merge(place=person, into=account, author=user)
            return redirect("member", account.pk)
    context = {
        "course": person.course,
        "viewer": viewer,
        "member": person,
        "form": form,
        "roles": Role.choices,
    }
    if not person.is_staff:
        problems = list(access.visible_problems(viewer).published())
        [(_, scores)] = scores_by_person(problems=problems, enrollments=[person])
        context["problems"] = [pair for pair in zip(problems, scores, strict=True) if pair[1].is_attempted]
    if person.user is None and person.is_active:
        context |= {"link": link_of(request, person), "joined": joined}
    return render(request, "courses/member.html", context)


@action
def change_role(request: HttpRequest, user: User, enrollment_id: int) -> HttpResponse:
    member, _ = access.load_member(user, enrollment_id, Right.EDIT)
    with refusals_shown(request):
        administration.change_role(member=member, role=request.POST.get("role", ""))
        _announce(request, user, member, f"now has the role {member.get_role_display()}.")
    return _back_to_people(request, user, member)


@action
def remove(request: HttpRequest, user: User, enrollment_id: int) -> HttpResponse:
    member, _ = access.load_member(user, enrollment_id, Right.EDIT)
    with refusals_shown(request):
        administration.remove_member(member=member)
        _announce(request, user, member, "is dropped. Their work is kept.")
    return _back_to_people(request, user, member)


@action
def restore(request: HttpRequest, user: User, enrollment_id: int) -> HttpResponse:
    member, _ = access.load_member(user, enrollment_id, Right.EDIT)
    administration.restore_member(member=member)
    _announce(request, user, member, "is back in the course.")
    return _back_to_people(request, user, member)


def _announce(request: HttpRequest, user: User, member: Enrollment, change: str) -> None:
    audit.note(member.course, user, f"{audit.named(member)} {change}")
    messages.success(request, f"{member.name} {change}")


def _back_to_people(request: HttpRequest, user: User, member: Enrollment) -> HttpResponse:
    # An instructor who has just stepped down may no longer see the list.
    if member.user_id == user.pk and not access.may(member, Right.GRADE):
        return redirect("home")
    return redirect(reverse("people", args=[member.course_id], query=request.GET))
