"""Keeps jobs from filling every process of a worker, so that one is always free for students' answers."""

import fcntl
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO


class Slots:
    """The places in which a worker may run jobs.

    A slot is a lock on one byte of a file. The system frees it when its process dies.
    """

    def __init__(self) -> None:
        self._file: IO[bytes] | None = None
        self._count = 0

    def share_among(self, processes: int) -> None:
        """Make one slot fewer than there are processes, but at least one.

        Call this before the worker forks. Until then, jobs are not limited.
        """
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as the worker)
        self._count = max(1, processes - 1)

    @contextmanager
    def taken(self) -> Iterator[bool]:
        """Hold a slot for the length of the block, and say whether there was a free one."""
        if self._file is None:
            yield True
            return
        try:
            yield any(_try_lock(self._file, slot) for slot in range(self._count))
        finally:
            fcntl.lockf(self._file, fcntl.LOCK_UN)


def _try_lock(file: IO[bytes], slot: int) -> bool:
    try:
        fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB, 1, slot)
    except (BlockingIOError, PermissionError):
        return False
    return True


SLOTS = Slots()
