"""`grader serve`: the whole service in one terminal."""

import argparse
import http.client
import os
import socket
import sys
from contextlib import ExitStack

from celery import current_app
from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection, connections
from django.urls import reverse
from kombu.exceptions import OperationalError

from grader.cli.options import (
    add_address_options,
    add_installation_options,
    choose_host,
    choose_installation,
    create_folder,
    fail,
    is_wildcard,
    require_free_port,
    start_django,
    url_host,
)
from grader.data_folder import DataFolder
from grader.processes.broker import EmbeddedBroker
from grader.processes.lock import FolderInUseError, lock_folder
from grader.processes.supervisor import StartupError, Stopped, Supervisor
from grader.room import require_room


def run(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="grader serve",
        description="Migrate the database, then run the web server, the workers, the sweep and the broker.",
        epilog="DATABASE_URL and REDIS_URL replace the embedded SQLite and broker. Ctrl-C ends everything.",
    )
    add_installation_options(parser)
    add_address_options(parser)
    options = parser.parse_args(argv)
    folder = choose_installation(options)
    choose_host(options)
    create_folder(folder)
    try:
        with lock_folder(folder) as lock, ExitStack() as cleanup:
            require_free_port(options.host, options.port)
            broker = None if os.environ.get("REDIS_URL") else cleanup.enter_context(EmbeddedBroker(folder))
            leftovers = [broker.socket_folder, folder.broker_file] if broker else []
            with Supervisor(lock=lock, leftovers=leftovers) as supervisor:
                _start(supervisor, broker, options)
                print(_greeting(options, folder), flush=True)
                supervisor.watch()
    except (Stopped, KeyboardInterrupt):
        return 0
    except (FolderInUseError, StartupError, CommandError) as error:
        fail(str(error))
    except DatabaseError as error:
        fail(f"cannot use the database: {error}")


def _start(supervisor: Supervisor, broker: EmbeddedBroker | None, options: argparse.Namespace) -> None:
    print("Starting Automata Grader...", flush=True)
    if broker:
        supervisor.start("broker", broker.command())
        supervisor.wait_until(broker.is_listening, "the broker")
    start_django()
    if not broker:
        _require_redis()
    require_room()
    call_command("migrate", interactive=False, verbosity=0)
    if broker and connection.vendor == "sqlite":
        # No other worker can exist, so work cut short by the last stop need not wait out its lease.
        call_command("sweep", once=True, reclaim=True, verbosity=0)
    if options.demo:
        call_command("load_demo", verbosity=0)

    # -P: the current folder may hold an `assignments` of its own, which must not be imported.
    grader = [sys.executable, "-P", "-m", "grader"]
    mode = ["--demo"] if options.demo else []
    supervisor.start("worker", [*grader, "worker", *mode])
    supervisor.start("sweep", [*grader, "sweep", *mode])
    supervisor.start("web", [*grader, "web", *mode, f"--host={options.host}", f"--port={options.port}"])
    supervisor.wait_until(
        lambda: _is_healthy(options.host, options.port), "the web server, the broker or a worker"
    )


def _require_redis() -> None:
    try:
        with current_app.connection_for_write() as redis:
            redis.ensure_connection(max_retries=0)
    except (OperationalError, KeyError, ValueError) as error:
        raise StartupError(f"cannot use the broker at REDIS_URL: {error}") from error


def _is_healthy(host: str, port: int) -> bool:
    reachable = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    web = http.client.HTTPConnection(reachable, port, timeout=5)
    try:
        web.request("GET", "/healthz")
        return web.getresponse().status == 200
    except (OSError, http.client.HTTPException):
        return False
    finally:
        web.close()


def _greeting(options: argparse.Namespace, folder: DataFolder) -> str:
    # Models can be imported only once Django has started.
    from grader.accounts.tokens import renew_setup_secret

    host = socket.gethostname() if is_wildcard(options.host) else url_host(options.host)
    address = settings.PUBLIC_URL or f"http://{host}:{options.port}"
    lines = ["", f"Automata Grader is ready at {address}/", ""]
    if options.demo:
        lines += [
            f"  Sign in with one click as instructor or student (password: {settings.DEMO_PASSWORD}).",
            "",
        ]
    elif secret := renew_setup_secret():
        # The site's whole list of routes would import every view, which this process has no use for.
        link = address + reverse("setup", urlconf="grader.accounts.urls", args=[secret])
        lines += ["  Open this link to create the first instructor. It works once.", f"  {link}", ""]
    connections.close_all()
    place = "the database at DATABASE_URL" if os.environ.get("DATABASE_URL") else folder.path
    return "\n".join([*lines, f"Data is kept in {place}. Press Ctrl-C to stop."])
