"""The home page, joining, and a course with its settings."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from assignments.courses import access, administration, archiving
from assignments.courses.access import Right
from assignments.errors import RuleError
from assignments.models import Course
from assignments.pages.courses.attention import needs_of
from assignments.pages.courses.forms import CourseForm, CourseSettingsForm, JoinForm
from assignments.pages.decorators import action, page
from assignments.pages.jobs.views import may_be_slow
from assignments.pages.parameters import is_htmx
from assignments.pages.responses import refusals_shown
from assignments.people import User
from assignments.scores.scoring import total
from assignments.scores.terms import TermsBook
from assignments.submissions.disclosure import visible_scores
from assignments.throttling import Limit, client_address


@page
def home(request: HttpRequest, user: User) -> HttpResponse:
    form = JoinForm(request.POST or None)
    if form.is_valid():
        with refusals_shown(form):
            return _join(request, user, form.cleaned_data["code"])
    enrollments = list(access.enrollments_of(user))
    context = {
        "enrollments": [each for each in enrollments if not each.course.is_archived],
        "archived": [each for each in enrollments if each.course.is_archived],
        "may_create": access.may_create_courses(user),
        "form": form,
    }
    return render(request, "courses/home.html", context)


@never_cache
def join(request: HttpRequest, code: str) -> HttpResponse:
    """Show the page of a join link, and enrol whoever posts it.

    It is open to visitors, who come back here after signing up. Following the link alone enrols nobody.
    """
    if request.method == "POST" and request.user.is_authenticated:
        with refusals_shown(request):
            return _join(request, request.user, code)
    who: object
    if request.user.pk:
        limit = Limit.WRONG_CODES
        who = request.user.pk
    else:
        limit = Limit.WRONG_CODES_BY_ADDRESS
        who = client_address(request)
    limit.check(who)
    course = Course.objects.filter(join_code=code.upper()).first()
    if course is None and request.method != "POST":
        limit.count(who)
    return render(request, "courses/join.html", {"course": course}, status=200 if course else 404)


def _join(request: HttpRequest, user: User, code: str) -> HttpResponse:
    Limit.WRONG_CODES.check(user.pk)
    try:
        course = administration.join_course(user=user, code=code).course
    except RuleError:
        Limit.WRONG_CODES.count(user.pk)
        raise
    messages.success(request, f"You are in {course.title}.")
    return redirect("course", course.pk)


@page
def create(request: HttpRequest, user: User) -> HttpResponse:
    if not access.may_create_courses(user):
        raise PermissionDenied("Your account cannot create courses.")
    form = CourseForm(request.POST or None)
    if form.is_valid():
        with refusals_shown(form):
            return redirect("course", administration.create_course(creator=user, **form.cleaned_data).pk)
    return render(request, "courses/create.html", {"form": form})


@page
def show(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id)
    problems = list(access.visible_problems(viewer))
    scores = visible_scores(problems=problems, author=viewer, viewer=viewer)
    assignments = list(access.visible_assignments(viewer).select_related("course"))
    book = TermsBook(assignments, [viewer])
    rows = []
    for assignment in assignments:
        own = [scores[problem.pk] for problem in problems if problem.assignment_id == assignment.pk]
        solved = sum(score.is_solved for score in own)
        rows.append(
            {
                "assignment": assignment,
                "problems": len(own),
                "solved": solved,
                "score": total(own),
                "terms": book.of(assignment, viewer),
            }
        )
    context = {"course": course, "viewer": viewer, "rows": rows, "total": total(scores.values())}
    if access.may(viewer, Right.GRADE):
        context["join_link"] = request.build_absolute_uri(reverse("join", args=[course.join_code]))
    return render(request, "courses/course.html", context)


@page
@may_be_slow("Looking for what needs you", only_newest=True)
def attention(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    """Render the card that the course's page fetches once it is shown. Without scripts, it is a page."""
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    needs = needs_of(viewer)
    context = {
        "course": course,
        "viewer": viewer,
        "needs": needs,
        "waiting_count": sum(need.number for need in needs if need.name in ("answers", "questions")),
        "is_fragment": is_htmx(request),
    }
    template = "courses/attention.html" if is_htmx(request) else "courses/attention_page.html"
    return render(request, template, context)


@page
def edit(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.EDIT)
    initial = {name: getattr(course, name) for name in CourseSettingsForm.base_fields}
    form = CourseSettingsForm(request.POST or None, initial=initial)
    if form.is_valid():
        with refusals_shown(form):
            administration.edit_course(course=course, **form.cleaned_data)
            messages.success(request, "The settings are saved.")
            return redirect("course", course.pk)
    return render(request, "courses/settings.html", {"course": course, "viewer": viewer, "form": form})


@action
def renew_code(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, _ = access.load_course(user, course_id, Right.EDIT)
    administration.renew_join_code(course=course)
    messages.success(request, "The course has a new code. The old code and link no longer work.")
    return redirect("course", course.pk)


@action
def archive(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, _ = access.load_course(user, course_id, Right.EDIT)
    archiving.archive_course(course=course, author=user)
    return redirect("course", course.pk)


@archiving.works_when_archived
@action
def reopen(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, _ = access.load_course(user, course_id, Right.EDIT)
    archiving.reopen_course(course=course, author=user)
    messages.success(request, "The course is open again.")
    return redirect("course", course.pk)
