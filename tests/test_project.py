"""The files around the code."""

import subprocess
import sys
from pathlib import Path

import yaml

ROOT = Path(__file__).parent.parent


def test_the_hosted_workflow_is_valid_and_runs_the_ci_script():
    workflow = ROOT / ".github/workflows/ci.yml"
    command = [
        sys.executable,
        "-m",
        "check_jsonschema",
        "--builtin-schema",
        "vendor.github-workflows",
        workflow,
    ]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout
    assert yaml.safe_load(workflow.read_text())["jobs"]["checks"]["steps"][-1] == {"run": "bash .ci/run"}


def test_the_lock_file_holds_no_address():
    """npm adds `funding` links when it updates the file. Take them out again."""
    assert "://" not in (ROOT / "package-lock.json").read_text()
