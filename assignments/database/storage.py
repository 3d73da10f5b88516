"""Saving and locking that behave alike on SQLite and PostgreSQL."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import TypeVar

from django.core.exceptions import ValidationError
from django.db import connection, models

from assignments.database.precompiled import precompiled
from assignments.errors import RuleError

AnyModel = TypeVar("AnyModel", bound=models.Model)

# PostgreSQL's text and JSON cannot hold NUL, and UTF-8 cannot hold half of a surrogate pair.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def storable(text: str) -> str:
    """Return the text with each character that a database cannot hold replaced by U+FFFD."""
    return _UNSTORABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def storable_value(value: object) -> object:
    """Apply `storable` to every text inside a JSON value, keys included."""
    if isinstance(value, str):
        return storable(value)
    if isinstance(value, dict):
        return {storable_value(key): storable_value(each) for key, each in value.items()}
    if isinstance(value, list):
        return [storable_value(each) for each in value]
    if isinstance(value, tuple):
        return tuple(storable_value(each) for each in value)
    return value


def require_storable(value: object, *, name: str) -> None:
    """Raise RuleError if a text, or any text inside a JSON value, cannot be stored as it is."""
    if isinstance(value, str | dict | list | tuple) and storable_value(value) != value:
        raise RuleError(
            f"There is a character that is not text in the {name}. Type it again instead of pasting."
        )


def save_fields(row: models.Model, **values: object) -> None:
    """Check the values and save them alone, so that a stale `row` undoes nobody else's change."""
    for name, value in values.items():
        field = row._meta.get_field(name)
        if not isinstance(field, models.Field):
            raise TypeError(f"{name} is not a column")
        label = str(field.verbose_name)
        require_storable(value, name=label)
        try:
            values[name] = field.clean(value, row)
        except ValidationError as error:
            raise RuleError(f"Check the {label}. {' '.join(error.messages)}") from error
    for name, value in values.items():
        setattr(row, name, value)
    row.save(update_fields=None if row.pk is None else list(values))


def lock(row: AnyModel, *, shared: bool = False, related: tuple[str, ...] = ()) -> AnyModel:
    """Hold the row until the transaction ends, and return it as it is now, with its `related` rows.

    Shared locks wait only for an exclusive one. SQLite has no row locks and needs none: its
    transactions are opened in IMMEDIATE mode, and so run one at a time.
    """
    if connection.vendor == "postgresql":
        # The ORM cannot ask for a shared lock. Neither of these blocks a foreign key's check.
        strength = "SHARE" if shared else "NO KEY UPDATE"
        table = connection.ops.quote_name(row._meta.db_table)
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT 1 FROM {table} WHERE id = %s FOR {strength}", [row.pk])
    current: AnyModel | None = next(iter(_finder(row.__class__, related)(row.pk)), None)
    if current is None:
        raise RuleError(f"This {row._meta.verbose_name} has just been deleted.")
    return current


@cache
def _finder(model: type[AnyModel], related: tuple[str, ...]) -> Callable[[int], Sequence[AnyModel]]:
    rows = model._default_manager.select_related(*related) if related else model._default_manager.all()
    return precompiled(lambda pk: rows.filter(pk=pk))
