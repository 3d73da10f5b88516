"""The gradebook as rows and columns, in a fixed number of queries."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby

from django.db.models import QuerySet
from django.db.models.functions import Lower

from assignments.gradebook.records import scores_by_person
from assignments.gradebook.scoring import ZERO, Score, total
from assignments.models import Assignment, Course, Enrollment, Problem, Role


@dataclass(frozen=True, slots=True)
class Column:
    assignment: Assignment
    problem: Problem | None  # None when the column sums the assignment
    possible: Decimal

    @property
    def title(self) -> str:
        return (self.problem or self.assignment).title


@dataclass(frozen=True, slots=True)
class Row:
    student: Enrollment
    cells: tuple[Score, ...]  # one per column; a ProblemScore where the column is a problem
    total: Score


@dataclass(frozen=True, slots=True)
class Table:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]

    @property
    def possible(self) -> Decimal:
        return sum((column.possible for column in self.columns), ZERO)


def students_of(course: Course) -> QuerySet[Enrollment]:
    """The gradebook's rows, by name. Pass a slice of this as `students` to build one page of a table."""
    students = course.enrollments.filter(role=Role.STUDENT, is_active=True).select_related("user")
    return students.order_by(Lower("user__last_name"), Lower("user__first_name"), "user__username")


def course_table(course: Course, *, students: Iterable[Enrollment] | None = None) -> Table:
    """Students by published assignments."""
    problems = _published_problems(course)
    columns, spans, start = [], [], 0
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
    """Students by the published problems of one assignment."""
    problems = Problem.objects.filter(assignment=assignment, is_published=True).in_course_order()
    return _problem_table(list(problems), _listed(assignment.course, students))


def course_problem_table(course: Course) -> Table:
    """Students by every published problem of the course."""
    return _problem_table(_published_problems(course), _listed(course, None))


def _problem_table(problems: list[Problem], students: list[Enrollment]) -> Table:
    columns = (Column(problem.assignment, problem, problem.points) for problem in problems)
    rows = (
        Row(student, tuple(scores), total(scores))
        for student, scores in scores_by_person(problems=problems, enrollments=students)
    )
    return Table(tuple(columns), tuple(rows))


def _published_problems(course: Course) -> list[Problem]:
    return list(Problem.objects.filter(assignment__course=course).published().in_course_order())


def _listed(course: Course, students: Iterable[Enrollment] | None) -> list[Enrollment]:
    return list(students_of(course) if students is None else students)
