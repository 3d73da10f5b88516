"""Writing a private zip file for a command, to a path or to standard output."""

import os
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import IO, TypeVar

from django.core.management import CommandError

Result = TypeVar("Result")


def write_zip(file: str, write: Callable[[IO[bytes]], Result], *, noun: str) -> Result:
    """Have `write` fill the file, which is - for standard output, and return what it returns."""
    if file == "-":
        return _write_to_output(write, noun)
    return _write_to(Path(file), write)


def _write_to_output(write: Callable[[IO[bytes]], Result], noun: str) -> Result:
    if sys.stdout.isatty():
        raise CommandError(f"A terminal would garble the {noun}. Redirect it, and give Docker -T.")
    try:
        # The file is finished first, so that a slow reader does not keep the database's snapshot open.
        with tempfile.TemporaryFile() as draft:
            result = write(draft)
            draft.seek(0)
            shutil.copyfileobj(draft, sys.stdout.buffer)
            sys.stdout.buffer.flush()
    except OSError as error:
        raise CommandError(f"Cannot write the {noun}: {error.strerror}.") from error
    return result


def _write_to(file: Path, write: Callable[[IO[bytes]], Result]) -> Result:
    try:
        # It is renamed into place, so that a file that fails never replaces one that is whole.
        with tempfile.TemporaryDirectory(dir=file.parent) as folder:
            draft = Path(folder) / "draft"
            draft.touch(mode=0o600)
            with draft.open("wb") as stream:
                result = write(stream)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(file)
    except OSError as error:
        raise CommandError(f"Cannot write {file}: {error.strerror}.") from error
    return result
