"""The problems that come with the product, one file for each topic."""

from collections.abc import Mapping
from functools import cache
from importlib import resources
from typing import Literal, Self

from assignments.models import Assignment, Problem
from assignments.parameters.expanding import first_variant
from assignments.parameters.filling import Values, filled, filled_samples
from assignments.people import User
from assignments.problem_files.documents import Document
from assignments.problem_files.schema import ProblemEntry, StrictEntry, settings_of
from assignments.problems.authoring import create_problem
from assignments.problems.variant_checks import OnProgress, check_variants

Difficulty = Literal["easy", "medium", "hard"]


class LibraryProblem(ProblemEntry):
    difficulty: Difficulty

    def variant(self, values: Values) -> Self:
        """Return the problem as a student with these values has it."""
        settings = {name: filled(text, values) for name, text in self.settings.items()}
        changes = {"statement": filled(self.statement, values), "settings": settings, "parameters": {}}
        return self.model_copy(update=changes | filled_samples(self.samples, values))

    def example(self) -> Self:
        """Return the first variant, which for a problem without parameters is the problem itself."""
        return self.variant(first_variant(self.parameters, self.type, settings_of(self)))


class Topic(StrictEntry):
    topic: str
    problems: list[LibraryProblem]


@cache
def topics() -> tuple[Topic, ...]:
    files = sorted(
        resources.files("assignments.library").joinpath("problems").iterdir(), key=lambda file: file.name
    )
    return tuple(
        Topic.model_validate(Document(file.read_text(encoding="utf-8")).value)
        for file in files
        if file.name.endswith(".yaml")
    )


def problems() -> Mapping[str, LibraryProblem]:
    return {entry.slug: entry for topic in topics() for entry in topic.problems}


def add_to(
    assignment: Assignment,
    entry: LibraryProblem,
    *,
    author: User,
    is_published: bool,
    on_progress: OnProgress = lambda done, total: None,
    **changes: object,
) -> Problem:
    """Add a copy of a library problem to the assignment. The instructor may then change it."""
    checked = None
    if entry.parameters:
        checked = check_variants(entry.type, settings_of(entry), entry.parameters, entry.samples, on_progress)
    details = {name: getattr(entry, name) for name in Problem.DETAILS} | changes
    return create_problem(
        assignment=assignment,
        author=author,
        slug=entry.slug,
        exercise_type=entry.type,
        settings=settings_of(entry),
        parameters=entry.parameters,
        checked=checked,
        is_published=is_published,
        **details,
    )
