"""Queries that are turned into SQL once, instead of on every call.

Building and compiling a queryset costs several times as much as running it. That decides how many answers
a second the service can take, so the queries on every answer's way use this. No other query needs to.
"""

import copy
from collections.abc import Callable, Sequence
from datetime import UTC, datetime, timedelta
from functools import cache, wraps
from itertools import count
from typing import Any, ParamSpec, TypeVar

from django.db import DEFAULT_DB_ALIAS, connection, connections
from django.db.models import QuerySet

Arguments = ParamSpec("Arguments")
Row = TypeVar("Row")
Shape = tuple[type | int, ...]
"""For each argument its type, or for a list of ids its length."""

_LONGEST_LIST = 20
_FIRST_STAND_IN = 1_987_654_321


def precompiled(build: "Callable[Arguments, QuerySet[Any, Row]]") -> Callable[Arguments, Sequence[Row]]:
    """Turn a function that builds a queryset into one that fetches its rows.

    The arguments are ids, texts, times or lists of ids, given by position. `build` may only pass them to
    filters, and may depend on nothing else that changes, such as the clock: it is called once, with
    stand-ins whose places in the SQL are then filled with the real values.
    """

    @cache
    def statement_for(shape: Shape) -> _Statement:
        return _Statement(build, shape)

    @wraps(build)
    def fetch(*arguments: Arguments.args, **options: Arguments.kwargs) -> Sequence[Row]:
        if options or not all(map(_is_usual, arguments)):
            return list(build(*arguments, **options))
        shape = tuple(len(each) if isinstance(each, list) else type(each) for each in arguments)
        return statement_for(shape).fetch(_flattened(arguments))

    return fetch


class _Statement:
    def __init__(self, build: "Callable[..., QuerySet[Any, Any]]", shape: Shape) -> None:
        numbers = count(_FIRST_STAND_IN)
        stand_ins = [
            [next(numbers) for _ in range(each)] if isinstance(each, int) else _stand_in(each, next(numbers))
            for each in shape
        ]
        self._queryset = build(*stand_ins)
        self._compiler: Any = self._queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        self._sql, self._parameters = self._compiler.as_sql()
        converters = self._compiler.get_converters([column for column, *_ in self._compiler.select])
        self._compiler.get_converters = lambda _: converters
        self._stand_ins = _flattened(stand_ins)
        if not all(each in self._parameters for each in self._stand_ins):
            raise TypeError(
                f"{build.__qualname__} changes or drops an argument, so it cannot be precompiled."
            )

    def fetch(self, values: list[object]) -> list[Any]:
        """Let Django run the SQL and make the rows, on copies, since threads share the originals."""
        real = dict(zip(self._stand_ins, values, strict=True))
        parameters = tuple(real.get(each, each) for each in self._parameters)
        compiler = copy.copy(self._compiler)
        compiler.connection = connections[DEFAULT_DB_ALIAS]
        compiler.as_sql = lambda: (self._sql, parameters)
        queryset: Any = self._queryset.all()
        queryset.query.get_compiler = lambda *_, **__: compiler
        return list(queryset)


def _is_usual(argument: object) -> bool:
    """Anything else is left to the ORM, such as an id from an address that no database can hold."""
    if isinstance(argument, list):
        return 0 < len(argument) <= _LONGEST_LIST and all(map(_is_usual, argument))
    if type(argument) is int:
        return 0 <= argument < 2**63
    return type(argument) in (str, datetime)


def _stand_in(kind: type, number: int) -> object:
    if kind is datetime:
        return datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=number)
    return kind(number)


def _flattened(arguments: Sequence[object]) -> list[object]:
    """The values one by one, as the database takes them."""
    values: list[object] = []
    for each in arguments:
        if isinstance(each, list):
            values += each
        elif isinstance(each, datetime):
            values.append(connection.ops.adapt_datetimefield_value(each))
        else:
            values.append(each)
    return values
