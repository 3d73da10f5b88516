"""Putting every variant of a problem through its self-checks. This needs no database."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from assignments.jobs.allowance import metered
from assignments.parameters.expanding import ParameterError, Parameters, names_of, variants_of
from assignments.parameters.filling import (
    Values,
    filled,
    filled_samples,
    filled_settings,
    label_of,
    uses,
)
from assignments.problems.reviews import completed, review_of
from assignments.problems.samples import Samples, sample_faults
from engine.service.editions import CURRENT_EDITION, EDITION
from engine.service.exercises import EXERCISES, Objection, Review, Settings
from engine.service.reports import Remark
from engine.service.variants import profile_of

OnProgress = Callable[[int, int], None]
FIELD = "parameters"
_MOST_FAULTS = 3


class CheckedVariant(NamedTuple):
    values: Values
    is_offered: bool  # false for one that is kept only for the students who have it
    look: str  # a digest of what its settings show to a student
    language: str
    size: int | None
    blocker: str  # why it cannot be published


@dataclass(frozen=True)
class VariantSet:
    exercise_type: str
    parameters: Parameters
    settings: Settings  # completed, with their placeholders
    samples: Samples
    variants: tuple[CheckedVariant, ...] = ()
    errors: tuple[Objection, ...] = ()
    sample_faults: tuple[tuple[str, int, str], ...] = ()
    # What an edit makes of the values that students have, by the key of those.
    successors: Mapping[str, Values] = field(default_factory=dict)

    def review(self, statement: str) -> Review:
        """Return what stands against saving or publishing the whole set."""
        return Review(errors=self.errors, blockers=tuple(self._blockers(statement))[:_MOST_FAULTS])

    @property
    def offered(self) -> "VariantSet":
        return replace(self, variants=tuple(each for each in self.variants if each.is_offered))

    def with_checked(
        self, new: Sequence[Values], *, is_offered: bool, on_progress: OnProgress = lambda done, total: None
    ) -> "VariantSet":
        """Check these variants too. It stops after a few faults, which are likely to have one cause."""
        variants, errors, faults = list(self.variants), list(self.errors), list(self.sample_faults)
        for done, values in enumerate(new):
            if len(errors) + len(faults) >= _MOST_FAULTS:
                break
            on_progress(done, len(new))
            label = label_of(len(self.variants) + done + 1, values)
            if not is_offered:
                label += ", which a student has been shown"
            settings = filled_settings(self.exercise_type, self.settings, values)
            review = review_of(self.exercise_type, settings)
            if review.errors:
                errors.append(objection(f"{label}: {review.errors[0].problem}", review.errors[0].field))
                continue
            found = sample_faults(self.exercise_type, settings, filled_samples(self.samples, values))
            faults += [(sort, index, f"{label}: {message}") for sort, index, message in found]
            with metered():
                look = hashlib.blake2b(
                    repr(EXERCISES[self.exercise_type].brief(settings)).encode(), digest_size=12
                )
                profile = profile_of(self.exercise_type, settings)
            blocker = str(review.blockers[0].problem) if review.blockers else ""
            variants.append(
                CheckedVariant(values, is_offered, look.hexdigest(), profile.language, profile.size, blocker)
            )
        return replace(self, variants=tuple(variants), errors=tuple(errors), sample_faults=tuple(faults))

    def _blockers(self, statement: str) -> Iterator[Objection]:
        seen: dict[tuple[str, str], tuple[str, CheckedVariant]] = {}
        for number, variant in enumerate(self.variants, start=1):
            label = label_of(number, variant.values)
            if variant.blocker:
                yield objection(f"{label}: {variant.blocker}")
            twin_label, twin = seen.setdefault(
                (filled(statement, variant.values), variant.look), (label, variant)
            )
            if twin is not variant and not self._grade_alike(twin, variant):
                yield objection(
                    f"{twin_label} and {label} look the same to a student, but are graded differently. "
                    "Put their parameters in the statement."
                )

    def _grade_alike(self, one: CheckedVariant, other: CheckedVariant) -> bool:
        if one.language and other.language:
            return one.language == other.language
        first, second = (
            filled_settings(self.exercise_type, self.settings, each.values) for each in (one, other)
        )
        return first == second


def check_variants(
    exercise_type: str,
    settings: Settings,
    parameters: Parameters,
    samples: Samples,
    on_progress: OnProgress = lambda done, total: None,
) -> VariantSet:
    """Review each variant, and grade its samples. This may take minutes."""
    try:
        with metered():
            every = variants_of(parameters, exercise_type, settings)
    except ParameterError as error:
        return VariantSet(exercise_type, parameters, settings, samples, errors=(objection(str(error)),))
    unchecked = VariantSet(exercise_type, parameters, template_of(exercise_type, settings, every[0]), samples)
    return unchecked.with_checked(every, is_offered=True, on_progress=on_progress)


def template_of(exercise_type: str, settings: Settings, first: Values) -> Settings:
    """Complete settings that hold placeholders. The kind of a text is recognised from the first variant."""
    # No problem of the first edition has parameters, so there is no former reading to keep.
    current = {**settings, EDITION: CURRENT_EDITION}
    whole = completed(exercise_type, filled_settings(exercise_type, current, first))
    return whole | {name: value for name, value in settings.items() if uses(value, first)}


def unused_names(parameters: Parameters, texts: Iterable[object]) -> list[str]:
    listed = list(texts)
    return [name for name in names_of(parameters) if not any(uses(text, [name]) for text in listed)]


def objection(message: str, setting: str = FIELD) -> Objection:
    return Objection(setting, Remark("variant", message))
