"""What run_autograder starts, with the folder that holds the submission."""

import gc
import sys
from pathlib import Path

if __name__ == "__main__":
    gc.set_threshold(50_000, 20, 20)  # Importing and grading make many objects, and few cycles.

    from assignments.gradescope.autograder import problems, running

    running.run(Path(sys.argv[1]), problems.load())
