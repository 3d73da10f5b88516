"""Ends the children of a supervisor that was killed before it could end them itself.

Run as a script, with the paths to remove afterwards as arguments. The supervisor writes a line to its
standard input whenever its children change, listing their process groups. That pipe closes however the
supervisor dies, on Linux and macOS alike.
"""

import os
import shutil
import signal
import sys
from contextlib import suppress


def kill_group(group: int) -> None:
    # macOS says "not permitted" when only zombies are left.
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(group, signal.SIGKILL)


def main(leftovers: list[str]) -> None:
    groups: list[int] = []
    for line in sys.stdin:
        groups = [int(group) for group in line.split()]
    for group in groups:
        kill_group(group)
    for path in leftovers:
        if os.path.isdir(path):
            shutil.rmtree(path, ignore_errors=True)
        elif os.path.exists(path):
            os.remove(path)


if __name__ == "__main__":
    main(sys.argv[1:])
