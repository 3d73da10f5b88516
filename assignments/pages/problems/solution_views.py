"""The page of a worked solution."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from assignments.courses import access, draws
from assignments.pages.decorators import page
from assignments.pages.jobs.views import may_be_slow
from assignments.pages.submissions.context import work_context
from assignments.people import User
from assignments.problems.solutions import is_released, steps_of


@page
@may_be_slow("Working out the solution")
def show(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, viewer = access.load_problem(user, problem_id)
    is_out = is_released(problem)
    if not is_out and not access.may(viewer, access.Right.GRADE):
        raise Http404
    context = work_context(problem, author=viewer, viewer=viewer) | {
        "steps": steps_of(problem, draws.shown_values(problem, viewer)),
        "is_solution_out": is_out,
    }
    return render(request, "problems/solution.html", context)
