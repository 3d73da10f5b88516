"""Keeps child processes running, and leaves none behind."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn, Self

import grader
from grader.processes import reaper

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
POLL_SECONDS = 0.1
STARTUP_SECONDS = 90
GRACE_SECONDS = 4
# A child that keeps dying is started no more often than this.
RESTART_SECONDS = 2


class Stopped(BaseException):
    """A signal asked the supervisor to stop. Like KeyboardInterrupt, it passes through `except Exception`."""


class StartupError(Exception):
    pass


@dataclass
class Child:
    name: str
    command: Sequence[str]
    process: "subprocess.Popen[bytes] | None" = None
    started_at: float = 0


class Supervisor:
    """A context in which children run. Each leads a process group, so its own children end with it."""

    def __init__(self, *, lock: int, leftovers: Sequence[Path]) -> None:
        self._children: list[Child] = []
        # The reaper shares the lock, so that no new server starts while the old one's workers live.
        self._reaper = subprocess.Popen(
            [sys.executable, "-I", "-S", reaper.__file__, *leftovers],
            stdin=subprocess.PIPE,
            bufsize=0,
            pass_fds=[lock],
            start_new_session=True,
        )

    def __enter__(self) -> Self:
        for number in STOP_SIGNALS:
            # nohup ignores SIGHUP so that the server outlives its terminal.
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, _raise_stopped)
        return self

    def __exit__(self, *_: object) -> None:
        _ignore_stop_signals()
        # Last started, first stopped: the broker outlasts those who talk to it.
        for child in reversed(self._children):
            self._stop(child)
        self._reaper.communicate()

    def start(self, name: str, command: Sequence[str]) -> None:
        child = Child(name, command)
        self._children.append(child)
        self._launch(child)

    def wait_until(self, is_ready: Callable[[], bool], subject: str) -> None:
        deadline = time.monotonic() + STARTUP_SECONDS
        while not is_ready():
            for child in self._children:
                if child.process and child.process.poll() is not None:
                    raise StartupError(f"the {child.name} process {_fate(child.process)} while starting.")
            if time.monotonic() > deadline:
                raise StartupError(f"{subject} did not answer within {STARTUP_SECONDS} seconds.")
            time.sleep(POLL_SECONDS)

    def watch(self) -> NoReturn:
        """Start again any child that ends, until a signal raises Stopped."""
        while True:
            for child in self._children:
                if child.process and child.process.poll() is not None:
                    notice = f"The {child.name} process {_fate(child.process)}; starting it again."
                    print(notice, file=sys.stderr, flush=True)
                    self._stop(child)
                if not child.process and time.monotonic() - child.started_at > RESTART_SECONDS:
                    self._launch(child)
            time.sleep(POLL_SECONDS)

    def _launch(self, child: Child) -> None:
        child.started_at = time.monotonic()
        child.process = subprocess.Popen(
            child.command, stdin=subprocess.DEVNULL, env=_child_environment(), start_new_session=True
        )
        self._tell_reaper()

    def _stop(self, child: Child) -> None:
        if child.process is None:
            return
        child.process.terminate()
        with suppress(subprocess.TimeoutExpired):  # A child that outlasts its grace is killed below.
            child.process.wait(GRACE_SECONDS)
        reaper.kill_group(child.process.pid)
        child.process.wait()
        child.process = None
        self._tell_reaper()

    def _tell_reaper(self) -> None:
        groups = " ".join(str(child.process.pid) for child in self._children if child.process)
        if self._reaper.stdin:
            with suppress(BrokenPipeError):  # The server goes on even if its reaper has died.
                self._reaper.stdin.write(f"{groups}\n".encode())


def _child_environment() -> dict[str, str]:
    """Return the environment for a child.

    The children must import this very copy of the project, even from a checkout that is not installed.
    """
    root = Path(grader.__file__).parent.parent
    if not (root / "manage.py").exists():
        return dict(os.environ)
    paths = [str(root)]
    if inherited := os.environ.get("PYTHONPATH"):
        paths.append(inherited)
    return {**os.environ, "PYTHONPATH": os.pathsep.join(paths)}


def _fate(process: "subprocess.Popen[bytes]") -> str:
    code = process.returncode
    return f"was ended by signal {-code}" if code < 0 else f"exited with status {code}"


def _raise_stopped(*_: object) -> NoReturn:
    _ignore_stop_signals()
    raise Stopped


def _ignore_stop_signals() -> None:
    """Ignore further signals to stop. An impatient second Ctrl-C must not cut the cleaning up short."""
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
