"""Timing, and printing what was measured as Markdown."""

import gc
import multiprocessing
import time
from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeVar

Value = TypeVar("Value")


class Goal(NamedTuple):
    name: str
    wanted: str
    measured: str
    is_met: bool


def best_time(work: Callable[[], object], *, seconds: float = 1.0) -> float:
    """The quickest of at least three runs, and of as many as fit in `seconds`."""
    times: list[float] = []
    gc.collect()
    while len(times) < 3 or sum(times) < seconds:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_new_process(work: Callable[..., Value], *arguments: object) -> Value:
    """So that nothing is cached, and the peak of memory is this work's own."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(work, arguments)


def peak_megabytes() -> float:
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024


def print_table(headings: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    names = list(headings)
    print(f"\n| {' | '.join(names)} |\n|{'---|' * len(names)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:.2f} ms" if seconds < 0.01 else f"{seconds * 1000:,.0f} ms"
