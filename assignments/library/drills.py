"""Drills: the library's generated problems, with a fresh variant for every number. Nothing is stored."""

import secrets
from dataclasses import dataclass
from functools import lru_cache

from assignments.jobs.allowance import metered
from assignments.library.catalogue import LibraryProblem, problems
from assignments.problem_files.schema import settings_of
from engine.service.exercises import EXERCISES, Brief, Exercise, Settings
from engine.service.variants import GENERATORS, Generator, generate

NUMBERS = 10**9


@dataclass(frozen=True)
class Subject:
    """A generated problem of the library."""

    entry: LibraryProblem
    generator: Generator

    @property
    def exercise(self) -> Exercise:
        return EXERCISES[self.entry.type]

    @property
    def sizes(self) -> range:
        least, most = self.generator.sizes
        return range(least, most + 1)


@dataclass(frozen=True)
class Drill:
    subject: Subject
    size: int
    number: int
    texts: tuple[str, ...]  # one for each setting that the generator fills

    @property
    def exercise(self) -> Exercise:
        return self.subject.exercise

    @property
    def settings(self) -> Settings:
        values = dict(zip(self.subject.generator.settings, self.texts, strict=True))
        return settings_of(self.subject.entry.variant(values))

    @metered()
    def brief(self) -> Brief:
        return self.exercise.brief(self.settings)


def subjects() -> dict[str, Subject]:
    return {
        slug: Subject(entry, GENERATORS[entry.type])
        for slug, entry in problems().items()
        if any("generated" in definition for definition in entry.parameters.values())
    }


def fresh_number() -> int:
    return secrets.randbelow(NUMBERS)


def drawn(subject: Subject, size: int, number: int) -> Drill:
    return Drill(subject, size, number, _texts(subject.entry.slug, size, number))


@lru_cache(maxsize=256)
@metered()
def _texts(slug: str, size: int, number: int) -> tuple[str, ...]:
    entry = problems()[slug]
    # No assignment can have a negative seed, and those give other languages than the rest.
    return generate(entry.type, settings_of(entry), size=size, count=1, seed=-1 - number)[0]
