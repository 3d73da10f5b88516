"""One student's page, while six others ask Practice for the costliest comparisons that it takes."""

import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import cycle, islice
from statistics import median, quantiles
from string import ascii_lowercase
from urllib.parse import urlencode

import psutil

from benchmarks.installation import new_database, request, serving
from benchmarks.measuring import Goal, milliseconds, print_table

SENDERS = 6
SECONDS = 40
_PAUSE = 0.1
_SECONDS_BETWEEN_REQUESTS = 3.1  # just within the limit of 20 a minute
_TOKEN = "x" * 32
# The alphabet, and each description with its kind.
_COSTLY = [
    ("ab", "regex", "(a+b)*", "regex", "(a+b)^100000"),
    (ascii_lowercase, "regex", "Σ*", "regex", "Σ^390000"),
    ("ab", "regex", "(a+b)*a(a+b)^200", "regex", "(a+b)*b(a+b)^200"),
    ("ab", "language", "{ w | w = w^R }", "cfg", "S -> aSa | bSb | a | b | ε"),
    ("ab", "language", "{ ww | w in {a,b}* }", "tm", "start: p\naccept: q\np -a/b,R-> p\np -_/a,R-> p"),
    (
        "ab",
        "regex",
        "a*",
        "nfa",
        "start: 0\naccept: 0\n" + "\n".join(f"{n} -a-> {n + 1}" for n in range(1900)),
    ),
]


def _headers(session: str) -> dict[str, str]:
    return {"Cookie": f"sessionid={session}; csrftoken={_TOKEN}", "X-CSRFToken": _TOKEN}


def _page_times(port: int, session: str, path: str, seconds: float) -> list[float]:
    times, end = [], time.perf_counter() + seconds
    while (start := time.perf_counter()) < end:
        request(port, path, _headers(session), expected=(200,))
        times.append(time.perf_counter() - start)
        time.sleep(_PAUSE)
    return times


def _practise(port: int, session: str, number: int, stop: threading.Event) -> int:
    """Send as often as is allowed, and poll meanwhile as the page does. Gives the number of requests."""
    headers = _headers(session) | {"HX-Request": "true", "Content-Type": "application/x-www-form-urlencoded"}
    names = ("alphabet", "first_kind", "first", "second_kind", "second")
    sent = 0
    for values in islice(cycle(_COSTLY), number, None):
        if stop.is_set():
            break
        again = time.perf_counter() + _SECONDS_BETWEEN_REQUESTS
        reply = request(port, "/practice/", headers, urlencode(dict(zip(names, values, strict=True))))
        sent += 1
        while time.perf_counter() < again and not stop.wait(0.3):
            if reply.status == 202:
                reply = request(port, reply.location, headers)
    return sent


def _web_megabytes() -> float:
    """The highest peak among the web processes that this benchmark has started."""
    peaks = []
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):  # a grading process that has grown large is replaced
            if "web" in process.cmdline():
                with open(f"/proc/{process.pid}/status") as status:
                    peaks += [int(line.split()[1]) for line in status if line.startswith("VmHWM")]
    return max(peaks) / 1024


def beside_heavy_practice() -> Iterator[Goal]:
    with new_database():
        from django.test import Client

        from benchmarks.classes import add_problems, new_course
        from grader.accounts.models import User

        [problem] = add_problems(new_course(SENDERS + 1), [("dfa", {"alphabet": "01", "target": "(0+1)*01"})])
        sessions = []
        for user in User.objects.exclude(username="teacher"):
            client = Client()
            client.force_login(user)
            sessions.append(client.cookies["sessionid"].value)
        bystander, path, stop = sessions.pop(), f"/problems/{problem.pk}/", threading.Event()
        with serving() as port, ThreadPoolExecutor(SENDERS) as pool:
            _page_times(port, bystander, path, 3)  # so that every web process has its templates ready
            idle = _page_times(port, bystander, path, 10)
            senders = [pool.submit(_practise, port, each, n, stop) for n, each in enumerate(sessions)]
            try:
                busy = _page_times(port, bystander, path, SECONDS)
            finally:
                stop.set()
            sent, megabytes = sum(sender.result() for sender in senders), _web_megabytes()
    print_table(
        ["the bystander's page", "median", "95%", "longest"],
        (
            [name, *map(milliseconds, (median(times), quantiles(times, n=20)[-1], max(times)))]
            for name, times in (("idle", idle), (f"beside {sent} practice requests", busy))
        ),
    )
    factor = median(busy) / median(idle)
    yield Goal("a page beside heavy practice: median, against idle", "3×", f"{factor:.1f}×", factor <= 3)
    yield Goal(
        "a page beside heavy practice: a web process", "250 MB", f"{megabytes:.0f} MB", megabytes < 250
    )
