"""Django's management commands, run against the chosen data folder."""

import argparse
import os

from django.core.management import execute_from_command_line, get_commands
from django.db import OperationalError

from grader.cli.options import (
    add_installation_options,
    choose_installation,
    create_folder,
    fail,
    require_data,
    start_django,
)

CREATE_DATA = {"migrate", "restore"}
NEED_NO_DATA = {"check", "diffsettings", "findstatic", "help", "makemigrations", "sqlmigrate", "version"}


def run(argv: list[str], program: str = "grader") -> int:
    parser = argparse.ArgumentParser(prog=program, add_help=False, allow_abbrev=False)
    add_installation_options(parser)
    options, arguments = parser.parse_known_args(argv)
    folder = choose_installation(options)
    command = arguments[0] if arguments else "help"
    needs_data = command not in NEED_NO_DATA and not {"-h", "--help", "--version"} & set(arguments)

    if not os.environ.get("DATABASE_URL"):
        if needs_data and command in CREATE_DATA:
            create_folder(folder)
        elif not needs_data and not folder.database.exists():
            os.environ["DATABASE_URL"] = "sqlite://:memory:"
    start_django()
    if needs_data and command in get_commands().keys() - CREATE_DATA:
        require_data(folder)
    try:
        execute_from_command_line([program, *arguments])
    except OperationalError as error:
        fail(f"cannot use the database: {error}")
    return 0
