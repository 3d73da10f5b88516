"""Storing a problem's checked variants so that every student keeps theirs, and warning staff about them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from assignments.models import Draw, Problem, ProblemVersion, Role, Submission, Variant
from assignments.parameters.expanding import Parameters
from assignments.parameters.filling import Values, key_of, uses
from assignments.problems import variant_checks
from assignments.problems.samples import Samples
from assignments.problems.variant_checks import CheckedVariant, OnProgress, VariantSet
from engine.service.exercises import Settings
from engine.service.reports import listing

# The largest variant may be this many times the size of the smallest without a warning.
_FAIR_RATIO = 1.5
_MOST_LISTED = 5


def stored_set(problem: Problem) -> VariantSet | None:
    version = problem.current_version
    if not version.parameters:
        return None
    variants = tuple(CheckedVariant(*row) for row in version.variants.values_list(*CheckedVariant._fields))
    settings = version.settings_with_edition
    return VariantSet(version.exercise_type, dict(version.parameters), settings, problem.samples, variants)


def checked_set(
    problem: Problem | None,
    exercise_type: str,
    settings: Settings,
    parameters: Parameters,
    samples: Samples,
    on_progress: OnProgress = lambda done, total: None,
) -> VariantSet:
    """Check the variants that a problem is to have, unless nothing that decides them has changed."""
    stored = stored_set(problem) if problem else None
    if stored and (stored.exercise_type, stored.parameters, stored.samples) == (
        exercise_type,
        parameters,
        samples,
    ):
        template = variant_checks.template_of(exercise_type, settings, stored.variants[0].values)
        if template == stored.settings:
            return stored
    checked = variant_checks.check_variants(exercise_type, settings, parameters, samples, on_progress)
    return checked.keeping(held_values(problem)) if problem else checked


def held_values(problem: Problem) -> list[Values]:
    """Return the variants that students have been shown or have answered."""
    drawn = problem.draws.filter(enrollment__role=Role.STUDENT).values_list("values", flat=True)
    answered = (
        problem.submissions.filter(is_trial=False).order_by().values_list("variant", flat=True).distinct()
    )
    return list({key_of(values): values for values in (*drawn, *answered)}.values())


def store(version: ProblemVersion, checked: VariantSet) -> None:
    """Save a new version's variants. The caller holds the problem's lock."""
    Variant.objects.bulk_create(
        [
            Variant(version=version, number=number, key=key_of(variant.values), **variant._asdict())
            for number, variant in enumerate(checked.variants, start=1)
        ],
        batch_size=100,
    )
    problem = version.problem
    problem.draws.exclude(enrollment__role=Role.STUDENT).delete()
    _fill_in_new_parameters(problem, version.first_values)


def _fill_in_new_parameters(problem: Problem, first: Values) -> None:
    """Give a new parameter its first value for those who have the problem already, and for their answers."""
    answered = problem.submissions.filter(is_trial=False).exclude(enrollment__draws__problem=problem)
    people = answered.order_by().values_list("enrollment", flat=True).distinct()
    Draw.objects.bulk_create(
        [Draw(problem=problem, enrollment_id=pk, values={}) for pk in people], batch_size=200
    )
    draws = [draw for draw in problem.draws.all() if first.keys() - draw.values.keys()]
    for draw in draws:
        draw.values = {**first, **draw.values}
    Draw.objects.bulk_update(draws, ["values"], batch_size=200)
    answers = [each for each in problem.submissions.only("variant") if first.keys() - each.variant.keys()]
    for answer in answers:
        answer.variant = {**first, **answer.variant}
    Submission.objects.bulk_update(answers, ["variant"], batch_size=200)


def warnings_on(problem: Problem) -> list[str]:
    """Say what may make the variants unfair or pointless. None of it keeps them from being published."""
    version = problem.current_version
    if not version.parameters:
        return []
    offered = list(version.variants.filter(is_offered=True))
    warnings = [*_uneven_sizes(offered), *_same_languages(offered)]
    parameters = dict(version.parameters)
    for name in variant_checks.unused_names(parameters, [problem.statement, *version.settings.values()]):
        warnings.append(f"Neither the statement nor a setting has {{{{{name}}}}}.")
    if uses(problem.title, version.first_values):
        warnings.append("The title is the same for everyone, so a parameter in it is not filled in.")
    return warnings


def _uneven_sizes(variants: Sequence[Variant]) -> Iterator[str]:
    sized = sorted((variant.size, variant.number, variant) for variant in variants if variant.size)
    if not sized:
        return
    (least, _, smallest), (most, _, largest) = sized[0], sized[-1]
    if most > least * _FAIR_RATIO and most - least > 2:
        yield f"The variants differ much in size: {smallest} has size {least}, and {largest} has size {most}."


def _same_languages(variants: Sequence[Variant]) -> Iterator[str]:
    by_language = defaultdict(list)
    for variant in variants:
        if variant.language:
            by_language[variant.language].append(str(variant))
    groups = [labels for labels in by_language.values() if len(labels) > 1]
    for labels in groups[:_MOST_LISTED]:
        yield f"These have the same language, so one answer serves them all: {listing(labels, _MOST_LISTED)}."
    if len(groups) > _MOST_LISTED:
        yield f"So do {len(groups) - _MOST_LISTED} more groups of variants."
