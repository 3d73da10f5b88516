"""Sample answers, by which a problem tests itself."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from assignments.jobs.allowance import metered
from assignments.problem_files.schema import EXPECTED
from engine.service.editions import EDITION, FIRST_EDITION, restate_answer
from engine.service.exercises import EXERCISES, Settings
from engine.service.files import Answer
from engine.service.reports import Outcome

if TYPE_CHECKING:  # `grader gradescope` checks samples, and has no database.
    from assignments.models import Problem

Samples = Mapping[str, Sequence[str]]
"""Lists of answers under "right", "wrong" and "invalid", which say how they must be graded."""


def sample_faults(exercise_type: str, settings: Settings, samples: Samples) -> Iterator[tuple[str, int, str]]:
    """Yield the sort and index of each sample that is graded otherwise, and why.

    The settings must be usable. If they are of the first edition, a sample may be of either.
    """
    exercise = EXERCISES[exercise_type]
    for sort, answers in samples.items():
        for index, text in enumerate(answers):
            with metered():
                outcome = exercise.grade(settings, Answer.typed(text))
                if outcome.verdict not in EXPECTED[sort] and settings.get(EDITION) == FIRST_EDITION:
                    outcome = exercise.grade(settings, _of_first_edition(text))
            if outcome.verdict not in EXPECTED[sort]:
                yield sort, index, f"Sample {index + 1} should be {sort}, but {_finding(outcome)}"


@metered()
def restated_samples(problem: "Problem") -> Samples:
    """Return the problem's samples in today's notation, without the invalid ones that it has made valid."""
    version = problem.current_version
    samples: Samples = problem.samples
    if version.edition != FIRST_EDITION:
        return samples
    exercise, settings = EXERCISES[version.exercise_type], version.settings_with_edition

    def verdict_today(text: str) -> str:
        return exercise.grade(settings, Answer.typed(text)).verdict

    restated: dict[str, list[str]] = {}
    for sort, answers in samples.items():
        for text in answers:
            # A sample that was added since is in today's notation already.
            if verdict_today(text) not in EXPECTED[sort]:
                text = restate_answer(exercise, settings, _of_first_edition(text)) or text
                if sort == "invalid" and verdict_today(text) not in EXPECTED[sort]:
                    continue
            restated.setdefault(sort, []).append(text)
    return restated


def _of_first_edition(text: str) -> Answer:
    return replace(Answer.typed(text), edition=FIRST_EDITION)


def _finding(outcome: Outcome) -> str:
    if outcome.verdict.is_correct:
        return "it is right."
    if outcome.problems:
        return f"it is not valid. {outcome.problems[0]}"
    if outcome.faults:
        return f"it is wrong. {outcome.faults[0]['message']}"
    if outcome.mismatch:
        return f"its output on {outcome.mismatch['input'] or 'ε'} is wrong."
    if outcome.missing is not None:
        return f"it wrongly rejects {outcome.missing or 'ε'}."
    if outcome.extra is not None:
        return f"it wrongly accepts {outcome.extra or 'ε'}."
    return "it could not be decided."
