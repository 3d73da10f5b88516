"""The search box, and the paged list of people that it narrows."""

from collections.abc import Iterable

from django.core.paginator import Page, Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest

from assignments.database.letter_case import in_any_case
from assignments.database.storage import storable
from assignments.models import Enrollment
from assignments.pages.parameters import posted_number

PEOPLE_PER_PAGE = 100
_LONGEST_SEARCH_WORD = 254


def search_words(request: HttpRequest) -> list[str]:
    return [word[:_LONGEST_SEARCH_WORD] for word in storable(request.GET.get("q", "")).split()[:5]]


def holding(word: str, fields: Iterable[str]) -> Q:
    """Return the condition that one of these fields holds the word, in any letter case."""
    pattern = in_any_case(word)
    return Q(*[(f"{name}__regex", pattern) for name in fields], _connector=Q.OR)


def page_of_people(request: HttpRequest, people: QuerySet[Enrollment]) -> "Page[Enrollment]":
    """Return the `?page=` of those in `?section=` whose names and identifiers hold every word of `?q=`."""
    if section := posted_number(request, "section"):
        people = people.filter(sections=section)
    names = (*Enrollment.ROSTER_FIELDS, "user__username", "user__first_name", "user__last_name")
    for word in search_words(request):
        people = people.filter(holding(word, names))
    return Paginator(people, PEOPLE_PER_PAGE).get_page(request.GET.get("page"))
