"""Uploads and the zip files among them, as a bounded list of files."""

import io
import zipfile
import zlib
from collections.abc import Iterable
from lzma import LZMAError
from typing import IO, NamedTuple

from assignments.errors import RuleError
from engine.service.files import MAX_INPUT_BYTES

MOST_FILES = 5_000
MOST_BYTES = 64 * 1024 * 1024
_MOST_NESTING = 2  # a download from an LMS, and the zip files that students put into it
_ENCRYPTED_FLAG = 0x1
_UTF8_FLAG = 0x800
# Only these are inflated a piece at a time, which the limit on size depends on.
_SAFE_COMPRESSIONS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_CLUTTER = (".ds_store", "thumbs.db", "desktop.ini", "index.html")
_BROKEN = (zipfile.BadZipFile, zlib.error, LZMAError, EOFError, NotImplementedError, OSError, ValueError)


class File(NamedTuple):
    name: str
    data: bytes | None
    fault: str = ""  # why there is no data


def unpack(uploads: Iterable[tuple[str, IO[bytes]]]) -> list[File]:
    """Return the uploaded files, with each zip file replaced by those in it.

    Raises RuleError past a limit. Sizes are counted as they are read, whatever an archive claims.
    """
    unpacker = _Unpacker()
    for name, stream in uploads:
        if _is_zip(name):
            unpacker.open(name, stream, folder="", depth=1)
        else:
            unpacker.take(name, stream, depth=0)
    return unpacker.files


def is_clutter(path: str) -> bool:
    """Tell whether this is a folder, or a file that a system adds to one."""
    last = path.rpartition("/")[2].lower()
    return not last or last in _CLUTTER or last.startswith("._")


def _is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


def _name_of(entry: zipfile.ZipInfo) -> str:
    """Return the name of a zip entry, as UTF-8 if it can be.

    Many programs write names in UTF-8 without saying so. Other encodings hardly ever pass for it.
    """
    if entry.flag_bits & _UTF8_FLAG:
        return entry.filename
    try:
        return entry.filename.encode("cp437").decode()
    except UnicodeError:
        return entry.filename


class _Unpacker:
    def __init__(self) -> None:
        self.files: list[File] = []
        self.entries = 0
        self.size = 0

    def open(self, name: str, stream: IO[bytes], *, folder: str, depth: int) -> None:
        try:
            archive = zipfile.ZipFile(stream)
        except _BROKEN:
            self.files.append(File(name, None, "This zip file is damaged."))
            return
        for entry in archive.infolist():
            path = folder + _name_of(entry).replace("\\", "/")
            if is_clutter(path):
                continue
            try:
                if entry.flag_bits & _ENCRYPTED_FLAG or entry.compress_type not in _SAFE_COMPRESSIONS:
                    raise NotImplementedError
                with archive.open(entry) as member:
                    self.take(path, member, depth=depth)
            except _BROKEN:
                self._count(0)
                self.files.append(File(path, None, "It is damaged, encrypted or packed in an unusual way."))

    def take(self, name: str, stream: IO[bytes], *, depth: int) -> None:
        is_archive = _is_zip(name) and depth < _MOST_NESTING
        data = stream.read((MOST_BYTES if is_archive else MAX_INPUT_BYTES) + 1)
        self._count(len(data))
        if is_archive:
            self.open(name, io.BytesIO(data), folder=f"{name}/", depth=depth + 1)
        elif len(data) > MAX_INPUT_BYTES:
            self.files.append(File(name, None, f"It is over the limit of {MAX_INPUT_BYTES // 1024} KB."))
        else:
            self.files.append(File(name, data))

    def _count(self, size: int) -> None:
        self.entries += 1
        self.size += size
        if self.entries > MOST_FILES:
            raise RuleError(f"There are more than {MOST_FILES:,} files. Upload them in parts.")
        if self.size > MOST_BYTES:
            raise RuleError(f"Unpacked, this is over {MOST_BYTES // 1024**2} MB. Upload it in parts.")
