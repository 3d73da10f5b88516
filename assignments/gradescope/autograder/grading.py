"""Grading one answer in a process of its own, so that a failure costs no other problem its result."""

import multiprocessing
import resource
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from multiprocessing.connection import Connection

from engine import Verdict, write
from engine.service.exercises import EXERCISES, Exercise, Settings
from engine.service.files import Answer
from engine.service.reports import Outcome

FAILURE = Outcome(Verdict.UNDECIDED, "The grader could not finish checking this answer.", credit=None)
MEMORY_BYTES = 640 * 1024**2  # Gradescope ends a container at 768 MB, unless staff allow more.
_READING_SHARE = 0.2  # of the time, which is kept back for reading an answer that could not be graded


def grade(exercise_type: str, settings: Settings, answer: Answer, *, seconds: float) -> Outcome:
    """Return the outcome, which is `undecided` if the grader fails or runs out of memory or time."""
    exercise = EXERCISES[exercise_type]
    outcome = _apart(lambda: exercise.grade(settings, answer), seconds * (1 - _READING_SHARE)) or FAILURE
    if outcome.verdict is not Verdict.UNDECIDED or outcome.reading:
        return outcome
    # Staff score by the reading, and under hidden feedback its absence would give away the failure.
    return (
        _apart(lambda: _with_reading(outcome, exercise, settings, answer), seconds * _READING_SHARE)
        or outcome
    )


def _with_reading(outcome: Outcome, exercise: Exercise, settings: Settings, answer: Answer) -> Outcome:
    preview = exercise.preview(settings, answer)
    if preview.model is None:
        return replace(outcome, reading=preview.written)
    return replace(outcome, notes=preview.model.notes, reading=write(preview.model))


def _apart(work: Callable[[], Outcome], seconds: float) -> Outcome | None:
    """Return what `work` gives in a child process, or None. Why it failed goes to the log for staff."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_send_result, args=(work, sender))
    child.start()
    sender.close()
    try:
        if receiver.poll(max(seconds, 0)):
            outcome: Outcome = receiver.recv()
            return outcome
        print(f"The grader was stopped after {seconds:.0f} seconds.", file=sys.stderr)
    except (EOFError, OSError):
        child.join()
        print(f"The grader ended with status {child.exitcode}, and gave no result.", file=sys.stderr)
    finally:
        child.kill()
        child.join()
        receiver.close()
    return None


def _send_result(work: Callable[[], Outcome], sender: Connection) -> None:
    # macOS refuses this limit, as does a system that already sets a lower one.
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    sender.send(work())
