"""An expression or a grammar set in type, to show what was taken for a symbol and what for a sign."""

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString

from engine import write
from engine.service.comparing import Model
from engine.service.workbench import Expression, Grammar, GrammarSymbol, Language, Node, UnrestrictedGrammar

_MOST_PARTS = 600
_UNION, _CONCATENATION, _POWER, _ATOM = range(4)
_CONSTANTS = {"any": "Σ", "empty-word": "ε", "empty-set": "∅"}


def typeset(model: Model) -> SafeString | None:
    """Return the model as HTML, or None if it is a machine or is too large to set."""
    match model:
        case Expression() if len(model.nodes) <= _MOST_PARTS:
            return _expression(model)
        case Grammar() if sum(1 + len(rule.body) for rule in model.rules) <= _MOST_PARTS:
            return _grammar(model)
        case Language() | UnrestrictedGrammar():
            return format_html('<p class="code lines">{}</p>', write(model)[: 4 * _MOST_PARTS])
    return None


def _expression(expression: Expression) -> SafeString:
    parts: list[tuple[str, int]] = []

    def operands(node: Node, binding: int) -> list[str]:
        taken = parts[-node.arity :]
        del parts[-node.arity :]
        bracketed = '<mrow><mo stretchy="false">(</mo>{}<mo stretchy="false">)</mo></mrow>'
        return [markup if strength >= binding else bracketed.format(markup) for markup, strength in taken]

    for node in expression.nodes:
        if node.operator == "union":
            parts.append(("<mo>∪</mo>".join(operands(node, _UNION)), _UNION))
        elif node.operator == "concatenation":
            parts.append(
                ('<mspace width="0.1em"></mspace>'.join(operands(node, _CONCATENATION)), _CONCATENATION)
            )
        elif node.operator == "repeat":
            parts.append((f"<msup>{operands(node, _ATOM)[0]}<mn>{_exponent(node)}</mn></msup>", _POWER))
        elif node.symbol:
            parts.append((f"<mtext>{escape(_visible(node.symbol))}</mtext>", _ATOM))
        else:
            parts.append((f'<mi mathvariant="normal">{_CONSTANTS[node.operator]}</mi>', _ATOM))
    return SafeString(f"<math>{parts[0][0]}</math>")


def _exponent(node: Node) -> str:
    signs = {(0, None): "∗", (1, None): "+", (0, 1): "?", (node.least, node.least): str(node.least)}
    return signs.get((node.least, node.most), f"{node.least}…{node.most or ''}")


def _grammar(grammar: Grammar) -> SafeString:
    def marked(symbol: GrammarSymbol) -> str:
        if isinstance(symbol, int):
            return format_html("<var>{}</var>", grammar.variables[symbol])
        return format_html("<samp>{}</samp>", _visible(symbol))

    def alternatives(bodies: list[tuple[GrammarSymbol, ...]]) -> SafeString:
        return SafeString(" | ".join("".join(map(marked, body)) or "ε" for body in bodies) or "∅")

    rows = ((marked(head), alternatives(bodies)) for head, bodies in enumerate(grammar.bodies()))
    return format_html_join("", "<p>{} → {}</p>", rows)


def _visible(symbol: str) -> str:
    return symbol.replace(" ", "␣")
