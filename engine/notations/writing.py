"""Canonical text for every model. Read again with the same alphabet, it gives the same language."""

import re
from collections.abc import Iterable, Sequence
from typing import Literal

from engine.limits import MAX_EXPRESSION_SIZE
from engine.models import Automaton, Expression, Grammar, Language, Model, UnrestrictedGrammar
from engine.models.alphabet import Alphabet
from engine.models.expression import ANY_SYMBOL, EMPTY_SET, ONE_OR_MORE, OPTIONAL, STAR, Node, unrolled
from engine.models.grammar import GrammarSymbol, Rule
from engine.models.machine import StateMachine
from engine.notations.expressions import tokens
from engine.notations.expressions.tokens import BRACKETS
from engine.notations.grammars import bodies as grammar_bodies
from engine.notations.text.lexicon import (
    EMPTY_SET_SIGNS,
    EMPTY_WORD_SIGNS,
    SUPERSCRIPT_DIGITS,
    Lexicon,
    escape,
)

_PLAIN_STATE = re.compile(
    r"[A-Za-z0-9]{1,60}(?:_[A-Za-z]{1,20})?'{0,3}|[{\[(][A-Za-z0-9]+(?:,[A-Za-z0-9]+)*[}\])]"
)
_KEYWORDS = ("and", "none")
_PLAIN_VARIABLE = re.compile(r"[A-Z][A-Za-z0-9₀-₉]{0,40}'{0,3}|<[A-Za-z][A-Za-z0-9 -]{0,50}>")
_INDEXED_VARIABLE = re.compile(r"[A-Z]_[a-z][a-z0-9]{0,20}|\[[A-Za-z][A-Za-z0-9,]{0,50}\]")
_UNION, _CONCATENATION, _FACTOR = range(3)
_LONGEST_COPIED = 1_000


def write(model: Model, format: Literal["text", "jflap"] = "text") -> str:
    """Canonical text, or the XML of a `.jff` file. Raises InputError for what JFLAP cannot express."""
    if format == "jflap":
        from engine.notations.formats.jflap.writer import write_jflap  # seldom needed, and slow to import

        return write_jflap(model)
    if format != "text":
        raise ValueError(f"Unknown format {format!r}.")
    match model:
        case Expression():
            return write_nodes(model.nodes, model.alphabet)
        case Automaton():
            return _write_automaton(model)
        case Language():
            from engine.notations.sets.writer import write_language  # likewise

            return write_language(model)
        case Grammar():
            return _write_grammar(model)
        case UnrestrictedGrammar():
            speller = GrammarSpeller(model)
            rules = sorted(model.rules, key=lambda rule: rule[0] != (0,))  # the first left side is the start
            return "\n".join(f"{speller.form(left)} → {speller.form(right)}" for left, right in rules)
    from engine.notations.machines.writer import write_machine  # likewise

    return write_machine(model)


class _Speller:
    """Spells symbols and operators so that neither is taken for the other."""

    def __init__(
        self, alphabet: Alphabet, used: Iterable[str], operators: frozenset[str], bare: str = ""
    ) -> None:
        self.lexicon = Lexicon(alphabet)
        self.operators, self.bare = operators, bare
        # One quoted sign is enough to make the reader take all bare signs for operators.
        self.signs_are_free = not operators.isdisjoint(used)
        self.space = " " if self.signs_are_free or " " not in alphabet else ""

    def sign(self, spellings: str) -> str:
        return spellings[0] if self.signs_are_free else self.lexicon.free_sign(spellings)

    def is_hidden(self, sign: str) -> bool:
        return sign in self.lexicon.symbols and not self.signs_are_free

    def symbol(self, symbol: str) -> str:
        is_plain = (symbol.isascii() and symbol.isalnum()) or (len(symbol) == 1 and symbol in self.bare)
        needs_bounds = self.lexicon.has_long_symbols and not self.space
        return (
            symbol if is_plain and symbol not in self.operators and not needs_bounds else self.quoted(symbol)
        )

    def quoted(self, symbol: str) -> str:
        return escape(symbol, "«" if '"' in self.lexicon.characters else '"')


