"""Choosing the problem of a problem file that `grader check` grades against."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable

import engine
from assignments.errors import FileError
from assignments.parameters.expanding import ParameterError, variants_of
from assignments.parameters.filling import filled_settings, label_of
from assignments.problem_files.pictures import MOST_FILE_BYTES
from assignments.problem_files.reading import read_file
from assignments.problem_files.schema import ProblemEntry, settings_of
from assignments.problems.variant_checks import template_of
from engine.service.editions import restate_settings
from engine.service.exercises import EXERCISES, Settings
from engine.service.files import Answer
from engine.service.reports import Outcome, listing
from grader.cli.files import bytes_of

_SET_BY_THE_PROBLEM = ("alphabet", "dialect", "acceptance", "max_length", "partial_credit")


def grader_of(parser: ArgumentParser, arguments: Namespace) -> Callable[[Answer], Outcome]:
    """Return a function that grades as the service would. A wrong call ends the program."""
    for option in _SET_BY_THE_PROBLEM:
        if getattr(arguments, option) != parser.get_default(option):
            parser.error(f"--{option.replace('_', '-')} does not apply, as the problem has its own settings.")
    problem = _chosen_problem(parser, arguments.target, arguments.problem)
    _warn_of_doubts(problem)
    settings = _settings_of_variant(parser, problem, arguments.variant)

    def grade(answer: Answer) -> Outcome:
        try:
            return engine.grade(problem.type, settings, answer.data, answer.file_name)
        except engine.InputError as error:
            parser.error(f"the problem “{problem.title}” could not be published:\n{error}")

    return grade


def _settings_of_variant(parser: ArgumentParser, problem: ProblemEntry, number: int | None) -> Settings:
    if not problem.parameters or problem.type not in EXERCISES:
        if number is not None and not problem.parameters:
            parser.error(f"the problem “{problem.title}” has no variants.")
        return problem.settings
    try:
        every = variants_of(problem.parameters, problem.type, problem.settings)
    except ParameterError as error:
        parser.error(f"the parameters of “{problem.title}” cannot be used. {error}")
    if number is None or not 1 <= number <= len(every):
        labels = [label_of(number, values) for number, values in enumerate(every, start=1)]
        parser.error(f"choose a variant from 1 to {len(every)} with --variant: {listing(labels, most=10)}.")
    return filled_settings(
        problem.type, template_of(problem.type, problem.settings, every[0]), every[number - 1]
    )


def _warn_of_doubts(problem: ProblemEntry) -> None:
    """Say which texts of a file of format 1 would be read otherwise in one of format 2."""
    if problem.type not in EXERCISES:
        return
    for doubt in restate_settings(EXERCISES[problem.type], settings_of(problem)).doubts:
        lines = [f"warning: {doubt.field} is read by the rules of format 1, as:", doubt.former.written]
        for meaning in doubt.others:
            lines += ["In format 2 it could mean:", meaning.written]
        if doubt.refusal:
            lines += ["In format 2 it cannot be read.", doubt.refusal]
        print(*lines, sep="\n", file=sys.stderr)


def _chosen_problem(parser: ArgumentParser, file_name: str, wanted: str | None) -> ProblemEntry:
    try:
        _, groups = read_file(bytes_of(parser, file_name, MOST_FILE_BYTES))
    except FileError as error:
        parser.error("\n".join([f"{file_name} cannot be read:", *error.faults]))
    problems = [problem for group in groups for problem in group.problems]
    if not problems:
        parser.error(f"{file_name} holds no problem.")
    found = problems
    if wanted:
        with_slug = [problem for problem in problems if problem.slug == wanted]
        found = with_slug or [problem for problem in problems if problem.title == wanted]
    if wanted and len(found) > 1:
        parser.error(f"several problems in {file_name} are called “{wanted}”. Give each a slug of its own.")
    if len(found) != 1:
        names = listing([problem.slug or f"“{problem.title}”" for problem in problems], most=30)
        if wanted:
            parser.error(f"{file_name} has no problem “{wanted}”. It holds {names}.")
        parser.error(f"name one problem of {file_name} with --problem. It holds {names}.")
    return found[0]
