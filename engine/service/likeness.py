"""Telling whether answers are built alike, and whether that could be the task's doing."""

from engine.exercises.contract.interface import Exercise
from engine.exercises.types import groups
from engine.likeness.needless import Needless, needless_in
from engine.likeness.structure import Structure, structure_of
from engine.models import Model

__all__ = ["Model", "Needless", "Structure", "dictates_structure", "needless_in", "structure_of"]


def dictates_structure(exercise: Exercise) -> bool:
    """Tell whether answers follow from what is given, so that strangers would build theirs alike."""
    is_design = exercise.group in (groups.MODEL_FOR_A_LANGUAGE, groups.MACHINE_FOR_A_FUNCTION)
    return not is_design and exercise.name != "unambiguous"
