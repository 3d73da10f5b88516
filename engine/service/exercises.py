"""The exercise types, and what they take and give besides a report."""

from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import (
    AnswerSheet,
    Blank,
    Brief,
    Control,
    Exercise,
    Exhibit,
    Field,
    Objection,
    Review,
    Settings,
    SettingValue,
)
from engine.exercises.settings.checked import settings_from_text

__all__ = [
    "EXERCISES",
    "AnswerSheet",
    "Blank",
    "Brief",
    "Control",
    "Exercise",
    "Exhibit",
    "Field",
    "Objection",
    "Review",
    "SettingValue",
    "Settings",
    "settings_from_text",
]
