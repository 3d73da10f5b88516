"""Tables that are worked out from a model once, and go when it goes."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar, cast

Owner = TypeVar("Owner")
Table = TypeVar("Table")


def kept_with_model(make: Callable[[Owner], Table]) -> Callable[[Owner], Table]:
    """Like `cached_property`, for a function outside the class.

    A cache by value would hash the whole model at each call, and hold on to it after its last use.
    """
    name = f"{make.__module__}.{make.__name__}"

    @wraps(make)
    def table_of(model: Owner) -> Table:
        tables = vars(model)
        if name not in tables:
            tables[name] = make(model)
        return cast(Table, tables[name])

    return table_of
