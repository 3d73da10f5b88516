"""An autograder laid out as Gradescope does it, and run with nothing of the project's environment."""

import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

# Not the virtual environment's, so the zip gets no help from what is installed there.
PYTHON = Path(sys.base_prefix, "bin", f"python{sys.version_info.major}.{sys.version_info.minor}")


class Autograder:
    def __init__(self, root, zip_file):
        self.root, self.source, self.programs = root, root / "source", root / "programs"
        with zipfile.ZipFile(zip_file) as archive:
            archive.extractall(self.source)
            mode = archive.getinfo("run_autograder").external_attr >> 16
        Path(shutil.copy(self.source / "run_autograder", root)).chmod(mode)
        self.programs.mkdir()
        (self.programs / "python3").symlink_to(PYTHON)
        (self.programs / "dirname").symlink_to(shutil.which("dirname"))

    def call(self, *command, cwd=None):
        environment = {"PATH": str(self.programs), "AUTOGRADER_ROOT": str(self.root)}
        return subprocess.run(command, env=environment, cwd=cwd or self.root, capture_output=True, text=True)

    def submit(self, files, metadata=None):
        """`files` gives for each name a text, bytes, or the Path to which it is a link."""
        for old in ("submission", "results"):
            shutil.rmtree(self.root / old, ignore_errors=True)
        (self.root / "submission").mkdir()
        (self.root / "submission_metadata.json").write_text(json.dumps(metadata))
        for name, content in files.items():
            path = self.root / "submission" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            if isinstance(content, Path):
                path.symlink_to(content)
            else:
                path.write_bytes(content.encode() if isinstance(content, str) else content)

    def results(self):
        return json.loads((self.root / "results/results.json").read_text())

    def grade(self, files, metadata=None):
        self.submit(files, metadata)
        run = self.call(self.root / "run_autograder")
        assert run.returncode == 0, run.stderr
        return self.results()
