"""Descriptions of languages, as frozen values. The algorithms are functions in the other packages."""

from engine.models.automaton import Automaton
from engine.models.expression import Expression
from engine.models.grammar import Grammar
from engine.models.language import Language
from engine.models.unrestricted import UnrestrictedGrammar

Model = Automaton | Expression | Grammar | Language | UnrestrictedGrammar

__all__ = ["Automaton", "Expression", "Grammar", "Language", "Model", "UnrestrictedGrammar"]
