"""Clearing deleted rows out of SQLite's files.

`secure_delete` zeroes a row where it stands. Earlier copies stay in the write-ahead log, and now and then in
the unused middle of a page from which the row was once moved.
"""

import logging

from django.db import OperationalError, connection

logger = logging.getLogger(__name__)

# No answer can be saved while the file is rewritten, or while a checkpoint waits for a backup to end.
_MOST_BYTES_REWRITTEN = 100 * 1024**2
_PATIENCE_MILLISECONDS = 2_000
_LEFT = "Parts of what was deleted may stay in the database's files until you run VACUUM, as %s."


def remove_remnants() -> None:
    """Rewrite the database if it is small, and empty its log. Call it outside any transaction."""
    if connection.vendor != "sqlite":
        return
    usual_patience = _pragma("busy_timeout")
    _pragma(f"busy_timeout = {_PATIENCE_MILLISECONDS}")
    try:
        if (_pragma("page_count") - _pragma("freelist_count")) * _pragma("page_size") > _MOST_BYTES_REWRITTEN:
            logger.warning(_LEFT, "it is too large to rewrite now")
        else:
            connection.cursor().execute("VACUUM")
        if _pragma("wal_checkpoint(TRUNCATE)"):
            logger.warning(_LEFT, "it was being read")
    except OperationalError as error:  # The deletion stands, even if the disk is too full for this.
        logger.warning(_LEFT, f"it could not be rewritten ({error})")
    finally:
        _pragma(f"busy_timeout = {usual_patience}")


def _pragma(text: str) -> int:
    with connection.cursor() as cursor:
        return int(cursor.execute(f"PRAGMA {text}").fetchall()[0][0])
