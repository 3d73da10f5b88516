"""The whole process of `grader check`."""

import compileall
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.measuring import Goal

EXAMPLES = Path(__file__).parent.parent / "examples"


def command_line() -> Iterator[Goal]:
    command = [str(Path(sys.executable).with_name("grader")), "check", "ends-with-01.re", "wrong.dfa"]
    compileall.compile_dir(EXAMPLES.parent / "engine", quiet=1)  # as any install does
    times = []
    for _ in range(21):
        start = time.perf_counter()
        finished = subprocess.run(command, cwd=EXAMPLES, capture_output=True, check=False)
        times.append(time.perf_counter() - start)
        if b"wrongly rejects" not in finished.stdout:
            raise RuntimeError(finished.stderr.decode())
    yield Goal(
        "`grader check`, whole process: median", "0.2 s", f"{median(times):.2f} s", median(times) <= 0.2
    )
