"""Answers that are built alike beyond need, or are wrong in the same way."""

from collections.abc import Iterator
from functools import cached_property

from django.template.defaultfilters import pluralize

from assignments.copying.answers import Work
from assignments.copying.matches import ENOUGH, Cohort, Match, Trait, is_very_rare, most_alike
from assignments.copying.tasks import Task
from engine.service.likeness import Needless, Structure, needless_in

_LEAST_LONG_SIZE = 20
_TELLING_SURPLUS = 3


class Structures:
    """Judges how much of an answer's structure is its author's own."""

    def __init__(self, cohort: Cohort) -> None:
        self._cohort = cohort
        self._needless: dict[str, Needless] = {}
        self._shortest_right: dict[Task, int] = {}
        for work in cohort.works:
            if work.structure and work.verdict.is_correct:
                size = work.structure.size
                self._shortest_right[work.task] = min(size, self._shortest_right.get(work.task, size))

    def matches(self) -> Iterator[Match]:
        for works in self._shared:
            among = self._cohort.with_task_of(works)
            if len(works) > most_alike(among):
                continue
            if weight := min(self.weight(work, is_very_rare(len(works), among)) for work in works):
                yield Match(Trait.STRUCTURE, self._fact(works[0]), works, among, weight)
        for _, works in self._cohort.sharing(lambda work: [work.fingerprint] if work.fingerprint else []):
            among = self._cohort.with_task_of(works)
            if len(works) > most_alike(among) or any(map(self._is_given, works)):
                continue
            weight = 1
            if is_very_rare(len(works), among):
                weight = ENOUGH if all(map(self._is_far_off, works)) else 2
            fact = "The same wrong language" if works[0].model else "The same wrong answer"
            yield Match(Trait.LANGUAGE, fact, works, among, weight)

    def weight(self, work: Work, is_very_rare: bool) -> int:
        """Return what it weighs that someone else has the structure of this answer."""
        if work.structure is None or work.task.dictates_structure:
            return 0
        needless = self._needless_in(work)
        is_long = not needless.is_minimal and self._is_long(work)
        if not (needless.total or is_long) or self._is_given(work) or self._is_textbook(work):
            return 0
        if self._may_be_a_slip(work):
            return 1
        # A textbook construction, such as one that remembers the last symbols, need not be minimal.
        if work.verdict.is_correct and not needless.unused:
            return 1 + is_very_rare + (is_very_rare and (is_long or needless.total >= _TELLING_SURPLUS))
        # Needless rules and alternatives tend to come in symmetrical pairs.
        surplus = needless.total if needless.noun == "state" else (needless.total + 1) // 2
        surplus += needless.unused
        if surplus >= _TELLING_SURPLUS or (is_long and is_very_rare):
            return ENOUGH
        return (2 if is_long else surplus) + is_very_rare

    def is_usual(self, work: Work) -> bool:
        return work.structure is not None and work.structure.key in self._usual

    @cached_property
    def _shared(self) -> list[tuple[Work, ...]]:
        shared = self._cohort.sharing(lambda work: [work.structure.key] if work.structure else [])
        return [works for _, works in shared]

    @cached_property
    def _usual(self) -> dict[str, Structure]:
        """The structures that many students have, by their keys."""
        return {
            structure.key: structure
            for works in self._shared
            if len(works) > most_alike(self._cohort.with_task_of(works)) and (structure := works[0].structure)
        }

    def _may_be_a_slip(self, work: Work) -> bool:
        """Tell whether a wrong answer is so near the size of a usual one that one slip may lead to it."""
        if work.structure is None or work.verdict.is_correct:
            return False
        own = work.structure
        usual = [*self._usual.values(), *work.task.textbook_structures]
        return any(
            len(each.names) == len(own.names) and abs(each.size - own.size) <= max(1, each.size // 4)
            for each in usual
        )

    def _is_far_off(self, work: Work) -> bool:
        if work.task.dictates_structure or not self._is_long(work):
            return False
        return not self._needless_in(work).total and not self._may_be_a_slip(work)

    def _is_long(self, work: Work) -> bool:
        if work.structure is None or work.structure.size < _LEAST_LONG_SIZE:
            return False
        sizes = [each.size for each in work.task.textbook_structures]
        sizes.append(self._shortest_right.get(work.task, work.structure.size))
        usual = max((each.size for each in self._usual.values()), default=0)
        return work.structure.size >= 1.5 * max(min(sizes), usual)

    def _is_given(self, work: Work) -> bool:
        return any(work.structure and each.key == work.structure.key for each in work.task.given_structures)

    def _is_textbook(self, work: Work) -> bool:
        structures = work.task.textbook_structures
        return any(work.structure and each.key == work.structure.key for each in structures)

    def _needless_in(self, work: Work) -> Needless:
        if work.model is None or work.structure is None:
            return Needless("part")
        if work.structure.key not in self._needless:
            self._needless[work.structure.key] = needless_in(work.model)
        return self._needless[work.structure.key]

    def _fact(self, work: Work) -> str:
        noun, total, _, _ = self._needless_in(work)
        if total:
            return f"The same structure, with {total} needless {noun}{pluralize(total)}"
        return "The same structure, which is much longer than a right answer needs to be"
