"""Checking a problem's settings, and recording them as a version."""

import json
from functools import lru_cache

from assignments.database.storage import require_storable
from assignments.errors import RuleError, UnfitProblemError
from assignments.jobs.allowance import metered
from assignments.models import Problem, ProblemVersion
from assignments.people import User
from engine.service.exercises import EXERCISES, Brief, Review, Settings, SettingValue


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


def review_of(exercise_type: str, settings: Settings) -> Review:
    """Return the engine's review of these settings.

    It is cached, since a review can take seconds and staff see one on every visit to a problem.
    """
    return _review(exercise_type, json.dumps(_with_defaults(exercise_type, settings), sort_keys=True))


@lru_cache(maxsize=32)
@metered()
def _review(exercise_type: str, settings: str) -> Review:
    return EXERCISES[exercise_type].review(json.loads(settings))


def brief_of(version: ProblemVersion) -> Brief:
    """Return what students are told of a version. It is cached, as every page of the problem needs it."""
    return _brief(version.exercise_type, json.dumps(version.settings, sort_keys=True))


@lru_cache(maxsize=256)
def _brief(exercise_type: str, settings: str) -> Brief:
    return EXERCISES[exercise_type].brief(json.loads(settings))


def require_no_blockers(review: Review) -> None:
    if review.blockers:
        message = f"Like this, the problem can only be a draft. {review.blockers[0].problem}"
        raise UnfitProblemError(message, review.blockers)


def is_same(version: ProblemVersion, exercise_type: str, settings: Settings) -> bool:
    if version.exercise_type != exercise_type:
        return False
    return _with_defaults(exercise_type, version.settings) == _with_defaults(exercise_type, settings)


def add_version(problem: Problem, *, author: User, exercise_type: str, settings: Settings) -> None:
    """Make these settings the current ones. The caller holds the problem's lock."""
    problem.version = ProblemVersion.objects.create(
        problem=problem,
        number=problem.versions.count() + 1,
        exercise_type=exercise_type,
        # The defaults are stored too, so that a release with other defaults grades this version alike.
        settings=_with_defaults(exercise_type, settings),
        created_by=author,
    )
    problem.save(update_fields=["version"])


def _with_defaults(exercise_type: str, settings: Settings) -> dict[str, SettingValue]:
    """Return the settings with every default written out.

    A form sends an empty field where a file leaves the key out, and both mean the default.
    """
    given = {name: value for name, value in settings.items() if value is not None and value != ""}
    return {field.name: field.default for field in EXERCISES[exercise_type].fields} | given
