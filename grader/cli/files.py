"""Reading models from files, for the commands that need no server."""

import io
import sys
from argparse import ArgumentParser, Namespace

from engine import InputError, read
from engine.service.comparing import ACCEPTANCES, Alphabet, Model, read_alphabet
from engine.service.files import MAX_INPUT_BYTES


def add_reading_options(parser: ArgumentParser) -> None:
    parser.add_argument("--alphabet", help="the symbols in order, as ab or 'id + ( )'; inferred if left out")
    parser.add_argument(
        "--dialect",
        choices=["auto", "textbook", "unix"],
        default="auto",
        help="whether + in an expression is union (textbook) or one-or-more (unix); by default, as it looks",
    )
    parser.add_argument(
        "--acceptance", choices=list(ACCEPTANCES), help="of a pushdown automaton that does not say"
    )


def prepare_terminal() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A terminal that cannot show ε must not end the run.
        sys.stdout.reconfigure(errors="backslashreplace")


def start(parser: ArgumentParser, arguments: Namespace) -> Alphabet | None:
    """Prepare the terminal, and give the alphabet if there is one."""
    prepare_terminal()
    try:
        return None if arguments.alphabet is None else read_alphabet(arguments.alphabet)
    except InputError as error:
        parser.error(f"--alphabet: {error}")


def bytes_of(parser: ArgumentParser, name: str, most: int = MAX_INPUT_BYTES) -> bytes:
    try:
        with open(name, "rb") as file:
            return file.read(most + 1)
    except OSError as error:
        parser.error(f"cannot open {name}: {error.strerror}")


def read_file(
    parser: ArgumentParser, arguments: Namespace, name: str, alphabet: Alphabet | None, role: str = ""
) -> Model:
    try:
        return read(
            bytes_of(parser, name), name, alphabet, dialect=arguments.dialect, acceptance=arguments.acceptance
        )
    except InputError as error:
        parser.error(f"{role}{name} cannot be read:\n{error}")
