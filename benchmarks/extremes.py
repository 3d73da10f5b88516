"""The time and memory that the engine needs at its limits, and how soon it can be interrupted there."""

import gc
import resource
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from inspect import CO_GENERATOR
from pathlib import Path
from types import FrameType
from typing import NamedTuple

import engine
from benchmarks.extreme_inputs import Extreme, extremes
from benchmarks.measuring import Goal, in_new_process, milliseconds, peak_megabytes, print_table
from engine.comparison.prepared import Prepared
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer
from engine.exercises.framework.judging import Reading, judge
from engine.exercises.settings.checked import SettingsError
from engine.feedback.evidence import evidence_for
from engine.notations.words.alphabets import read_alphabet

_ADDRESS_SPACE = 1 << 30  # of a worker
_MOST_MEGABYTES = 550
_MOST_SECONDS = 20
_TYPED_SCALE = 8  # a page sends at most an eighth of what a file may hold
_WATCHED_SECONDS = 0.1  # twice what a web process allows, so as to cover a faster machine
_LONGEST_PAUSE = 0.03
_MOST_EARLY_MEGABYTES = 30
_ENGINE = str(Path(engine.__file__).parent)


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    remark: str


def perform(extreme: Extreme) -> str:
    """Makes the call, and says in a word how it ended."""
    _, call, name, settings, answer = extreme
    try:
        if call in ("practice", "trial"):
            return _outside_an_exercise(extreme)
        if call == "grade":
            return EXERCISES[name].grade(settings, Answer(answer.encode())).verdict
        if call == "solution":
            return f"{len(EXERCISES[name].solution(settings))} steps"
        review = EXERCISES[name].review(settings)
        return next((each.problem.code for each in (*review.errors, *review.blockers)), "passed")
    except (engine.InputError, SettingsError):
        return "refused"


def _outside_an_exercise(extreme: Extreme) -> str:
    _, call, kind, settings, answer = extreme
    alphabet = read_alphabet(str(settings["alphabet"]))
    target = engine.parse(str(settings["target"]), str(settings["target_kind"]), alphabet)
    if call == "trial":
        evidence_for(target, tuple(answer), "trial")
        return str(engine.accepts(target, answer))
    model = engine.parse(answer, kind, alphabet)
    return judge(Prepared(target, alphabet), Reading(model, lambda _: model)).verdict


def whole_cost(extreme: Extreme) -> Cost:
    resource.setrlimit(resource.RLIMIT_AS, (_ADDRESS_SPACE, _ADDRESS_SPACE))
    start = time.process_time()
    try:
        ending = perform(extreme)
    except MemoryError:
        ending = "out of memory"
    return Cost(time.process_time() - start, peak_megabytes(), ending)


class _Interrupted(BaseException):
    pass


def early_cost(extreme: Extreme) -> Cost:
    """The longest time between two entries into the engine's functions at the start of the call."""
    resource.setrlimit(resource.RLIMIT_AS, (_ADDRESS_SPACE, _ADDRESS_SPACE))
    for kind in ("nfa", "regex", "cfg", "language", "pda", "tm", "mealy", "unrestricted"):
        for text in ("a", "<?xml"):  # loads the readers
            with suppress(engine.InputError):
                engine.parse(text, kind)
    gc.freeze()  # so that a collection looks only at what the call has made
    held, start = peak_megabytes(), time.thread_time()
    last, place, longest = start, "", (0.0, "")

    def on_entry(frame: FrameType, event: str, argument: object) -> None:
        nonlocal last, place, longest
        code = frame.f_code
        # As in a web process, generators do not count: one that is being closed would ignore the exception.
        if code.co_filename.startswith(_ENGINE) and not code.co_flags & CO_GENERATOR:
            now = time.thread_time()
            longest = max(longest, (now - last, place))
            last, place = now, code.co_qualname
            if now - start > _WATCHED_SECONDS:
                raise _Interrupted

    sys.settrace(on_entry)
    try:
        with suppress(_Interrupted):
            perform(extreme)
            longest = max(longest, (time.thread_time() - last, place))
    finally:
        sys.settrace(None)
    return Cost(longest[0], peak_megabytes() - held, longest[1])


def _title(extreme: Extreme) -> str:
    return f"{extreme.name}: {extreme.call}, {extreme.exercise}"


def at_the_limits() -> Iterator[Goal]:
    costs = {_title(each): in_new_process(whole_cost, each) for each in extremes()}
    print_table(
        ["input", "CPU", "peak", "ending"],
        (
            [name, f"{cost.seconds:.1f} s", f"{cost.megabytes:.0f} MB", cost.remark]
            for name, cost in costs.items()
        ),
    )
    seconds = max(cost.seconds for cost in costs.values())
    megabytes = max(cost.megabytes for cost in costs.values())
    fits = megabytes < _MOST_MEGABYTES and all(cost.remark != "out of memory" for cost in costs.values())
    subject = f"of {len(costs)} calls at the limits"
    yield Goal(
        f"the slowest {subject}", f"under {_MOST_SECONDS} s", f"{seconds:.1f} s", seconds < _MOST_SECONDS
    )
    yield Goal(f"the largest {subject}", f"under {_MOST_MEGABYTES} MB", f"{megabytes:.0f} MB", fits)

    early = [in_new_process(early_cost, each) for each in extremes(_TYPED_SCALE)]
    pause, growth = max(cost.seconds for cost in early), max(cost.megabytes for cost in early)
    yield Goal(
        "the longest wait to interrupt such a call on typed input",
        f"under {milliseconds(_LONGEST_PAUSE)}",
        milliseconds(pause),
        pause < _LONGEST_PAUSE,
    )
    yield Goal(
        "the memory that it has taken by then",
        f"under {_MOST_EARLY_MEGABYTES} MB",
        f"{growth:.0f} MB",
        growth < _MOST_EARLY_MEGABYTES,
    )
