"""What becomes of the variants that students have when their problem is edited.

A student keeps their values under a new name, in a row that has gained a column, and in a row whose hidden
part is corrected. Values that are gone are kept for them, unless the instructor says to move them.
"""

from collections.abc import Iterable
from dataclasses import replace

from assignments.parameters.expanding import names_of
from assignments.parameters.filling import Values, filled, key_of
from assignments.problems.variant_checks import VariantSet, objection

_WAY_OUT = "To give those students another, tick “Move students whose variant is gone” on the problem’s form."


def carried_over(
    new: VariantSet,
    former: VariantSet | None,
    held: Iterable[Values],
    *,
    statement: str,
    moves_students: bool,
) -> VariantSet:
    """Return the new set with a successor for each of the held values, and the variants kept for that."""
    for recorded in held:
        if new.errors or new.sample_faults:
            break
        if key_of(recorded) not in new.successors:
            new = _with_successor(new, former, recorded, statement, moves_students)
    return new


def _with_successor(
    new: VariantSet, former: VariantSet | None, recorded: Values, statement: str, moves_students: bool
) -> VariantSet:
    def giving(values: Values, within: VariantSet = new) -> VariantSet:
        return replace(within, successors={**within.successors, key_of(recorded): values})

    offered = new.offered.variants
    first = offered[0].values
    renamed = _renamed(recorded, former, new)
    common = {name: value for name, value in renamed.items() if name in first}
    if common or not recorded:
        for variant in offered if moves_students else new.variants:
            if common.items() <= variant.values.items():
                return giving(variant.values)
    if moves_students:
        place = next(
            (n for n, each in enumerate(former.variants if former else ()) if each.values == recorded), 0
        )
        return giving(offered[place % len(offered)].values)
    if not common:
        message = f"Students have been shown variants that none of these parameters gives. {_WAY_OUT}"
        return replace(new, errors=(objection(message),))
    values = {**first, **common}
    larger = new.with_checked([values], is_offered=False)
    if larger.errors or larger.sample_faults:
        fault = larger.errors[0].problem if larger.errors else larger.sample_faults[0][2]
        return replace(new, errors=(objection(f"{fault} {_WAY_OUT}"),))
    seen = (filled(statement, values), larger.variants[-1].look)
    for variant in offered:
        if (filled(statement, variant.values), variant.look) == seen:
            return giving(variant.values)
    return giving(values, larger)


def _renamed(recorded: Values, former: VariantSet | None, new: VariantSet) -> Values:
    """Return the values under their new names.

    A new name with just the values of one that is gone is that one.
    """
    if former is None:
        return recorded
    before, after = _columns(former), _columns(new)
    added = [name for name in after if name not in before]
    values = dict(recorded)
    for name in before:
        heir = next((each for each in added if after[each] == before[name]), None)
        if heir and name not in after and name in values:
            values[heir] = values.pop(name)
            added.remove(heir)
    return values


def _columns(variants: VariantSet) -> dict[str, set[str]]:
    rows = [each.values for each in variants.offered.variants]
    return {name: {row[name] for row in rows} for name in names_of(variants.parameters)}
