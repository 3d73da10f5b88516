"""How Moodle, Blackboard, Brightspace and Canvas wrap the name of a student's file."""

import re
from contextlib import suppress
from datetime import datetime
from enum import Enum
from typing import NamedTuple

from assignments.answer_files.words import stem_of


class Lms(Enum):
    MOODLE = r"(?P<who>[^/]+?)_\d+_assignsubmission_(?:file|onlinetext)_?/?(?P<file>.+)"
    BLACKBOARD = r"(?P<who>[^/]*_[^/]+?)_attempt_[\d-]+(?:_(?P<file>.+)|\.txt)"
    BRIGHTSPACE = r"\d+-\d+ - (?P<who>[^/]+?) - (?P<time>[^/]+?)(?:(?: - |/)(?P<file>.+)|\.html)"
    # Canvas's comes last, as a student's own file name can look like it.
    CANVAS = r"(?P<who>[^_/]+)_(?:(?i:late)_)?(?P<id>\d+)_(?:\d+_(?P<file>.+)|(?:text|link)\.html)"


_PATTERNS = {lms: re.compile(rf"(?P<folder>.*?/)??{lms.value}", re.DOTALL) for lms in Lms}


class Wrapper(NamedTuple):
    lms: Lms
    folder: str  # where the download lies in the upload
    who: str  # Blackboard puts the title of its assignment and an underscore before the login
    lms_id: str
    time: str
    file: str  # the name that the student gave; empty for a page or a receipt that the LMS wrote


def unwrap(path: str) -> Wrapper | None:
    """Return the parts of a name that an LMS made, or None if it has the shape of none."""
    for lms, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(path):
            parts = match.groupdict("")
            lms_id = parts.get("id", "")
            time = parts.get("time", "")
            return Wrapper(lms, parts["folder"], parts["who"], lms_id, time, parts["file"])
    return None


def order_of(path: str) -> tuple[datetime, str]:
    """Give a key that sorts one student's files as they were handed in, as far as their names tell."""
    time = datetime.min
    if (wrapper := unwrap(path)) and wrapper.time:
        # The time is written in the language of the site. Unless that is English, the name alone decides.
        with suppress(ValueError):
            padded = re.sub(r" (\d{3} [AP]M)$", r" 0\1", wrapper.time)
            time = datetime.strptime(padded, "%b %d, %Y %I%M %p")
    return time, re.sub(r"\d+", lambda number: number[0].zfill(20), stem_of(path))
