"""Exercise types. A new one is a module that implements `Exercise`, and an entry here."""

from collections.abc import Mapping

from engine.exercises.construction import CFG, DFA, NFA, REGEX
from engine.exercises.interface import Exercise

EXERCISES: Mapping[str, Exercise] = {exercise.name: exercise for exercise in (DFA, NFA, REGEX, CFG)}
