"""The evidence of copying in one assignment."""

from typing import NamedTuple

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from assignments.copying.answers import Work
from assignments.copying.groups import Group, groups_in
from assignments.copying.matches import Match, Trait
from assignments.courses import access
from assignments.courses.access import Right
from assignments.diagrams.positions import laid_out
from assignments.insights.strays import strays_in
from assignments.jobs.allowance import metered
from assignments.models import Enrollment, Problem
from assignments.pages.decorators import page
from assignments.pages.jobs.views import may_be_slow
from assignments.people import User
from engine.service.reports import Diagram

_GROUPS_PER_PAGE = 20
_MOST_CHARACTERS = 2_000


class ShownAnswer(NamedTuple):
    work: Work
    student: Enrollment
    diagram: Diagram | None
    text: str


class ShownProblem(NamedTuple):
    problem: Problem
    facts: list[tuple[Match, list[Enrollment]]]  # each with those of the group who have it
    answers: list[ShownAnswer]


@page
@may_be_slow("Comparing the answers")
def show(request: HttpRequest, user: User, assignment_id: int) -> HttpResponse:
    assignment, viewer = access.load_assignment(user, assignment_id, Right.GRADE)
    groups = Paginator(groups_in(assignment), _GROUPS_PER_PAGE).get_page(request.GET.get("page"))
    people = assignment.course.enrollments.select_related("user").in_bulk()
    with metered():
        cards = [_card(group, people) for group in groups]
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "viewer": viewer,
        "groups": groups,
        "cards": cards,
        "strays": strays_in(assignment.problems.select_related("version")),
    }
    return render(request, "copying/assignment.html", context)


def _card(group: Group, people: dict[int, Enrollment]) -> tuple[list[Enrollment], list[ShownProblem]]:
    members = {pk: person for pk, person in people.items() if pk in group.students}
    problems = []
    for problem, matches in group.matches.items():
        facts = [(match, [members[pk] for pk in members if pk in match.students]) for match in matches]
        works = {work for match in matches for work in match.works if work.student_id in members}
        same_bytes = {work for match in matches if match.trait is Trait.FILE for work in match.works}
        answers = [
            ShownAnswer(
                work,
                members[work.student_id],
                work.diagram and laid_out(work.diagram, work.layout),
                _text(work, is_same_as_another=work in same_bytes),
            )
            for work in sorted(works, key=lambda work: (work.received_at, work.submission_id))
        ]
        problems.append(ShownProblem(problem, facts, answers))
    return list(members.values()), problems


def _text(work: Work, *, is_same_as_another: bool) -> str:
    """Return what was typed, or how a file was read. A drawing stands for it unless the text is the match."""
    if work.answer.file_name:
        return "" if work.diagram else work.reading[:_MOST_CHARACTERS]
    if work.diagram and not is_same_as_another:
        return ""
    return work.answer.data.decode(errors="replace")[:_MOST_CHARACTERS]
