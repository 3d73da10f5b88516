"""Accounts that may belong to a place on the roster. Only staff, its link or a verified email can say so."""

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from django.db import transaction

from assignments import audit
from assignments.database.storage import lock
from assignments.errors import RuleError
from assignments.models import Course, Enrollment, Role
from assignments.people import User
from assignments.rosters import invitations
from assignments.rosters.directory import Directory, keys_of, name_parts
from assignments.scores.table import by_name


class Suggestion(NamedTuple):
    place: Enrollment  # on the roster, and taken by nobody
    account: Enrollment  # joined with the course code, and on no roster
    has_rival: bool  # another suggestion has the same place or the same account

    @property
    def key(self) -> str:
        return f"{self.place.pk}-{self.account.pk}"

    @property
    def shares_identifier(self) -> bool:
        return not set(keys_of(self.place.identifiers)).isdisjoint(keys_of(self.account.identifiers))

    @property
    def shares_name(self) -> bool:
        name = name_parts(self.place.rostered_details)
        return bool(name) and name == name_parts(self.account.shown_details)

    @property
    def is_close(self) -> bool:
        return self.shares_identifier and self.shares_name and self.place.is_active and not self.has_rival


def suggestions_for(course: Course) -> list[Suggestion]:
    """Return the pairs of a place and an account that may be one person.

    They follow the accounts as they are now, so it does not matter who came first, or who changed what.
    """
    students = by_name(course.enrollments.filter(role=Role.STUDENT))
    places = list(students.filter(user=None))
    if not places:
        return []
    directory = Directory(students.filter(is_active=True).exclude(user=None))
    rejected = rejected_pairs(course)
    pairs = []
    for place in places:
        # A dropped place is not exported, but its identifiers still keep a claimant out of the exports.
        find = directory.lookalikes if place.is_active else directory.claimants
        accounts = sorted(find(place.rostered_details), key=lambda account: account.pk)
        pairs += [(place, account) for account in accounts if (place.pk, account.pk) not in rejected]
    uses = Counter(person for pair in pairs for person in pair)
    return [Suggestion(place, account, uses[place] > 1 or uses[account] > 1) for place, account in pairs]


def suggestions_affecting_grades(course: Course) -> list[Suggestion]:
    """Return the suggestions whose place is in the gradebook.

    It may have zeros there for work that was done under the account.
    """
    return [each for each in suggestions_for(course) if each.place.is_active]


def rejected_pairs(course: Course) -> set[tuple[int, int]]:
    """Return the ids of each place and account that staff have said are two people."""
    rows = Enrollment.rejected_matches.through.objects.filter(from_enrollment__course=course)
    return set(rows.values_list("from_enrollment", "to_enrollment"))


@transaction.atomic
def confirm(*, course: Course, keys: Collection[str], author: User) -> int:
    """Join each of these accounts to its place, all or none, and return how many there were."""
    chosen = _chosen(course, keys)
    uses = Counter(person for each in chosen for person in (each.place, each.account))
    if twice := next((person for person, count in uses.items() if count > 1), None):
        raise RuleError(f"{audit.named(twice)} is in two of the ticked matches. Nothing was changed.")
    for each in chosen:
        invitations.merge(place=each.place, into=each.account, author=author)
    return len(chosen)


@transaction.atomic
def reject(*, course: Course, keys: Collection[str], author: User) -> int:
    """Keep these matches from being suggested again, and return how many there were."""
    chosen = _chosen(course, keys)
    for each in chosen:
        each.place.rejected_matches.add(each.account)
        audit.note(course, author, f"The account {each.account.handle} is not {audit.named(each.place)}.")
    return len(chosen)


def _chosen(course: Course, keys: Collection[str]) -> list[Suggestion]:
    if not keys:
        raise RuleError("Tick at least one match.")
    current = {each.key: each for each in suggestions_for(lock(course))}
    if not current.keys() >= set(keys):
        raise RuleError("The matches have changed since this page was shown. Look at them again.")
    return [current[key] for key in dict.fromkeys(keys)]
