"""Where a launch arrives in a tab of our own: it finds the account, then the course, then the assignment.

Each of the three is asked about only if it cannot be known, and only once.
"""

from django.conf import settings
from django.contrib import auth, messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache

from assignments.courses import access
from assignments.courses.accounts import IS_LINKING_ACCOUNT
from assignments.courses.administration import create_course
from assignments.errors import RuleError
from assignments.lti import accounts, launches, members, placing
from assignments.lti.messages import Message
from assignments.models import Course, Enrollment, Launch, LmsCourse, Role
from assignments.pages.courses.forms import CourseForm
from assignments.pages.decorators import action
from assignments.pages.exchange.views import CopyForm
from assignments.pages.lti.launch_views import TICKET_COOKIE
from assignments.pages.parameters import posted_number
from assignments.pages.responses import refusals_shown
from assignments.people import User
from assignments.problems.copying import copy_course


@never_cache
def arrive(request: HttpRequest, launch_id: int) -> HttpResponse:
    try:
        launch = launches.with_ticket(request.COOKIES.get(TICKET_COOKIE, ""))
        if launch.pk != launch_id:
            raise RuleError(launches.SPENT)
        return _arrive(request, launch, launches.message_of(launch))
    except RuleError as error:
        return render(request, "lti/stopped.html", {"reason": str(error)}, status=400)


def _arrive(request: HttpRequest, launch: Launch, message: Message) -> HttpResponse:
    lms_course = placing.lms_course_of(launch.platform, message)
    if lms_course is None and message.role != Role.INSTRUCTOR:
        raise RuleError("This course is not set up yet. An instructor has to open this link once.")
    user = _signed_in(request, launch, message, lms_course)
    if user is None:
        request.session[IS_LINKING_ACCOUNT] = True
        context = {
            "message": message,
            "platform": launch.platform,
            "is_likely": accounts.is_expected(message, lms_course),
        }
        return render(request, "lti/whose_account.html", context)
    request.session.pop(IS_LINKING_ACCOUNT, None)
    if lms_course is None:
        return _choose_course(request, launch, message, user)
    placing.note_services(lms_course, message)
    viewer = members.admit(lms_course=lms_course, message=message, user=user)
    if not viewer.is_active:
        raise RuleError("You were dropped from this course. Only its instructor can bring you back.")
    if message.is_deep_linking:
        messages.success(
            request, "When the assignment is ready, go back to your LMS’s tab to place it there."
        )
        return redirect("course", viewer.course_id)
    return _open_assignment(request, message, lms_course, viewer, user)


def _signed_in(
    request: HttpRequest, launch: Launch, message: Message, lms_course: LmsCourse | None
) -> User | None:
    """Sign the person in, or return None if they must first say whether they have an account."""
    user = accounts.account_of(launch.platform, message)
    is_first_visit = launches.open_once(launch)
    if user:
        if request.user == user:
            return user
        if not is_first_visit:  # They have signed out since, perhaps on a shared computer.
            raise RuleError(launches.SPENT)
        return _sign_in(request, user)
    if is_first_visit or "other" in request.POST:
        # Whoever left this browser signed in has not agreed to be linked to this person.
        auth.logout(request)
    if "link" in request.POST and request.user.is_authenticated:
        with refusals_shown(request):
            accounts.link_account(launch.platform, message, request.user)
            return request.user
    elif "new" in request.POST or (
        is_first_visit and not accounts.may_have_account(launch.platform, message, lms_course)
    ):
        return _sign_in(request, accounts.create_account(launch.platform, message))
    return None


def _sign_in(request: HttpRequest, user: User) -> User:
    if not user.may_sign_in:
        raise RuleError("Your account on this server has been closed. Ask its operator.")
    auth.login(request, user, backend=settings.AUTHENTICATION_BACKENDS[-1])
    return user


def _choose_course(request: HttpRequest, launch: Launch, message: Message, user: User) -> HttpResponse:
    taught = placing.courses_taught(user).filter(archived_at=None)
    original = placing.original_of(message, user)
    # The page has three forms. Only the one that the field "form" names is bound to the data.
    sent = {request.POST.get("form"): request.POST}
    new_form = CourseForm(sent.get("new"), initial={"title": message.course_title})
    copy_form = CopyForm(sent.get("copy"), initial={"title": message.course_title}, prefix="copy")
    with refusals_shown(request), transaction.atomic():
        course: Course | None = None
        if new_form.is_valid():
            course = create_course(creator=user, **new_form.cleaned_data)
        elif original and copy_form.is_valid():
            title, term, weeks = (copy_form.cleaned_data[name] for name in ("title", "term", "weeks"))
            course = copy_course(course=original, author=user, title=title, term=term, days_later=7 * weeks)
        elif "existing" in sent:
            course = taught.filter(pk=posted_number(request, "course") or 0).first()
        if course:
            placing.link_course(platform=launch.platform, message=message, course=course, author=user)
            messages.success(request, f"{course.title} is linked to {launch.platform.name}.")
            return redirect(request.path)
    context = {"message": message, "taught": taught, "original": original}
    return render(request, "lti/which_course.html", context | {"new_form": new_form, "copy_form": copy_form})


def _open_assignment(
    request: HttpRequest, message: Message, lms_course: LmsCourse, viewer: Enrollment, user: User
) -> HttpResponse:
    assignment = placing.assignment_opened(lms_course, message)
    if assignment is None and placing.needs_assignment(message):
        if not viewer.is_instructor:
            messages.warning(request, "Your instructor has yet to say which assignment that link is for.")
            return redirect("course", viewer.course_id)
        assignments = viewer.course.assignments.all()
        if request.method == "POST":
            assignment = assignments.filter(pk=posted_number(request, "assignment") or 0).first()
        if assignment is None:
            context = {"message": message, "course": viewer.course, "assignments": assignments}
            return render(request, "lti/which_assignment.html", context)
        placing.choose_assignment(lms_course=lms_course, message=message, assignment=assignment, author=user)
    if assignment is None:
        return redirect("course", viewer.course_id)
    if not access.visible_assignments(viewer).filter(pk=assignment.pk).exists():
        messages.warning(request, "That assignment is not open yet.")
        return redirect("course", viewer.course_id)
    return redirect("assignment", assignment.pk)


@action
def disconnect(request: HttpRequest, user: User, identity_id: int) -> HttpResponse:
    """Undo a link to the wrong account. The next launch asks again."""
    identity = get_object_or_404(user.lms_identities, pk=identity_id)
    members.disconnect(identity)
    messages.success(request, f"{identity.platform.name} no longer signs you in to this account.")
    return redirect("account")
