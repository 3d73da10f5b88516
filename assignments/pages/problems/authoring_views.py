"""Writing, ordering, publishing and deleting problems."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse

from assignments import audit
from assignments.courses import access, draws
from assignments.courses.access import Right
from assignments.errors import OnlyDraftError, RuleError, UnfitProblemError
from assignments.jobs.allowance import metered
from assignments.models import Assignment, Course, Problem
from assignments.pages.decorators import action, fragment, page
from assignments.pages.formatting import points
from assignments.pages.jobs.views import may_be_slow, report_progress
from assignments.pages.parameters import is_htmx, posted_number
from assignments.pages.problems.doubt_views import posted_choices
from assignments.pages.problems.forms import MAX_TEXT_LENGTH, ProblemForm
from assignments.pages.problems.settings_form import PREFIX, SettingsForm, values_after_type_change
from assignments.pages.responses import refusals_shown
from assignments.pages.statements.checking import figures_pass, findings_for
from assignments.pages.statements.markdown import render_statement
from assignments.parameters.expanding import ParameterError, first_variant, generated_parameters
from assignments.parameters.filling import Values, filled, filled_settings, label_of, names_in
from assignments.people import User
from assignments.problem_files.parameter_text import parameters_text, read_parameters
from assignments.problems import authoring, doubts, variants, versions
from assignments.problems.reviews import review_of
from assignments.problems.samples import restated_samples, sample_faults
from assignments.problems.variant_checks import FIELD
from assignments.throttling import Limit
from engine.service.exercises import EXERCISES, Exercise, Objection, Review, Settings
from engine.service.files import Answer
from engine.service.reports import Remark
from engine.service.variants import GENERATORS


@page
@may_be_slow("Checking and saving the problem")
def create(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, _ = access.load_assignment(user, assignment_id, Right.EDIT)
    return _form_page(request, user, assignment, None)


@page
@may_be_slow("Checking and saving the problem")
def edit(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, _ = access.load_problem(user, problem_id, Right.EDIT)
    return _form_page(request, user, problem.assignment, problem)


def _form_page(
    request: HttpRequest, user: User, assignment: Assignment, problem: Problem | None
) -> HttpResponse:
    if request.method == "POST":
        data = _with_generated(request.POST) if "generate" in request.POST else request.POST
        form = ProblemForm(data, address=request.path)
        settings_form = _posted_settings(request, data)
        if settings_form.is_partial:
            if not is_htmx(request):
                messages.info(request, "The settings now fit the kind of answer. Check them, then save.")
        elif form.is_valid() and settings_form.is_valid():
            try:
                if details := _checked_details(request, assignment.course, problem, form, settings_form):
                    return _save(request, user, assignment, problem, details)
            except UnfitProblemError as error:
                for objection in error.objections:
                    if objection.field == FIELD:
                        form.add_error(FIELD, str(objection.problem))
                    else:
                        settings_form.add_objections([objection])
                if isinstance(error, OnlyDraftError):
                    form.add_error("is_published", "Like this, the problem can only be a draft.")
            except RuleError as error:
                form.add_error(None, str(error))
    else:
        form, settings_form = _unbound_forms(request, assignment, problem)
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "problem": problem,
        "form": form,
        "settings_form": settings_form,
        "is_refused": not settings_form.is_partial and bool(form.errors or settings_form.errors),
        "has_predecessor": assignment.problems.first() not in (None, problem),
        "has_doubts": bool(problem and doubts.doubts_in([problem])),
        "answer_count": problem.submissions.in_force().filter(is_trial=False).count() if problem else 0,
    }
    return render(request, "problems/problem_form.html", context)


def _unbound_forms(
    request: HttpRequest, assignment: Assignment, problem: Problem | None
) -> tuple[ProblemForm, SettingsForm]:
    address = request.path
    if problem is None:
        if earlier := assignment.problems.filter(pk=posted_number(request, "after") or 0).first():
            return _forms_after(earlier, address)
        return ProblemForm(address=address), SettingsForm(next(iter(EXERCISES.values())))
    version = problem.current_version
    initial = {name: getattr(problem, name) for name in (*Problem.DETAILS, "is_published")} | problem.samples
    initial["parameters"] = dict(version.parameters)
    form = ProblemForm(
        initial=initial | {"exercise_type": version.exercise_type, "points": points(problem.points)},
        address=address,
    )
    # The boxes are read by today's readers, so they get texts that mean today what the stored ones meant.
    settings = versions.restatement_of(version).settings
    if choices := posted_choices(request, problem):
        with suppress(RuleError):  # no reading was chosen
            settings = doubts.chosen_settings(version, choices)
    return form, SettingsForm(EXERCISES[version.exercise_type], initial=settings)


def _forms_after(earlier: Problem, address: str) -> tuple[ProblemForm, SettingsForm]:
    """Return the forms for a new problem, with what it is likely to share with the earlier one."""
    version = earlier.current_version
    initial = {
        "exercise_type": version.exercise_type,
        "points": points(earlier.points),
        "max_attempts": earlier.max_attempts,
        "feedback": earlier.feedback,
    }
    alphabet = version.settings.get("alphabet")
    settings = {"alphabet": alphabet} if alphabet and not names_in(alphabet) else {}
    exercise = EXERCISES[version.exercise_type]
    return ProblemForm(initial=initial, address=address), SettingsForm(exercise, initial=settings)


def _with_generated(posted: QueryDict) -> QueryDict:
    """Return the form's data with the parameters and the placeholders for generated problems."""
    data = posted.copy()
    if (name := data.get("exercise_type", "")) in GENERATORS:
        data["parameters"] = parameters_text(generated_parameters(name))
        for setting in GENERATORS[name].settings:
            data[f"{PREFIX}-{setting}"] = f"{{{{{setting}}}}}"
    return data


