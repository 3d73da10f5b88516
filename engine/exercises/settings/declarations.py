"""The sorts of setting. Each setting is a constant, and its class gives the type of its value.

    MUST_HALT = Flag("must_halt", "Must halt on every input")

An exercise type lists such constants, and its code reads `settings[MUST_HALT]`. The name in the declaration
is the key under which problems store the value, so it never changes.
"""

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar, cast

from engine.exercises.contract.interface import Control, Field, SettingValue
from engine.models import Kind

Value = TypeVar("Value")
Option = TypeVar("Option", bound=str)


class Setting(Field, Generic[Value]):
    """A form field whose checked value is a `Value`."""

    value_if_not_offered: ClassVar[SettingValue] = None

    # A setting is the constant itself. Another one of the same name belongs to another exercise type.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def fault_in(self, given: object) -> str | None:
        """Say why a value that was given cannot be used, or return None if it can."""
        return None if isinstance(given, str) else f"{self.label} must be text."

    def value_of(self, stored: SettingValue) -> Value:
        """Turn a stored value that has no fault into what the code reads."""
        return cast(Value, stored)

    def fixed_at(self, value: Value) -> "Fixed":
        """Declare that a type always has this value, so that its form does not offer the setting."""
        return Fixed(self, value)


class Fixed(NamedTuple):
    setting: Field
    value: object


Declaration = Setting[Any] | Fixed
"""An entry in an exercise type's list of settings."""


def form_fields(declarations: Iterable[Declaration]) -> tuple[Field, ...]:
    return tuple(each for each in declarations if not isinstance(each, Fixed))


class Flag(Setting[bool]):
    value_if_not_offered = False

    def __init__(
        self, name: str, label: str, help: str = "", *, default: bool = False, section: str = ""
    ) -> None:
        super().__init__(name, label, Control.FLAG, help, default, section=section)

    def fault_in(self, given: object) -> str | None:
        return None if isinstance(given, bool) else f"{self.label} must be true or false."


class _WholeNumber(Setting[Value]):
    bounds: tuple[int, int]

    def fault_in(self, given: object) -> str | None:
        least, most = self.bounds
        if type(given) is int and least <= given <= most:
            return None
        return f"{self.label} must be a whole number from {least:,} to {most:,}."


class Number(_WholeNumber[int]):
    """A whole number that takes its default when it is left empty."""

    def __init__(
        self,
        name: str,
        label: str,
        help: str = "",
        *,
        default: int,
        bounds: tuple[int, int],
        section: str = "",
    ) -> None:
        super().__init__(name, label, Control.NUMBER, help, default, bounds=bounds, section=section)


class OptionalNumber(_WholeNumber[int | None]):
    """A whole number that is None when it is left empty."""

    def __init__(
        self, name: str, label: str, help: str = "", *, bounds: tuple[int, int], section: str = ""
    ) -> None:
        super().__init__(name, label, Control.NUMBER, help, bounds=bounds, section=section)


class Choice(Setting[Option]):
    """One of `options`, which maps each value to its label. Annotate the constant with a Literal or enum."""

    def __init__(
        self,
        name: str,
        label: str,
        help: str = "",
        *,
        options: Mapping[Option, str],
        default: Option,
        required: bool = False,
        section: str = "",
    ) -> None:
        # Forms and stored problems get plain strings, even where the code reads members of an enum.
        choices = tuple((str(option), title) for option, title in options.items())
        super().__init__(name, label, Control.CHOICE, help, str(default), required, choices, section=section)
        self._options = {str(option): option for option in options}

    def fault_in(self, given: object) -> str | None:
        if isinstance(given, str) and given not in self._options:
            return f"{self.label} must be one of: {', '.join(self._options)}."
        return super().fault_in(given)

    def value_of(self, stored: SettingValue) -> Option:
        return self._options[str(stored)]


class TextSetting(Setting[str]):
    """Text, which is "" when it is left empty."""

    value_if_not_offered = ""

    def value_of(self, stored: SettingValue) -> str:
        return "" if stored is None else str(stored)


class Line(TextSetting):
    def __init__(
        self, name: str, label: str, help: str = "", *, required: bool = False, section: str = ""
    ) -> None:
        super().__init__(name, label, Control.LINE, help, required=required, section=section)


class Code(TextSetting):
    """Several lines of notation that are not a model."""

    def __init__(
        self, name: str, label: str, help: str = "", *, required: bool = False, section: str = ""
    ) -> None:
        super().__init__(name, label, Control.CODE, help, required=required, section=section)


class ModelSetting(TextSetting):
    """The text of a model, for `read_model`. `written_as` is its kind, or the choice that gives its kind."""

    def __init__(
        self,
        name: str,
        label: str,
        help: str = "",
        *,
        written_as: Kind | Choice[Kind],
        required: bool = False,
        section: str = "",
    ) -> None:
        kind = written_as.value if isinstance(written_as, Kind) else ""
        kind_field = written_as.name if isinstance(written_as, Choice) else ""
        super().__init__(
            name,
            label,
            Control.CODE,
            help,
            required=required,
            section=section,
            kind=kind,
            kind_field=kind_field,
        )
        self.written_as = written_as
