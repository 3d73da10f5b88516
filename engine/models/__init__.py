"""Descriptions of languages and functions, as frozen values. The algorithms are in the other packages."""

from engine.models.automaton import Automaton
from engine.models.expression import Expression
from engine.models.grammar import Grammar
from engine.models.kinds import Kind
from engine.models.language import Language
from engine.models.pushdown import Pushdown
from engine.models.transducer import Transducer
from engine.models.turing import TuringMachine
from engine.models.unrestricted import UnrestrictedGrammar

LabelledMachine = Pushdown | Transducer | TuringMachine
"""The machines whose arrows carry more than a symbol."""
Model = Automaton | Expression | Grammar | Language | UnrestrictedGrammar | LabelledMachine

__all__ = [
    "Automaton",
    "Expression",
    "Grammar",
    "Kind",
    "LabelledMachine",
    "Language",
    "Model",
    "Pushdown",
    "Transducer",
    "TuringMachine",
    "UnrestrictedGrammar",
]
