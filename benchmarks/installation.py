"""A throwaway installation on the PostgreSQL and Redis that DATABASE_URL and REDIS_URL name, on loopback."""

import http.client
import os
import socket
import subprocess
import sys
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple
from urllib.parse import urlsplit

import django
import psycopg
from django.core.management import call_command
from django.db import connections

PATIENCE_SECONDS = 120


class Reply(NamedTuple):
    status: int
    location: str
    content: bytes


def request(
    port: int,
    path: str,
    headers: dict[str, str],
    body: str | None = None,
    expected: tuple[int, ...] = (200, 202),
) -> Reply:
    """POST the body, or else GET, on a new connection. Raises OSError for a status that is not expected."""
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=PATIENCE_SECONDS)
    try:
        connection.request("POST" if body else "GET", path, body, headers)
        response = connection.getresponse()
        if response.status not in expected:
            raise OSError(f"{path} gave {response.status}.")
        return Reply(response.status, response.getheader("Location", ""), response.read())
    finally:
        connection.close()


@contextmanager
def new_database() -> Iterator[None]:
    """Django is set up on it, so this can be used once in a process."""
    url = os.environ.get("DATABASE_URL", "")
    hosts = {urlsplit(os.environ.get(name, "")).hostname for name in ("DATABASE_URL", "REDIS_URL")}
    if not url.startswith("postgres") or not hosts <= {"127.0.0.1", "localhost", "::1"}:
        sys.exit("Set DATABASE_URL and REDIS_URL to a PostgreSQL and an idle Redis database on this machine.")
    name = f"bench_grader_{uuid.uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as postgres, tempfile.TemporaryDirectory() as folder:
        postgres.execute(f"CREATE DATABASE {name}")
        os.environ.update(
            DATABASE_URL=urlsplit(url)._replace(path=f"/{name}").geturl(),
            DJANGO_SETTINGS_MODULE="grader.settings",
            GRADER_DATA_DIR=folder,
            SECRET_KEY=uuid.uuid4().hex * 2,
        )
        try:
            django.setup()
            call_command("migrate", verbosity=0)
            yield
        finally:
            connections.close_all()
            postgres.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def serving() -> Iterator[int]:
    """Runs `grader serve` as it comes, and gives its port."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "grader", "serve", f"--port={port}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            next(line for line in server.stdout or () if "is ready" in line)
            yield port
        finally:
            server.terminate()
