"""The gradebook of a whole term: 2,000 students, 100 problems, 400,000 attempts."""

import time
from collections.abc import Iterator

import django
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from benchmarks.installation import new_database
from benchmarks.measuring import Goal, in_new_process, peak_megabytes, print_table

_EXPORT = "/courses/1/gradebook/export/?download=1&" + "".join(f"assignment={n}&" for n in range(1, 11))
_REQUESTS = {
    "page: the course": "/courses/1/gradebook/?page=7",
    "page: one assignment": "/assignments/3/gradebook/?page=7",
    "page: the course, sorted by an assignment": "/courses/1/gradebook/?page=7&sort=-assignment-3",
    "page: one assignment, sorted by a problem": "/assignments/3/gradebook/?page=7&sort=-problem-25",
    "page: one assignment, sorted by its total": "/assignments/3/gradebook/?page=7&sort=-total",
    "page: the course, sorted by its total": "/courses/1/gradebook/?page=7&sort=-total",
    "after the page: the course's averages": "/courses/1/gradebook/?averages=1",
    "after the page: one assignment's averages": "/assignments/3/gradebook/?averages=1",
    "after the page: what needs the instructor": "/courses/1/attention/",
    "export: CSV": f"{_EXPORT}format=csv",
    "export: CSV by problem": f"{_EXPORT}format=csv&by=problem",
    "export: Canvas by problem": f"{_EXPORT}format=canvas&by=problem",
    "export: xlsx": f"{_EXPORT}format=xlsx",
    "export: xlsx by problem": f"{_EXPORT}format=xlsx&by=problem",
}


def _request(path: str, is_fragment: bool) -> tuple[float, float, int]:
    django.setup()
    from grader.accounts.models import User

    client = Client(headers={"Host": "localhost"})
    client.force_login(User.objects.get(username="teacher"), "grader.accounts.backends.AccountBackend")
    client.get("/")  # loads the views and templates, as a running server has
    with CaptureQueriesContext(connection) as queries:
        start = time.perf_counter()
        response = client.get(path, headers={"HX-Request": "true"} if is_fragment else {})
        seconds = time.perf_counter() - start
    if response.status_code != 200 or len(response.content) < (300 if is_fragment else 20_000):
        raise RuntimeError(f"{path} gave {response.status_code}.")
    return seconds, peak_megabytes(), len(queries)


def whole_term() -> Iterator[Goal]:
    with new_database():
        from benchmarks.classes import term_of_work

        term_of_work(students=2_000, assignments=10, problems_each=10, attempts_each=2)
        runs = {
            name: in_new_process(_request, path, name.startswith("after")) for name, path in _REQUESTS.items()
        }
    print_table(
        ["request", "time", "memory", "queries"],
        (
            [name, f"{seconds:.2f} s", f"{memory:.0f} MB", count]
            for name, (seconds, memory, count) in runs.items()
        ),
    )
    page, export = (
        max(run[0] for name, run in runs.items() if name.startswith(kind)) for kind in ("page", "export")
    )
    memory = max(run[1] for run in runs.values())
    yield Goal("gradebook page: slowest", "1 s", f"{page:.2f} s", page <= 1)
    yield Goal("gradebook export: slowest", "5 s", f"{export:.1f} s", export <= 5)
    yield Goal("gradebook export: memory", "300 MB", f"{memory:.0f} MB", memory <= 300)
