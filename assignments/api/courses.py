from typing import Annotated, Literal

from django.http import HttpResponse
from ninja import Query, Router
from ninja.errors import HttpError

from assignments.api.schemas import ApiRequest, CourseItem, CourseList, ProblemItem, ProblemList, Refusal
from assignments.courses import access
from assignments.gradebook.export import gradebook_download

router = Router()

_CSV_RESPONSE = {"description": "OK", "content": {"text/csv": {"schema": {"type": "string"}}}}


@router.get("/courses", response=CourseList, operation_id="list_courses")
def list_courses(request: ApiRequest) -> CourseList:
    """Every course that you are in, in any role, newest first."""
    items = [
        CourseItem(id=enrollment.course_id, title=enrollment.course.title)
        for enrollment in access.enrollments_of(request.auth)
    ]
    return CourseList(items=items, count=len(items))


@router.get(
    "/courses/{int:course_id}/problems",
    response={200: ProblemList, 404: Refusal},
    operation_id="list_problems",
)
def list_problems(request: ApiRequest, course_id: int) -> ProblemList:
    """Every problem of the course, in order. Only staff see drafts."""
    _, viewer = access.load_course(request.auth, course_id)
    items = [
        ProblemItem(id=each.pk, slug=each.slug, title=each.title, type=each.current_version.exercise_type)
        for each in access.visible_problems(viewer)
    ]
    return ProblemList(items=items, count=len(items))


@router.get(
    "/courses/{int:course_id}/gradebook",
    response={400: Refusal, 403: Refusal, 404: Refusal},
    operation_id="export_gradebook",
    openapi_extra={"responses": {200: _CSV_RESPONSE}},
)
def export_gradebook(
    request: ApiRequest,
    course_id: int,
    format: Annotated[str, Query(description="The kind of file: `csv`.")] = "csv",
    by: Annotated[Literal["assignment", "problem"], Query(description="What a column is.")] = "assignment",
) -> HttpResponse:
    """One row per student, for staff. A score that is not settled is blank, and `Notes` says why."""
    course, _ = access.load_course(request.auth, course_id, access.Right.GRADE)
    if format != "csv":
        raise HttpError(400, "The gradebook cannot be exported in that format. Use format=csv.")
    return gradebook_download(course, per_problem=by == "problem")
