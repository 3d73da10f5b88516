"""The files of a submission, and the problem that each answers."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from assignments.answer_files.typed import typed_in
from assignments.answer_files.unpacking import MOST_BYTES, MOST_FILES, File, is_clutter, unpack
from assignments.answer_files.which_problem import ProblemFinder, ends_in_count
from assignments.answer_files.words import stem_of
from assignments.errors import RuleError
from assignments.gradescope.autograder.problems import Problem
from engine.service.files import Answer

_TOO_LARGE = (
    f"The submission has over {MOST_FILES:,} files or over {MOST_BYTES // 1024**2} MB, "
    "so none of it was read. Submit only your answers."
)
_OUTRANKED = "Another file was taken as the answer."
_NEVER_ANSWERS = (".png", ".jpg", ".jpeg", ".gif", ".heic", ".svg", ".pdf", ".bak", ".orig", ".swp", "~")
_PAPERWORK = ("readme.", "license.", "metadata.")


class NoAnswerError(Exception):
    """There is no one file to grade for a problem. The text tells the student what to do."""


@dataclass
class Submission:
    files: dict[Problem, list[File]] = field(default_factory=dict)
    unused: list[tuple[str, str]] = field(default_factory=list)  # each name with the reason
    refusal: str = ""  # why nothing was read

    def answer_to(self, problem: Problem) -> Answer:
        """Return the problem's answer. Raises NoAnswerError rather than choose among files that differ."""
        if self.refusal:
            raise NoAnswerError(self.refusal)
        files = self.files.get(problem, [])
        if not files:
            raise NoAnswerError(f"No file was found for this problem. Name yours {problem.file_name}.")
        if len({file.data for file in files}) > 1:
            raise NoAnswerError(
                "Several files could be the answer, so none was graded. "
                f"Submit only one of them, as {problem.file_name}."
            )
        name, data, fault = files[0]
        if data is not None and (typed := typed_in(name, data)):
            data, fault = Answer.typed(typed.text).data, typed.fault
        if data is None or fault:
            raise NoAnswerError(f"The file could not be taken. {fault}")
        return Answer(data, name)


def read_submission(folder: Path, problems: Sequence[Problem]) -> Submission:
    submission = Submission()
    try:
        files = unpack(_opened(folder, submission))
    except RuleError:
        return Submission(refusal=_TOO_LARGE)
    finder = ProblemFinder(
        {problem: problem.naming for problem in problems},
        counts_after_dash=any(ends_in_count(stem_of(file.name)) for file in files),
    )
    claims: dict[Problem, list[tuple[int, File]]] = {}
    for file in files:
        if any(part.startswith(".") for part in file.name.split("/")):  # from inside a zip
            continue
        choice = finder.find_or_fall_back(stem_of(file.name))
        if choice.problem:
            is_named = finder.find(stem_of(file.name)).problem == choice.problem
            claims.setdefault(choice.problem, []).append((_rank(file, is_named=is_named), file))
        else:
            submission.unused.append((file.name, file.fault or choice.doubt))
    for problem, ranked in claims.items():
        best = min(rank for rank, _ in ranked)
        submission.files[problem] = [file for rank, file in ranked if rank == best]
        submission.unused += [(file.name, _OUTRANKED) for rank, file in ranked if rank != best]
    return submission


def _rank(file: File, *, is_named: bool) -> int:
    """Say how far a file is from being meant as the answer. Only those that are nearest compete."""
    name = file.name.rpartition("/")[2].lower()
    if name.endswith(_NEVER_ANSWERS) or name.startswith(_PAPERWORK):
        return 2
    return 0 if is_named else 1


def _opened(folder: Path, submission: Submission) -> Iterator[tuple[str, IO[bytes]]]:
    """Yield each file below the folder. What is no plain file is noted in `submission` as unused."""
    for parent, folders, names in os.walk(folder):
        # A submission from a repository may bring .git and .gitignore along.
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for path in (Path(parent, name) for name in sorted(names) if not name.startswith(".")):
            name = path.relative_to(folder).as_posix()
            if is_clutter(name):
                continue
            # A link could lead to the problems, and the explanation of an invalid answer quotes it.
            if path.is_symlink() or not path.is_file():
                submission.unused.append((name, "It is a link or a special file. Submit the file itself."))
                continue
            with path.open("rb") as stream:
                yield name, stream
