"""The operators' page, and the download of a person's data."""

from io import BytesIO

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import slugify

from assignments.courses.access import require_operator
from assignments.downloads import attachment
from assignments.errors import RuleError
from assignments.models import Enrollment
from assignments.pages.confirming import ConfirmationForm
from assignments.pages.decorators import page
from assignments.pages.responses import refusals_shown
from assignments.pages.searching import holding, search_words
from assignments.records import losses
from assignments.records.deleting import require_other_instructors
from assignments.records.people import places_of
from assignments.throttling import Limit
from grader.accounts.models import User
from grader.server.accounts import delete_account, export_account

_PEOPLE_PER_PAGE = 25


@page
def server(request: HttpRequest, user: User) -> HttpResponse:
    require_operator(user)
    words = search_words(request)
    found = _accounts_with(words) if words else User.objects.none()
    people = Paginator(found.order_by("caseless_username", "pk"), _PEOPLE_PER_PAGE)
    context = {"people": people.get_page(request.GET.get("page")), "accounts": User.objects.count()}
    return render(request, "server/server.html", context)


def _accounts_with(words: list[str]) -> QuerySet[User]:
    """Find the accounts that hold every word, in their own details or in what a roster says of them."""
    accounts = User.objects.all()
    for word in words:
        rostered = Enrollment.objects.filter(holding(word, Enrollment.ROSTER_FIELDS)).values("user")
        own = holding(word, ("username", "first_name", "last_name", "email"))
        accounts = accounts.filter(own | Q(pk__in=rostered))
    return accounts


@page
def export_own(request: HttpRequest, user: User) -> HttpResponse:
    Limit.EXPORTS.spend(user.pk)
    return _download(user, in_full=False)


@page
def export_person(request: HttpRequest, user: User, user_id: int) -> HttpResponse:
    require_operator(user)
    return _download(get_object_or_404(User, pk=user_id), in_full=True)


def _download(person: User, *, in_full: bool) -> HttpResponse:
    file = BytesIO()
    export_account(file, user=person, in_full=in_full)
    return attachment(file.getvalue(), f"{slugify(person.username) or 'account'}-data.zip", "application/zip")


@page
def delete_person(request: HttpRequest, user: User, user_id: int) -> HttpResponse:
    require_operator(user)
    person = get_object_or_404(User, pk=user_id)
    members = list(places_of(person))
    obstacle = _obstacle(person, members, operator=user)
    form = ConfirmationForm(request.POST or None, name=person.username)
    if not obstacle and form.is_valid():
        with refusals_shown(form):
            delete_account(user=person, author=user)
            messages.success(request, f"The account {person.username} is deleted.")
            return redirect("server")
    context = {
        "account": person,
        "members": members,
        "obstacle": obstacle,
        "form": form,
        "losses": losses.losses_of_members(members),
        "doubt": losses.doubt_about_files(members),
    }
    return render(request, "server/delete_person.html", context)


def _obstacle(person: User, members: list[Enrollment], *, operator: User) -> str:
    """Say why the account cannot be deleted, if it cannot."""
    if person == operator:
        return "You cannot delete your own account here. Another operator can."
    try:
        require_other_instructors(members)
    except RuleError as error:
        return str(error)
    return ""
