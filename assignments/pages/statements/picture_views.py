"""Uploading a picture for a statement, and serving it."""

from django.http import HttpRequest, HttpResponse, JsonResponse

from assignments.courses import access
from assignments.courses.access import Right
from assignments.errors import RuleError
from assignments.pages.decorators import action, page
from assignments.people import User
from assignments.statements import pictures
from assignments.statements.figures import SCHEME


@action
def upload(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    """Store a picture, and tell the form's script the address by which a text refers to it."""
    course, _ = access.load_course(user, course_id, Right.EDIT)
    file = request.FILES.get("picture")
    if file is None:
        return JsonResponse({"refusal": "Choose a picture."})
    pictures.discard_unused(course)
    try:
        picture = pictures.add_picture(course=course, data=file.read(pictures.MOST_BYTES + 1))
    except RuleError as error:
        return JsonResponse({"refusal": str(error)})
    return JsonResponse({"address": SCHEME + picture.name})


@page
def show(request: HttpRequest, user: User, name: str) -> HttpResponse:
    picture = access.load_picture(user, name)
    return HttpResponse(bytes(picture.data), content_type=picture.media_type)
