"""Putting one variant's values in the place of `{{name}}`."""

import hashlib
import json
import re
from collections.abc import Collection, Mapping, Sequence

from engine.service.exercises import EXERCISES, Settings, SettingValue, settings_from_text

Values = Mapping[str, str]
"""One variant: the value of each parameter, by its name. A problem without parameters has none."""

NAME = r"[^\W\d]\w*"
_PLACEHOLDER = re.compile(rf"\{{\{{({NAME})\}}\}}")
_LONGEST_SHOWN = 30


def filled(text: str, values: Values) -> str:
    """Double braces around anything but a parameter's name are left alone, and so is what a value holds."""
    return _PLACEHOLDER.sub(lambda match: values.get(match[1], match[0]), text)


def names_in(text: object) -> set[str]:
    return set(_PLACEHOLDER.findall(text)) if isinstance(text, str) else set()


def uses(text: object, names: Collection[str]) -> bool:
    return not names_in(text).isdisjoint(names)


def filled_settings(exercise_type: str, settings: Settings, values: Values) -> dict[str, SettingValue]:
    texts = {name: filled(str(value), values) for name, value in settings.items() if uses(value, values)}
    if not texts:
        return dict(settings)
    typed = settings_from_text(EXERCISES[exercise_type].fields, texts)
    return {**settings, **{name: typed.get(name, text) for name, text in texts.items()}}


def filled_samples(samples: Mapping[str, Sequence[str]], values: Values) -> dict[str, list[str]]:
    return {sort: [filled(text, values) for text in texts] for sort, texts in samples.items()}


def key_of(values: Values) -> str:
    """Return a short name for a variant, which is the same in every version of its problem."""
    return hashlib.blake2b(json.dumps(values, sort_keys=True).encode(), digest_size=12).hexdigest()


def label_of(number: int, values: Values) -> str:
    """Name a variant for staff. A value as long as an automaton is left out."""
    short = [
        f"{name} = {value}"
        for name, value in sorted(values.items())
        if len(value) <= _LONGEST_SHOWN and "\n" not in value
    ]
    return f"Variant {number} ({', '.join(short)})" if short else f"Variant {number}"
