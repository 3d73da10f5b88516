"""Sample answers, by which a problem tests itself."""

from collections.abc import Iterator, Mapping, Sequence

from assignments.jobs.allowance import metered
from assignments.problem_files.schema import EXPECTED
from engine.service.exercises import EXERCISES, Settings
from engine.service.files import Answer
from engine.service.reports import Outcome

Samples = Mapping[str, Sequence[str]]
"""Lists of answers under "right", "wrong" and "invalid", which say how they must be graded."""


def sample_faults(exercise_type: str, settings: Settings, samples: Samples) -> Iterator[tuple[str, int, str]]:
    """Yield the sort and index of each sample that is graded otherwise, and why.

    The settings must be usable.
    """
    for sort, answers in samples.items():
        for index, text in enumerate(answers):
            with metered():
                outcome = EXERCISES[exercise_type].grade(settings, Answer.typed(text))
            if outcome.verdict not in EXPECTED[sort]:
                yield sort, index, f"Sample {index + 1} should be {sort}, but {_finding(outcome)}"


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
