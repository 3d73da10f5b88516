"""Telling numbers that only count the rows of a list from numbers that identify people."""

from collections.abc import Collection, Sequence

_LONGEST = 5
_LARGEST_CONTINUED = 999  # a list that goes on where another ended stays below any real student number


def counts_rows(cells: Sequence[str]) -> bool:
    """Tell whether a column only numbers the rows.

    The list may have been sorted since it was numbered, and may have lost some rows.
    """
    digits = [cell.removeprefix("#").removesuffix(".0").removesuffix(".") for cell in cells]
    digits = [each for each in digits if each.isdecimal()]
    if 2 * len(digits) <= len(cells) or any(len(each) > _LONGEST for each in digits):
        return False
    numbers = set(map(int, digits))
    if max(numbers) < 100 and all(len(each) <= 2 for each in digits):
        return True
    if max(numbers) - min(numbers) >= 2 * len(numbers):
        return False
    is_padded = any(each.startswith("0") for each in digits)
    return min(numbers) <= 1 or (max(numbers) <= _LARGEST_CONTINUED and not is_padded)


def stored_counters(numbers: Collection[str]) -> set[str]:
    """Return those of a course's student numbers that run 1, 2, 3 and on without a gap."""
    run: set[str] = set()
    while (following := str(len(run) + 1)) in numbers:
        run.add(following)
    return run


def could_be_counter(number: str) -> bool:
    return number.isdecimal() and len(number) < _LONGEST
