"""`grader check`: grade files against a target, with no database and without importing Django."""

import argparse
import io
import json
import sys
from collections.abc import Callable

from engine.comparison.prepared import Prepared
from engine.errors import InputError
from engine.exercises.disclosure import Detail, disclosed
from engine.exercises.interface import Answer
from engine.exercises.judging import invalid, judge, read_answer
from engine.exercises.outcome import Outcome
from engine.exercises.settings import read_alphabet
from engine.feedback.automata import Form
from engine.limits import MAX_INPUT_BYTES, MAX_LENGTH
from engine.models.alphabet import Alphabet
from engine.notations.reading import kind_of_file, read
from grader.cli.describing import describe


def run(argv: list[str]) -> int:
    """0 if every answer is correct, 1 if not. A wrong call exits with 2."""
    parser = _parser()
    arguments = parser.parse_intermixed_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A terminal that cannot show ε must not end the run.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        alphabet = None if arguments.alphabet is None else read_alphabet(arguments.alphabet)
    except InputError as error:
        parser.error(f"--alphabet: {error}")
    try:
        target = read(_bytes_of(arguments.target), arguments.target, alphabet, dialect=arguments.dialect)
        answers = [(name, _bytes_of(name)) for name in arguments.answers]
    except OSError as error:
        parser.error(f"cannot open {error.filename}: {error.strerror}")
    except InputError as error:
        parser.error(f"the target {arguments.target} cannot be read:\n{error}")
    prepared = Prepared(target, target.alphabet)
    all_correct = True
    for name, data in answers:
        outcome = _grade(prepared, data, name, alphabet, arguments)
        all_correct = all_correct and outcome.verdict.is_correct
        report = disclosed(outcome.report(), Detail(arguments.feedback))
        credit = None if outcome.credit is None else float(outcome.credit)
        lines = (
            [json.dumps({"file": name, **report, "credit": credit})]
            if arguments.json
            else describe(name, report)
        )
        print(*lines, sep="\n", flush=True)
    return 0 if all_correct else 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="grader check",
        description="Compare each answer with the target language. A file's extension says what it holds.",
        epilog="Exits with 0 if every answer is correct, 1 if not, and 2 on a wrong call.",
    )
    parser.add_argument("target", metavar="TARGET", help="a .dfa, .nfa, .re, .cfg, .lang or .jff file")
    parser.add_argument("answers", metavar="ANSWER", nargs="+", help="files of any of those kinds")
    parser.add_argument("--alphabet", help="the symbols in order, as ab or 'id + ( )'; inferred if left out")
    parser.add_argument("--json", action="store_true", help="print one JSON object for each answer")
    parser.add_argument(
        "--max-length",
        type=_whole_number(0, MAX_LENGTH),
        metavar="N",
        help="where no proof is possible, compare words up to this length",
    )
    parser.add_argument(
        "--dialect",
        choices=["auto", "textbook", "unix"],
        default="auto",
        help="whether + in an expression is union (textbook) or one-or-more (unix); by default, as it looks",
    )
    parser.add_argument(
        "--feedback",
        choices=["verdict", "counterexamples", "everything"],
        default="everything",
        help="how much to say of a wrong answer (default: everything)",
    )
    parser.add_argument(
        "--partial-credit",
        type=_whole_number(1, 99),
        metavar="PERCENT",
        help="give a wrong answer up to this share of the points, by how close its language is",
    )
    return parser


def _whole_number(least: int, most: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not text.isdecimal() or not least <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"expected a whole number from {least} up to {most}")
        return int(text)

    return whole_number


def _bytes_of(name: str) -> bytes:
    with open(name, "rb") as file:
        return file.read(MAX_INPUT_BYTES + 1)


def _grade(
    target: Prepared, data: bytes, name: str, alphabet: Alphabet | None, arguments: argparse.Namespace
) -> Outcome:
    try:
        reading = read_answer(Answer(data, name), alphabet, None, arguments.dialect)
    except InputError as error:
        return invalid(error.problems)
    return judge(
        target,
        reading,
        max_length=arguments.max_length,
        credit_cap=arguments.partial_credit,
        form=Form(reading.model.kind == "dfa" and kind_of_file(name) != "nfa"),
    )
