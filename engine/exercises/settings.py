"""Turning an instructor's raw settings into values, with each objection tied to its field."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from engine.errors import InputError, Remark
from engine.exercises.contract.interface import Control, Field, Objection, Setting, Settings
from engine.models import Model

Value = TypeVar("Value")

_FLAGS = {"true": True, "yes": True, "false": False, "no": False}


class SettingsError(Exception):
    def __init__(self, objections: Iterable[Objection]) -> None:
        self.objections = tuple(objections)
        super().__init__("; ".join(f"{each.field}: {each.problem}" for each in self.objections))


def objection(field: str, code: str, message: str) -> Objection:
    return Objection(field, Remark(code, message))


def unusable(field: str, message: str) -> SettingsError:
    return SettingsError([objection(field, "bad-setting", message)])


class Values:
    """Typed access to settings that were checked against their fields. Raises SettingsError."""

    def __init__(self, fields: Iterable[Field], settings: Settings) -> None:
        self._values: dict[str, Setting] = {}
        self.models: dict[Hashable, Model] = {}  # those that were read, as one call needs them several times
        objections = []
        for field in fields:
            value = settings.get(field.name)
            value = self._values[field.name] = field.default if value is None or value == "" else value
            if fault := _fault(field, value):
                objections.append(objection(field.name, "bad-setting", fault))
        if objections:
            raise SettingsError(objections)

    def changed(self, **settings: Setting) -> "Values":
        other = Values((), {})
        other._values = self._values | settings
        other.models = self.models
        return other

    def text(self, name: str) -> str:
        return str(self._values.get(name) or "")

    def number(self, name: str) -> int | None:
        value = self._values.get(name)
        return value if isinstance(value, int) else None

    def flag(self, name: str) -> bool:
        return bool(self._values.get(name))

    def read(self, name: str, reader: Callable[[str], Value]) -> Value:
        try:
            return reader(self.text(name))
        except InputError as error:
            raise SettingsError(Objection(name, problem) for problem in error.problems) from error


def _fault(field: Field, value: object) -> str | None:
    if value is None:
        return f"{field.label} is required." if field.required else None
    if field.control is Control.FLAG:
        return None if isinstance(value, bool) else f"{field.label} must be true or false."
    if field.control is Control.NUMBER:
        least, most = field.bounds or (0, 1 << 31)
        is_valid = type(value) is int and least <= value <= most
        return None if is_valid else f"{field.label} must be a whole number from {least:,} to {most:,}."
    if not isinstance(value, str):
        return f"{field.label} must be text."
    if field.control is Control.CHOICE and value not in dict(field.choices):
        return f"{field.label} must be one of: {', '.join(dict(field.choices))}."
    return None


def settings_from_text(fields: Iterable[Field], given: Settings) -> dict[str, Setting]:
    """Convert numbers and flags that a file gives as text. What does not convert is left for the review."""
    settings: dict[str, Setting] = {}
    for field in fields:
        value = settings[field.name] = given.get(field.name)
        if not isinstance(value, str):
            continue
        if field.control is Control.NUMBER and value.isdecimal() and len(value) < 10:
            settings[field.name] = int(value)
        elif field.control is Control.FLAG:
            settings[field.name] = _FLAGS.get(value.lower(), value)
    return settings
