"""Runs the benchmarks named, or all of the engine's. Exits with 1 if a goal is missed."""

import platform
import sys
from importlib.metadata import version

from benchmarks import grammars, regular, startup
from benchmarks.measuring import print_table

BENCHMARKS = {
    "regular": regular.against_automata_lib,
    "scaling": regular.scaling,
    "depth": grammars.against_pyformlang,
    "feedback": grammars.textbook_answers,
    "startup": startup.command_line,
}

if __name__ == "__main__":
    names = sys.argv[1:] or list(BENCHMARKS)
    if not BENCHMARKS.keys() >= set(names):
        sys.exit(f"The benchmarks are: {', '.join(BENCHMARKS)}.")
    peers = ", ".join(f"{name} {version(name)}" for name in ("automata-lib", "pyformlang"))
    print(f"Python {platform.python_version()} on {platform.machine()}; {peers}")
    goals = [goal for name in names for goal in BENCHMARKS[name]()]
    print_table(
        ["work", "goal", "measured"],
        ([goal.name, goal.wanted, goal.measured + " (missed)" * (not goal.is_met)] for goal in goals),
    )
    sys.exit(not all(goal.is_met for goal in goals))
