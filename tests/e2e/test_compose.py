"""docker-compose.yml, as far as it can be tested without a Docker engine."""

import os
import re
import secrets
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from tests.e2e.journey import author_a_problem, join_as_student
from tests.e2e.service import ROOT, wait_for
from tests.e2e.visitors import Browser, Script

COMPOSE_FILE = ROOT / "docker-compose.yml"
SERVICES = yaml.safe_load(COMPOSE_FILE.read_text())["services"]


def test_the_file_fits_the_compose_schema():
    command = [
        sys.executable,
        "-m",
        "check_jsonschema",
        "--builtin-schema",
        "vendor.compose-spec",
        COMPOSE_FILE,
    ]
    result = subprocess.run(command, capture_output=True, text=True)

    assert result.returncode == 0, result.stdout + result.stderr


@pytest.mark.parametrize("name", ["SECRET_KEY", "POSTGRES_PASSWORD", "REDIS_PASSWORD"])
def test_a_secret_has_no_default(name):
    assert set(re.findall(rf"\$\{{{name}(..)", COMPOSE_FILE.read_text())) == {":?"}
    assert f"\n{name}=\n" in (ROOT / ".env.example").read_text()


def documented_settings():
    section = (ROOT / "docs/operations.md").read_text().split("\n## Settings\n")[1].split("\n#")[0]
    return set(re.findall(r"^\| `([A-Z_]+)` \|", section, re.MULTILINE))


@pytest.mark.parametrize("service", ["migrate", "web", "worker", "sweep"])
def test_every_documented_setting_reaches_the_service(service):
    variables = SERVICES[service]["environment"]
    fixed = {name for name, value in variables.items() if not value.startswith(f"${{{name}:")}

    assert variables.keys() == documented_settings()
    assert fixed == {"DATABASE_URL", "REDIS_URL", "GRADER_DATA_DIR"}
    assert f"data:{variables['GRADER_DATA_DIR']}" in SERVICES[service]["volumes"]


def test_every_setting_is_documented():
    source = "".join(
        (ROOT / "grader" / file).read_text()
        for file in ("settings.py", "url_settings.py", "oidc_settings.py")
    )
    read = set(re.findall(r'(?:environment\.\w+|_read)\(\s*"([A-Z_]+)"', source))

    # The commands set GRADER_DEMO from --demo, and the data folder reads its own variable.
    assert read - {"GRADER_DEMO"} == documented_settings() - {"GRADER_DATA_DIR"}


@pytest.mark.service
def test_the_commands_and_health_checks_work_together(installation, servers):
    if servers.keys() != {"DATABASE_URL", "REDIS_URL"}:
        pytest.skip("set DATABASE_URL (PostgreSQL) and REDIS_URL to run the commands of docker-compose.yml")
    # Compose passes each variable that .env leaves out as an empty string.
    installation.environment |= dict.fromkeys(SERVICES["web"]["environment"], "") | servers
    installation.environment["SECRET_KEY"] = secrets.token_hex(32)
    installation.environment["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"

    def on_loopback(words):
        return [
            word.replace("0.0.0.0", "127.0.0.1").replace("8000", str(installation.port)) for word in words
        ]

    def arguments(service):
        program, *rest = on_loopback(SERVICES[service]["command"])
        assert program == "grader"
        return rest

    def is_healthy(service):
        kind, *words = on_loopback(SERVICES[service]["healthcheck"]["test"])
        assert kind == "CMD"
        return installation.run(program=words).returncode == 0

    installation.program = (sys.executable, "-P", "-m", "grader")
    for stray in ("celery.py", "limits.py", "socket.py"):
        (installation.folder / stray).write_text("raise SystemExit('A stray module was run.')")
    assert installation.run(*arguments("migrate")).returncode == 0
    assert not is_healthy("web")
    assert not is_healthy("worker")
    running = [installation.start(*arguments(service)) for service in ("web", "worker", "worker", "sweep")]
    wait_for(lambda: is_healthy("web") and is_healthy("worker"), "the health checks")

    instructor = Browser(installation.url)
    instructor.sign_in("turing", installation.run("instructor", "turing").stdout.split()[-1])
    join_as_student(installation, "ada", author_a_problem(instructor))
    student = Script(installation.url, installation.token("ada"))

    assert student.verdict(student.problem("even-length"), "((a+b)(a+b))*") == "equivalent"
    assert all(command.process.poll() is None for command in running)
    assert not (installation.folder / "grader-data").exists()
