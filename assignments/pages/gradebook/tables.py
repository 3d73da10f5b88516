"""One page of the gradebook's table. It scores no more of the class than its order and averages need."""

from collections.abc import Iterable
from dataclasses import replace

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.safestring import SafeString, mark_safe

from assignments.gradebook.averages import averages_of
from assignments.gradebook.ordering import by_score
from assignments.models import Assignment, Course, Enrollment
from assignments.pages import searching
from assignments.pages.formatting import score
from assignments.pages.gradebook.sorting import NAME, TOTAL, Order, heading, key_of, order_asked, query_with
from assignments.pages.parameters import posted_number
from assignments.scores.records import scores_by_person
from assignments.scores.table import Column, Row, Table, assignment_table, course_table, students_of


def averages_context(
    request: HttpRequest, course: Course, assignment: Assignment | None
) -> dict[str, object]:
    students = list(searching.people_asked_for(request, students_of(course)))
    return {"averages": averages_of(_table(course, assignment, students)), "class_size": len(students)}


def table_context(request: HttpRequest, course: Course, assignment: Assignment | None) -> dict[str, object]:
    """Gather the page. It has the averages if everyone is scored anyway, or if they are asked for."""
    columns = _table(course, assignment, []).columns
    order = order_asked(request, columns)
    students = searching.people_asked_for(request, students_of(course))
    whole = None
    if order.key == TOTAL or "averages" in request.GET or students.count() <= searching.PEOPLE_PER_PAGE:
        whole = _table(course, assignment, list(students))

    in_order: QuerySet[Enrollment] | list[Enrollment]
    if order.key == NAME and whole:
        in_order = list(students)[:: -1 if order.is_descending else 1]
    elif order.key == NAME:
        in_order = students.reverse() if order.is_descending else students
    elif order.key == TOTAL and whole:
        totals = ((row.student, row.total) for row in whole.rows)
        in_order = by_score(totals, is_descending=order.is_descending)
    else:
        [column] = [each for each in columns if key_of(each) == order.key]
        in_order = _by_column(course, column, list(students), is_descending=order.is_descending)

    people = Paginator(in_order, searching.PEOPLE_PER_PAGE).get_page(_page_number(request, in_order))
    if whole:
        rows = {row.student: row for row in whole.rows}
        table = replace(whole, rows=tuple(rows[student] for student in people))
    else:
        table = _table(course, assignment, list(people))
    return {
        "people": people,
        "table": table,
        "rows": _rows_with_cells(request, table, order),
        "order": order if "sort" in request.GET else None,
        "name_heading": heading(request, order, NAME, "name"),
        "headings": [(each, heading(request, order, key_of(each), each.title)) for each in table.columns],
        "total_heading": heading(request, order, TOTAL, "total"),
        "averages": averages_of(whole) if whole else None,
        "class_size": people.paginator.count,
    }


def _table(course: Course, assignment: Assignment | None, students: list[Enrollment]) -> Table:
    if assignment:
        return assignment_table(assignment, students=students)
    return course_table(course, students=students)


def _by_column(
    course: Course, column: Column, students: list[Enrollment], *, is_descending: bool
) -> list[Enrollment]:
    if column.problem:
        scored = scores_by_person(problems=[column.problem], enrollments=students)
        scores = [(student, only) for student, [only] in scored]
    else:
        table = course_table(course, students=students, assignments=[column.assignment.pk])
        scores = [(row.student, row.total) for row in table.rows]
    return by_score(scores, is_descending=is_descending)


def _page_number(request: HttpRequest, students: Iterable[Enrollment]) -> int | str | None:
    """Return `?page=`, or else the page on which `?student=` is."""
    wanted = posted_number(request, "student")
    if wanted and "page" not in request.GET:
        for place, student in enumerate(students):
            if student.pk == wanted:
                return place // searching.PEOPLE_PER_PAGE + 1
    return request.GET.get("page")


def _rows_with_cells(request: HttpRequest, table: Table, order: Order) -> list[tuple[Row, SafeString]]:
    # The cells are put together here, since ten thousand cells take seconds to pass through a template.
    if order.key == NAME:
        query = query_with(request, student=None)
    else:
        query = query_with(request, student=None, sort=None, page=None)
    starts = [
        reverse("student-work", args=[column.problem.pk, 0]).removesuffix("0/")
        if column.problem
        else f"{reverse('assignment-gradebook', args=[column.assignment.pk])}?{query}"
        for column in table.columns
    ]
    rows = []
    for row in table.rows:
        pk = row.student.pk
        # An assignment's table has another order, and so may have the student on another page.
        to_row = f"#student-{pk}" if order.key == NAME else f"&student={pk}#student-{pk}"
        cells = (
            (
                mark_safe(' class="full"') if cell.is_full else "",
                start,
                f"{pk}/" if column.problem else to_row,
                score(cell, "bare"),
            )
            for column, start, cell in zip(table.columns, starts, row.cells, strict=True)
        )
        rows.append((row, format_html_join("", '<td class="number"><a{} href="{}{}">{}</a></td>', cells)))
    return rows
