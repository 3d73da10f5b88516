"""Files that JFLAP 7 opens with the same meaning."""

import math
from string import ascii_uppercase
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from engine.errors import InputError, refusal
from engine.limits import MAX_INPUT_BYTES
from engine.models import Automaton, Expression, Grammar, Model, UnrestrictedGrammar
from engine.models.expression import unrolled
from engine.notations.findings import quote

# Any capital is a variable to JFLAP, so a large grammar goes on into other scripts.
_CAPITALS = (
    "S"
    + ascii_uppercase
    + "".join(c for c in map(chr, [*range(0xC0, 0x130), *range(0x410, 0x430)]) if c.isupper())
)
_EMPTY_WORD = "!"


def write_jflap(model: Model) -> str:
    root = Element("structure")
    if isinstance(model, Automaton):
        _add_automaton(root, model)
    elif isinstance(model, Expression):
        _add(root, type="re", expression=_expression(model))
    elif isinstance(model, Grammar | UnrestrictedGrammar):
        _add_grammar(root, model)
    else:
        raise _inexpressible("set notation")
    indent(root, "\t")
    return f'<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n{tostring(root, encoding="unicode")}\n'


def _inexpressible(what: str) -> InputError:
    return refusal("not-in-jflap", f"JFLAP has no way to write {what}.")


def _add(parent: Element, **children: object) -> None:
    for tag, text in children.items():
        SubElement(parent, tag).text = str(text)


def _add_automaton(root: Element, automaton: Automaton) -> None:
    _add(root, type="fa")
    parent = SubElement(root, "automaton")
    names, transitions = list(automaton.states), list(map(tuple, automaton.transitions))
    positions = list(automaton.positions or _circle(len(names)))
    start = automaton.start_states[0]
    if len(automaton.start_states) > 1:  # JFLAP has one initial state
        start = len(names)
        names.append("start")
        positions.append((30.0, 30.0))
        transitions += [(start, "", state) for state in automaton.start_states]
    for number, (name, (x, y)) in enumerate(zip(names, positions, strict=True)):
        state = SubElement(parent, "state", id=str(number), name=name)
        _add(state, x=round(x, 1), y=round(y, 1))
        for tag, applies in (("initial", number == start), ("final", number in automaton.accepting_states)):
            if applies:
                SubElement(state, tag)
    for source, symbol, target in transitions:
        if symbol != "[" and "[" in str(symbol):
            raise _inexpressible(f"the symbol {quote(str(symbol))}")
        # JFLAP takes any label with a bracket for a range.
        _add(
            SubElement(parent, "transition"),
            **{"from": source, "to": target, "read": "[[-[]" if symbol == "[" else symbol},
        )


def _circle(count: int) -> list[tuple[float, float]]:
    radius = max(100, 22 * count)
    angles = (2 * math.pi * number / count for number in range(count))
    return [(80 + radius * (1 - math.cos(angle)), 80 + radius * (1 - math.sin(angle))) for angle in angles]


def _expression(expression: Expression) -> str:
    """JFLAP has only union, concatenation and star; it has no ∅, and will not concatenate its ε."""
    parts: list[str | None] = []  # None is ∅; every other part can stand as a factor
    for operator, arity, symbol, least, most in unrolled(expression.nodes):
        operands = [parts.pop() for _ in range(arity)][::-1]
        if operator in ("symbol", "any"):
            operands = [_symbol(each) for each in ((symbol,) if symbol else expression.alphabet)]
        elif operator == "empty-word":
            operands = [_EMPTY_WORD]
        elif operator == "repeat":
            base = operands[0]
            star = (
                _EMPTY_WORD
                if base is None or base == _EMPTY_WORD
                else f"({base})*"
                if len(base) > 1
                else f"{base}*"
            )
            operands = [base, _EMPTY_WORD] if most == 1 else [_concatenated([base] * least + [star])]
        elif operator == "concatenation":
            operands = [_concatenated(operands)]
        choices = list(dict.fromkeys(operand for operand in operands if operand is not None))
        parts.append(f"({'+'.join(choices)})" if len(choices) > 1 else next(iter(choices), None))
        if len(parts[-1] or "") > MAX_INPUT_BYTES:
            raise _inexpressible("this expression in a file of reasonable size")
    if parts[0] is None:
        raise _inexpressible("the empty language as an expression")
    return parts[0]


def _symbol(symbol: str) -> str:
    if set(symbol) & set("+*()!λ["):
        raise _inexpressible(f"the symbol {quote(symbol)} in an expression")
    return symbol


def _concatenated(factors: list[str | None]) -> str | None:
    return None if None in factors else "".join(f for f in factors if f and f != _EMPTY_WORD) or _EMPTY_WORD


def _add_grammar(root: Element, grammar: Grammar | UnrestrictedGrammar) -> None:
    _add(root, type="grammar")
    for symbol in grammar.alphabet:
        if any(character.isupper() for character in symbol):
            raise _inexpressible(f"the terminal {quote(symbol)}, as it takes every capital for a variable")
    kept = {name for name in grammar.variables if len(name) == 1 and name in _CAPITALS}
    spare = (capital for capital in dict.fromkeys(_CAPITALS) if capital not in kept)
    names = [name if name in kept else next(spare, "") for name in grammar.variables]
    if "" in names:
        raise _inexpressible("so many variables")
    rules = [((head,) if isinstance(head, int) else head, body) for head, body in grammar.rules]
    # The first row names the start, so a start without rules gets one that derives nothing.
    first = [rule for rule in rules if rule[0] == (0,)] or [((0,), (0,))]
    for sides in first + [rule for rule in rules if rule[0] != (0,)]:
        left, right = ("".join(names[s] if isinstance(s, int) else s for s in side) for side in sides)
        _add(SubElement(root, "production"), left=left, right=right)
