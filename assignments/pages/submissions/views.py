"""Answering a problem, and looking back at attempts."""

from contextlib import suppress
from datetime import timedelta

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django_htmx.http import HttpResponseClientRefresh, retarget, trigger_client_event

from assignments.courses import access, draws
from assignments.courses.access import Right
from assignments.courses.archiving import works_when_archived
from assignments.diagrams.positions import Layout, layout_of, read_layout
from assignments.downloads import attachment
from assignments.insights.strays import strays_in
from assignments.jobs.allowance import OutOfTime, allowance, metered
from assignments.models import Enrollment, Problem, RunStatus, Submission
from assignments.pages.decorators import action, page
from assignments.pages.exams.answering import exam_box
from assignments.pages.parameters import is_htmx, posted_number
from assignments.pages.responses import refusals_shown
from assignments.pages.submissions.context import attempt_context, work_context
from assignments.pages.submissions.forms import AnswerForm
from assignments.people import User
from assignments.problems.reviews import review_of
from assignments.problems.solutions import is_released
from assignments.problems.variants import warnings_on
from assignments.problems.versions import brief_of
from assignments.submissions import services
from assignments.submissions.counterexamples import shown_counterexamples
from assignments.submissions.second_looks import visible_looks
from engine.service.editions import restate_answer
from engine.service.exercises import EXERCISES, Brief, Way
from engine.service.files import Family

# After this a page asks less often, or a class that waits would take the workers' share of the machine.
_EAGER_POLLING = timedelta(seconds=3)


