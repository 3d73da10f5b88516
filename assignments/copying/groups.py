"""The groups of students whose answers to an assignment share enough that is rare."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from assignments.copying.answers import Work, answers_to
from assignments.copying.files import file_matches
from assignments.copying.layouts import layout_matches
from assignments.copying.matches import ENOUGH, Cohort, Match, Trait
from assignments.copying.names import name_matches
from assignments.copying.placing import Placing
from assignments.copying.structures import Structures
from assignments.jobs.allowance import metered
from assignments.models import Assignment, Problem

Pair = tuple[int, int]


@dataclass(frozen=True)
class Group:
    """Students who are joined by listed pairs. Two of them need not share anything with each other."""

    pairs: dict[Pair, float]  # the ids of two enrollments, the lower first, with the weight of their matches
    matches: dict[Problem, list[Match]]

    @property
    def students(self) -> set[int]:
        return {student for pair in self.pairs for student in pair}


@metered()
def groups_in(assignment: Assignment) -> list[Group]:
    """Return the groups, strongest first."""
    return grouped({problem: matches_among(answers_to(problem)) for problem in assignment.problems.all()})


def matches_among(works: Sequence[Work]) -> list[Match]:
    """Return all that is rare and shared among the answers to one problem."""
    cohort = Cohort(works)
    placing, structures = Placing(cohort), Structures(cohort)
    return [
        *file_matches(cohort, placing, structures),
        *layout_matches(cohort, placing),
        *name_matches(cohort),
        *structures.matches(),
    ]


def grouped(matches: Mapping[Problem, Sequence[Match]]) -> list[Group]:
    by_pair: defaultdict[Pair, dict[Problem, list[Match]]] = defaultdict(dict)
    for problem, found in matches.items():
        for match in found:
            for pair in combinations(sorted(match.students), 2):
                by_pair[pair].setdefault(problem, []).append(match)
    weights = {pair: sum(map(_weight, shared.values())) for pair, shared in by_pair.items()}
    groups = []
    for pairs in _joined(pair for pair, weight in weights.items() if weight >= ENOUGH):
        shown: dict[Problem, list[Match]] = {}
        for problem in matches:
            found = [match for pair in pairs for match in _best(by_pair[pair].get(problem, [])).values()]
            if found:
                shown[problem] = list(dict.fromkeys(found))
        groups.append(Group({pair: weights[pair] for pair in pairs}, shown))
    return sorted(groups, key=lambda group: (-max(group.pairs.values()), min(group.pairs)))


def _best(matches: list[Match]) -> dict[Trait, Match]:
    """Keep the weightiest match of each trait."""
    best: dict[Trait, Match] = {}
    for match in matches:
        if match.trait not in best or match.weight > best[match.trait].weight:
            best[match.trait] = match
    return best


def _weight(matches: list[Match]) -> float:
    """Weigh what two students share on one problem. What follows from another trait does not count twice."""
    best = dict.fromkeys(Trait, 0.0) | {trait: match.weight for trait, match in _best(matches).items()}
    contents = max(best[Trait.STRUCTURE], best[Trait.LANGUAGE])
    return max(best[Trait.FILE], contents + best[Trait.LAYOUT] + best[Trait.NAMES])


def _joined(pairs: Iterable[Pair]) -> list[list[Pair]]:
    """Sort the pairs into the connected parts of the graph that they form."""
    parts: list[tuple[set[int], list[Pair]]] = []
    for pair in pairs:
        students, joined = set(pair), [pair]
        for part in [part for part in parts if not part[0].isdisjoint(pair)]:
            parts.remove(part)
            students |= part[0]
            joined += part[1]
        parts.append((students, joined))
    return [sorted(joined) for _, joined in parts]
