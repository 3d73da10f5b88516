"""The pictures at the end of a problem file, each as one line of base64.

They go around the YAML library, which would take seconds for each megabyte.
"""

import base64
import re
from collections.abc import Mapping

MOST_FILE_BYTES = 32 * 1024 * 1024  # with its pictures
_SECTION = re.compile(rb"^pictures:[ \r]*\n(?: .*\n?)+", re.MULTILINE)
_LINE = re.compile(rb"^( +([0-9a-f]{16}): )([A-Za-z0-9+/=]{100,})(?=\r?$)", re.MULTILINE)


def pictures_section(pictures: Mapping[str, bytes]) -> str:
    lines = [f"  {name}: {base64.b64encode(data).decode()}\n" for name, data in sorted(pictures.items())]
    return "".join(["pictures:\n", *lines]) if lines else ""


def without_pictures(data: bytes) -> tuple[bytes, dict[str, str]]:
    """Return the file with a stand-in for each long picture, and the base64 of those by their names."""
    taken = {}

    def take(line: re.Match[bytes]) -> bytes:
        taken[line[2].decode()] = line[3].decode()
        return line[1] + b"taken"

    return _SECTION.sub(lambda section: _LINE.sub(take, section[0]), data), taken
