"""What a roster would change in a course, and making that change. It never touches anyone's account."""

from collections.abc import Collection
from dataclasses import dataclass, field
from enum import StrEnum

from django.db import transaction

from assignments import audit
from assignments.database.storage import lock
from assignments.models import Course, Enrollment, Extension, Section
from assignments.people import User
from assignments.rosters.columns import MEANINGS
from assignments.rosters.directory import Directory, Key, keys_of, names_differ
from assignments.rosters.entries import RosterEntry
from assignments.rosters.invitations import void_if_readdressed
from assignments.rosters.reading import Roster
from assignments.rosters.suggestions import rejected_pairs
from assignments.scores import uncounted
from engine.service.reports import listing


class Action(StrEnum):
    ADD = "add"
    UPDATE = "update"
    KEEP = "keep"
    SKIP = "skip"


@dataclass
class Step:
    entry: RosterEntry
    action: Action
    remark: str = ""
    person: Enrollment | None = None
    changes: dict[str, str] = field(default_factory=dict)
    sections: list[str] = field(default_factory=list)  # all of the person's afterwards; empty for no change


@dataclass
class Plan:
    steps: list[Step]
    absent: list[Enrollment]  # students of the course who are not in the file

    @property
    def counts(self) -> dict[str, int]:
        return {action.value: sum(step.action is action for step in self.steps) for action in Action}


def plan_import(course: Course, roster: Roster, *, leave_out: Collection[str] = ()) -> Plan:
    """Work out what each row would change, and change nothing.

    `leave_out` has the positions of rows that are not wanted.
    """
    people = list(course.enrollments.select_related("user").prefetch_related("sections"))
    directory = Directory(people)
    names = {person.name for person in people if person.is_on_roster}
    rejected = rejected_pairs(course)
    file_sections = {name for entry in roster.entries for name in entry.sections}
    extended = _extended_assignments(course)
    positions: dict[Key | Enrollment, str] = {}
    steps = []
    present: set[Enrollment] = set()  # whoever a row may mean, even one that is skipped
    for entry in roster.entries:
        person, doubt = directory.find(entry.values)
        accounts = _possible_accounts(entry, person, directory, rejected)
        present |= directory.holders(entry.values) | accounts
        marks: list[Key | Enrollment] = list(keys_of(entry.values))
        if person:
            marks.append(person)
        earlier = next((positions[mark] for mark in marks if mark in positions), None)
        if entry.fault:
            reason = entry.fault
        elif doubt:
            reason = doubt
        elif earlier:
            reason = f"It has an identifier of the person on {earlier}."
        elif entry.position in leave_out:
            reason = "It was left out."
        else:
            reason = _why_no_student(entry, person, directory)
        if reason:
            steps.append(Step(entry, Action.SKIP, reason, person))
            continue
        positions |= dict.fromkeys(marks, entry.position)
        if person:
            steps.append(_update(entry, person, file_sections, extended))
        else:
            remark = _remark_on_new(entry, accounts, names)
            steps.append(Step(entry, Action.ADD, remark, changes=entry.values, sections=entry.sections))
    return Plan(
        steps, [each for each in people if each.is_active and not each.is_staff and each not in present]
    )


def _extended_assignments(course: Course) -> dict[str, list[str]]:
    """Return the titles of the assignments on which each section has an extension, by its name."""
    titles: dict[str, list[str]] = {}
    extensions = Extension.objects.filter(section__course=course).order_by("assignment_id")
    for section, title in extensions.values_list("section__name", "assignment__title"):
        titles.setdefault(section, []).append(title)
    return titles


def _possible_accounts(
    entry: RosterEntry, person: Enrollment | None, directory: Directory, rejected: set[tuple[int, int]]
) -> set[Enrollment]:
    """Return the students who joined with the course code, and may turn out to be the person in this row."""
    if person and person.user_id:
        return set()
    found = directory.lookalikes(entry.values)
    if person:
        found |= directory.lookalikes(person.rostered_details)
        found = {account for account in found if (person.pk, account.pk) not in rejected}
    return {account for account in found if account.is_active and not account.is_staff}


