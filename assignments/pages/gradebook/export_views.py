"""Downloading grades. Whatever an LMS file leaves out is shown before the file is given."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from assignments.courses import access
from assignments.courses.access import Right
from assignments.courses.archiving import works_when_archived
from assignments.downloads import attachment
from assignments.errors import RuleError
from assignments.gradebook import filling, lms
from assignments.gradebook.export import FORMATS, export
from assignments.gradebook.files import CSV
from assignments.pages.decorators import page
from assignments.pages.rosters.posted_roster import digest, posted_roster
from assignments.people import User
from assignments.rosters.suggestions import suggestions_affecting_grades
from assignments.scores.terms import terms_of

_MOST_CLAIMS_SHOWN = 500  # Django refuses a form with more than 1,000 fields


@page
def plain(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, _ = access.load_course(user, course_id, Right.GRADE)
    file = export(course)
    # A person is warned first. A script gets its file, whose notes say the same.
    if file.matches and "text/html" in request.headers.get("Accept", ""):
        published = course.assignments.filter(is_published=True).values_list("pk", flat=True)
        query = {"format": "csv", "assignment": list(published)}
        if published:
            return redirect(reverse("gradebook-exports", args=[course.pk], query=query))
    return attachment(file.content, file.name, file.content_type)


@page
def choose(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.GRADE)
    assignments = list(course.assignments.filter(is_published=True))
    format = request.GET.get("format", "")
    per_problem = request.GET.get("by") == "problem"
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
        needs_a_look = format in lms.FORMATS or bool(file.matches)
        if chosen and ("download" in request.GET or not needs_a_look):
            return attachment(file.content, file.name, file.content_type)
        context |= {"file": file if chosen else None, "title": FORMATS[format], "is_refused": not chosen}
        context["is_for_lms"] = format in lms.FORMATS
    return render(request, "gradebook/exports.html", context | {"chosen": chosen})


@works_when_archived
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
            chosen = {number: sources[key] for number, key in keys.items() if key in sources}
            confirmed = set(request.POST.getlist("confirmed"))
            filled = filling.fill(course, roster, chosen, confirmed)
            matches = suggestions_affecting_grades(course)
            # The file is given only for the choices whose omissions were shown.
            choices = digest([keys, roster.choices, filled.omissions, [match.key for match in matches]])
            if request.POST.get("download") == choices and filled.scores:
                return attachment(filled.content, "grades-for-import.csv", CSV)
            targets = [(number, roster.headings[number], key) for number, key in keys.items()]
            context |= {"sources": sources, "targets": targets, "filled": filled, "choices": choices}
            context |= {"has_choice": any(keys.values()), "confirmed": confirmed, "matches": matches}
            context["claims"] = filled.claims[:_MOST_CLAIMS_SHOWN]
        except RuleError as error:
            context["refusal"] = str(error)
    return render(request, "gradebook/fill.html", context)
