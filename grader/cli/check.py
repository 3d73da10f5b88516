"""`grader check`: grade files against a target, with no database and without importing Django."""

import argparse
import io
import json
import sys
from collections.abc import Iterator

from engine.errors import InputError
from engine.exercises.interface import Answer
from engine.exercises.judging import invalid, judge, read_answer
from engine.exercises.outcome import Outcome
from engine.exercises.settings import read_alphabet
from engine.limits import MAX_INPUT_BYTES, MAX_LENGTH
from engine.models import Model
from engine.models.alphabet import Alphabet
from engine.notations.reading import read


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
    all_correct = True
    for name, data in answers:
        outcome = _grade(target, data, name, alphabet, arguments)
        all_correct = all_correct and outcome.verdict.is_correct
        lines = (
            [json.dumps({"file": name, **outcome.report()})] if arguments.json else _describe(name, outcome)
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
        type=_length,
        metavar="N",
        help="where no proof is possible, compare words up to this length",
    )
    parser.add_argument(
        "--dialect",
        choices=["auto", "textbook", "unix"],
        default="auto",
        help="whether + in an expression is union (textbook) or one-or-more (unix); by default, as it looks",
    )
    return parser


def _length(text: str) -> int:
    if not text.isdecimal() or int(text) > MAX_LENGTH:
        raise argparse.ArgumentTypeError(f"expected a whole number up to {MAX_LENGTH}")
    return int(text)


def _bytes_of(name: str) -> bytes:
    with open(name, "rb") as file:
        return file.read(MAX_INPUT_BYTES + 1)


def _grade(
    target: Model, data: bytes, name: str, alphabet: Alphabet | None, arguments: argparse.Namespace
) -> Outcome:
    try:
        reading = read_answer(Answer(data, name), alphabet, None, arguments.dialect)
    except InputError as error:
        return invalid(error.problems)
    return judge(target, reading, max_length=arguments.max_length)


def _describe(name: str, outcome: Outcome) -> Iterator[str]:
    yield f"{name}: {outcome.verdict}. {outcome.summary}"
    if outcome.missing is not None:
        yield f"  wrongly rejects: {outcome.missing or 'ε (the empty word)'}"
    if outcome.extra is not None:
        yield f"  wrongly accepts: {outcome.extra or 'ε (the empty word)'}"
    for problem in outcome.problems:
        yield f"  {problem}"
    for note in outcome.notes:
        yield f"  note: {note}"
    if outcome.reading:
        lines = outcome.reading.split("\n")
        shown = [line if len(line) <= 200 else line[:200] + "…" for line in lines[:12]] + ["…"] * (
            len(lines) > 12
        )
        yield "  read as: " + "\n           ".join(shown)
