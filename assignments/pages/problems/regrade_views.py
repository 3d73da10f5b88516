"""What a changed problem does to the scores, and the instructor's decision on it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from assignments.courses import access
from assignments.courses.access import Right
from assignments.grading import regrades
from assignments.pages.decorators import page
from assignments.pages.parameters import posted_number
from assignments.pages.responses import progress_response, refusals_shown
from assignments.people import User


@page
def show(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, _ = access.load_problem(user, problem_id, Right.EDIT)
    if request.method == "POST":
        version_id = posted_number(request, "version") or 0
        with refusals_shown(request):
            if "apply" in request.POST:
                count = regrades.apply(problem=problem, version_id=version_id, author=user)
                messages.success(request, f"The regrade is applied. Scores changed: {count}.")
            elif "decline" in request.POST:
                regrades.decline(problem=problem, version_id=version_id, author=user)
                messages.success(request, "Earlier answers keep their results.")
            elif "reopen" in request.POST:
                regrades.reopen(problem=problem, author=user)
        return redirect("problem-regrade", problem.pk)
    progress = regrades.progress(problem)
    is_ready = problem.is_regrade_open and progress["done"] == progress["total"]
    context = {
        "course": problem.assignment.course,
        "assignment": problem.assignment,
        "problem": problem,
        "changes": regrades.changes(problem) if is_ready else None,
        "versions": problem.versions.select_related("created_by").reverse(),
    }
    return render(request, "problems/regrade.html", context | progress)


@page
def progress(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, _ = access.load_problem(user, problem_id, Right.EDIT)
    return progress_response(request, **regrades.progress(problem))
