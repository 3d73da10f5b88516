"""Answers that are the same file or the same text, where strangers would not have written the same."""

import re
from collections.abc import Iterator

from assignments.copying.answers import Work
from assignments.copying.matches import ENOUGH, Cohort, Match, Trait, most_alike, most_copies
from assignments.copying.placing import Placing
from assignments.copying.structures import Structures
from engine import Verdict

_LEAST_BYTES = 60
_LEAST_LONG_BYTES = 150
_LEAST_UNREADABLE_BYTES = 500  # more than a drawing tool saves for an empty page
_LEAST_COMMENT_WORDS = 6
_COMMENT = re.compile(r"(?:^|\s)(?:#|//)[ \t](.+)")
_WORD = re.compile(r"[^\W\d_]{3,}")


def file_matches(cohort: Cohort, placing: Placing, structures: Structures) -> Iterator[Match]:
    for _, works in cohort.sharing(_contents):
        if len(works) > most_copies(cohort.size):
            continue
        if weight := min(_weight(work, len(works), cohort, placing, structures) for work in works):
            fact = "The same file" if all(work.answer.file_name for work in works) else "The same text"
            is_exact = len({work.answer.data for work in works}) == 1
            fact += ", byte for byte" if is_exact else ", apart from line ends"
            yield Match(Trait.FILE, fact, works, cohort.size, weight)


def _contents(work: Work) -> list[bytes]:
    # JFLAP on Windows writes a carriage return as an entity.
    lines = work.answer.data.replace(b"&#13;", b"").strip().splitlines()
    contents = b"\n".join(line.rstrip() for line in lines)
    return [contents] if len(contents) >= _LEAST_BYTES else []


def _weight(work: Work, copies: int, cohort: Cohort, placing: Placing, structures: Structures) -> int:
    """Weigh a file by what it holds of its author's own. A textbook answer alone holds nothing."""
    text = work.answer.data.decode(errors="replace").casefold()
    comments = [each.strip() for each in _COMMENT.findall(text)]
    own = " ".join(each for each in comments if each not in work.task.given_text)
    if len(set(_WORD.findall(own))) >= _LEAST_COMMENT_WORDS:
        return ENOUGH
    if work.model is None:
        is_long = len(work.answer.data) >= _LEAST_UNREADABLE_BYTES
        is_own = work.verdict is Verdict.INVALID and text.strip() not in work.task.given_text
        return ENOUGH if is_long and is_own and work.answer.file_name else 0
    if work.diagram and work.diagram["states"][0]["x"] is not None:  # The file itself holds the places.
        coordinates, grid = placing.freedom(work)
        if coordinates >= (2 if grid == 1 else 6):
            return ENOUGH
    if copies > most_alike(cohort.with_task_of([work])) or structures.is_usual(work):
        return 0
    # In a long text, the same order and spelling make the same structure as telling as a very rare one.
    weight = structures.weight(work, is_very_rare=len(work.answer.data) >= _LEAST_LONG_BYTES)
    return weight if weight > 2 else 0
