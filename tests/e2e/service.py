"""Real server processes on loopback, for tests."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
import requests

ROOT = Path(__file__).parents[2]
GRADER = (sys.executable, "-m", "grader")
# Far longer than anything takes: it only turns a hang into a failure.
PATIENCE_SECONDS = 120


def wait_for(condition, subject):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        if time.monotonic() > deadline:
            pytest.fail(f"Gave up waiting for {subject}.")
        time.sleep(0.1)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


class Installation:
    """A folder, a port and an environment for `grader` commands. None of the caller's settings leak in."""

    def __init__(self, folder, *, program=GRADER, **variables):
        self.folder = folder
        self.program = program
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(folder), **variables}
        if program == GRADER:
            self.environment["PYTHONPATH"] = str(ROOT)
        self.started = []

    def run(self, *arguments, program=None):
        return subprocess.run(
            [*(program or self.program), *map(str, arguments)],
            cwd=self.folder,
            env=self.environment,
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
        )

    def start(self, *arguments):
        log = self.folder / f"process-{len(self.started)}.log"
        self.started.append(Running([*self.program, *map(str, arguments)], self.environment, log))
        return self.started[-1]

    def serve(self, *options):
        server = self.start("serve", "--port", self.port, *options)
        server.wait_for_output("Press Ctrl-C")
        return server

    def token(self, username, *options):
        result = self.run("token", username, *options)
        assert result.returncode == 0, result.stderr
        return result.stdout.strip()

    def is_healthy(self):
        try:
            return requests.get(f"{self.url}/healthz", timeout=10).status_code == 200
        except requests.RequestException:
            return False

    def close(self):
        for running in reversed(self.started):
            running.stop(signal.SIGTERM)
            print(running.output)


class Running:
    """A command in the background, with its output in a file."""

    def __init__(self, command, environment, log):
        self.log = log
        with log.open("w") as file:
            self.process = psutil.Popen(
                command, cwd=log.parent, env=environment, stdout=file, stderr=file, start_new_session=True
            )

    @property
    def output(self):
        return self.log.read_text()

    def wait_for_output(self, pattern):
        def match():
            assert is_alive(self.process), self.output
            return re.search(pattern, self.output)

        return wait_for(match, f"the output {pattern!r}")

    def family(self):
        return [self.process, *self.process.children(recursive=True)]

    def child(self, role):
        """The direct child that runs `grader ROLE`, or the embedded broker."""
        for child in self.process.children():
            with suppress(psutil.Error):
                if role in child.cmdline() or (role == "broker" and "valkey" in child.name()):
                    return child
        return None

    def stop(self, signal_number=signal.SIGINT):
        """Signal the process group, as a terminal does, and return the exit status."""
        if is_alive(self.process):
            os.killpg(self.process.pid, signal_number)
        return self.process.wait(PATIENCE_SECONDS)
