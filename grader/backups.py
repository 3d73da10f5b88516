"""The whole installation in one zip file, which restores into SQLite or PostgreSQL.

It has a line of JSON for each row, and names the migrations that those rows fit. A later release restores
them into the tables of that time, and then migrates them forward like any other database.
"""

import base64
import json
import logging
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from decimal import Decimal
from itertools import islice
from typing import IO

from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

from grader.refitting import refitted

FORMAT = 1
_APPS = ("accounts", "assignments")
_MANIFEST = "manifest.json"
_BATCH = 200
_log = logging.getLogger(__name__)

Migrations = list[tuple[str, str]]


class BackupError(Exception):
    pass


def write_backup(file: IO[bytes]) -> int:
    """Write the backup, and return the number of rows. This is safe while the service runs."""
    applied = MigrationExecutor(connection).loader.applied_migrations
    migrations = [max(key for key in applied if key[0] == app) for app in _APPS]
    counts = {}
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive, _snapshot():
        for model in _models(migrations):
            table = model._meta.db_table
            columns = [field.attname for field in model._meta.concrete_fields]
            counts[table] = 0
            with archive.open(f"{table}.jsonl", "w", force_zip64=True) as lines:
                for row in model._base_manager.order_by("pk").values(*columns).iterator(_BATCH):
                    lines.write(json.dumps(row, default=_as_text).encode() + b"\n")
                    counts[table] += 1
        archive.writestr(_MANIFEST, json.dumps({"format": FORMAT, "migrations": migrations, "rows": counts}))
    return sum(counts.values())


def restore_backup(file: IO[bytes]) -> int:
    """Restore into a database without accounts or courses, and return the number of rows.

    Raises BackupError if the file or the database is unfit for it.
    """
    try:
        archive = zipfile.ZipFile(file)
        manifest = json.loads(archive.read(_MANIFEST))
        migrations = [(app, name) for app, name in manifest["migrations"]]
        counts = dict(manifest["rows"])
        is_damaged = archive.testzip() is not None
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError) as error:
        raise BackupError("This is not a backup made by `grader backup`, or it is damaged.") from error
    if is_damaged:
        raise BackupError("This backup is damaged.")
    executor = MigrationExecutor(connection)
    if manifest.get("format") != FORMAT or not all(key in executor.loader.graph.nodes for key in migrations):
        raise BackupError("This backup was made by a later release. Upgrade first.")
    _require_empty()
    try:
        for app, name in migrations:
            call_command("migrate", app, name, verbosity=0)
        _load(archive, _models(migrations), counts)
        _migrate_or_empty()
    except (DatabaseError, ValidationError, KeyError, TypeError, ValueError) as error:
        raise BackupError(
            f"The backup could not be restored ({type(error).__name__}: {error}). "
            "Nothing of it was kept, so you can try again."
        ) from error
    return sum(counts.values())


@transaction.atomic
def _load(archive: zipfile.ZipFile, tables: list[type[models.Model]], counts: dict[str, int]) -> None:
    if connection.vendor == "postgresql":
        # This index of the first schema lets Élodie and élodie into SQLite, but not into PostgreSQL.
        # The next migration replaces it, and does not mind that it is gone.
        connection.cursor().execute("DROP INDEX IF EXISTS username_unique_in_any_case")
    for model in tables:
        rows = _rows(archive, model)
        while batch := list(islice(rows, _BATCH)):
            model._base_manager.bulk_create(batch)
        if model._base_manager.count() != counts[model._meta.db_table]:
            raise BackupError(f"Rows of {model._meta.db_table} are missing from this backup.")
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), tables):
            cursor.execute(statement)


def _migrate_or_empty() -> None:
    """Migrate the restored rows forward, or remove them all if that fails.

    Migrations commit one by one. Rows left behind by a failure would bar the next try as “in use”.
    """
    try:
        call_command("migrate", verbosity=0)
    except BaseException:
        tables = [name for name in connection.introspection.table_names() if name.split("_")[0] in _APPS]
        connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), tables, allow_cascade=True))
        raise


def _models(migrations: Migrations) -> list[type[models.Model]]:
    """Return the models to back up, as they were after these migrations.

    Django's own permissions and groups are not used.
    """
    apps = MigrationExecutor(connection).loader.project_state(migrations).apps
    return [
        model
        for model in apps.get_models(include_auto_created=True)
        if model._meta.app_label in _APPS
        and not (model._meta.auto_created and model._meta.app_label == "accounts")
    ]


@contextmanager
def _snapshot() -> Iterator[None]:
    """Give the block one moment's view of every table, which holds up no writer."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "postgresql":
        with transaction.atomic():
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
    else:
        # Django's transactions on SQLite are set to take the write lock.
        connection.cursor().execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.cursor().execute("ROLLBACK")


def _require_empty() -> None:
    for table in {"accounts_user", "assignments_course"} & set(connection.introspection.table_names()):
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT 1 FROM {table} LIMIT 1")
            if cursor.fetchone():
                raise BackupError(
                    "This database is in use. Restore into a new --data-dir or an empty database."
                )


def _as_text(value: object) -> str:
    """Write a value that JSON has no type for.

    Django's own encoder cuts times to milliseconds, which could turn a late answer into a timely one.
    """
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, Decimal):
        return str(value)
    raise TypeError(f"A {type(value).__name__} cannot be backed up.")


def _rows(archive: zipfile.ZipFile, model: type[models.Model]) -> Iterator[models.Model]:
    table = model._meta.db_table
    with archive.open(f"{table}.jsonl") as lines:
        for row in map(json.loads, lines):
            values = {}
            for field in model._meta.concrete_fields:
                value = refitted(row[field.attname], field, row["id"])
                if value != row[field.attname]:
                    _log.warning(
                        "Row %s of %s: %s was changed to fit the database. It was %.500a",
                        row["id"],
                        table,
                        field.name,
                        row[field.attname],
                    )
                values[field.attname] = field.to_python(value)
            yield model(**values)