def _posted_settings(request: HttpRequest, data: QueryDict) -> SettingsForm:
    """Return the form with the chosen type's settings.

    They are only redrawn if the page showed those of another type.
    """
    chosen = EXERCISES.get(data.get("exercise_type", ""), next(iter(EXERCISES.values())))
    shown = EXERCISES.get(data.get("shown_type", ""), chosen)
    values = {key: data.get(key, "") for key in data}
    if shown is not chosen:
        values = values_after_type_change(values, old=shown, new=chosen)
    is_partial = shown is not chosen or "refresh" in data
    return SettingsForm(chosen, values, request.FILES, is_partial=is_partial)


def _save(
    request: HttpRequest, user: User, assignment: Assignment, problem: Problem | None, details: dict[str, Any]
) -> HttpResponse:
    warnings = findings_for(details["statement"], assignment.course).warnings
    is_new_version = False
    if problem is None:
        del details["moves_students"]
        problem = authoring.create_problem(assignment=assignment, author=user, **details)
    else:
        old_version = problem.version_id
        problem = authoring.edit_problem(problem=problem, author=user, **details)
        is_new_version = problem.version_id != old_version
    for warning in warnings:
        messages.warning(request, warning)
    if is_new_version and problem.is_regrade_open:
        messages.success(request, "The problem is saved as a new version.")
        return redirect("problem-regrade", problem.pk)
    messages.success(request, "The problem is saved.")
    if "another" in request.POST:
        return redirect(reverse("problem-create", args=[assignment.pk], query={"after": problem.pk}))
    return redirect("problem", problem.pk)


def _checked_details(
    request: HttpRequest,
    course: Course,
    problem: Problem | None,
    form: ProblemForm,
    settings_form: SettingsForm,
) -> dict[str, Any] | None:
    """Return what is to be saved, or None if a sample or a figure has a fault, which goes on the form."""
    name = settings_form.exercise.name
    settings: Settings = settings_form.settings()
    details = form.details()
    if parameters := details["parameters"]:
        on_progress = partial(report_progress, request)
        checked = variants.checked_set(problem, name, settings, parameters, details["samples"], on_progress)
        for sort, _, message in checked.sample_faults:
            form.add_error(sort, message)
        if checked.variants:
            figures_pass(form, "statement", course, [each.values for each in checked.variants])
        return None if form.errors else details | {"settings": settings, "checked": checked}
    figures_pass(form, "statement", course)
    if problem:
        version = problem.current_version
        settings = versions.as_meant(version, name, settings)
        if form.repeats(problem.samples):
            if versions.is_same(version, name, settings):
                return None if form.errors else details | {"settings": settings, "samples": problem.samples}
            details["samples"] = restated_samples(problem)
    if not review_of(name, settings).errors:
        for sort, _, message in list(sample_faults(name, settings, details["samples"])):
            form.add_error(sort, message)
    return None if form.errors else details | {"settings": settings}


