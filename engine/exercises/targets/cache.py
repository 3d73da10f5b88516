"""Targets that were prepared for earlier answers. `Prepared` sees to it that no result depends on this."""

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager

from engine.comparison.prepared import Prepared

MOST_TARGETS = 64
MOST_WEIGHT = 4_000_000  # about 100 MB

_kept: dict[Hashable, tuple[Prepared, int]] = {}  # least recently used first
_lock = threading.Lock()


@contextmanager
def borrowed(key: Hashable, size: int, prepare: Callable[[], Prepared]) -> Iterator[Prepared]:
    """Lend the target kept under `key`, or else a newly prepared one. `size` is the length of its text.

    A target leaves the cache while it is in use. So no two threads share one, and one that was interrupted
    halfway through a step never comes back.
    """
    with _lock:
        entry = _kept.pop(key, None)
    target = prepare() if entry is None else entry[0]
    yield target
    weight = 12 * size + target.weight
    if weight <= MOST_WEIGHT:
        with _lock:
            # Room is made first, so that an interruption cannot leave the cache too full.
            room = MOST_WEIGHT - weight
            while _kept and (len(_kept) >= MOST_TARGETS or sum(each for _, each in _kept.values()) > room):
                del _kept[next(iter(_kept))]
            _kept[key] = (target, weight)
