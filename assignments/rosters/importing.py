"""What a roster would change in a course, and making that change. It never touches anyone's account."""

from collections.abc import Collection
from dataclasses import dataclass, field
from enum import StrEnum

from django.db import transaction

from assignments import audit
from assignments.gradebook import practice
from assignments.models import Course, Enrollment, Section
from assignments.people import User
from assignments.rosters.columns import MEANINGS
from assignments.rosters.directory import Directory, Key, keys_of
from assignments.rosters.invitations import void_if_readdressed
from assignments.rosters.reading import Entry, Roster
from assignments.storage import lock


class Action(StrEnum):
    ADD = "add"
    UPDATE = "update"
    KEEP = "keep"
    SKIP = "skip"


@dataclass
class Step:
    entry: Entry
    action: Action
    remark: str = ""
    person: Enrollment | None = None
    changes: dict[str, str] = field(default_factory=dict)


@dataclass
class Plan:
    steps: list[Step]
    absent: list[Enrollment]  # students of the course who are not in the file

    @property
    def counts(self) -> dict[str, int]:
        return {action.value: sum(step.action is action for step in self.steps) for action in Action}


def plan_import(course: Course, roster: Roster, *, leave_out: Collection[int] = ()) -> Plan:
    """`leave_out` has the lines of rows that are not wanted."""
    people = list(course.enrollments.select_related("user").prefetch_related("sections"))
    directory, names = Directory(people), {person.name for person in people}
    lines: dict[Key | Enrollment, int] = {}
    steps = []
    for entry in roster.entries:
        person, doubt = directory.find(entry.values)
        marks: list[Key | Enrollment] = [*keys_of(entry.values), *([person] if person else [])]
        earlier = next((lines[mark] for mark in marks if mark in lines), None)
        if reason := (
            entry.fault
            or doubt
            or (earlier and f"It has an identifier of the person on line {earlier}.")
            or (entry.line in leave_out and "It was left out.")
            or (person and person.is_staff and "This is a member of the staff.")
            or (person and not person.is_active and "This student was dropped. Restore them under People.")
        ):
            steps.append(Step(entry, Action.SKIP, reason, person))
            continue
        lines |= dict.fromkeys(marks, entry.line)
        if person is None:
            remark = "Someone with this name, but other identifiers, is in the course." * (
                entry.name in names
            )
            steps.append(Step(entry, Action.ADD, remark, changes=entry.values))
        else:
            steps.append(_update(entry, person))
    found = {step.person for step in steps}
    return Plan(
        steps, [each for each in people if each.is_active and not each.is_staff and each not in found]
    )


def _update(entry: Entry, person: Enrollment) -> Step:
    """A blank cell erases nothing, and neither does a number that has lost its zeros or its letter case."""
    changes = {}
    for name, value in entry.values.items():
        old = getattr(person, name)
        is_same = name in Enrollment.IDENTIFIERS and old.casefold() == value.casefold().zfill(
            len(old) * value.isdecimal()
        )
        if value != old and not is_same:
            changes[name] = value
    remarks = [
        f"{MEANINGS[name]}: {getattr(person, name) or 'none'} → {value}" for name, value in changes.items()
    ]
    if entry.sections and set(entry.sections) != {section.name for section in person.sections.all()}:
        remarks.append(f"Sections: {', '.join(entry.sections)}")
    if remarks and person.user and not person.is_on_roster:
        remarks.insert(0, f"Matched to the account {person.user.username} by what its owner entered")
    return Step(entry, Action.UPDATE if remarks else Action.KEEP, "; ".join(remarks), person, changes)


@transaction.atomic
def import_roster(
    *,
    course: Course,
    roster: Roster,
    author: User,
    leave_out: Collection[int] = (),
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
        course,
        {step.person: step.entry.sections for step in added + updated if step.person and step.entry.sections},
    )
    dropped = plan.absent if drop_absent else []
    Enrollment.objects.filter(pk__in=[person.pk for person in dropped]).update(is_active=False)
    if added or updated or dropped:
        audit.note(
            course,
            author,
            f"Imported a roster: {len(added)} added, {len(updated)} updated, {len(dropped)} dropped.",
            *(f"The roster changed {step.entry.name}. {step.remark}." for step in updated),
            *(f"Dropped {audit.named(person)}, who is not on the roster." for person in dropped),
        )
    return plan


def set_sections(course: Course, names: dict[Enrollment, list[str]]) -> None:
    """Each of these people is then in exactly the named sections, which are made where they are new."""
    practice.before_sections_change(course, names)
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