def write_nodes(nodes: Sequence[Node], alphabet: Alphabet) -> str:
    if not set(SUPERSCRIPT_DIGITS).isdisjoint(alphabet):
        nodes = unrolled(nodes)
    speller = _Speller(alphabet, (node.symbol for node in nodes), tokens.OPERATOR_CHARACTERS)
    if (sign := _costly_hidden_sign(nodes, speller)) is not None:
        # A quoted sign frees all the bare ones, and next to ∅ it adds no word.
        nothing = (EMPTY_SET, Node("symbol", 0, sign), Node("concatenation", 2))
        return write_nodes([*nodes, *nothing, Node("union", 2)], alphabet)
    free_pairs = [pair for pair in BRACKETS.items() if set(pair).isdisjoint(alphabet)]
    opener, closer = ("(", ")") if speller.signs_are_free or not free_pairs else free_pairs[0]
    union = f"{speller.space}{speller.sign('∪|∣')}{speller.space}"
    gap = speller.space if speller.lexicon.has_long_symbols else ""
    constants = {
        "any": "Σ",
        "empty-word": speller.sign(EMPTY_WORD_SIGNS),
        "empty-set": speller.sign(EMPTY_SET_SIGNS),
    }
    parts: list[tuple[str, int]] = []
    shelf = _Shelf()

    def operands(node: Node, binding: int) -> list[str]:
        taken = parts[-node.arity :]
        del parts[-node.arity :]
        texts = [text if strength >= binding else opener + text + closer for text, strength in taken]
        return list(map(shelf.stand_in, texts))

    for node in nodes:
        if node.operator == "union":
            parts.append((union.join(operands(node, _UNION)), _UNION))
        elif node.operator == "concatenation":
            parts.append((gap.join(operands(node, _CONCATENATION)), _CONCATENATION))
        elif node.operator == "repeat":
            parts.append(_repeated(operands(node, _FACTOR)[0], node, speller, (opener, union, closer)))
        elif node.operator == "any" and speller.is_hidden("Σ"):
            parts.append(
                (
                    union.join(symbol if symbol == "Σ" else speller.symbol(symbol) for symbol in alphabet),
                    _UNION,
                )
            )
        else:
            parts.append((speller.symbol(node.symbol) if node.symbol else constants[node.operator], _FACTOR))
    return shelf.in_full(parts[0][0])


class _Shelf:
    """Holds long operands aside, which each operator around them would otherwise copy."""

    def __init__(self) -> None:
        self._texts: list[str] = []

    def stand_in(self, text: str) -> str:
        """It ends as the text does. No symbol holds a NUL, so that can set off the number."""
        if len(text) <= _LONGEST_COPIED:
            return text
        self._texts.append(text[:-1])
        return f"\0{len(self._texts) - 1}\0{text[-1]}"

    def in_full(self, text: str) -> str:
        done, pending = [], [text]
        while pending:
            first, *rest = pending.pop().split("\0")
            done.append(first)
            for number, following in reversed(list(zip(rest[::2], rest[1::2], strict=True))):
                pending += [following, self._texts[int(number)]]
        return "".join(done)


def _costly_hidden_sign(nodes: Sequence[Node], speller: _Speller) -> str | None:
    """Σ or ⁺, if the alphabet has taken it and the text would be too long to read back without it."""
    has_no_sigma, has_no_plus = speller.is_hidden("Σ"), speller.is_hidden("⁺")
    if has_no_sigma and nodes.count(ANY_SYMBOL) * len(speller.lexicon.alphabet) > MAX_EXPRESSION_SIZE:
        return "Σ"
    sizes: list[int] = []
    for node in nodes if has_no_plus else ():
        size = 1 + sum(sizes.pop() for _ in range(node.arity))
        if node == ANY_SYMBOL and has_no_sigma:
            size += len(speller.lexicon.alphabet)
        sizes.append(2 * size if node == ONE_OR_MORE else size)
        if sizes[-1] > MAX_EXPRESSION_SIZE:
            return "⁺"
    return None


def _repeated(base: str, node: Node, speller: _Speller, signs: tuple[str, str, str]) -> tuple[str, int]:
    opener, union, closer = signs
    star = speller.sign("*∗")
    optional = (
        base + "?"
        if not speller.is_hidden("?")
        else opener + base + union + speller.sign(EMPTY_WORD_SIGNS) + closer
    )
    if node == ONE_OR_MORE and speller.is_hidden("⁺"):
        return base + speller.space + base + star, _CONCATENATION
    if node in (STAR, ONE_OR_MORE, OPTIONAL):
        return {STAR: base + star, ONE_OR_MORE: base + "⁺", OPTIONAL: optional}[node], _FACTOR
    # Two powers in a row would run together as one number.
    if base[-1] in SUPERSCRIPT_DIGITS:
        base = opener + base + closer
    if node.least == node.most:
        return base + _superscript(node.least), _FACTOR
    rest = base + star if node.most is None else optional + _superscript(node.most - node.least)
    return (base + _superscript(node.least) + rest if node.least else rest), _CONCATENATION


