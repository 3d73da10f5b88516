"""From the parameters as an instructor wrote them to every combination of their values."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import islice, product

import engine
from assignments.errors import RuleError
from assignments.parameters.filling import NAME, Values
from engine.service.comparing import read_alphabet
from engine.service.exercises import Settings
from engine.service.variants import GENERATORS, generate

Definition = str | Sequence[str] | Sequence[Sequence[str]]
Parameters = Mapping[str, Definition]
"""What each name may be. A key with several names, such as “n, m”, has rows of values that go together."""
Row = tuple[str, ...]

MOST_VARIANTS = 500
USUAL_GENERATED = 30
_LONGEST_VALUE = 5_000
_LONGEST_WORD = 30
_RANGE = re.compile(r"(-?\d{1,9}) ?(?:to|\.\.) ?(-?\d{1,9})(?: in steps of (\d{1,9}))?", re.IGNORECASE)
_WORDS = re.compile(r"words of length (\d{1,9})(?: to (\d{1,9}))?(?: over (.+))?", re.IGNORECASE)
_GENERATED = re.compile(r"(\d{1,9}) generated(?:,? of size (\d{1,9}))?(?:,? seed (\d{1,9}))?", re.IGNORECASE)
_LOOKS_LIKE_A_RULE = re.compile(r"words? of |\d+ generated|-?\d+ ?(to|\.\.)|.*(\.\.\.|…)", re.IGNORECASE)
_FORMS = "a list such as [2, 3, 5], a range such as 2 to 6, or “words of length 3 to 4”"


class ParameterError(RuleError):
    pass


def names_of(parameters: Parameters) -> list[str]:
    return [name for key in parameters for name in _names(key)]


def variants_of(parameters: Parameters, exercise_type: str, settings: Settings) -> list[dict[str, str]]:
    """Return the values of every variant. Raises ParameterError, which names the parameter at fault."""
    return _combinations(parameters, exercise_type, settings, most=MOST_VARIANTS)


def first_variant(parameters: Parameters, exercise_type: str, settings: Settings) -> Values:
    """Return the first of `variants_of`, without generating the others."""
    return _combinations(parameters, exercise_type, settings, most=1)[0]


def generated_parameters(exercise_type: str) -> dict[str, str]:
    """Return the parameter that gives this type generated problems, with the usual number and size."""
    generator = GENERATORS[exercise_type]
    return {", ".join(generator.settings): f"{USUAL_GENERATED} generated of size {generator.usual_size}"}


def _combinations(
    parameters: Parameters, exercise_type: str, settings: Settings, *, most: int
) -> list[dict[str, str]]:
    names = names_of(parameters)
    for name in names:
        if not re.fullmatch(NAME, name):
            raise ParameterError(
                f"“{name[:40]}” cannot be a parameter’s name. Use letters, and digits after them."
            )
        if names.count(name) > 1:
            raise ParameterError(f"The parameter {name} is given twice.")
    tables = []
    for key, definition in parameters.items():
        try:
            tables.append(_checked(_rows(definition, exercise_type, settings, most), width=len(_names(key))))
        except (ParameterError, engine.InputError) as error:
            raise ParameterError(f"{key}: {error}") from error
    if (count := math.prod(map(len, tables))) > MOST_VARIANTS:
        raise ParameterError(f"These values make {count:,} variants. The most is {MOST_VARIANTS}.")
    return [dict(zip(names, sum(rows, ()), strict=True)) for rows in islice(product(*tables), most)]


def _names(key: str) -> list[str]:
    return [name.strip() for name in key.split(",")]


def _rows(definition: Definition, exercise_type: str, settings: Settings, most: int) -> list[Row]:
    if not isinstance(definition, str):
        return [(row,) if isinstance(row, str) else tuple(row) for row in definition]
    text = " ".join(definition.split())
    if match := _RANGE.fullmatch(text):
        numbers = range(int(match[1]), int(match[2]) + 1, max(int(match[3] or 1), 1))
        _require_few(len(numbers))
        return [(str(number),) for number in numbers]
    if match := _WORDS.fullmatch(text):
        alphabet = match[3] or str(settings.get("alphabet") or "")
        return [(word,) for word in _words(int(match[1]), int(match[2] or match[1]), alphabet)]
    if match := _GENERATED.fullmatch(text):
        _require_few(int(match[1]))
        return _generated(exercise_type, settings, min(int(match[1]), most), match[2], int(match[3] or 1))
    if "," in text and not _LOOKS_LIKE_A_RULE.match(text):
        return [(value.strip(),) for value in text.split(",") if value.strip()]
    raise ParameterError(f"“{text[:40]}” is not understood. Give {_FORMS}.")


def _words(shortest: int, longest: int, alphabet: str) -> list[str]:
    symbols = read_alphabet(alphabet)
    if not symbols:
        raise ParameterError("Words need an alphabet. Give the problem one, or add “over 0 1”.")
    if longest > _LONGEST_WORD:
        raise ParameterError(f"A word may have at most {_LONGEST_WORD} symbols.")
    lengths = range(shortest, longest + 1)
    _require_few(sum(len(symbols) ** length for length in lengths))
    gap = " " if any(len(symbol) > 1 for symbol in symbols) else ""
    return [gap.join(word) or "ε" for length in lengths for word in product(symbols, repeat=length)]


def _generated(exercise_type: str, settings: Settings, count: int, size: str | None, seed: int) -> list[Row]:
    if exercise_type not in GENERATORS:
        raise ParameterError(f"Problems are generated only for these types: {', '.join(GENERATORS)}.")
    generator = GENERATORS[exercise_type]
    least, most = generator.sizes
    chosen = int(size or generator.usual_size)
    if not least <= chosen <= most:
        raise ParameterError(f"The size counts {generator.unit}, and must be from {least} to {most}.")
    return generate(exercise_type, settings, size=chosen, count=count, seed=seed) if count else []


def _require_few(count: int) -> None:
    if count > MOST_VARIANTS:
        raise ParameterError(f"That is {count:,} values. A problem has at most {MOST_VARIANTS} variants.")


def _checked(rows: list[Row], *, width: int) -> list[Row]:
    if not rows:
        raise ParameterError("It has no value.")
    _require_few(len(rows))
    if odd := next((row for row in rows if len(row) != width), None):
        raise ParameterError(
            f"There {'is 1 name' if width == 1 else f'are {width} names'}, but a row has {len(odd)} values."
        )
    if any(not row or max(map(len, row)) > _LONGEST_VALUE for row in rows):
        raise ParameterError(f"A row is empty, or a value has over {_LONGEST_VALUE:,} characters.")
    if twice := next((row for number, row in enumerate(rows) if row in rows[:number]), None):
        raise ParameterError(f"“{', '.join(twice)[:40]}” is listed twice.")
    return rows
