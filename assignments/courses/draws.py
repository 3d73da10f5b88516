"""Which variant of a problem each person has. A student's is drawn when it is first shown, and then stays."""

import secrets
from collections import Counter, defaultdict

from django.db import transaction
from django.db.models import QuerySet

from assignments.database.precompiled import precompiled
from assignments.database.storage import lock
from assignments.models import Draw, Enrollment, Problem, ProblemVersion, Role, Variant
from assignments.parameters.filling import Values, key_of


def shown_values(problem: Problem, person: Enrollment) -> Values:
    """Return the values with which the problem is shown to this person, and draw them if they have none."""
    version = problem.current_version
    if not version.parameters:
        return {}
    values = recorded_values(problem, person.pk)
    if values is None:
        values = _draw(problem, person) if person.role == Role.STUDENT else {}
    return version.values_for(values)


def recorded_values(problem: Problem, enrollment_id: int) -> Values | None:
    return next(iter(_recorded(problem.pk, enrollment_id)), None)


@precompiled
def _recorded(problem_id: int, enrollment_id: int) -> "QuerySet[Draw, Values]":
    return Draw.objects.filter(problem=problem_id, enrollment=enrollment_id).values_list("values", flat=True)


@transaction.atomic
def _draw(problem: Problem, student: Enrollment) -> Values:
    """Take one of the variants that the fewest students have, so that few share one."""
    # An edit holds this row too: either it finds this draw and keeps its variant, or this meets the new
    # version.
    version = lock(problem, shared=True, related=("version",)).current_version
    offered = dict(version.variants.filter(is_offered=True).values_list("key", "pk"))
    if not offered:  # The parameters have just been removed.
        return {}
    draws = problem.draws.filter(enrollment__role=Role.STUDENT).values_list("values", flat=True)
    holders = Counter(key_of(version.values_for(values)) for values in draws)
    fewest = min(holders[key] for key in offered)
    chosen = Variant.objects.get(
        pk=secrets.choice([pk for key, pk in offered.items() if holders[key] == fewest])
    )
    draw, _ = Draw.objects.get_or_create(
        problem=problem, enrollment=student, defaults={"values": chosen.values}
    )
    values: Values = draw.values
    return values


def choose_for_staff(*, variant: Variant, member: Enrollment) -> None:
    """Have a member of the staff see and answer this variant. The caller has checked their right."""
    Draw.objects.update_or_create(
        problem=variant.version.problem, enrollment=member, defaults={"values": variant.values}
    )


def variant_with(version: ProblemVersion, recorded: Values) -> Variant | None:
    if not version.parameters:
        return None
    return version.variants.filter(key=key_of(version.values_for(recorded))).first()


def holders_of(problem: Problem) -> defaultdict[str, list[Enrollment]]:
    """Return the students of the course who have each variant, by its key."""
    holders: defaultdict[str, list[Enrollment]] = defaultdict(list)
    draws = problem.draws.filter(enrollment__role=Role.STUDENT, enrollment__is_active=True)
    for draw in draws.select_related("enrollment__user"):
        holders[key_of(problem.current_version.values_for(draw.values))].append(draw.enrollment)
    return holders
