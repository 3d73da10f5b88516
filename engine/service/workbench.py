"""Working with one model: previewing it, setting it in type, trying a word on it, and converting it."""

from typing import NamedTuple

from engine.comparison.turing_functions import Convention
from engine.conversions.routes import FORMS, convert
from engine.conversions.steps import Worked
from engine.exercises.contract.previews import Preview, preview
from engine.exercises.settings.recognising import RECOGNISE
from engine.exercises.settings.shared import TARGET_KIND
from engine.feedback.evidence import Evidence, evidence_for
from engine.feedback.rehearsal import rehearse, response_to
from engine.limits import SIDE_LIMITS, Budget
from engine.machines.turing import Halting
from engine.models import (
    Automaton,
    Expression,
    Grammar,
    LabelledMachine,
    Language,
    Model,
    UnrestrictedGrammar,
)
from engine.models.alphabet import spell
from engine.models.expression import Node
from engine.models.grammar import GrammarSymbol
from engine.notations.kinds import Conventions
from engine.notations.recognition import recognise
from engine.notations.words.lists import read_word
from engine.notations.writing import label_spellings

RECOGNISING = (RECOGNISE, "Recognise it from the text")
KIND_CHOICES = (RECOGNISING, *TARGET_KIND.choices)
"""The kinds in which a language can be written, each with its label."""

__all__ = [
    "FORMS",
    "KIND_CHOICES",
    "RECOGNISING",
    "Automaton",
    "Conventions",
    "Expression",
    "Grammar",
    "GrammarSymbol",
    "LabelledMachine",
    "Language",
    "Node",
    "Preview",
    "UnrestrictedGrammar",
    "Worked",
    "convert",
    "label_spellings",
    "preview",
    "recognise",
    "rehearse",
    "try_word",
]


class Trial(NamedTuple):
    """What a model does with one word."""

    word: str
    evidence: Evidence
    is_in: bool | None = None  # None if that could not be settled, and for a function
    has_output: bool = False  # the model computes a function
    output: str | None = None  # None if the run gives no output
    halting: Halting | None = None  # only for a Turing machine
    must_halt: bool = False


def try_word(model: Model, text: str, convention: Convention | None = None) -> Trial:
    """Run the model on a typed word, within the limits for feedback. Raises InputError."""
    word = read_word(text, model.alphabet)
    response = response_to(model, word, Budget(SIDE_LIMITS.membership_steps), convention)
    return Trial(spell(word, model.alphabet), evidence_for(model, word, "trial"), *response)
