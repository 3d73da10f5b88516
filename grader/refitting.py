"""Values from a backup, made to fit a database that is stricter than the one they came from."""

from django.db import connection, models

from assignments.database.storage import storable_value


def refitted(value: object, field: "models.Field[object, object]", row_id: int) -> object:
    """Return the value as the field can store it, which is unchanged wherever it fits.

    SQLite does not hold a column to its declared size.
    """
    value = storable_value(value)
    if connection.vendor == "sqlite":
        return value
    if isinstance(field, models.CharField) and isinstance(value, str):
        return _shortened(value, field, row_id)
    if isinstance(field, models.IntegerField) and isinstance(value, int):
        _, largest = connection.ops.integer_field_range(field.get_internal_type())
        return min(value, largest)
    return value


def _shortened(text: str, field: "models.CharField[object, object]", row_id: int) -> str:
    if field.max_length is None or len(text) <= field.max_length:
        return text
    constraints = field.model._meta.total_unique_constraints
    is_unique = field.unique or any(field.name in constraint.fields for constraint in constraints)
    # Two names may differ only in the part that is cut off.
    ending = f"-{row_id}" if is_unique else "…"
    return text[: field.max_length - len(ending)] + ending
