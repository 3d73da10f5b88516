"""The gradebook as rows and columns, in a fixed number of queries."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby

from django.db.models import QuerySet, Value
from django.db.models.functions import Coalesce, Lower, NullIf

from assignments.models import Assignment, Course, Enrollment, Problem, Role
from assignments.models.problems import with_numbers
from assignments.scores.records import scores_by_person
from assignments.scores.scoring import ZERO, Score, total


@dataclass(frozen=True, slots=True)
class Column:
    assignment: Assignment
    problem: Problem | None  # None when the column sums the assignment
    possible: Decimal

    @property
    def title(self) -> str:
        return (self.problem or self.assignment).title

    @property
    def full_title(self) -> str:
        return f"{self.assignment.title}: {self.title}" if self.problem else self.title


@dataclass(frozen=True, slots=True)
class Row:
    student: Enrollment
    cells: tuple[Score, ...]  # one per column
    total: Score


@dataclass(frozen=True, slots=True)
class Table:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]

    @property
    def possible(self) -> Decimal:
        return sum((column.possible for column in self.columns), ZERO)


def students_of(course: Course) -> QuerySet[Enrollment]:
    """Return the gradebook's rows, by name.

    Pass a slice of this as `students` to build one page of a table.
    """
    return by_name(course.enrollments.filter(role=Role.STUDENT, is_active=True))


def by_name(people: QuerySet[Enrollment], *first: str) -> QuerySet[Enrollment]:
    """Sort people by the fields in `first`, and then by last and first name."""
    names = (
        Lower(Coalesce(NullIf(name, Value("")), f"user__{name}", Value("")))
        for name in ("last_name", "first_name")
    )
    return people.select_related("user").order_by(*first, *names, "user__username", "pk")


def course_table(
    course: Course,
    *,
    students: Iterable[Enrollment] | None = None,
    per_problem: bool = False,
    assignments: Collection[int] | None = None,
) -> Table:
    """Return the table of students by published assignments, or by their problems.

    `assignments` has the ids of those wanted.
    """
    found = Problem.objects.filter(assignment__course=course).published().in_course_order()
    problems = list(found if assignments is None else found.filter(assignment__in=assignments))
    if per_problem:
        return _problem_table(problems, _listed(course, students))
    columns = []
    spans = []
    start = 0
    for assignment, group in groupby(problems, key=lambda problem: problem.assignment):
        points = [problem.points for problem in group]
        columns.append(Column(assignment, None, sum(points, ZERO)))
        spans.append(slice(start, start + len(points)))
        start += len(points)
    rows = (
        Row(student, tuple(total(scores[span]) for span in spans), total(scores))
        for student, scores in scores_by_person(problems=problems, enrollments=_listed(course, students))
    )
    return Table(tuple(columns), tuple(rows))


def assignment_table(assignment: Assignment, *, students: Iterable[Enrollment] | None = None) -> Table:
    """Return the table of students by the published problems of one assignment."""
    problems = Problem.objects.filter(assignment=assignment, is_published=True).in_course_order()
    return _problem_table(list(problems), _listed(assignment.course, students))


def section_names(course: Course) -> dict[int, list[str]]:
    """Return the names of each person's sections, by the id of each person who is in any."""
    names: dict[int, list[str]] = {}
    for person, name in course.sections.exclude(members=None).values_list("members", "name"):
        names.setdefault(person, []).append(name)
    return names


def column_names(columns: Iterable[Column], *, taken: Iterable[str]) -> list[str]:
    """Return a heading for each column.

    Programs that read by heading lose one of two columns with the same name, so repeats are numbered.
    """
    used = set(taken)
    names = []
    for column in columns:
        name = column.full_title
        number = 1
        while name in used:
            number += 1
            name = f"{column.full_title} ({number})"
        used.add(name)
        names.append(name)
    return names


def _problem_table(problems: list[Problem], students: list[Enrollment]) -> Table:
    columns = (Column(problem.assignment, problem, problem.points) for problem in with_numbers(problems))
    rows = (
        Row(student, tuple(scores), total(scores))
        for student, scores in scores_by_person(problems=problems, enrollments=students)
    )
    return Table(tuple(columns), tuple(rows))


def _listed(course: Course, students: Iterable[Enrollment] | None) -> list[Enrollment]:
    return list(students_of(course) if students is None else students)
