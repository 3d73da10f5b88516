"""Paging through the variants of a problem. Only staff may see any but their own."""

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from assignments.courses import access, draws
from assignments.courses.access import Right
from assignments.jobs.allowance import metered
from assignments.pages.decorators import page
from assignments.pages.jobs.views import may_be_slow
from assignments.pages.parameters import posted_number
from assignments.parameters.filling import filled
from assignments.people import User
from assignments.problems.reviews import review_of
from assignments.problems.variants import warnings_on
from assignments.problems.versions import brief_of
from engine.service.exercises import EXERCISES

VARIANTS_PER_PAGE = 5


@page
@may_be_slow("Reading the variants")
def show(request: HttpRequest, user: User, problem_id: int) -> HttpResponse:
    problem, viewer = access.load_problem(user, problem_id, Right.GRADE)
    version = problem.current_version
    if not version.parameters:
        raise Http404
    if request.method == "POST":
        variant = get_object_or_404(version.variants, number=posted_number(request, "variant") or 0)
        draws.choose_for_staff(variant=variant, member=viewer)
        return redirect("problem", problem.pk)
    variants = Paginator(version.variants.all(), VARIANTS_PER_PAGE).get_page(request.GET.get("page"))
    holders = draws.holders_of(problem)
    rows = []
    for variant in variants:
        with metered():
            brief = brief_of(version, variant.values)
        review = review_of(version.exercise_type, version.settings_for(variant.values))
        rows.append((variant, filled(problem.statement, variant.values), brief, review, holders[variant.key]))
    context = {
        "course": problem.assignment.course,
        "assignment": problem.assignment,
        "problem": problem,
        "kind": EXERCISES[version.exercise_type].title,
        "variants": variants,
        "rows": rows,
        "warnings": warnings_on(problem),
    }
    return render(request, "problems/variants.html", context)
