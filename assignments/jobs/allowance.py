"""The little time that a web process may give to the engine.

No size of input predicts the work: `(a+b)^100000` is twelve characters. So the work is begun, and abandoned
once it has had its time. The clock decides only where something is computed, never what the result is.
"""

import inspect
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType

# The functions of these modules compute and do nothing else, so they can be left at any call.
_INTERRUPTIBLE = ("engine.", "assignments.diagrams.", "latex2mathml.", "markdown_it.", "yaml.")

_seconds_left: ContextVar[float | None] = ContextVar("seconds_left", default=None)


class OutOfTime(BaseException):
    """The allowance is used up. Like KeyboardInterrupt, it passes through `except Exception`."""


@contextmanager
def allowance() -> Iterator[None]:
    """Let the `metered` blocks inside share one request's time, and raise OutOfTime when it is gone."""
    from django.conf import settings  # `grader check` runs metered code, and must not load Django.

    token = _seconds_left.set(settings.ENGINE_SECONDS_PER_REQUEST)
    try:
        yield
    finally:
        _seconds_left.reset(token)


@contextmanager
def metered() -> Iterator[None]:
    """Mark engine work, which must come before the request changes anything.

    Outside an `allowance`, as on a worker, the work takes as long as it needs.
    """
    seconds = _seconds_left.get()
    if seconds is None:
        yield
        return
    end = time.thread_time() + seconds
    next_look = time.perf_counter() + seconds

    def on_call(frame: FrameType, _event: str, _argument: object) -> None:
        nonlocal next_look
        # The thread's own clock is slow to read, so it is read only when the time could be up.
        if time.perf_counter() >= next_look and _is_interruptible(frame):
            left = end - time.thread_time()
            if left <= 0:
                raise OutOfTime
            next_look = time.perf_counter() + left

    earlier = sys.gettrace()
    _seconds_left.set(None)  # A block inside this one is already on the meter.
    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(earlier)
        _seconds_left.set(end - time.thread_time())


def _is_interruptible(frame: FrameType) -> bool:
    # A generator is also entered when it is thrown away, and Python would swallow an exception raised then.
    is_generator = frame.f_code.co_flags & inspect.CO_GENERATOR
    return not is_generator and frame.f_globals.get("__name__", "").startswith(_INTERRUPTIBLE)
