"""Put on PYTHONPATH, this makes a worker stall or die on an answer that asks for it in a comment."""

import os
import signal
import sys
import time
from pathlib import Path

if "worker" in sys.orig_argv:
    from engine.exercises.types.construction import Construction

    grade = Construction.grade

    def grade_with_faults(self, settings, answer):
        if b"# die" in answer.data:
            os.kill(os.getpid(), signal.SIGKILL)
        if b"# stall" in answer.data:
            Path(f"stalled-{os.getpid()}").touch()
            while not Path("go-on").exists():
                time.sleep(0.05)
        return grade(self, settings, answer)

    Construction.grade = grade_with_faults
