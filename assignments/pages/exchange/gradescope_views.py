"""An assignment as an autograder for Gradescope. It is made from the export, as the command would make it."""

from functools import partial

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import slugify

from assignments.courses import access
from assignments.courses.access import Right
from assignments.downloads import attachment
from assignments.errors import FileError
from assignments.exchange.exporting import assignments_file
from assignments.gradescope.packing import autograder_zip
from assignments.gradescope.planning import faults_in, notes_on, problems_of, total_points
from assignments.jobs.allowance import metered
from assignments.models import Assignment
from assignments.pages.decorators import page
from assignments.pages.jobs.views import may_be_slow, report_progress
from assignments.people import User
from assignments.problem_files.reading import Group, read_file


@page
@may_be_slow("Checking the problems")
def explain(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    """Check the problems, and offer the zip if they pass."""
    assignment, _ = access.load_assignment(user, assignment_id, Right.GRADE)
    context: dict[str, object] = {"course": assignment.course, "assignment": assignment}
    try:
        group = _exported(assignment)
        if faults := faults_in(group, partial(report_progress, request)):
            raise FileError([message for _, message in faults])
        problems = problems_of(group)
        context |= {"problems": problems, "total": total_points(problems), "notes": notes_on(group, problems)}
    except FileError as error:
        context["faults"] = error.faults
    return render(request, "exchange/gradescope.html", context)


@page
def download(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    """Send the zip. The slow checks were made by the page that links here."""
    assignment, _ = access.load_assignment(user, assignment_id, Right.GRADE)
    try:
        problems = problems_of(_exported(assignment))
    except FileError:
        return redirect("assignment-gradescope", assignment.pk)
    name = f"{slugify(assignment.title) or 'assignment'}-autograder.zip"
    return attachment(autograder_zip(problems), name, "application/zip")


def _exported(assignment: Assignment) -> Group:
    text = assignments_file([assignment])
    with metered():
        _, groups = read_file(text.encode())
    return groups[-1]