@page
@may_be_slow("Checking the target", only_newest=True)
def review(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    """Render the part of a problem's page that shows staff how its target is read."""
    problem, viewer = access.load_problem(user, problem_id, Right.GRADE)
    version = problem.current_version
    settings = version.settings_for(draws.shown_values(problem, viewer))
    context = {"review": review_of(version.exercise_type, settings)}
    return render(request, "problems/review.html", context)


@fragment
@may_be_slow("Checking the target", only_newest=True)
def preview(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, _ = access.load_assignment(user, assignment_id, Right.EDIT)
    shown = {_squeezed(error) for error in request.POST.getlist("shown_errors")}
    context: dict[str, object] = {
        name: request.POST.get(name, "")[:MAX_TEXT_LENGTH] for name in ("title", "statement")
    }
    form = _posted_settings(request, request.POST)
    values: Values = {}
    if form.is_valid() and all(
        form.settings()[field.name] for field in form.exercise.fields if field.required
    ):
        try:
            values, settings = _first_variant(request, form)
        except ParameterError as error:
            if not _is_shown(error, shown):
                context["parameter_fault"] = str(error)
        else:
            review = _without_shown(review_of(form.exercise.name, settings), shown)
            if values:
                context |= {"review": review, "variant": label_of(1, values)}
            else:
                context |= {"review": _without_repeats(review, form.exercise), "is_beside_form": True}
            if not review.errors:
                with metered():
                    context |= {"brief": form.exercise.brief(settings), "kind": form.exercise.title}
    context["statement"] = statement = filled(str(context["statement"]), values)
    # Until the settings can be read, there are no values with which to fill in a block.
    if values or not request.POST.get("parameters", "").strip():
        errors, context["figure_warnings"] = findings_for(statement, assignment.course)
        context["figure_errors"] = [each for each in errors if not _is_shown(each, shown)]
    with metered():
        render_statement(statement)  # The template then finds it in the cache.
    return render(request, "problems/preview.html", context)


@metered()
def _first_variant(request: HttpRequest, form: SettingsForm) -> tuple[Values, Settings]:
    """Return the values and the settings of the form's first variant. Without parameters, it has none."""
    name = form.exercise.name
    values = first_variant(read_parameters(request.POST.get("parameters", "")), name, form.settings())
    return values, filled_settings(name, form.settings(), values)


def _squeezed(message: object) -> str:
    return " ".join(str(message).split())


def _is_shown(message: object, shown: set[str]) -> bool:
    """Tell whether the form has this error, where it may follow the name of a variant."""
    return any(each.endswith(_squeezed(message)) for each in shown)


def _without_shown(review: Review, shown: set[str]) -> Review:
    """Put one sentence in place of the objections that a refused save has left in the form."""
    pointer = Objection("", Remark("shown", "Mend what is marked in the form."))

    def others(objections: tuple[Objection, ...]) -> tuple[Objection, ...]:
        return tuple(
            dict.fromkeys(pointer if _is_shown(each.problem, shown) else each for each in objections)
        )

    return replace(review, errors=others(review.errors), blockers=others(review.blockers))


def _without_repeats(review: Review, exercise: Exercise) -> Review:
    """Put one sentence in place of the mistakes in each model, which are listed under its box already."""
    labels = {field.name: field.label for field in exercise.fields if field.kind or field.kind_field}
    errors = []
    for objection in review.errors:
        if objection.field in labels and objection.problem.code != "bad-setting":
            message = f"“{labels[objection.field]}” cannot be read yet. The reason is under its box."
            errors.append(Objection(objection.field, Remark("unreadable", message)))
        else:
            errors.append(objection)
    return replace(review, errors=tuple(dict.fromkeys(errors)))


@fragment
@may_be_slow("Grading", only_newest=True, limit=Limit.COMPARISONS)
def try_answer(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    """Grade an answer against settings that need not be saved, and store nothing."""
    access.load_assignment(user, assignment_id, Right.EDIT)
    form = _posted_settings(request, request.POST)
    text = request.POST.get("trial", "")
    context: dict[str, object] = {"form": form}
    if form.is_valid():
        exercise = form.exercise
        settings: Settings = form.settings()
        with refusals_shown(form):
            _, settings = _first_variant(request, form)
        if errors := review_of(exercise.name, settings).errors:
            form.add_objections(errors)
        else:
            with metered():
                report = exercise.grade(settings, Answer.typed(text)).report()
                noun = exercise.brief(settings).noun
            context |= {"report": report, "source": text, "box": "trial", "subject": f"Your {noun}"}
    return render(request, "workbench/comparison.html", context)


@action
@may_be_slow("Checking the problem")
def publish(request: HttpRequest, user: User, problem_id: int, is_published: bool) -> HttpResponse:
    problem, _ = access.load_problem(user, problem_id, Right.EDIT)
    change = authoring.publish_problem if is_published else authoring.unpublish_problem
    with refusals_shown(request):
        change(problem=problem)
        audit.note(
            problem.assignment.course,
            user,
            f"{problem.title}: {'published' if is_published else 'unpublished'}.",
        )
        messages.success(request, f"{problem.title} is {'published' if is_published else 'a draft again'}.")
    if "from-list" in request.POST:
        return redirect("assignment", problem.assignment_id)
    return redirect("problem", problem.pk)


@action
def move(request: HttpRequest, user: User, problem_id: int, direction: authoring.Direction) -> HttpResponse:
    problem, _ = access.load_problem(user, problem_id, Right.EDIT)
    authoring.move_problem(problem=problem, direction=direction)
    return redirect(reverse("assignment", args=[problem.assignment_id], fragment=f"{direction}-{problem.pk}"))


@page
def delete(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, _ = access.load_problem(user, problem_id, Right.EDIT)
    assignment = problem.assignment
    if request.method == "POST":
        with refusals_shown(request):
            authoring.delete_problem(problem=problem)
            messages.success(request, f"{problem.title} is deleted.")
            return redirect("assignment", assignment.pk)
        return redirect("problem", problem_id)
    context = {"course": assignment.course, "assignment": assignment, "problem": problem}
    return render(request, "problems/delete.html", context)
