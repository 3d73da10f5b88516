"""The order that `?sort=` asks of the gradebook, and the links in the headings that change it."""

from typing import NamedTuple

from django.http import HttpRequest

from assignments.scores.table import Column

NAME = "name"
TOTAL = "total"


class Order(NamedTuple):
    key: str  # NAME, TOTAL, or the `key_of` a column
    is_descending: bool

    def __str__(self) -> str:
        return f"-{self.key}" if self.is_descending else self.key


class Heading(NamedTuple):
    key: str
    title: str
    state: str  # the value of aria-sort, or "" if the table is sorted by something else
    link: str
    promise: str  # the order that the link gives, in words


def key_of(column: Column) -> str:
    return f"problem-{column.problem.pk}" if column.problem else f"assignment-{column.assignment.pk}"


def order_asked(request: HttpRequest, columns: tuple[Column, ...]) -> Order:
    """Read `?sort=`. An old link may name a column that is gone, and then gives the order of the names."""
    text = request.GET.get("sort", "")
    key = text.removeprefix("-")
    if key in (NAME, TOTAL, *map(key_of, columns)):
        return Order(key, is_descending=key != text)
    return Order(NAME, is_descending=False)


def heading(request: HttpRequest, order: Order, key: str, title: str) -> Heading:
    """Describe a heading. Its link turns the order round, or starts with A or with the highest score."""
    if order.key == key:
        state = "descending" if order.is_descending else "ascending"
        offered = Order(key, not order.is_descending)
    else:
        state = ""
        offered = Order(key, is_descending=key != NAME)
    if key == NAME:
        promise = "Z to A" if offered.is_descending else "A to Z"
    else:
        promise = "highest first" if offered.is_descending else "lowest first"
    query = query_with(request, sort=str(offered), page=None, student=None)
    # The fragment brings a column far to the right back into view.
    return Heading(key, title, state, f"?{query}#by-{key}", promise)


def query_with(request: HttpRequest, **changes: str | None) -> str:
    """Return the request's query with these values. None takes one out."""
    query = request.GET.copy()
    for name, value in changes.items():
        query.pop(name, None)
        if value is not None:
            query[name] = value
    return query.urlencode()
