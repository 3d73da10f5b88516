"""The order in which a set's variables are given values, and what can be settled after each."""

from typing import NamedTuple

from engine.models.language import (
    Atom,
    Builder,
    Condition,
    Item,
    Match,
    Measure,
    Pattern,
    Quantity,
    Reversal,
    WordVariable,
)
from engine.sets.syntax import Parts, all_conditions, atoms, contents, parts, sizes


class PlanStep(NamedTuple):
    """One variable gets its value, and whatever waited only for that is settled."""

    size: Quantity | None  # None in the first step, which settles whatever has no variable
    # For a word variable whose values are handled as whole sets: the atoms that tell them apart.
    splitting_atoms: tuple[Atom, ...] | None
    measured: Pattern  # the items whose length is known from here on
    emitted: Pattern  # the next items of the pattern, now that they can be spelt
    conditions: tuple[Condition, ...]


def plan(builder: Builder) -> list[PlanStep]:
    """Return a first step without a variable, and then one for each.

    A variable that is kept whole comes after those that its conditions mention.
    """
    conditions = all_conditions(builder)
    whole = _variables_kept_whole(builder.pattern, conditions)
    order: list[Quantity] = []
    for size in sizes(builder):
        needed = sizes(whole.get(size, ()))
        order += [other for other in needed if other not in order and other != size]
        if size not in order:
            order.append(size)

    def step_of(part: Parts) -> int:
        return max((1 + order.index(size) for size in sizes(part)), default=0)

    measured_at = [step_of(item) for item in builder.pattern]
    emitted_at = [max(measured_at[: index + 1]) for index in range(len(measured_at))]

    def items_at(number: int, steps: list[int]) -> tuple[Item, ...]:
        return tuple(item for item, step in zip(builder.pattern, steps, strict=True) if step == number)

    return [
        PlanStep(
            size,
            None if size is None else whole.get(size),
            items_at(number, measured_at),
            items_at(number, emitted_at),
            tuple(condition for condition in conditions if step_of(condition) == number),
        )
        for number, size in enumerate([None, *order])
    ]


def is_palindrome_test(atom: Atom) -> bool:
    return isinstance(atom, Match) and atom.relation == "=" and atom.right == (Reversal(atom.left),)


def _variables_kept_whole(
    pattern: Pattern, conditions: tuple[Condition, ...]
) -> dict[Quantity, tuple[Atom, ...]]:
    """The word variables whose values need not be listed: each stands once, and is tied to no other such."""
    whole: dict[Quantity, tuple[Atom, ...]] = {}
    listed: set[Quantity] = set()
    for item in reversed(pattern):
        if not isinstance(item, WordVariable) or list(parts(pattern)).count(item) > 1:
            continue
        size = Measure(item.name)
        about = tuple(atom for atom in atoms(conditions) if item.name in contents(atom))
        matches = [atom for atom in about if isinstance(atom, Match)]
        is_plain = all(
            m.left == (item,) and (size not in sizes(m.right) or is_palindrome_test(m)) for m in matches
        )
        if is_plain and size not in listed and whole.keys().isdisjoint(sizes(about)):
            whole[size] = about
            listed.update(sizes(about))
    return whole
