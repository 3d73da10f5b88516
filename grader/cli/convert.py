"""`grader convert`: the textbook constructions on a file, with no database and without importing Django."""

import argparse
import sys
from textwrap import indent

from engine import InputError, write
from engine.service.files import writable_formats
from engine.service.workbench import FORMS, Worked, convert
from grader.cli.files import add_reading_options, read_file, start


def run(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="grader convert",
        description="Print a model in another form, with the same language.",
        epilog="Exits with 1 if there is no way to that form, and 2 on a wrong call.",
    )
    parser.add_argument("file", metavar="FILE", help="any file that `grader check` takes")
    parser.add_argument("--to", choices=list(FORMS), help="left out, only the notation changes")
    parser.add_argument("--format", choices=writable_formats(), default="text", help="default: text")
    parser.add_argument("--steps", action="store_true", help="also print the steps, to standard error")
    add_reading_options(parser)
    arguments = parser.parse_args(argv)
    model = read_file(parser, arguments, arguments.file, start(parser, arguments))
    try:
        result, steps = convert(model, arguments.to) if arguments.to else Worked(model)
        text = write(result, arguments.format)
    except InputError as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 1
    for note in model.notes:
        print(f"note: {note}", file=sys.stderr)
    for number, (title, remark, shown) in enumerate(steps if arguments.steps else (), start=1):
        body = (
            ""
            if shown == result
            else indent(shown if isinstance(shown, str) else write(shown), "    ") + "\n"
        )
        print(f"{number}. {title}. {remark}\n{body}", file=sys.stderr)
    # The output is a file to be read again, so it is UTF-8 in any locale.
    sys.stdout.buffer.write(text.rstrip("\n").encode() + b"\n")
    return 0
