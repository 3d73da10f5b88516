"""Descriptions of languages, as frozen values. The algorithms are functions in the other packages."""

from engine.models.automaton import Automaton
from engine.models.expression import Expression
from engine.models.grammar import Grammar

Model = Automaton | Expression | Grammar

__all__ = ["Automaton", "Expression", "Grammar", "Model"]
