"""Completing a problem's settings, and the engine's review of them. This needs no database."""

import json
from functools import lru_cache

from assignments.jobs.allowance import metered
from engine.service.editions import CURRENT_EDITION, EDITION
from engine.service.exercises import EXERCISES, Review, Settings, SettingValue, with_kinds


def completed(exercise_type: str, settings: Settings) -> dict[str, SettingValue]:
    """Return the settings with their edition, every kind and every default written out.

    A form sends an empty field where a file leaves the key out, and both mean the default. Recognising a kind
    is engine work, so settings are completed before anything is locked.
    """
    fields = EXERCISES[exercise_type].fields
    with metered():
        settings = with_kinds(fields, settings)
    given = {name: value for name, value in settings.items() if value is not None and value != ""}
    return {EDITION: CURRENT_EDITION} | {field.name: field.default for field in fields} | given


def review_of(exercise_type: str, settings: Settings) -> Review:
    """Return the engine's review of these settings.

    It is cached, since a review can take seconds and staff see one on every visit to a problem.
    """
    return _review(exercise_type, json.dumps(completed(exercise_type, settings), sort_keys=True))


@lru_cache(maxsize=32)
@metered()
def _review(exercise_type: str, settings: str) -> Review:
    return EXERCISES[exercise_type].review(json.loads(settings))
