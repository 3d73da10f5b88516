"""How a class is doing on one problem."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from assignments.courses import draws
from assignments.models import Enrollment, GroupRuling, Problem, Submission, Variant
from assignments.parameters.filling import key_of
from assignments.scores.records import rulings_of, stories_by_person
from assignments.scores.scoring import ProblemScore
from assignments.scores.table import students_of
from engine import Verdict

_MOST_ATTEMPTS_PLOTTED = 8
MOST_GROUPS = 30


class Bar(NamedTuple):
    label: str
    solved: int
    unsolved: int


@dataclass
class AnswerGroup:
    """The wrong answers that have one language."""

    fingerprint: str
    example_id: int
    variant_key: str
    students: dict[Enrollment, int] = field(default_factory=dict)  # with the id of their last such answer
    example: Submission | None = None
    ruling: GroupRuling | None = None
    variant: Variant | None = None


@dataclass(frozen=True)
class Summary:
    students: int
    tried: int
    solved: int
    bars: list[Bar]
    groups: list[AnswerGroup]  # the largest, largest first
    other_groups: int
    ungrouped: int  # wrong answers whose language was too costly to name
    on_target: int  # students with a right answer to the largest group's variant, late or not
    has_hidden_target: bool

    @property
    def is_target_in_doubt(self) -> bool:
        if not self.groups or not self.has_hidden_target:
            return False
        largest = self.groups[0]
        if largest.ruling and largest.ruling.says_something:
            return False
        return len(largest.students) > max(1, self.on_target)


def summary_of(problem: Problem, variant: Variant | None = None) -> Summary:
    """Sum up the whole class, or only the students who have this variant."""
    version = problem.current_version
    people = draws.holders_of(problem)[variant.key] if variant else students_of(problem.assignment.course)
    students = {student.pk: student for student in people}
    tallies: Counter[tuple[int, bool]] = Counter()
    for _, [score] in stories_by_person(problems=[problem], enrollments=list(students.values())):
        if score.attempts:
            tallies[min(_attempts_needed(score), _MOST_ATTEMPTS_PLOTTED), score.is_solved] += 1
    groups: dict[str, AnswerGroup] = {}
    on_target: defaultdict[str, set[int]] = defaultdict(set)
    ungrouped = 0
    answers = Submission.objects.in_force().filter(problem=problem, is_trial=False, result__isnull=False)
    for pk, student, verdict, mark, values in answers.values_list(
        "pk", "enrollment_id", "result__verdict", "result__fingerprint", "variant"
    ):
        if student not in students:
            continue
        key = key_of(version.values_for(values))
        if mark:
            groups.setdefault(mark, AnswerGroup(mark, pk, key)).students[students[student]] = pk
        elif Verdict(verdict).is_correct:
            on_target[key].add(student)
        elif verdict == Verdict.DIFFERENT:
            ungrouped += 1
    largest = sorted(groups.values(), key=lambda group: -len(group.students))[:MOST_GROUPS]
    examples = (
        Submission.objects.select_related("result")
        .defer("data")
        .in_bulk([each.example_id for each in largest])
    )
    rulings = rulings_of([problem])
    variants = {
        each.key: each for each in version.variants.filter(key__in=[each.variant_key for each in largest])
    }
    for group in largest:
        group.variant = variants.get(group.variant_key)
        group.example = examples[group.example_id]
        group.ruling = rulings.get((problem.pk, group.fingerprint))
    widest = max([4, *(attempts for attempts, _ in tallies)])
    return Summary(
        students=len(students),
        tried=tallies.total(),
        solved=sum(count for (_, is_solved), count in tallies.items() if is_solved),
        bars=[Bar(_label(n), tallies[n, True], tallies[n, False]) for n in range(1, widest + 1)],
        groups=largest,
        other_groups=len(groups) - len(largest),
        ungrouped=ungrouped,
        on_target=len(on_target[largest[0].variant_key]) if largest else sum(map(len, on_target.values())),
        has_hidden_target=version.has_hidden_target,
    )


def _attempts_needed(score: ProblemScore) -> int:
    """Count the valid answers up to the first right one, or all of them if none is right, but at least 1."""
    valid = [attempt.verdict for attempt in score.attempts if attempt.verdict != Verdict.INVALID]
    for number, verdict in enumerate(valid, start=1):
        if verdict and Verdict(verdict).is_correct:
            return number
    return max(1, len(valid))


def _label(attempts: int) -> str:
    return f"{attempts}+" if attempts == _MOST_ATTEMPTS_PLOTTED else str(attempts)
