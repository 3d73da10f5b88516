from dataclasses import dataclass

from engine.models.alphabet import Alphabet, Word
from engine.verdicts import Verdict


@dataclass(frozen=True, slots=True, kw_only=True)
class Result:
    """What a comparison established. Each word is the shortest of its kind, and then the first in order."""

    verdict: Verdict
    alphabet: Alphabet
    missing: Word | None = None  # in the target, not in the answer; () is the empty word
    extra: Word | None = None  # in the answer, not in the target
    checked_length: int | None = None  # all words up to here were compared; None when no bound applies
    # Whether it is proved that there is no such word of any length, which None alone does not say.
    nothing_missing: bool = False
    nothing_extra: bool = False
