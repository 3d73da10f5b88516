"""Every exercise type. A new one implements `Exercise` in a module of `types`, which is listed here."""

from collections.abc import Mapping

from engine.exercises.interface import Exercise
from engine.exercises.types import (
    closure,
    computation,
    construction,
    conversions,
    correspondence,
    cyk,
    derivations,
    mending,
    minimisation,
    normal_forms,
    pumping,
    separation,
    transducers,
    turing,
    unambiguous,
    words,
)

_IN_ORDER: tuple[Exercise, ...] = (
    *construction.EXERCISES,
    *turing.EXERCISES,
    *transducers.EXERCISES,
    *computation.EXERCISES,
    *conversions.EXERCISES,
    *closure.EXERCISES,
    *minimisation.EXERCISES,
    *separation.EXERCISES,
    *normal_forms.EXERCISES,
    *unambiguous.EXERCISES,
    *words.EXERCISES,
    *derivations.EXERCISES,
    *cyk.EXERCISES,
    *pumping.EXERCISES,
    *correspondence.EXERCISES,
    *mending.EXERCISES,
)
EXERCISES: Mapping[str, Exercise] = {exercise.name: exercise for exercise in _IN_ORDER}
