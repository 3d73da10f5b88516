"""`grader gradescope`: make an autograder from a problem file, with no database and no settings."""

import argparse
from pathlib import Path

from assignments.errors import FileError
from assignments.gradescope.autograder.problems import Problem
from assignments.gradescope.packing import autograder_zip
from assignments.gradescope.planning import faults_in, notes_on, problems_of, total_points
from assignments.problem_files.pictures import MOST_FILE_BYTES
from assignments.problem_files.reading import Group, read_file
from engine.service.reports import listing
from grader.cli.files import bytes_of, prepare_terminal


def run(argv: list[str]) -> int:
    """0 if the zip was written. A wrong call or a fault in the problems exits with 2."""
    parser = _parser()
    arguments = parser.parse_args(argv)
    prepare_terminal()
    if arguments.output.suffix.lower() != ".zip":
        parser.error("--output must end in .zip.")
    try:
        document, groups = read_file(bytes_of(parser, arguments.problems, MOST_FILE_BYTES))
        group = _chosen(groups, arguments.assignment)
        if faults := faults_in(group):
            raise FileError([document.at(*fault) for fault in faults])
        problems = problems_of(group)
    except FileError as error:
        parser.exit(2, "\n".join([f"No autograder was made from {arguments.problems}:", *error.faults, ""]))
    try:
        arguments.output.write_bytes(autograder_zip(problems))
    except OSError as error:
        parser.error(f"cannot write {arguments.output}: {error.strerror}")
    print(f"Wrote {arguments.output}. It holds the targets, so keep it from students.")
    _explain(problems, notes_on(group, problems))
    return 0


def _chosen(groups: list[Group], title: str | None) -> Group:
    """Return the assignment with this title, or without a title all that the file has. Raises FileError."""
    found = [group for group in groups if group.assignment or group.problems]
    titles = [f"“{group.assignment.title}”" for group in found if group.assignment]
    if title is not None:
        found = [group for group in found if group.assignment and group.assignment.title == title]
    if len(found) == 1:
        return found[0]
    if not titles:
        raise FileError(["It has problems but no assignments, so leave out --assignment."])
    if title is not None and found:
        raise FileError([f"Several assignments are called “{title}”. Give each its own title."])
    faults = [f"Name one assignment with --assignment. It has {listing(titles, most=30)}."]
    if title is not None:
        faults.insert(0, f"It has no assignment “{title}”.")
    if groups[0].problems:
        faults.append("To use the problems that belong to no assignment, put them in a file of their own.")
    raise FileError(faults)


def _explain(problems: list[Problem], notes: list[str]) -> None:
    print(f"On Gradescope, set the autograder’s points to {total_points(problems).normalize():f}.")
    print("Students can give their files these names, also with another ending:")
    width = max(len(problem.file_name) for problem in problems)
    for problem in problems:
        print(f"  {problem.file_name:{width}}  {problem.title}")
    for note in notes:
        print(f"note: {note}")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="grader gradescope",
        description="Check the problems of one assignment, and make an autograder for Gradescope from them.",
    )
    parser.add_argument("problems", metavar="PROBLEMS", help="a problem file (.yaml)")
    parser.add_argument(
        "--output", type=Path, required=True, metavar="FILE.zip", help="the zip file to write"
    )
    parser.add_argument("--assignment", metavar="TITLE", help="which assignment of a file that holds several")
    return parser
