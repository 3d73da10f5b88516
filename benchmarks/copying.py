"""Finding planted copies in a made-up class of 600. SEED in the environment chooses another class."""

import os
import tempfile
import time
from collections import Counter
from collections.abc import Iterator

import django
from django.core.management import call_command
from django.test import Client

from benchmarks.measuring import Goal, in_new_process, print_table


def _seconds_for_page(path: str) -> float:
    """Time the whole page as a worker makes it, with nothing cached."""
    django.setup()
    from django.conf import settings

    from grader.accounts.models import User

    settings.ENGINE_SECONDS_PER_REQUEST = None
    client = Client(headers={"Host": "localhost"})
    client.force_login(User.objects.get(username="teacher"), "grader.accounts.backends.AccountBackend")
    client.get("/")
    start = time.perf_counter()
    response = client.get(path)
    if b"who answered" not in response.content:
        raise RuntimeError(f"{path} gave {response.status_code}, and no group.")
    return time.perf_counter() - start


def planted_copies() -> Iterator[Goal]:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            DATABASE_URL=f"sqlite:///{folder}/class.sqlite3",
            DJANGO_SETTINGS_MODULE="grader.settings",
            GRADER_DATA_DIR=folder,
        )
        django.setup()
        call_command("migrate", verbosity=0)
        from assignments.copying.groups import groups_in
        from benchmarks.made_up_class import OWN_DRAWING, made_up_class, textbook_pairs

        made = made_up_class(students=600, copiers=100, seed=int(os.environ.get("SEED", "1")))
        seconds = in_new_process(_seconds_for_page, f"/assignments/{made.assignment.pk}/similar/")
        groups = groups_in(made.assignment)
    listed = {pair for group in groups for pair in group.pairs}
    planted: Counter[str] = Counter()
    found: Counter[str] = Counter()
    for pair, copy in made.planted.items():
        extent = "1 or 2 problems" if copy.problems <= 2 else "3 to 8 problems"
        kinds = ["all", copy.taken]
        if copy.taken == OWN_DRAWING:
            kinds += [f"{copy.taken}: {copy.disguise}", f"{copy.taken}: {extent}"]
        for kind in kinds:
            planted[kind] += 1
            found[kind] += pair in listed
    print_table(
        ["copies", "planted", "found"], ([kind, planted[kind], found[kind]] for kind in sorted(planted))
    )
    print(f"\nInnocent pairs listed: {len(listed - made.related)} of {600 * 599 // 2:,}")
    textbook = len(textbook_pairs(made, groups))
    share = found["all"] / planted["all"]
    yield Goal("planted copies found", "90%", f"{share:.0%}", share >= 0.9)
    yield Goal("pairs listed for a textbook answer alone", "0", str(textbook), textbook == 0)
    yield Goal("similar answers of 600 students", "10 s", f"{seconds:.1f} s", seconds <= 10)
