"""`grader check`: grade files against a target, with no database and without importing Django."""

import argparse
import json
import re
from collections.abc import Callable

from assignments.report_text import describe
from engine.service.comparing import MAX_LENGTH, Alphabet, FileChecker, format_of_text
from engine.service.files import Answer, usual_endings
from engine.service.reports import Detail, Outcome, disclosed
from grader.cli.files import add_reading_options, bytes_of, read_file, start

_PROBLEM_LIST = re.compile(r"""\b(?:problems|assignments)["']? ?:""")


def run(argv: list[str]) -> int:
    """0 if every answer is correct, 1 if not. A wrong call exits with 2."""
    parser = _parser()
    arguments = parser.parse_intermixed_args(argv)
    alphabet = start(parser, arguments)
    grade = _grader(parser, arguments, alphabet)
    answers = [(name, bytes_of(parser, name)) for name in arguments.answers]
    all_correct = True
    for name, data in answers:
        outcome = grade(Answer(data, name))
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


def _grader(
    parser: argparse.ArgumentParser, arguments: argparse.Namespace, alphabet: Alphabet | None
) -> Callable[[Answer], Outcome]:
    if _is_problem_file(parser, arguments.target):
        # Imported here, as YAML and the exercise types would add to the start-up of every check.
        from grader.cli.problem_file import grader_of

        return grader_of(parser, arguments)
    if arguments.problem:
        parser.error("--problem needs a problem file, whose name ends in .yaml, as the target.")
    target = read_file(parser, arguments, arguments.target, alphabet, role="the target ")
    return FileChecker(
        target,
        alphabet,
        arguments.dialect,
        arguments.acceptance,
        arguments.max_length,
        arguments.partial_credit,
    ).check


def _is_problem_file(parser: argparse.ArgumentParser, name: str) -> bool:
    """Tell a problem file from any other target, which another tool may also have saved as YAML."""
    if not name.lower().endswith((".yaml", ".yml")):
        return False
    text = bytes_of(parser, name).decode("utf-8-sig", "replace")
    return bool(_PROBLEM_LIST.search(text)) or format_of_text(text) is None


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="grader check",
        description="Grade each answer against a target or a problem. A file's extension says what it holds.",
        epilog="Exits with 0 if every answer is correct, 1 if not, and 2 on a wrong call.",
    )
    *endings, last_ending = usual_endings()
    parser.add_argument(
        "target",
        metavar="TARGET",
        help=f"a {', '.join(endings)} or {last_ending} file, or a problem file (.yaml)",
    )
    parser.add_argument("answers", metavar="ANSWER", nargs="+", help="the files to grade")
    parser.add_argument(
        "--problem", metavar="SLUG", help="which problem of a file that holds several, by slug or title"
    )
    parser.add_argument("--variant", type=int, metavar="N", help="which variant of a problem with parameters")
    add_reading_options(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object for each answer")
    parser.add_argument(
        "--max-length",
        type=_whole_number(0, MAX_LENGTH),
        metavar="N",
        help="where no proof is possible, compare words up to this length",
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
