"""How large a model is, for charging work and counting memory that grow with it."""

from engine.limits import MAX_EXPRESSION_SIZE
from engine.models import Automaton, Expression, Grammar, Language, Model, UnrestrictedGrammar
from engine.models.expression import unrolled_size
from engine.models.kept import kept_with_model


@kept_with_model
def size_of(model: Model) -> int:
    """Count a model's states and moves, its rules and their symbols, or its nodes written out."""
    match model:
        case Automaton():
            return len(model.states) + len(model.transitions)
        case Expression():
            return unrolled_size(model.nodes, MAX_EXPRESSION_SIZE)
        case Grammar() | UnrestrictedGrammar():
            return sum(1 + len(body) for _, body in model.rules)
        case Language():
            return 1  # what counts is the automaton or the slices that are made from it
    return len(model.states) + len(model.moves)
