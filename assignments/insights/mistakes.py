"""What each group of wrong answers gets wrong, worked out from one of them when staff look."""

import json
from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from assignments.insights.summary import AnswerGroup
from assignments.jobs.allowance import metered
from assignments.models import ProblemVersion, Submission
from engine.service.differences import Difference, WrongWords, telling_word
from engine.service.exercises import EXERCISES
from engine.service.files import Answer
from engine.service.reports import Report

_MOST_CONTRASTS = 3
_GREATEST_IN_FULL = 10**12


class Examples(NamedTuple):
    lead: str
    words: tuple[str, ...]
    has_more: bool


class Contrast(NamedTuple):
    word: str
    is_wrong: bool  # of this group. The others do the opposite.
    others: list[int]  # their numbers on the page


@dataclass
class Mistake:
    """One group's difference from the target, in sentences."""

    difference: Difference
    report: Report
    version: ProblemVersion  # whose target it is held against
    contrasts: list[Contrast] = field(default_factory=list)

    @property
    def extent(self) -> str:
        missing, extra, bound = self.difference.missing, self.difference.extra, self.difference.bound
        if missing.count is None or extra.count is None:
            return "Wrong on infinitely many words."
        words = _words(missing.count + extra.count)
        if bound is None:
            return f"Wrong on {words}, and right on all others."
        if not missing.count and not extra.count:
            return f"Right on all words of up to {bound} symbols, but wrong on a longer one."
        return f"Wrong on {words} of up to {bound} symbols."

    @property
    def leaning(self) -> str:
        rejected, accepted = (bool(each.words) for each in self.examples)
        if rejected and accepted:
            return "Both too strict and too lenient."
        bound = self.difference.bound
        scope = "" if bound is None else f" of up to {bound} symbols"
        if rejected:
            return f"Too strict, but every word{scope} that it accepts is in the language."
        return f"Too lenient, but it accepts every word{scope} that is in the language."

    @property
    def examples(self) -> tuple[Examples, Examples]:
        return (
            _examples("Wrongly rejects", self.difference.missing, self.report["missing"]),
            _examples("Wrongly accepts", self.difference.extra, self.report["extra"]),
        )

    @property
    def closeness(self) -> str:
        counts = self.difference.counts
        counted = f"{_words(counts.possible)} of up to {self.difference.counted_length} symbols"
        if not counts.missing and not counts.extra:
            return f"It is right on the {counted}, and goes wrong only on longer ones."
        return (
            f"Of the {counted}, it rejects "
            f"{_number(counts.missing)} of the {_number(counts.wanted)} in the language, and accepts "
            f"{_number(counts.extra)} of the {_number(counts.possible - counts.wanted)} outside it."
        )


def mistakes_of(groups: list[AnswerGroup]) -> list[Mistake | None]:
    """Describe each group. None stands for a fault that is not in the language, or is too costly to tell."""
    examples = Submission.objects.select_related("result__version").in_bulk(
        [group.example_id for group in groups]
    )
    mistakes = [_mistake(examples[group.example_id]) for group in groups]
    lookalikes: defaultdict[tuple[object, ...], dict[int, Mistake]] = defaultdict(dict)
    for number, (group, mistake) in enumerate(zip(groups, mistakes, strict=True), start=1):
        if mistake:
            lookalikes[mistake.version.pk, group.variant_key, _shortest(mistake)][number] = mistake
    with metered():
        for alike in lookalikes.values():
            for mistake in alike.values():
                mistake.contrasts = _contrasts(mistake, alike)
    return mistakes


def _mistake(example: Submission) -> Mistake | None:
    if example.result is None or example.result.report is None:
        return None
    report, version = example.result.report, example.result.version
    if report["mismatch"] or (report["missing"] is None and report["extra"] is None):
        return None
    settings = json.dumps(version.settings_for(example.variant), sort_keys=True)
    difference = _difference(version.exercise_type, settings, example.answer)
    if difference is None:
        return None
    # Should a later release read the answer differently, nothing may be said that its grade did not rest on.
    for found, graded in ((difference.missing, report["missing"]), (difference.extra, report["extra"])):
        is_within_reach = bool(found.least) or difference.bound is None
        if graded is not None and is_within_reach and found.least[:1] != (graded,):
            return None
    return Mistake(difference, report, version)


@lru_cache(maxsize=256)
@metered()
def _difference(exercise_type: str, settings: str, answer: Answer) -> Difference | None:
    return EXERCISES[exercise_type].difference(json.loads(settings), answer)


def _shortest(mistake: Mistake) -> str:
    """Return the shortest counterexample, or of two that are equally long, the wrongly rejected one."""
    return min((each.words[0] for each in mistake.examples if each.words), key=len)


def _contrasts(mistake: Mistake, alike: dict[int, Mistake]) -> list[Contrast]:
    """Return a few words that tell a group from those with its shortest counterexample, the largest first."""
    contrasts: dict[str, Contrast] = {}
    for number, other in alike.items():
        if other is not mistake and (telling := telling_word(mistake.difference, other.difference)):
            word, is_wrong = telling
            contrasts.setdefault(word, Contrast(word, is_wrong, [])).others.append(number)
    return list(contrasts.values())[:_MOST_CONTRASTS]


def _examples(lead: str, found: WrongWords, graded: str | None) -> Examples:
    if not found.least and graded is not None:  # Grading looks further than the bound.
        return Examples(lead, (graded,), has_more=False)
    return Examples(lead, found.least, has_more=found.count != len(found.least))


def _words(count: int) -> str:
    return "1 word" if count == 1 else f"{_number(count)} words"


def _number(count: int) -> str:
    if count < _GREATEST_IN_FULL:
        return f"{count:,}"
    digits, _, exponent = f"{Decimal(count):.1e}".partition("e+")
    return f"about {digits} × 10^{exponent}"
