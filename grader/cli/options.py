"""The options that several commands share, and how they reach the settings."""

import argparse
import ipaddress
import os
import socket
import sys
from typing import NoReturn

import django
from django.core.exceptions import ImproperlyConfigured

from grader.data_folder import DEFAULT_DEMO_FOLDER, DEFAULT_FOLDER, DataFolder


def fail(message: str) -> NoReturn:
    sys.exit(f"grader: {message}")


def add_installation_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--demo", action="store_true", help="use the demo course and its sign-ins, on loopback only"
    )
    parser.add_argument(
        "--data-dir",
        metavar="DIR",
        help=f"where data is kept (default: ./{DEFAULT_FOLDER}, or ./{DEFAULT_DEMO_FOLDER} with --demo)",
    )


def add_address_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=_port, default=8000, metavar="N", help="default: %(default)s")


def positive_number(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 up")
    return int(text)


def choose_installation(options: argparse.Namespace) -> DataFolder:
    """Point the settings, in this process and in its children, at the chosen folder and mode."""
    folder = DataFolder.locate(options.data_dir, demo=options.demo)
    os.environ["DJANGO_SETTINGS_MODULE"] = "grader.settings"
    os.environ["GRADER_DATA_DIR"] = str(folder.path)
    # Only the flag turns the demo on: a stray variable must never open its sign-ins.
    os.environ["GRADER_DEMO"] = str(options.demo)
    if options.demo:
        os.environ.pop("GRADER_URL", None)
        os.environ.pop("GRADER_ALLOWED_HOSTS", None)
    return folder


def choose_host(options: argparse.Namespace) -> None:
    """Keep the demo on loopback, and let a real server answer to the address it listens on."""
    if options.demo and not _is_loopback(options.host):
        fail(f"the demo's password is public, so it listens on loopback only, not on {options.host}.")
    if not is_wildcard(options.host):
        names = url_host(options.host)
    elif os.environ.get("GRADER_URL") or os.environ.get("GRADER_ALLOWED_HOSTS"):
        return
    else:
        names = "*"
    os.environ["GRADER_ALLOWED_HOSTS"] = f"{os.environ.get('GRADER_ALLOWED_HOSTS', '')},{names}"


def require_free_port(host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        with socket.socket(family) as probe:
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind((host, port))
    except OSError as error:
        fail(f"cannot listen on {host} port {port}: {error.strerror}. Choose another --port or --host.")


def create_folder(folder: DataFolder) -> None:
    try:
        folder.create()
    except OSError as error:
        fail(f"cannot use {folder.path} as the data folder: {error.strerror}.")


def require_data(folder: DataFolder) -> None:
    """Stop a command that was pointed at the wrong folder, before it makes an empty database there."""
    if not os.environ.get("DATABASE_URL") and not folder.database.exists():
        fail(
            f"there is no database in {folder.path}. Name the folder with --data-dir, "
            "add --demo for the demo's, or run `grader serve` to create one."
        )


def start_django() -> None:
    try:
        django.setup()
    except ImproperlyConfigured as error:
        fail(str(error))


def is_wildcard(host: str) -> bool:
    return host in ("0.0.0.0", "::")


def url_host(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _port(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 1 to 65535")
    return int(text)
