"""The routes for a course: its problems, its gradebook and its roster."""

from typing import Annotated, Literal

from django.http import HttpResponse
from ninja import Field, File, Query, Router, UploadedFile
from ninja.errors import HttpError

from assignments.api.schemas import (
    ApiRequest,
    CourseItem,
    CourseList,
    Person,
    ProblemItem,
    ProblemList,
    Refusal,
    RosterResult,
    SheetItem,
    SkippedRow,
    SuggestedMatch,
)
from assignments.courses import access
from assignments.downloads import attachment
from assignments.errors import RuleError
from assignments.gradebook.export import FORMATS, export
from assignments.gradebook.files import XLSX
from assignments.models import Enrollment
from assignments.models.problems import with_numbers
from assignments.rosters.importing import Action, import_roster
from assignments.rosters.reading import read_roster
from assignments.rosters.sheets import ENCODINGS, MOST_BYTES
from assignments.rosters.suggestions import suggestions_for

router = Router()
Id = Annotated[int, Field(ge=0, lt=10**18)]

_FILE_RESPONSE = {
    "description": "OK",
    "content": {
        "text/csv": {"schema": {"type": "string"}},
        XLSX: {"schema": {"type": "string", "format": "binary"}},
    },
}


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
        ProblemItem(
            id=each.pk,
            slug=each.slug,
            number=each.number,
            title=each.title,
            type=each.current_version.exercise_type,
            assignment=each.assignment_id,
        )
        for each in with_numbers(access.visible_problems(viewer))
    ]
    return ProblemList(items=items, count=len(items))


@router.get(
    "/courses/{int:course_id}/gradebook",
    response={400: Refusal, 403: Refusal, 404: Refusal},
    operation_id="export_gradebook",
    openapi_extra={"responses": {200: _FILE_RESPONSE}},
)
def export_gradebook(
    request: ApiRequest,
    course_id: int,
    format: Annotated[str, Query(description=f"One of: {', '.join(FORMATS)}.")] = "csv",
    by: Annotated[Literal["assignment", "problem"], Query(description="What a column is.")] = "assignment",
    assignment: Annotated[list[Id] | None, Query(description="The ids of those wanted, if not all.")] = None,
) -> HttpResponse:
    """One row per student, for staff.

    In `csv` and `xlsx`, a score that is not settled is blank, and `Notes` says why. A file for an LMS leaves
    such a student out, as a blank could erase a grade; the header `Left-Out-Students` says how many.
    `Unconfirmed-Matches` counts the matches that wait under People: until they are settled, a student on the
    roster may have zeros while their work is under another account.
    """
    course, _ = access.load_course(request.auth, course_id, access.Right.GRADE)
    if format not in FORMATS:
        raise HttpError(
            400, f"The gradebook cannot be exported in that format. Use one of: {', '.join(FORMATS)}."
        )
    file = export(course, format, per_problem=by == "problem", assignments=assignment)
    response = attachment(file.content, file.name, file.content_type)
    response["Left-Out-Students"] = len(file.left_out)
    response["Unconfirmed-Matches"] = len(file.matches)
    return response


@router.post(
    "/courses/{int:course_id}/roster",
    response={200: RosterResult, 400: Refusal, 403: Refusal, 404: Refusal, 409: Refusal},
    operation_id="import_roster",
)
def post_roster(
    request: ApiRequest,
    course_id: int,
    file: File[UploadedFile],
    encoding: Annotated[
        str, Query(description=f"For a file that is not Unicode: {', '.join(ENCODINGS)}.")
    ] = "",
) -> RosterResult:
    """Add and update students from an LMS's export, or any CSV or xlsx file. Nobody is dropped."""
    course, _ = access.load_course(request.auth, course_id, access.Right.EDIT)
    if encoding and encoding not in ENCODINGS:
        raise HttpError(400, f"That encoding is not known. Use one of: {', '.join(ENCODINGS)}.")
    try:
        roster = read_roster(file.read(MOST_BYTES + 1), encoding=encoding)
        plan = import_roster(course=course, roster=roster, author=request.auth)
    except RuleError as error:
        raise HttpError(400, str(error)) from error
    counts = plan.counts
    skipped = [step for step in plan.steps if step.action is Action.SKIP]
    matches = suggestions_for(course)
    return RosterResult(
        added=counts[Action.ADD],
        updated=counts[Action.UPDATE],
        unchanged=counts[Action.KEEP],
        skipped=counts[Action.SKIP],
        skipped_rows=[
            SkippedRow(line=step.entry.line, reason=step.remark, sheet=step.entry.sheet or None)
            for step in skipped
        ],
        guessed_encoding=roster.guessed_encoding or None,
        notes=roster.notes,
        sheets=[SheetItem(name=each.name, read=each.is_read, remark=each.remark) for each in roster.sheets],
        unconfirmed=len(matches),
        unconfirmed_matches=[
            SuggestedMatch(roster=_person(each.place), account=_person(each.account)) for each in matches
        ],
    )


def _person(person: Enrollment) -> Person:
    return Person(
        name=person.name,
        login=person.known_login,
        email=person.known_email,
        student_number=person.student_number,
    )
