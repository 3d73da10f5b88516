"""A match between answers, how much it weighs, and what counts as rare."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import TypeVar

from assignments.copying.answers import Work
from assignments.copying.tasks import Task

Key = TypeVar("Key", bound=Hashable)

ENOUGH = 4
"""Two students are listed once their matches weigh this much. Weights only select, and are never shown."""


class Trait(Enum):
    FILE = auto()
    LAYOUT = auto()
    NAMES = auto()
    STRUCTURE = auto()
    LANGUAGE = auto()


@dataclass(frozen=True)
class Match:
    trait: Trait
    fact: str  # what is the same, as the page says it
    works: tuple[Work, ...]  # one for each student who has it
    among: int  # the students who answered
    weight: float

    @property
    def students(self) -> frozenset[int]:
        return frozenset(work.student_id for work in self.works)


class Cohort:
    """All answers to one problem."""

    def __init__(self, works: Sequence[Work]) -> None:
        self.works = works
        self.size = len({work.student_id for work in works})
        self._by_task: defaultdict[Task, set[int]] = defaultdict(set)
        for work in works:
            self._by_task[work.task].add(work.student_id)

    def with_task_of(self, works: Iterable[Work]) -> int:
        """Count the students who were asked the same as these, and so could have made the same mistake."""
        return len(set().union(*(self._by_task[task] for task in {work.task for work in works})))

    def sharing(self, keys: Callable[[Work], Iterable[Key]]) -> Iterator[tuple[Key, tuple[Work, ...]]]:
        """Yield each key that several students have, with the first answer in which each has it."""
        holders: defaultdict[Key, dict[int, Work]] = defaultdict(dict)
        for work in self.works:
            for key in keys(work):
                holders[key].setdefault(work.student_id, work)
        return ((key, tuple(works.values())) for key, works in holders.items() if len(works) > 1)


def most_copies(among: int) -> int:
    """Return how many students can share a file or a drawing before it is taken for a template."""
    return max(min(3, among // 2 - 1), 2, min(among // 5, 12))


def most_alike(among: int) -> int:
    """Return how many students can share an idea or a mistake before it is taken for a common one."""
    return max(2, min(among // 10, 4))


def is_very_rare(count: int, among: int) -> bool:
    return 50 * count <= among
