"""What staff see of a course's LMS: its roster, its grade columns, and what became of each score."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from assignments.courses import access
from assignments.courses.access import Right
from assignments.lti import members, overview, passback, placing, worker
from assignments.models import Course, DeliveryStatus, Placement
from assignments.pages.decorators import page
from assignments.pages.parameters import posted_number
from assignments.pages.responses import refusals_shown
from assignments.people import User

# A form may hold 1,000 fields.
MOST_MATCHES = 500


@page
def show(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    is_change = request.method == "POST"
    course, viewer = access.load_course(user, course_id, Right.EDIT if is_change else Right.GRADE)
    if is_change:
        with refusals_shown(request):
            _change(request, user, course)
        return redirect("course-lms", course.pk)
    matches = overview.matches(course)
    context = {
        "course": course,
        "viewer": viewer,
        "lms_courses": overview.lms_courses(course),
        "matches": matches[:MOST_MATCHES],
        "match_count": len(matches),
        "has_close_matches": any(match.is_close for match in matches),
        "outsiders": overview.students_outside(course),
    }
    return render(request, "lti/course.html", context)


def _change(request: HttpRequest, user: User, course: Course) -> None:
    if "confirm" in request.POST or "reject" in request.POST:
        ids = [int(text) for text in request.POST.getlist("member") if text.isdecimal() and len(text) < 18]
        count = members.settle(course=course, member_ids=ids, are_same="confirm" in request.POST, author=user)
        messages.success(
            request, f"Matches {'confirmed' if 'confirm' in request.POST else 'rejected'}: {count}."
        )
    elif number := posted_number(request, "lms_course"):
        lms_course = get_object_or_404(course.lms_courses, pk=number)
        if "unlink" in request.POST:
            placing.unlink_course(lms_course=lms_course, author=user)
            messages.success(request, f"“{lms_course}” is unlinked. Everyone stays here, with their work.")
        else:
            worker.survey_now(lms_course, may_drop_many="drop" in request.POST)
            messages.success(request, "The LMS is being asked. Reload this page in a moment.")


@page
def column(request: HttpRequest, user: User, course_id: int, placement_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    placements = Placement.objects.filter(lms_course__in=course.lms_courses.all()).select_related(
        "assignment", "lms_course"
    )
    placement = get_object_or_404(placements, pk=placement_id)
    deliveries = overview.deliveries_of(placement)
    if request.method == "POST":
        if "stop" in request.POST or "resume" in request.POST:
            access.require(viewer, Right.EDIT)
            passback.set_stopped(placement, is_stopped="stop" in request.POST, author=user)
        elif chosen := posted_number(request, "assignment"):
            access.require(viewer, Right.EDIT)
            assignment = get_object_or_404(course.assignments, pk=chosen)
            placing.correct_assignment(placement=placement, assignment=assignment, author=user)
        else:
            if number := posted_number(request, "delivery"):
                deliveries = deliveries.filter(pk=number)
            elif "all" not in request.POST:
                deliveries = deliveries.filter(status=DeliveryStatus.FAILED)
            passback.send_again(placement, deliveries)
            messages.success(request, "It is on its way. Reload this page in a moment.")
        return redirect("lms-column", course.pk, placement.pk)
    context = {
        "course": course,
        "viewer": viewer,
        "placement": placement,
        "counts": overview.counts_of(placement.lms_course)[placement.pk],
        "deliveries": Paginator(deliveries, 100).get_page(request.GET.get("page")),
    }
    return render(request, "lti/column.html", context)
