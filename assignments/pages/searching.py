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
    return words_of(request.GET.get("q", ""))


def words_of(search: str) -> list[str]:
    return [word[:_LONGEST_SEARCH_WORD] for word in storable(search).split()[:5]]


def holding(word: str, fields: Iterable[str]) -> Q:
    """Return the condition that one of these fields holds the word, in any letter case."""
    pattern = in_any_case(word)
    return Q(*[(f"{name}__regex", pattern) for name in fields], _connector=Q.OR)


def named_by(words: Iterable[str], people: QuerySet[Enrollment]) -> QuerySet[Enrollment]:
    """Keep those whose names and identifiers hold every word."""
    names = (
        *Enrollment.ROSTER_FIELDS,
        "user__username",
        "user__first_name",
        "user__last_name",
        "user__email",
    )
    for word in words:
        people = people.filter(holding(word, names))
    return people


def people_asked_for(request: HttpRequest, people: QuerySet[Enrollment]) -> QuerySet[Enrollment]:
    """Keep those in `?section=` whom `?q=` finds."""
    if section := posted_number(request, "section"):
        people = people.filter(sections=section)
    return named_by(search_words(request), people)


def page_of_people(request: HttpRequest, people: QuerySet[Enrollment]) -> "Page[Enrollment]":
    return Paginator(people_asked_for(request, people), PEOPLE_PER_PAGE).get_page(request.GET.get("page"))
