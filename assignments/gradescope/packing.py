"""The autograder's zip file. It holds all the code that it runs, so only Python itself is ever installed."""

import io
import stat
import zipfile
from collections.abc import Iterator, Sequence
from importlib import metadata, resources
from importlib.resources.abc import Traversable

from assignments.gradescope.autograder.problems import FILE_NAME, Problem, written

_SCRIPTS = ("setup.sh", "run_autograder", "python.sh")
# The engine reads JFLAP's XML and other tools' YAML with these. Both also work without compiled parts.
_LIBRARIES = {"defusedxml": "defusedxml", "yaml": "pyyaml"}  # each package with its distribution
_FROM_ASSIGNMENTS = (
    "__init__.py",
    "answer_files",
    "errors.py",
    "gradescope/__init__.py",
    "gradescope/autograder",
    "report_text.py",
    "scores/__init__.py",
    "scores/rounding.py",
)


def autograder_zip(problems: Sequence[Problem]) -> bytes:
    """Return the zip file. It carries no time, so the same problems give the same bytes."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in _files(problems):
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | (0o755 if name in _SCRIPTS else 0o644)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _files(problems: Sequence[Problem]) -> Iterator[tuple[str, bytes]]:
    assignments = resources.files("assignments")
    for name in _SCRIPTS:
        yield name, assignments.joinpath(f"gradescope/scripts/{name}").read_bytes()
    yield FILE_NAME, written(problems).encode()
    for name in _FROM_ASSIGNMENTS:
        yield from _modules(f"assignments/{name}", assignments.joinpath(name))
    for package in ("engine", *_LIBRARIES):
        yield from _modules(package, resources.files(package))
    for package, distribution in _LIBRARIES.items():
        for file in metadata.files(distribution) or ():
            if file.name.startswith("LICENSE"):
                yield f"{package}/{file.name}", file.read_binary()


def _modules(name: str, place: Traversable) -> Iterator[tuple[str, bytes]]:
    if place.is_dir():
        for child in sorted(place.iterdir(), key=lambda child: child.name):
            yield from _modules(f"{name}/{child.name}", child)
    elif name.endswith(".py"):
        yield name, place.read_bytes()
