"""Uploading a roster, previewing what it would change, and importing it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from assignments.courses import access
from assignments.courses.access import Right
from assignments.errors import RuleError
from assignments.pages.decorators import page
from assignments.pages.rosters.posted_roster import digest, posted_roster
from assignments.people import User
from assignments.rosters.importing import Action, import_roster, plan_import

_ORDER = (Action.SKIP, Action.UPDATE, Action.ADD, Action.KEEP)


@page
def upload(request: HttpRequest, user: User, course_id: int) -> HttpResponse:
    course, viewer = access.load_course(user, course_id, Right.EDIT)
    context: dict[str, object] = {"course": course, "viewer": viewer}
    if request.method == "POST":
        try:
            roster, shown = posted_roster(request)
            context |= shown
            roster.require_identifiers()
            left_out = set(request.POST.getlist("leave_out"))
            # What is applied must be what was shown, so other columns or sheets are previewed first.
            reading = digest(roster.choices)
            if request.POST.get("apply") == reading:
                plan = import_roster(
                    course=course,
                    roster=roster,
                    author=user,
                    leave_out=left_out,
                    drop_absent="drop" in request.POST,
                )
                text = (
                    "The roster is imported: {add} added, {update} updated, {keep} unchanged, {skip} skipped."
                )
                messages.success(request, text.format_map(plan.counts))
                return redirect("people", course.pk)
            plan = plan_import(course, roster)
            steps = sorted(plan.steps, key=lambda step: _ORDER.index(step.action))
            context |= {"plan": plan, "steps": steps, "reading": reading, "left_out": left_out}
        except RuleError as error:
            context["refusal"] = str(error)
    return render(request, "rosters/upload.html", context)
