"""What the answer box asks of the server while someone types or draws."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Annotated, cast

from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from pydantic import BaseModel, Field, TypeAdapter, ValidationError

import engine
from assignments.courses import access, draws
from assignments.diagrams.layout import placed
from assignments.diagrams.positions import laid_out, layout_of, read_layout
from assignments.jobs.allowance import metered
from assignments.models import Enrollment, Problem
from assignments.pages.decorators import fragment
from assignments.pages.jobs.views import may_be_slow
from assignments.pages.workbench.typesetting import typeset
from assignments.parameters.filling import names_in
from assignments.people import User
from engine.service import workbench
from engine.service.comparing import ACCEPTANCES, DIALECTS, Alphabet, Dialect, read_alphabet
from engine.service.exercises import EXERCISES, RECOGNISE
from engine.service.files import KINDS, Answer, Kind, decode, typed_form
from engine.service.reports import MAX_DRAWN_STATES, Diagram, Remark, StateDiagram, diagram_of
from engine.service.workbench import (
    Automaton,
    Conventions,
    LabelledMachine,
    Preview,
    label_spellings,
    preview,
    recognise,
)

# A preview is asked for at every pause in typing, so it takes less than can be submitted.
MOST_BYTES = 128 * 1024
_LONGEST_WORD = 500
_MOST_WORDS = 24
_WORDS: TypeAdapter[list[str]] = TypeAdapter(Annotated[list[str], Field(max_length=_MOST_WORDS)])
_TOO_LARGE = Remark("no-preview", "This is too large to preview. It can still be sent.")
_MARGIN = 80  # JFLAP shows nothing at negative coordinates


@fragment
@may_be_slow("Reading", only_newest=True)
def of_answer(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, viewer = access.load_problem(user, problem_id)
    return respond(request, _reader_of(problem, viewer))


@fragment
@may_be_slow("Reading", only_newest=True)
def of_any_model(request: HttpRequest, user: User) -> HttpResponse:
    """Preview a text for the Practice page or a target, where the request itself says how it is meant."""
    is_varied = request.POST.get("parameters", "").strip() and not request.FILES
    if is_varied and names_in(request.POST.get("text", "") + request.POST.get("alphabet", "")):
        return _reading(Preview("", (), None, ()), None, {"text": None}, is_varied=True)
    try:
        alphabet = read_alphabet(request.POST.get("alphabet", ""))
    except engine.InputError as error:
        has_text = request.POST.get("text", "").strip() or request.FILES
        return _reading(Preview("", (), None, error.problems if has_text else ()), None, {"text": None})
    kind = request.POST.get("kind", "")
    dialect: Dialect = next((each for each in DIALECTS if each == request.POST.get("dialect")), "auto")
    acceptance = next((each for each in ACCEPTANCES if each == request.POST.get("acceptance")), None)

    def read(answer: Answer) -> Preview:
        chosen = _kind_of(answer, alphabet, Conventions(dialect, acceptance)) if kind == RECOGNISE else kind
        return preview(answer.data, answer.file_name, chosen, alphabet, dialect, acceptance)

    return respond(request, read, names_kind=kind == RECOGNISE)


def _kind_of(answer: Answer, alphabet: Alphabet, conventions: Conventions) -> Kind:
    try:
        return recognise(decode(answer.data), alphabet, conventions)
    except engine.InputError:
        return Kind.REGEX  # It is not text, which every reader says.


@fragment
@may_be_slow("Trying the word", only_newest=True)
def try_word(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, viewer = access.load_problem(user, problem_id)
    return trial(request, _reader_of(problem, viewer))


@metered()
def trial(request: HttpRequest, read: Callable[[Answer], Preview]) -> HttpResponse:
    data = Answer.typed(request.POST.get("answer", "")).data
    seen = read(Answer(data)) if len(data) <= MOST_BYTES else None
    if seen is None or seen.model is None:
        return render(request, "workbench/trial.html", {"refusal": "First give an answer that can be read."})
    try:
        tried = workbench.try_word(seen.model, request.POST.get("word", "")[:_LONGEST_WORD], seen.convention)
    except engine.InputError as error:
        return render(request, "workbench/trial.html", {"refusal": str(error)})
    return render(request, "workbench/trial.html", tried._asdict())


def _reader_of(problem: Problem, viewer: Enrollment) -> Callable[[Answer], Preview]:
    version = problem.current_version
    settings = version.settings_for(draws.shown_values(problem, viewer))
    return lambda answer: EXERCISES[version.exercise_type].preview(settings, answer)


@metered()
def respond(
    request: HttpRequest, read: Callable[[Answer], Preview], *, names_kind: bool = False
) -> HttpResponse:
    if "tidy" in request.POST:
        return _laid_out_afresh(request.POST["tidy"])
    upload = request.FILES.get("file")
    data = upload.read(MOST_BYTES + 1) if upload else Answer.typed(request.POST.get("text", "")).data
    if len(data) > MOST_BYTES:
        return _reading(read(Answer(b""))._replace(problems=(_TOO_LARGE,)), None, {"text": None})
    seen = read(Answer(data, (upload.name or "") if upload else ""))
    if not upload and not data.strip():
        seen = seen._replace(problems=())
    diagram = diagram_of(seen.model) if seen.model else None
    extras: dict[str, object] = {"text": None, "has_layout": bool(layout_of(diagram))}
    if upload:
        # A file that has no typed form leaves the box as it is. The preview already says what is wrong.
        with suppress(engine.InputError):
            extras["text"] = typed_form(decode(data), seen.alphabet, seen.model).replace("\r\n", "\n")
    if diagram:
        diagram = laid_out(diagram, [] if upload else read_layout(request.POST.get("layout", "")))
    if "download" in request.POST and diagram and isinstance(seen.model, Automaton | LabelledMachine):
        try:
            return _jflap_file(seen.model, diagram)
        except engine.InputError as error:
            seen = seen.with_problems(error.problems)
    if "words" in request.POST:
        extras |= _rehearsal(seen, request.POST["words"])
    source = extras["text"] if upload else request.POST.get("text", "")
    recognised = KINDS[Kind(seen.kind)].noun if names_kind and source and data.strip() else ""
    return _reading(
        seen, diagram, extras, box=request.POST.get("box", ""), source=source, recognised=recognised
    )


def _rehearsal(seen: Preview, listed: str) -> dict[str, object]:
    """Return what the workspace needs of a draft: its canonical text, and its responses to the test words."""
    if seen.model is None:
        return {"written": seen.written, "responses": []}
    try:
        words = [word for word in _WORDS.validate_json(listed) if len(word) <= _LONGEST_WORD]
    except ValidationError:
        words = []
    responses = workbench.rehearse(seen.model, words, seen.convention)
    return {
        "written": engine.write(seen.model),
        "responses": [{"word": word, **response._asdict()} for word, response in responses.items()],
    }


def _reading(
    seen: Preview, diagram: Diagram | None, extras: dict[str, object], **shown: object
) -> HttpResponse:
    """Send a preview. `extras` go to the script, and `shown` to the template."""
    context = {
        **shown,
        "problems": seen.problems,
        "remarks": seen.remarks,
        "notes": seen.model.notes if seen.model else (),
        "typeset": typeset(seen.model) if seen.model else None,
    }
    return JsonResponse(
        {
            "kind": seen.kind,
            "spellings": list(label_spellings(seen.alphabet).items()),
            "problems": [asdict(problem) for problem in seen.problems],
            "diagram": diagram,
            "html": render_to_string("workbench/reading.html", context),
            **extras,
        }
    )


def _jflap_file(automaton: Automaton | LabelledMachine, diagram: Diagram) -> HttpResponse:
    places = layout_of(diagram)
    left = min(x for _, x, _ in places)
    top = min(y for _, _, y in places)
    positions = tuple((x - left + _MARGIN, y - top + _MARGIN) for _, x, y in places)
    return HttpResponse(
        engine.write(replace(automaton, positions=positions), "jflap"),
        content_type="application/xml",
        headers={"Content-Disposition": 'attachment; filename="automaton.jff"'},
    )


class _State(BaseModel):
    name: str
    start: bool
    accepting: bool
    output: str | None = None


class _Edge(BaseModel):
    source: int
    target: int
    labels: list[str]


class _Drawing(BaseModel):
    states: Annotated[list[_State], Field(max_length=MAX_DRAWN_STATES)]
    edges: Annotated[list[_Edge], Field(max_length=MAX_DRAWN_STATES**2)]


def _laid_out_afresh(text: str) -> HttpResponse:
    try:
        drawing = _Drawing.model_validate_json(text)
    except ValidationError:
        return HttpResponseBadRequest()
    if any(
        not 0 <= end < len(drawing.states) for edge in drawing.edges for end in (edge.source, edge.target)
    ):
        return HttpResponseBadRequest()
    diagram: Diagram = {
        "states": [
            cast(StateDiagram, state.model_dump(exclude_none=True) | {"x": None, "y": None})
            for state in drawing.states
        ],
        "edges": [
            {"source": edge.source, "target": edge.target, "labels": edge.labels} for edge in drawing.edges
        ],
    }
    return JsonResponse({"diagram": placed(diagram)})