@works_when_archived  # `submit` refuses, and the page then keeps what was typed.
@page
def solve(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, viewer = access.load_problem(user, problem_id)
    if request.method != "POST":
        return _problem_page(request, problem, viewer, None)
    form = AnswerForm(request.POST, request.FILES)
    if form.is_valid():
        with refusals_shown(form):
            answer = form.received()
            submission = services.submit(
                problem=problem,
                enrollment=viewer,
                data=answer.data,
                file_name=answer.file_name,
                layout=read_layout(request.POST.get("layout-answer", "")),
            )
            return _received(request, submission, viewer)
    if is_htmx(request):
        # It goes beside the result and not over it, since an earlier answer may still be awaited there.
        return retarget(render(request, "submissions/refusal.html", {"form": form}), "#refusal")
    return _problem_page(request, problem, viewer, form)


def _problem_page(
    request: HttpRequest, problem: Problem, viewer: Enrollment, form: AnswerForm | None
) -> HttpResponse:
    version = problem.current_version
    values = draws.shown_values(problem, viewer)
    own = Submission.objects.in_force().filter(problem=problem, enrollment=viewer)
    last = own.last()
    if last and version.values_for(last.variant) != values:  # Staff have moved on to another variant.
        last = None
    if last:
        last.problem = problem
        context = attempt_context(last, viewer=viewer)
        context["looks"] = visible_looks(problem=problem, author=viewer, viewer=viewer)
    else:
        context = work_context(problem, author=viewer, viewer=viewer, values=values)
    brief = brief_of(version, values)
    wanted = posted_number(request, "attempt")
    opened = own.filter(pk=wanted).first() if wanted else None
    shown = opened or last
    text: str | None = brief.starter
    if form is None:
        if shown:
            text, context["is_restated"] = _editable_text(shown, problem, brief)
        if opened:
            text = _chosen_rewrite(opened, posted_number(request, "meaning")) or text
    draft = f"{viewer.user_id} {problem.pk}"
    wanted_way = request.GET.get("way")
    box = exam_box(problem, viewer, wanted_way)
    saved = box.draft_after(last) if box and form is None and not opened else None
    if brief.ways:
        context["ways"] = brief.ways
        text, way = _chosen_way(brief, request.POST.get("answer", text), saved.way if saved else wanted_way)
        context["way"] = way
        brief = context["brief"] = way.brief if way else brief
        draft += f" {way.name}" if way else ""
    if form is None:
        form = AnswerForm(initial={"answer": saved.text if saved else text})
    form.fit(brief)
    context |= {
        "form": form,
        "has_answer_box": form.is_bound or not viewer.course.is_archived,
        "opened": opened,
        "is_typed_only": brief.widget in (Family.EXPRESSION, Family.GRAMMAR, Family.UNRESTRICTED),
        "is_solution_out": is_released(problem),
        "layout": _layout(shown) if shown else layout_of(brief.given[0].diagram if brief.starter else None),
        "draft": draft,
        "known_words": shown_counterexamples(problem=problem, viewer=viewer, values=values),
        "words_key": f"words {viewer.user_id} {problem.pk}",
    }
    if box:
        # The answer box must not bring back a draft of its own, which may be older than the server's.
        context |= {"exam_box": box, "draft": "", "exam_draft": f"exam {draft}"}
    if saved:
        context |= {"layout": saved.layout, "is_restated": False}
    siblings = list(access.visible_problems(viewer).filter(assignment=problem.assignment))
    position = siblings.index(problem)
    context["previous"] = siblings[position - 1] if position else None
    context["next"] = next(iter(siblings[position + 1 :]), None)
    if access.may(viewer, Right.GRADE):
        context["variant_warnings"] = warnings_on(problem)
        # If the review takes too long, the page is sent without it and fetches it from a worker.
        with suppress(OutOfTime), allowance():
            context["review"] = review_of(version.exercise_type, version.settings_for(values))
    return render(request, "submissions/problem.html", context)


def _chosen_way(brief: Brief, text: str | None, wanted: str | None) -> tuple[str | None, Way | None]:
    """Return the way that is asked for, or else that of the text. The text is kept only if it fits that way.

    A student who has neither chosen nor answered gets no way, since a default would suggest an answer.
    """
    own = brief.way_of(text) if text else None
    way = next((each for each in brief.ways if each.name == wanted), own)
    return text if way == own else "", way


def _editable_text(submission: Submission, problem: Problem, brief: Brief) -> tuple[str | None, bool]:
    """Return an earlier answer as text for the box, and whether it had to be reworded to keep its meaning.

    The page must open while the workers are down, so for a huge file the grader's reading stands in.
    """
    version = problem.current_version
    try:
        with allowance(), metered():
            if submission.answer.is_first_edition:
                exercise = EXERCISES[version.exercise_type]
                if restated := restate_answer(
                    exercise, version.settings_for(submission.variant), submission.answer
                ):
                    return restated, True
            return services.editable_text(submission, brief), False
    except OutOfTime:
        report = submission.result.report if submission.result else None
        return (report and report["reading"]) or services.answer_text(submission), False


def _chosen_rewrite(submission: Submission, place: int | None) -> str | None:
    """Return the text for one meaning of the question that made the answer invalid."""
    report = submission.result.report if submission.result else None
    if place is None or not report or not report["problems"]:
        return None
    rewrites = report["problems"][-1].get("rewrites", [])
    return str(rewrites[place]["text"]) if place < len(rewrites) else None


def _layout(submission: Submission) -> Layout:
    """Return the positions of an answer's states, as they were drawn here or else in JFLAP."""
    report = submission.result.report if submission.result else None
    return submission.layout or layout_of(report["diagram"] if report else None)


def _received(request: HttpRequest, submission: Submission, viewer: Enrollment) -> HttpResponse:
    if not is_htmx(request):
        return redirect(
            reverse("problem", args=[submission.problem_id], query={"sent": 1}, fragment="result")
        )
    response = render(request, "submissions/progress.html", attempt_context(submission, viewer=viewer))
    return trigger_client_event(response, "answer-received")


@page
def result(request: HttpRequest, user: User, submission_id: int) -> HttpResponse:
    """Render an answer's result, or answer 204 until it is graded.

    Pages poll this, and those that redraw themselves whole add `?reload`. A page that adds `?eagerly`
    is given a slower poll in place of its own, once the answer has waited for a while.
    """
    submission, viewer = access.load_submission(user, submission_id)
    if submission.result_id is None:
        if "eagerly" not in request.GET or timezone.now() - submission.received_at < _EAGER_POLLING:
            return HttpResponse(status=204)
        context = attempt_context(submission, viewer=viewer)
        context |= {"polls_slowly": True, "is_attempt_page": "reload" in request.GET}
        return render(request, "submissions/report.html", context)
    if "reload" in request.GET:
        return HttpResponseClientRefresh()
    return render(request, "submissions/progress.html", attempt_context(submission, viewer=viewer))


@page
def show(request: HttpRequest, user: User, submission_id: int) -> HttpResponse:
    submission, viewer = access.load_submission(user, submission_id)
    context = attempt_context(submission, viewer=viewer)
    context["looks"] = visible_looks(problem=submission.problem, author=submission.enrollment, viewer=viewer)
    if submission.enrollment == viewer and not viewer.course.is_archived:
        query = {"attempt": submission.pk}
        context["editor_url"] = reverse("problem", args=[submission.problem_id], query=query)
    if access.may(viewer, Right.GRADE):
        gradings = submission.runs.filter(status=RunStatus.GRADED).select_related("version").defer("report")
        context["gradings"] = gradings.reverse()
        context["strays"] = strays_in([submission.problem], only=submission)
    return render(request, "submissions/attempt.html", context)


@page
def download(request: HttpRequest, user: User, submission_id: int) -> HttpResponse:
    submission, _ = access.load_submission(user, submission_id)
    sent_name = submission.file_name.replace("\\", "/").rpartition("/")[2]
    name = "".join(filter(str.isprintable, sent_name)) or f"{submission.problem.slug}-{submission.pk}.txt"
    return attachment(bytes(submission.original or submission.data), name, "application/octet-stream")


@action
def grade_again(request: HttpRequest, user: User, submission_id: int) -> HttpResponse:
    submission, _ = access.load_submission(user, submission_id, Right.GRADE)
    with refusals_shown(request):
        services.grade_again(submission=submission, requested_by=user)
        messages.success(request, "The answer is queued again. Its result stands until the new one is ready.")
    return redirect("attempt", submission.pk)
