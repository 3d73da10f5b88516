"""Downloading grades. Whatever an LMS file leaves out is shown before the file is given."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from assignments.courses import access
from assignments.courses.access import Right
from assignments.errors import RuleError
from assignments.gradebook import filling, lms
from assignments.gradebook.export import FORMATS, export
from assignments.gradebook.files import CSV
from assignments.gradebook.terms import terms_of
from assignments.pages import attachment, page
from assignments.people import User
from assignments.rosters.uploads import posted_roster


@page
def plain(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, _ = access.load_course(user, course_id, Right.GRADE)
    file = export(course)
    return attachment(file.content, file.name, file.content_type)


@page
def choose(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    assignments = list(course.assignments.filter(is_published=True))
    format, per_problem = request.GET.get("format", ""), request.GET.get("by") == "problem"
    # Unless asked for, an assignment that is still open would reach the LMS as zeros.
    chosen = [each for each in assignments if not each.due_at or terms_of(each).is_closed(timezone.now())]
    context: dict[str, object] = {
        "course": course,
        "viewer": viewer,
        "formats": FORMATS,
        "assignments": assignments,
    }
    if format in FORMATS:
        chosen = [each for each in assignments if str(each.pk) in request.GET.getlist("assignment")]
        file = export(course, format, per_problem=per_problem, assignments=[each.pk for each in chosen])
        if chosen and (format not in lms.FORMATS or "download" in request.GET):
            return attachment(file.content, file.name, file.content_type)
        context |= {"file": chosen and file, "title": FORMATS[format], "is_refused": not chosen}
    return render(request, "gradebook/exports.html", context | {"chosen": chosen})


@page
def fill(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    context: dict[str, object] = {"course": course, "viewer": viewer}
    if request.method == "POST":
        try:
            roster, shown = posted_roster(request)
            context |= shown
            sources = filling.sources_of(course)
            keys = {
                number: request.POST.get(
                    f"source-{number}", filling.likely_source(roster.headings[number], sources)
                )
                for number in filling.grade_columns(roster)
            }
            filled = filling.fill(
                course, roster, {number: sources[key] for number, key in keys.items() if key in sources}
            )
            # The file is given only for the choices whose omissions were shown.
            choices = ",".join([*keys.values(), *roster.meanings, str(len(filled.omissions))])
            if request.POST.get("download") == choices and filled.scores:
                return attachment(filled.content, "grades-for-import.csv", CSV)
            targets = [(number, roster.headings[number], key) for number, key in keys.items()]
            context |= {"sources": sources, "targets": targets, "filled": filled, "choices": choices}
            context["has_choice"] = any(keys.values())
        except RuleError as error:
            context["refusal"] = str(error)
    return render(request, "gradebook/fill.html", context)
