"""Students who could be taken for one another in an export."""

from collections.abc import Iterable, Sequence

from assignments import audit
from assignments.models import Enrollment
from assignments.rosters.directory import Directory, Key, keys_of, name_parts
from engine.service.reports import listing

LISTED_TWICE = "Two people here have this login or email. Enter each one’s own under People."
_MOST_NAMED = 3


def why_mistakable(
    students: Sequence[Enrollment], roster: Sequence[Enrollment], *, matches_names: bool
) -> dict[Enrollment, str]:
    """Return the students whose row could land on someone else in an LMS, each with the reason.

    `roster` has everyone with rostered identifiers, dropped or not. What an account says of itself never
    counts against them. `matches_names` is for an LMS that falls back on the name if it knows no identifier.
    """
    directory = Directory(roster)
    claims = Directory(each for each in students if not each.is_on_roster)
    named = {name_parts(person.rostered_details): person for person in roster}
    reasons = {}
    for student in students:
        holders = directory.holders(student.identifiers) - {student}
        if student.is_on_roster:
            if any(holder.is_active and not holder.is_staff for holder in holders):
                reasons[student] = LISTED_TWICE
        elif holders:
            reasons[student] = claim_reason(student, "login or email", holders)
        elif len(claims.claimants(student.identifiers)) > 1:
            reasons[student] = LISTED_TWICE
        elif matches_names and (name := name_parts(student.shown_details)) and name in named:
            reasons[student] = claim_reason(student, "name", [named[name]])
    return reasons


def claim_reason(student: Enrollment, what: str, holders: Iterable[Enrollment]) -> str:
    return (
        f"The account {student.handle} is on no roster, and has chosen the {what} of {_named(holders)}, "
        "who is. Under People, confirm that they are one person, or enter this student’s own identifiers."
    )


def identity_notes(students: Sequence[Enrollment]) -> dict[Enrollment, str]:
    """Return a note for each row of a plain export that shows the login, email or name of another row."""
    sharers: dict[Key | frozenset[str], list[Enrollment]] = {}
    for student in students:
        details = student.shown_details
        for key in set(keys_of(details)):
            sharers.setdefault(key, []).append(student)
        if name := name_parts(details):
            sharers.setdefault(name, []).append(student)
    notes: dict[Enrollment, list[str]] = {}
    for shared, group in sharers.items():
        if len(group) == 1:
            continue
        self_chosen = {student for student in group if not _is_rostered(shared, student)}
        if isinstance(shared, frozenset) and not self_chosen:
            continue  # the roster itself tells namesakes apart
        what = "name" if isinstance(shared, frozenset) else shared[0].replace("_", " ")
        for student in group:
            others = [other for other in group[: _MOST_NAMED + 1] if other != student]
            source = "self-chosen" if student in self_chosen else "from the roster"
            notes.setdefault(student, []).append(
                f"This {what} is {source}, and is also shown for {_named(others)}"
            )
    return {student: "; ".join(sorted(texts)) for student, texts in notes.items()}


def _is_rostered(shared: Key | frozenset[str], student: Enrollment) -> bool:
    details = student.rostered_details
    return shared == name_parts(details) or shared in set(keys_of(details))


def _named(people: Iterable[Enrollment]) -> str:
    return listing(sorted(map(audit.named, people)), _MOST_NAMED)