def _superscript(number: int) -> str:
    return str(number).translate(str.maketrans("0123456789", SUPERSCRIPT_DIGITS))


class GrammarSpeller:
    """Spells the rules and sentential forms of one grammar."""

    def __init__(self, grammar: Grammar | UnrestrictedGrammar) -> None:
        used = {symbol for _, body in grammar.rules for symbol in body if isinstance(symbol, str)}
        self._speller = speller = _Speller(
            grammar.alphabet, used, grammar_bodies.OPERATOR_CHARACTERS, bare="+*()[]{}.!"
        )
        self.names = _variable_names(grammar)
        is_crowded = speller.lexicon.has_long_symbols or any(
            len(name.rstrip("'₀₁₂₃₄₅₆₇₈₉")) > 1 for name in self.names
        )
        self._gap = speller.space if is_crowded else ""
        self._quotes_all = is_crowded and not speller.space
        self.bar = f"{speller.space}{speller.sign('|∣')}{speller.space}"
        self.nothing = speller.sign(EMPTY_SET_SIGNS)

    def form(self, symbols: Iterable[GrammarSymbol]) -> str:
        spell = self._speller.quoted if self._quotes_all else self._speller.symbol
        spelt = (self.names[symbol] if isinstance(symbol, int) else spell(symbol) for symbol in symbols)
        return self._gap.join(spelt) or self._speller.sign(EMPTY_WORD_SIGNS)

    def rule(self, rule: Rule) -> str:
        return f"{self.names[rule.head]} → {self.form(rule.body)}"


def _variable_names(grammar: Grammar | UnrestrictedGrammar) -> list[str]:
    """The variables' own names, except that those which the reader would not take get new ones."""
    taken = {*grammar.variables, *grammar.alphabet}
    letters = {name for name in taken if len(name) == 1}
    fresh = (name for number in range(1, 2 * len(taken) + 2) if (name := f"<V{number}>") not in taken)

    def is_readable(name: str) -> bool:
        could_be_several = len(name) > 1 and letters.issuperset(name) and not name[1:].isdigit()
        is_reserved = name in grammar.alphabet or name.lower() in ("eps", "epsilon", "lambda", "lamda")
        is_indexed = _INDEXED_VARIABLE.fullmatch(name) and taken.isdisjoint("[_ ")
        return (
            bool(_PLAIN_VARIABLE.fullmatch(name) or is_indexed) and not could_be_several and not is_reserved
        )

    return [name if is_readable(name) else next(fresh) for name in grammar.variables]


def _write_grammar(grammar: Grammar) -> str:
    speller = GrammarSpeller(grammar)
    return "\n".join(
        f"{name} → {speller.bar.join(map(speller.form, bodies)) or speller.nothing}"
        for name, bodies in zip(speller.names, grammar.bodies(), strict=True)
    )


def label_spellings(alphabet: Alphabet) -> dict[str, str]:
    """How each symbol, and "" for ε, is written on an arrow."""
    speller = _Speller(alphabet, (), frozenset())
    return {"": speller.sign(EMPTY_WORD_SIGNS)} | {symbol: speller.symbol(symbol) for symbol in alphabet}


def state_spellings(states: Sequence[str]) -> list[str]:
    return [
        name if _PLAIN_STATE.fullmatch(name) and name.lower() not in _KEYWORDS else escape(name)
        for name in states
    ]


def state_lines(machine: Automaton | StateMachine, sources: set[int]) -> list[str]:
    """The last names the accepting states. `sources` are those with a move, which need no mention."""
    names = state_spellings(machine.states)
    lines = [
        f"start: {', '.join(names[state] for state in machine.start_states)}",
        f"accept: {', '.join(names[state] for state in sorted(machine.accepting_states)) or 'none'}",
    ]
    if len(sources) < len(names):
        lines.insert(0, f"states: {', '.join(names)}{',' * (len(names) == 1 and names[0][0] == '{')}")
    return lines


def _write_automaton(automaton: Automaton) -> str:
    spellings, names = label_spellings(automaton.alphabet), state_spellings(automaton.states)
    labels = automaton.labels()
    arrows = [
        f"{names[source]} -{','.join(map(spellings.__getitem__, symbols))}-> {names[target]}"
        for (source, target), symbols in labels.items()
    ]
    return "\n".join(state_lines(automaton, {source for source, _ in labels}) + arrows)
