"""Deleting rows together with all that hangs on them, by the models' own relations.

Django's `delete` stops at a protected relation, which is what keeps answers safe from every other code.
"""

import logging
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from django.db import IntegrityError, OperationalError, connection, models, transaction
from django.db.models import ForeignObjectRel, QuerySet

from assignments.database.remnants import remove_remnants
from assignments.errors import RuleError

logger = logging.getLogger(__name__)

Table = type[models.Model]

_IDS_AT_ONCE = 10_000
_TRIES = 3
_DEADLOCK = "40P01"


def erase(*starts: QuerySet[Any]) -> None:
    """Delete these rows and whatever refers to them. A reference with SET_NULL is only emptied."""
    doomed = _with_dependants(starts)
    # Foreign keys are checked at the commit, so any order would do. A worker locks a run before its
    # submission, and taking the dependants first does the same.
    for table, ids in reversed(doomed.items()):
        name = connection.ops.quote_name(table._meta.db_table)
        key = connection.ops.quote_name(str(table._meta.pk.column))
        for some in _in_parts(ids):
            with connection.cursor() as cursor:
                cursor.execute(f"DELETE FROM {name} WHERE {key} IN ({', '.join(['%s'] * len(some))})", some)
    for table, ids in doomed.items():
        for relation in filter(is_emptied, relations_to(table)):
            for some in _in_parts(ids):
                _referring(relation, some).update(**{relation.field.name: None})


def relations_to(table: Table) -> list[ForeignObjectRel]:
    """Return every foreign key to a table, even one that has no name or is in a many-to-many table."""
    relations = table._meta.get_fields(include_hidden=True)
    return [each for each in relations if isinstance(each, ForeignObjectRel) and not each.many_to_many]


def is_emptied(relation: ForeignObjectRel) -> bool:
    return relation.on_delete is models.SET_NULL


def _with_dependants(starts: Iterable[QuerySet[Any]]) -> dict[Table, set[int]]:
    """Return the ids of the rows to delete, with the tables in the order in which they were reached."""
    found: dict[Table, set[int]] = {}
    waiting = deque(starts)
    while waiting:
        rows = waiting.popleft()
        new = set(rows.order_by().values_list("pk", flat=True)).difference(found.get(rows.model, ()))
        if not new:
            continue
        found.setdefault(rows.model, set()).update(new)
        for relation in relations_to(rows.model):
            if not is_emptied(relation):
                waiting.extend(_referring(relation, some) for some in _in_parts(new))
    return found


def _referring(relation: ForeignObjectRel, ids: list[int]) -> QuerySet[Any]:
    return relation.field.model._base_manager.filter(**{f"{relation.field.name}__in": ids})


def _in_parts(ids: set[int]) -> Iterator[list[int]]:
    ordered = sorted(ids)
    for start in range(0, len(ordered), _IDS_AT_ONCE):
        yield ordered[start : start + _IDS_AT_ONCE]


def for_good(deletion: Callable[[], None]) -> None:
    """Run a deletion as one transaction, and then clear what it deleted out of SQLite's files.

    On PostgreSQL, another process may add a row that refers to a doomed one, or lock the same rows in
    another order. The transaction then fails as a whole, and is tried again.
    """
    for _ in range(_TRIES):
        try:
            with transaction.atomic():
                deletion()
                transaction.on_commit(remove_remnants)
        except (IntegrityError, OperationalError) as error:
            if isinstance(error, OperationalError) and getattr(error.__cause__, "sqlstate", "") != _DEADLOCK:
                raise
            logger.warning("A deletion met another change, and was undone: %s", error)
        else:
            return
    raise RuleError("Other changes kept getting in the way, so nothing was deleted. Try again.")
