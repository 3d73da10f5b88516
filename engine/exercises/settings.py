"""Turning an instructor's raw settings into values, with each objection tied to its field."""

import re
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from engine.errors import InputError, Problem, refusal
from engine.exercises.interface import Control, Field, Objection, Setting, Settings
from engine.models import Model
from engine.models.alphabet import Alphabet, make_alphabet
from engine.notations.findings import quote
from engine.notations.lexicon import unescape

Value = TypeVar("Value")

_ALPHABET_LABEL = re.compile(r"(?:Σ|\\Sigma)\s*=\s*")
_RANGE = re.compile(r"[0-9](?:-|\.\.)[0-9]|[a-z](?:-|\.\.)[a-z]|[A-Z](?:-|\.\.)[A-Z]")
_ALPHABET_ENTRY = re.compile(r'"((?:\\.|[^"\\])+)"|\'([^\']+)\'|([^\s,]+)')


class SettingsError(Exception):
    def __init__(self, objections: Iterable[Objection]) -> None:
        self.objections = tuple(objections)
        super().__init__("; ".join(f"{each.field}: {each.problem}" for each in self.objections))


def objection(field: str, code: str, message: str) -> Objection:
    return Objection(field, Problem(code, message))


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


def read_alphabet(text: str) -> Alphabet:
    """An alphabet as people type it: `01`, `a b`, `{a, b}`, `0-9` or `id + ","`."""
    text = _ALPHABET_LABEL.sub("", text.strip().strip("$") if text.count("$") == 2 else text.strip(), count=1)
    if wrapped := re.fullmatch(r"(?:\\?\{|\[(?=.*,))(.*?\w.*?)(?:\\?\}|\])\.?", text[:2000]):
        text = wrapped[1].strip()
    text = re.sub(r"(?<=\w)(?:,? and |; ?)(?=\w+$|\w+;)", ",", text[:20_000])
    if not re.search(r"[\s,]", text) and not re.fullmatch(r'".+"|\'.+\'', text):
        entries = [("", "", each) for each in re.findall(f"{_RANGE.pattern}|.", text)]
    else:
        entries = _ALPHABET_ENTRY.findall(text)
        # Where spaces do the separating, a comma that stands alone is a symbol.
        if text.split().count(",") == 1 and text.count(",") == 1 and len(entries) > 2:
            entries.insert(text.split().index(","), (",", "", ""))
    symbols: list[str] = []
    for double, single, bare in entries:
        if bare in ("...", "…", ".."):
            raise refusal(
                "bad-symbol", f"{quote(bare)} cannot stand for symbols here. List them all, or write a-z."
            )
        is_range = _RANGE.fullmatch(bare) and bare[0] < bare[-1]
        symbols += (
            map(chr, range(ord(bare[0]), ord(bare[-1]) + 1))
            if is_range
            else [unescape(double) or single or bare]
        )
    if not symbols:
        raise refusal("empty-alphabet", "The alphabet needs at least one symbol.")
    return make_alphabet(symbols)
