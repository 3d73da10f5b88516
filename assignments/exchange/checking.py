"""Reading a file of problems, and finding every fault in it before anything is saved."""

from collections.abc import Callable, Iterator
from datetime import datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

from assignments.problem_files.documents import Place
from assignments.problem_files.reading import Group
from assignments.problem_files.schema import ProblemEntry, settings_of
from assignments.problems.reviews import completed, review_of
from assignments.problems.samples import sample_faults
from assignments.problems.variant_checks import FIELD, VariantSet, check_variants
from engine.service.editions import EDITION
from engine.service.exercises import EXERCISES, Review, Settings

Fault = tuple[Place, str]
OnProgress = Callable[[int, int], None]
"""A callback that is told how many problems have been checked, and how many there are."""


class Reviewed(NamedTuple):
    settings: Settings  # completed
    review: Review
    checked: VariantSet | None = None


def repeated_names(groups: list[Group], *, is_one_assignment: bool) -> Iterator[Fault]:
    """Yield a fault for each problem that cannot be told from an earlier one.

    A slug must be unique in the file, and the title of a problem without one in its assignment.
    """
    slugs: set[str] = set()
    titles: set[tuple[str, str]] = set()
    for group in groups:
        home = "" if is_one_assignment or group.assignment is None else group.assignment.title
        for place, entry in group.placed_problems():
            if entry.slug in slugs:
                yield place, f"Two problems have the slug “{entry.slug}”. Give each its own."
            elif entry.slug:
                slugs.add(entry.slug)
            elif (home, entry.title) in titles:
                yield place, f"Two problems of one assignment are called “{entry.title}”. Give each a slug."
            else:
                titles.add((home, entry.title))


def unclear_times(group: Group, zone: ZoneInfo) -> Iterator[Fault]:
    """Yield a fault for each time of an assignment that is not one moment.

    When the clocks change, a time without an offset may name no moment, or two.
    """
    if group.assignment is None:
        return
    for name, value in group.assignment:
        if not isinstance(value, datetime) or value.tzinfo is not None:
            continue
        first, second = (value.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
        if first.timestamp() > second.timestamp():
            yield (
                (*group.place, name),
                f"The clocks skip {value:%H:%M} on that day in {zone}. Choose another.",
            )
        elif first.timestamp() < second.timestamp():
            choices = " or ".join(moment.isoformat(" ", "minutes") for moment in (first, second))
            yield (
                (*group.place, name),
                f"That time comes twice in {zone}, as the clocks change. Write {choices}.",
            )


def check_problems(
    groups: list[Group], on_progress: OnProgress, *, with_drafts: bool = True
) -> tuple[dict[Place, Reviewed], list[Fault]]:
    """Review each problem's settings and grade its samples. This is the slow part of an import."""
    placed = [each for group in groups for each in group.placed_problems()]
    entries = [(place, entry) for place, entry in placed if with_drafts or not entry.draft]
    reviews = {}
    faults = []
    for done, (place, entry) in enumerate(entries):
        on_progress(done, len(entries))
        if entry.type in EXERCISES:
            reviews[place] = _reviewed(entry)
            found = list(_problem_faults(entry, *reviews[place]))
        else:
            found = [(("type",), f"The type must be one of: {', '.join(EXERCISES)}.")]
        faults += [((*place, *inner), f"{entry.title}: {message}") for inner, message in found]
    return reviews, faults


def _reviewed(entry: ProblemEntry) -> Reviewed:
    if entry.parameters:
        checked = check_variants(entry.type, settings_of(entry), entry.parameters, entry.samples)
        return Reviewed(checked.settings, checked.review(entry.statement), checked)
    settings = completed(entry.type, settings_of(entry))
    return Reviewed(settings, review_of(entry.type, settings))


def _problem_faults(
    entry: ProblemEntry, settings: Settings, review: Review, checked: VariantSet | None
) -> Iterator[Fault]:
    known = [field.name for field in EXERCISES[entry.type].fields]
    for name in sorted(entry.settings.keys() - {*known, EDITION}):
        yield ("settings", name), f"“{name}” is not a setting of this type. It has: {', '.join(known)}."
    objections = list(review.errors)
    if not entry.draft:
        objections += review.blockers
    for objection in objections:
        place = (FIELD,) if objection.field == FIELD else ("settings", objection.field)
        yield place, f"{objection.field}: {objection.problem}"
    if not review.errors:
        faults = checked.sample_faults if checked else sample_faults(entry.type, settings, entry.samples)
        for sort, index, message in faults:
            yield (sort, index), message
