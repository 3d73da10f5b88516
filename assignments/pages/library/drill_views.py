"""Drills: one generated problem after another, with full feedback and without points."""

from contextlib import suppress
from functools import partial

from django.core import signing
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from assignments.diagrams.positions import laid_out, read_layout
from assignments.jobs.allowance import metered
from assignments.library import drills
from assignments.library.drills import Drill
from assignments.pages.decorators import closed_in_exams, fragment, page
from assignments.pages.jobs.views import may_be_slow
from assignments.pages.parameters import is_htmx
from assignments.pages.responses import refusals_shown
from assignments.pages.submissions.forms import AnswerForm
from assignments.pages.workbench import preview_views
from assignments.people import User
from assignments.throttling import Limit


def _load(request: HttpRequest, user: User, slug: str, size: int, number: int) -> Drill:
    """Return the drill at this address.

    Its page carries the generated texts, so that previews need not make them again. They are signed, since
    a student could otherwise have their assigned variant graded here.
    """
    subject = drills.subjects().get(slug)
    if subject is None or size not in subject.sizes or number >= drills.NUMBERS:
        raise Http404
    with suppress(signing.BadSignature):
        texts = _signer(slug, size, number).unsign_object(request.POST.get("drill", ""))
        return Drill(subject, size, number, tuple(texts))
    Limit.DRILLS.spend(user.pk)
    return drills.drawn(subject, size, number)


def _signer(slug: str, size: int, number: int) -> signing.Signer:
    return signing.Signer(salt=f"drill {slug} {size} {number}")


@page
@closed_in_exams
def choose(request: HttpRequest, user: User) -> HttpResponse:
    """List the subjects. A post leads to a fresh drill on one of them."""
    subjects = drills.subjects()
    if subject := subjects.get(request.POST.get("subject", "")):
        wanted = request.POST.get("size")
        size = next((each for each in subject.sizes if str(each) == wanted), subject.generator.usual_size)
        return redirect("drill", subject.entry.slug, size, drills.fresh_number())
    return render(request, "library/drills.html", {"subjects": subjects.values()})


@page
@closed_in_exams
@may_be_slow("Working on the drill", only_newest=True, limit=Limit.COMPARISONS)
def solve(request: HttpRequest, user: User, slug: str, size: int, number: int) -> HttpResponse:
    drill = _load(request, user, slug, size, number)
    brief = drill.brief()
    form = AnswerForm(request.POST, request.FILES) if request.method == "POST" else AnswerForm()
    form.fit(brief)
    context: dict[str, object] = {
        "drill": drill,
        "brief": brief,
        "form": form,
        "signed": _signer(slug, size, number).sign_object(drill.texts),
        "fields": {"drill": "drill"},
        "beside_editor": True,
    }
    if form.is_valid():
        with refusals_shown(form):
            answer = form.received()
            with metered():
                report = drill.exercise.grade(drill.settings, answer).report()
                if report["diagram"]:
                    layout = read_layout(request.POST.get("layout-answer", ""))
                    report["diagram"] = laid_out(report["diagram"], layout)
            source = "" if answer.file_name else form.cleaned_data["answer"]
            context |= {"report": report, "source": source, "box": "answer", "subject": f"Your {brief.noun}"}
    if is_htmx(request):
        return render(request, "workbench/comparison.html", context)
    return render(request, "library/drill.html", context)


@fragment
@may_be_slow("Reading", only_newest=True)
def preview(request: HttpRequest, user: User, slug: str, size: int, number: int) -> HttpResponse:
    drill = _load(request, user, slug, size, number)
    return preview_views.respond(request, partial(drill.exercise.preview, drill.settings))


@fragment
@may_be_slow("Trying the word", only_newest=True)
def try_word(request: HttpRequest, user: User, slug: str, size: int, number: int) -> HttpResponse:
    drill = _load(request, user, slug, size, number)
    return preview_views.trial(request, partial(drill.exercise.preview, drill.settings))


@page
@closed_in_exams
@may_be_slow("Working out the solution", only_newest=True)
def solution(request: HttpRequest, user: User, slug: str, size: int, number: int) -> HttpResponse:
    drill = _load(request, user, slug, size, number)
    with metered():
        steps = drill.exercise.solution(drill.settings)
    context = {"drill": drill, "brief": drill.brief(), "steps": steps}
    return render(request, "library/drill_solution.html", context)
