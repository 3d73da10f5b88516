"""Can the database still store an answer? One on a full disk goes on answering queries."""

import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

from django.db import OperationalError, ProgrammingError, connection, transaction

# The largest answer has 1 MiB, and SQLite writes it to its log first.
LEAST_FREE_BYTES = 4 * 1024**2


def require_room() -> None:
    """Raise a DatabaseError that names the cause if the database cannot store an answer."""
    if connection.vendor == "sqlite":
        _require_room_in(Path(connection.settings_dict["NAME"]).parent)
    else:
        _write_to_postgres()


def _require_room_in(folder: Path) -> None:
    try:
        if shutil.disk_usage(folder).free < LEAST_FREE_BYTES:
            raise OperationalError(f"the disk of {folder} is full.")
        # Free space says nothing of a quota, or of a disk that has turned read-only.
        with tempfile.TemporaryFile(dir=folder) as probe:
            probe.write(b"probe")
    except OSError as error:
        raise OperationalError(f"cannot write in {folder}: {error.strerror}.") from error


def _write_to_postgres() -> None:
    """PostgreSQL does not tell its free space, so it is asked for a new page, which is then dropped."""
    # A role that may not make temporary tables can still store answers.
    with suppress(ProgrammingError), transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("CREATE TEMPORARY TABLE room_probe AS SELECT 1")
        transaction.set_rollback(True)
