"""Checking a problem's settings, and recording them as a version."""

import json
from functools import lru_cache
from typing import cast

from assignments.database.storage import require_storable
from assignments.errors import OnlyDraftError, RuleError, UnfitProblemError
from assignments.jobs.allowance import metered
from assignments.models import Problem, ProblemVersion
from assignments.parameters.expanding import Parameters
from assignments.parameters.filling import Values, names_in
from assignments.people import User
from assignments.problems import variants
from assignments.problems.reviews import completed, review_of
from assignments.problems.variant_checks import VariantSet
from engine.service.editions import CURRENT_EDITION, EDITION, FIRST_EDITION, Restatement, restate_settings
from engine.service.exercises import EXERCISES, Brief, Review, Settings


def require_fit(
    exercise_type: str, settings: Settings, *, to_publish: bool, review: Review | None = None
) -> Review:
    """Raise UnfitProblemError unless the settings can be saved. Give their `review` if it is at hand."""
    if exercise_type not in EXERCISES:
        raise RuleError(f"Choose one of these kinds of answer: {', '.join(EXERCISES)}.")
    for name, value in settings.items():
        if isinstance(value, str):
            require_storable(value, name=name.replace("_", " "))
    review = review or review_of(exercise_type, settings)
    if review.errors:
        raise UnfitProblemError(f"The problem cannot be saved. {review.errors[0].problem}", review.errors)
    if to_publish:
        require_no_blockers(review)
    return review


def brief_of(version: ProblemVersion, values: Values) -> Brief:
    """Return what students are told of a variant. It is cached, as every page of the problem needs it."""
    return _brief(version.exercise_type, json.dumps(version.settings_for(values), sort_keys=True))


@lru_cache(maxsize=2048)
def _brief(exercise_type: str, settings: str) -> Brief:
    return EXERCISES[exercise_type].brief(json.loads(settings))


def require_no_blockers(review: Review) -> None:
    if review.blockers:
        message = f"Like this, the problem can only be a draft. {review.blockers[0].problem}"
        raise OnlyDraftError(message, review.blockers)


def restatement_of(version: ProblemVersion) -> Restatement:
    """Return the version's settings in today's notation, with its doubts. It reveals the target."""
    if version.parameters:  # It is in today's notation, and cannot be read with its placeholders.
        return Restatement(version.settings, ())
    return _restatement_of(version.exercise_type, version.settings_with_edition)


def _restatement_of(exercise_type: str, settings: Settings) -> Restatement:
    return _restatement(exercise_type, json.dumps(completed(exercise_type, settings), sort_keys=True))


@lru_cache(maxsize=1024)  # A course's page asks about all of its problems.
@metered()
def _restatement(exercise_type: str, settings: str) -> Restatement:
    return restate_settings(EXERCISES[exercise_type], json.loads(settings))


def as_meant(version: ProblemVersion, exercise_type: str, settings: Settings) -> Settings:
    """Return the version's own settings if these only repeat them, as stored or as a form shows them.

    So a change of the title leaves the reading alone. Settings that name their edition are meant as they are.
    """
    if version.edition != FIRST_EDITION or version.exercise_type != exercise_type or settings.get(EDITION):
        return settings
    restatement = restatement_of(version)
    repeated = (version.settings, restatement.settings)
    if completed(exercise_type, settings) in (completed(exercise_type, each) for each in repeated):
        return version.settings_with_edition
    for doubt in restatement.doubts:
        # Only the first edition can say what this text means, and nobody has chosen another meaning.
        if doubt.former.text is None and settings.get(doubt.field) == doubt.text:
            return {**settings, EDITION: FIRST_EDITION}
    return settings


def is_same(
    version: ProblemVersion, exercise_type: str, settings: Settings, parameters: Parameters | None = None
) -> bool:
    """Tell whether a new version with these settings would change nothing, not even what is in doubt."""
    if dict(version.parameters) != (parameters or {}) or not grades_alike(version, exercise_type, settings):
        return False
    if completed(exercise_type, settings)[EDITION] == version.edition:
        return True
    return not restatement_of(version).doubts and not _restatement_of(exercise_type, settings).doubts


def grades_alike(version: ProblemVersion, exercise_type: str, settings: Settings) -> bool:
    """Tell whether these settings are the version's own, in whichever edition they are written."""
    if version.exercise_type != exercise_type:
        return False
    old, new = (completed(exercise_type, each) for each in (version.settings_with_edition, settings))
    if old[EDITION] == new[EDITION] or version.parameters or any(map(names_in, new.values())):
        return old == new
    first, current = (old, new) if version.edition == FIRST_EDITION else (new, old)
    restatement = _restatement_of(exercise_type, first)
    if current == completed(exercise_type, restatement.settings):
        return all(doubt.former.text for doubt in restatement.doubts)
    return current == first | {EDITION: CURRENT_EDITION} and not restatement.doubts


def add_version(
    problem: Problem,
    *,
    author: User,
    exercise_type: str,
    settings: Settings,
    checked: VariantSet | None = None,
) -> None:
    """Make these settings the current ones. The caller holds the problem's lock."""
    # The defaults and kinds are stored too, so that a release with others grades this version alike.
    stored = completed(exercise_type, settings)
    edition = cast(int, stored.pop(EDITION))
    problem.version = ProblemVersion.objects.create(
        problem=problem,
        number=problem.versions.count() + 1,
        exercise_type=exercise_type,
        settings=stored,
        parameters=list(map(list, checked.parameters.items())) if checked else [],
        first_values=checked.variants[0].values if checked else {},
        edition=edition,
        created_by=author,
    )
    problem.save(update_fields=["version"])
    if checked:
        variants.store(problem.version, checked)
