"""Deep Linking: an instructor chooses assignments in the LMS's frame, with a ticket in place of a session."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from assignments.courses import access
from assignments.errors import RuleError
from assignments.lti import accounts, launches, members, placing
from assignments.lti.sites import sites_of
from assignments.models import Launch, Role
from assignments.pages.lti.framing import framed, refusal, tool_at

_FOR_INSTRUCTORS = "Only an instructor of the course can place an assignment in the LMS."


@csrf_exempt
@never_cache
@sensitive_post_parameters()
@require_POST
def choose(request: HttpRequest) -> HttpResponse:
    ticket = request.POST.get("ticket", "")
    try:
        launch = launches.with_ticket(ticket)
    except RuleError as error:
        return refusal(request, error)
    return picker(request, launch, ticket)


def picker(request: HttpRequest, launch: Launch, ticket: str) -> HttpResponse:
    """Show the course's assignments, or the way to set the course up, or hand the chosen ones to the LMS."""
    message = launches.message_of(launch)
    sites = sites_of(launch.platform)
    if not message.is_deep_linking or message.role != Role.INSTRUCTOR:
        return refusal(request, RuleError(_FOR_INSTRUCTORS), sites=sites)
    context: dict[str, object] = {"message": message, "ticket": ticket}
    user = accounts.account_of(launch.platform, message)
    lms_course = placing.lms_course_of(launch.platform, message)
    if user is None or lms_course is None:
        return framed(request, "lti/picker.html", context, sites=sites)
    try:
        placing.note_services(lms_course, message)
        viewer = members.admit(lms_course=lms_course, message=message, user=user)
        if not user.may_sign_in or not access.may(viewer, access.Right.EDIT):
            raise RuleError(_FOR_INSTRUCTORS)
    except RuleError as error:
        return refusal(request, error, sites=sites)
    assignments = list(lms_course.course.assignments.all())
    context |= {"course": lms_course.course, "assignments": assignments}
    if "place" in request.POST:
        chosen = [each for each in assignments if str(each.pk) in request.POST.getlist("assignment")]
        try:
            context["reply"] = placing.deep_linking_reply(
                lms_course=lms_course,
                message=message,
                assignments=chosen,
                launch_url=tool_at(request).launch_url,
            )
        except RuleError as error:
            context["fault"] = str(error)
        else:
            launch.delete()
            return framed(request, "lti/reply.html", context, sites=sites)
    return framed(request, "lti/picker.html", context, sites=sites)
