"""One `grader serve` at a time for each data folder."""

import fcntl
import time
from collections.abc import Iterator
from contextlib import contextmanager

from grader.data_folder import DataFolder

# After a server is killed, its reaper keeps the lock for the moment it takes to end the children.
PATIENCE_SECONDS = 2


class FolderInUseError(Exception):
    pass


@contextmanager
def lock_folder(folder: DataFolder) -> Iterator[int]:
    """Yield the descriptor that holds the lock. It ends with its holders, so it is never stale."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    with folder.lock_file.open("a") as file:
        while not _try_lock(file.fileno()):
            if time.monotonic() > deadline:
                raise FolderInUseError(
                    f"another `grader serve` is using {folder.path}. Stop it, or choose another --data-dir."
                )
            time.sleep(0.05)
        yield file.fileno()


def _try_lock(descriptor: int) -> bool:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
