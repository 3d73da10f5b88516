"""Runs the benchmarks named, or all of the engine's. Exits with 1 if a goal is missed."""

import platform
import sys
from importlib.metadata import version

from benchmarks import (
    bystander,
    copying,
    extremes,
    gradebook,
    grammars,
    load,
    proofs,
    pushdown,
    regular,
    startup,
    turing,
)
from benchmarks.measuring import print_table

BENCHMARKS = {
    "regular": regular.against_automata_lib,
    "scaling": regular.scaling,
    "depth": grammars.against_pyformlang,
    "feedback": grammars.textbook_answers,
    "proofs": proofs.acceptance_cases,
    "pushdown": pushdown.textbook_machines,
    "turing": turing.library_mutants,
    "startup": startup.command_line,
}
# These take minutes, and a process each. All but the first two need PostgreSQL and Redis.
ONLY_BY_NAME = {
    "extremes": extremes.at_the_limits,
    "copying": copying.planted_copies,
    "load": load.deadline_night,
    "bystander": bystander.beside_heavy_practice,
    "gradebook": gradebook.whole_term,
}

if __name__ == "__main__":
    names = sys.argv[1:] or list(BENCHMARKS)
    if not (BENCHMARKS.keys() >= set(names) or (len(names) == 1 and names[0] in ONLY_BY_NAME)):
        sys.exit(f"Name any of {', '.join(BENCHMARKS)}; or one of {', '.join(ONLY_BY_NAME)}.")
    peers = ", ".join(f"{name} {version(name)}" for name in ("automata-lib", "pyformlang"))
    print(f"Python {platform.python_version()} on {platform.machine()}; {peers}")
    goals = [goal for name in names for goal in (BENCHMARKS | ONLY_BY_NAME)[name]()]
    print_table(
        ["work", "goal", "measured"],
        (
            [goal.name, goal.wanted, goal.measured if goal.is_met else f"{goal.measured} (missed)"]
            for goal in goals
        ),
    )
    sys.exit(not all(goal.is_met for goal in goals))
