"""How a class is doing on one problem."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from assignments.models import Enrollment, GroupRuling, Problem, Submission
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
    students: dict[Enrollment, int] = field(default_factory=dict)  # with the id of their last such answer
    example: Submission | None = None
    ruling: GroupRuling | None = None


@dataclass(frozen=True)
class Summary:
    students: int
    tried: int
    solved: int
    bars: list[Bar]
    groups: list[AnswerGroup]  # the largest, largest first
    other_groups: int
    ungrouped: int  # wrong answers whose language was too costly to name
    on_target: int  # students with a right answer, late or not

    @property
    def is_target_in_doubt(self) -> bool:
        return bool(self.groups) and len(self.groups[0].students) > max(1, self.on_target)


def summary_of(problem: Problem) -> Summary:
    students = {student.pk: student for student in students_of(problem.assignment.course)}
    tallies: Counter[tuple[int, bool]] = Counter()
    for _, [score] in stories_by_person(problems=[problem], enrollments=list(students.values())):
        if score.attempts:
            tallies[min(_attempts_needed(score), _MOST_ATTEMPTS_PLOTTED), score.is_solved] += 1
    groups: dict[str, AnswerGroup] = {}
    on_target: set[int] = set()
    ungrouped = 0
    answers = Submission.objects.in_force().filter(problem=problem, is_trial=False, result__isnull=False)
    for pk, student, verdict, mark in answers.values_list(
        "pk", "enrollment_id", "result__verdict", "result__fingerprint"
    ):
        if student not in students:
            continue
        if mark:
            groups.setdefault(mark, AnswerGroup(mark, pk)).students[students[student]] = pk
        elif Verdict(verdict).is_correct:
            on_target.add(student)
        elif verdict == Verdict.DIFFERENT:
            ungrouped += 1
    largest = sorted(groups.values(), key=lambda group: -len(group.students))[:MOST_GROUPS]
    examples = (
        Submission.objects.select_related("result")
        .defer("data")
        .in_bulk([each.example_id for each in largest])
    )
    rulings = rulings_of([problem])
    for group in largest:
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
        on_target=len(on_target),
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
