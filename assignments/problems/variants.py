"""Storing a problem's checked variants so that every student keeps theirs, and warning staff about them."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from assignments.models import Draw, Problem, ProblemVersion, Role, Variant
from assignments.parameters.expanding import Parameters
from assignments.parameters.filling import Values, filled, filled_settings, key_of, uses
from assignments.problems import variant_checks
from assignments.problems.samples import Samples
from assignments.problems.variant_checks import CheckedVariant, OnProgress, VariantSet
from engine.service.exercises import Settings
from engine.service.reports import listing

# The largest variant may be this many times the size of the smallest without a warning.
_FAIR_RATIO = 1.5
_MOST_LISTED = 5
_ROWS_AT_ONCE = 500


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
    return variant_checks.check_variants(exercise_type, settings, parameters, samples, on_progress)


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
    _hand_on(problem, checked)


def _hand_on(problem: Problem, checked: VariantSet) -> None:
    """Record the successors of the students' values. Whoever answered before there were any gets a draw."""
    answered = problem.submissions.filter(is_trial=False).exclude(enrollment__draws__problem=problem)
    people = answered.order_by().values_list("enrollment", flat=True).distinct()
    Draw.objects.bulk_create(
        [Draw(problem=problem, enrollment_id=pk, values={}) for pk in people], batch_size=200
    )
    for rows, name in ((problem.draws.all(), "values"), (problem.submissions.all(), "variant")):
        moved = defaultdict(list)
        for pk, recorded in rows.values_list("pk", name):
            if checked.successors.get(key_of(recorded), recorded) != recorded:
                moved[key_of(recorded)].append(pk)
        for key, ids in moved.items():
            for start in range(0, len(ids), _ROWS_AT_ONCE):
                rows.filter(pk__in=ids[start : start + _ROWS_AT_ONCE]).update(
                    **{name: checked.successors[key]}
                )


def changes_a_task(problem: Problem, checked: VariantSet) -> bool:
    """Tell whether the new set has some student graded by other settings than the current version does."""
    version = problem.current_version
    return any(
        version.settings_for(recorded)
        != filled_settings(checked.exercise_type, checked.settings, checked.successors[key_of(recorded)])
        for recorded in held_values(problem)
    )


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
    names = {name.casefold() for name in version.first_values}
    for match in re.finditer(r"\{\{\s*(\w+)\s*\}\}", filled(problem.statement, version.first_values)):
        if match[1].casefold() in names:
            warnings.append(
                f"Students see {match[0]} as it stands. A parameter has no spaces, and keeps its case."
            )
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
