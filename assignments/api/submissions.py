"""The routes for reading a problem, submitting an answer and fetching its result."""

from collections.abc import Callable
from functools import wraps

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from ninja import Router, Status
from ninja.decorators import decorate_view
from ninja.errors import HttpError

from assignments.api.schemas import (
    ApiRequest,
    Exhibit,
    NewSubmission,
    ProblemDetail,
    Receipt,
    Refusal,
    Result,
    SubmissionState,
)
from assignments.courses import access, draws
from assignments.errors import AnswerTooLargeError, RuleError, TooManyRequestsError
from assignments.parameters.filling import filled
from assignments.problems.versions import brief_of
from assignments.submissions import services
from assignments.submissions.disclosure import visible_attempt, visible_report
from engine.service.files import Answer

router = Router()
_STATUSES: dict[type[RuleError], int] = {AnswerTooLargeError: 413, TooManyRequestsError: 429}


def _refuse_huge_body(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """Answer 413 to a request that is too large.

    Past Django's own limit on a body, ninja would say only that it cannot be parsed.
    """

    @wraps(view)
    def checked(request: HttpRequest, **parameters: object) -> HttpResponseBase:
        try:
            _ = request.body
        except RequestDataTooBig:
            return JsonResponse({"detail": services.TOO_LARGE}, status=413)
        return view(request, **parameters)

    return checked


@router.get(
    "/problems/{int:problem_id}", response={200: ProblemDetail, 404: Refusal}, operation_id="get_problem"
)
def get_problem(request: ApiRequest, problem_id: int) -> ProblemDetail:
    """What a student sees of a problem."""
    problem, viewer = access.load_problem(request.auth, problem_id)
    values = draws.shown_values(problem, viewer)
    brief = brief_of(problem.current_version, values)
    return ProblemDetail(
        id=problem.pk,
        slug=problem.slug,
        number=problem.number,
        title=problem.title,
        type=problem.current_version.exercise_type,
        assignment=problem.assignment_id,
        statement=filled(problem.statement, values),
        alphabet=list(brief.alphabet),
        given=[Exhibit.model_validate(each) for each in brief.given],
        rules=list(brief.rules),
        example=brief.example,
        keys=[blank.key for blank in brief.sheet.blanks] if brief.sheet else [],
    )


@router.post(
    "/problems/{int:problem_id}/submissions",
    response={202: Receipt, 404: Refusal, 409: Refusal, 413: Refusal, 429: Refusal},
    operation_id="submit_answer",
)
@decorate_view(_refuse_huge_body)
def submit_answer(request: ApiRequest, problem_id: int, payload: NewSubmission) -> Status[Receipt]:
    """Save an answer and queue it for grading. An answer after the closing time is graded as practice.

    409 means that no attempt is left, an exam's time is up or the course is archived, 413 that the answer
    is too large, and 429 that too many came at once.
    """
    problem, viewer = access.load_problem(request.auth, problem_id)
    try:
        submission = services.submit(
            problem=problem, enrollment=viewer, data=Answer.typed(payload.answer).data
        )
    except RuleError as error:
        raise HttpError(_STATUSES.get(type(error), 409), str(error)) from error
    return Status(202, Receipt(id=submission.pk))


@router.get(
    "/submissions/{int:submission_id}",
    response={200: SubmissionState, 404: Refusal},
    operation_id="get_submission",
)
def get_submission(request: ApiRequest, submission_id: int) -> SubmissionState:
    """Poll this until `status` is `graded`. Students see their own answers, and staff everyone's."""
    submission, viewer = access.load_submission(request.auth, submission_id)
    report = visible_report(submission=submission, viewer=viewer)
    points = None if report is None else visible_attempt(submission=submission, viewer=viewer).points
    return SubmissionState(
        status=services.status_of(submission),
        score=None if points is None else float(points),
        result=None if report is None else Result.model_validate(report),
    )