def _why_no_student(entry: RosterEntry, person: Enrollment | None, directory: Directory) -> str:
    if person is None:
        for member in directory.claimants(entry.values):
            if member.is_staff and not names_differ(member.shown_details, entry.values):
                return (
                    f"This is a member of the staff, {member.handle}. If it is not, enter that member’s "
                    "real login under People and import again."
                )
    elif person.is_staff:
        return "This is a member of the staff."
    elif not person.is_active:
        return "This student was dropped. Restore them under People."
    return ""


def _remark_on_new(entry: RosterEntry, accounts: set[Enrollment], rostered_names: set[str]) -> str:
    if accounts:
        handles = listing(sorted(account.handle for account in accounts), 3)
        return f"May have joined already, as {handles}. You can confirm that under People afterwards."
    if entry.name in rostered_names:
        return "Someone with this name, but other identifiers, is in the course."
    return ""


def _update(
    entry: RosterEntry, person: Enrollment, file_sections: set[str], extended: dict[str, list[str]]
) -> Step:
    """Return the step that brings a known person up to date.

    A blank cell erases nothing, and neither does a number that has lost its zeros or its letter case.
    """
    changes = {}
    for name, value in entry.values.items():
        old = getattr(person, name)
        with_zeros = value.zfill(len(old)) if value.isdecimal() else value
        is_same = name in Enrollment.IDENTIFIERS and old.casefold() == with_zeros.casefold()
        if value != old and not is_same:
            changes[name] = value
    remarks = [
        f"{MEANINGS[name]}: {getattr(person, name) or 'none'} → {value}" for name, value in changes.items()
    ]
    current = {section.name for section in person.sections.all()}
    # A file has no say over a section that it never names, such as one that staff made for extra time.
    wanted = [*entry.sections, *sorted(current - file_sections)]
    sections = []
    if entry.sections and set(wanted) != current:
        sections = wanted
        remarks.append(f"Sections: {', '.join(sections)}")
        for left in sorted(current.difference(sections)):
            if left in extended:
                titles = ", ".join(f"“{title}”" for title in extended[left])
                remarks.append(f"Loses the extension of {left} on {titles}, which may lower a score")
    action = Action.UPDATE if remarks else Action.KEEP
    return Step(entry, action, "; ".join(remarks), person, changes, sections)


@transaction.atomic
def import_roster(
    *,
    course: Course,
    roster: Roster,
    author: User,
    leave_out: Collection[str] = (),
    drop_absent: bool = False,
) -> Plan:
    roster.require_identifiers()
    plan = plan_import(lock(course), roster, leave_out=leave_out)
    added = [step for step in plan.steps if step.action is Action.ADD]
    updated = [step for step in plan.steps if step.action is Action.UPDATE]
    new = Enrollment.objects.bulk_create(
        [Enrollment(course=course, **step.changes) for step in added], batch_size=500
    )
    for step, person in zip(added, new, strict=True):
        step.person = person
    for step in updated:
        if step.person and step.changes:
            void_if_readdressed(step.person, step.changes)
            Enrollment.objects.filter(pk=step.person.pk).update(**step.changes)
    set_sections(
        course, {step.person: step.sections for step in added + updated if step.person and step.sections}
    )
    dropped = plan.absent if drop_absent else []
    Enrollment.objects.filter(pk__in=[person.pk for person in dropped]).update(is_active=False)
    if added or updated or dropped:
        audit.note(
            course,
            author,
            f"Imported a roster: {len(added)} added, {len(updated)} updated, {len(dropped)} dropped.",
            *(
                f"The roster changed {audit.named(each.person)}. {each.remark}."
                for each in updated
                if each.person
            ),
            *(f"Dropped {audit.named(person)}, who is not on the roster." for person in dropped),
        )
    return plan


def set_sections(course: Course, names: dict[Enrollment, list[str]]) -> None:
    """Put each of these people in exactly the named sections, which are made where they are new."""
    uncounted.before_sections_change(course, names)
    wanted = {name for own in names.values() for name in own}
    Section.objects.bulk_create([Section(course=course, name=name) for name in wanted], ignore_conflicts=True)
    ids = dict(course.sections.values_list("name", "pk"))
    membership = Enrollment.sections.through
    membership.objects.filter(enrollment__in=list(names)).delete()
    rows = [
        membership(enrollment_id=person.pk, section_id=ids[name])
        for person, own in names.items()
        for name in set(own)
    ]
    membership.objects.bulk_create(rows, batch_size=500)
