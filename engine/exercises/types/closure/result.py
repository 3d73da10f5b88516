"""The target of a closure exercise."""

from dataclasses import replace
from typing import Literal, cast

from engine.comparison.prepared import Prepared
from engine.conversions import closure
from engine.conversions.closure import Homomorphism
from engine.conversions.routes import as_grammar
from engine.exercises.framework.model_exercise import work_budget
from engine.models import Grammar, Model
from engine.models.alphabet import Alphabet
from engine.models.mirror import mirrored, mirrored_automaton
from engine.regular.minimal import MinimalDFA
from engine.regular.operations import combined, concatenated, starred

Operation = Literal[
    "union",
    "intersection",
    "difference",
    "complement",
    "concatenation",
    "star",
    "reversal",
    "homomorphism",
    "inverse_homomorphism",
]


class NotClosedError(Exception):
    """The operation need not give a context-free language for these operands."""


def result_of(
    operation: Operation, operands: list[Prepared], images: Homomorphism, alphabet: Alphabet
) -> Model:
    """Return a model over `alphabet` for the result: an automaton if all operands are regular.

    Otherwise it is a grammar. Raises NotClosedError, InputError or OutOfBudgetError where there is none to be
    had.
    """
    dfas = [each.minimal for each in operands if each.minimal]
    if len(dfas) == len(operands):
        return _regular_result(operation, dfas, operands[0].alphabet, images, alphabet)
    if operation == "intersection" and operands[0].minimal:
        operands = operands[::-1]
    budget = work_budget()
    dfa = operands[-1].minimal
    if operation == "complement" or (operation in ("intersection", "difference") and dfa is None):
        raise NotClosedError
    grammar = as_grammar(operands[0].model, budget).result
    if dfa and operation in ("intersection", "difference"):
        return closure.intersected(
            grammar, closure.complement(dfa) if operation == "difference" else dfa, budget
        )
    if operation == "reversal":
        return cast(Grammar, mirrored(replace(grammar, notes=())))
    if operation == "homomorphism":
        budget.spend(sum(len(images[s]) for _, body in grammar.rules for s in body if isinstance(s, str)))
        return closure.grammar_image(grammar, images, alphabet)
    if operation == "inverse_homomorphism":
        return closure.grammar_preimage(grammar, images, budget)
    others = [as_grammar(each.model, budget).result for each in operands[1:]]
    return closure.joined_grammars(
        cast(Literal["union", "concatenation", "star"], operation), grammar, *others
    )


def _regular_result(
    operation: Operation, dfas: list[MinimalDFA], own: Alphabet, images: Homomorphism, alphabet: Alphabet
) -> Model:
    budget = work_budget()
    first = dfas[0]
    match operation:
        case "reversal":
            return mirrored_automaton(first.automaton(own))
        case "homomorphism":
            return closure.regular_image(first.automaton(own), images, alphabet, budget)
        case "inverse_homomorphism":
            result = closure.regular_preimage(first, own, images, budget)
        case "complement":
            result = closure.complement(first)
        case "star":
            result = starred(first, budget)
        case "concatenation":
            result = concatenated(first, dfas[1], budget)
        case _:
            result = combined(operation, first, dfas[1], budget)
    return result.automaton(alphabet)
