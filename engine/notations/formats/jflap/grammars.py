"""Grammars from JFLAP files, where every capital is a variable and the first row gives the start."""

import re

from engine.limits import MAX_GRAMMAR_SIZE
from engine.models import Grammar, UnrestrictedGrammar
from engine.models.grammar import GrammarSymbol, Rule
from engine.models.unrestricted import SententialForm
from engine.notations.formats.jflap.document import Element
from engine.notations.formats.jflap.labels import means_empty_word
from engine.notations.text.findings import Findings, Piece, quote
from engine.notations.text.lexicon import EMPTY_WORD_SIGNS, Lexicon

_DECORATED = re.compile(r"[A-Z][0-9']{1,9}")


def read_grammar(
    structure: Element, lexicon: Lexicon, findings: Findings, *, context_free: bool
) -> Grammar | UnrestrictedGrammar:
    rows = [
        (row.text_of("left") or row.text_of("lhs"), row.text_of("right") or row.text_of("rhs"), row.place)
        for row in structure.descendants()
        if row.tag == "production"
    ]
    rows = [row for row in rows if row[0].strip()]
    if not rows:
        raise findings.fatal("empty", "This JFLAP grammar has no rules.")
    declared = [symbol.text for group in structure.all("variable_alph") for symbol in group.children]
    forms = _FormReader([left.strip() for left, _, _ in rows], declared, lexicon, findings)
    start = structure.value_of("start_var") or rows[0][0]
    if forms.read(start, rows[0][2]) != (0,):
        raise findings.fatal(
            "not-context-free",
            f"The first left side is the start, so it must be one variable, not {quote(start)}.",
            rows[0][2],
        )
    rules: dict[tuple[SententialForm, SententialForm], None] = {}
    for left, right, place in rows:
        head = forms.read(left, place)
        if not head or (context_free and not _is_variable(head)):
            message = f"In a context-free grammar the left side is one variable, not {quote(left)}."
            findings.error("not-context-free", message, place)
        rules.update(dict.fromkeys((head, body) for body in forms.alternatives(right, place)))
    if sum(len(head) + len(body) for head, body in rules) > MAX_GRAMMAR_SIZE:
        raise findings.fatal(
            "too-large", f"This grammar has more than {MAX_GRAMMAR_SIZE:,} rules and symbols, the limit."
        )
    rewritten = {symbol for head, _ in rules for symbol in head}
    for name, number in forms.numbers.items():
        if number not in rewritten:
            findings.note("undefined-variable", f"{quote(name)} has no rule, so it derives nothing.")
    notes = findings.finish()
    alphabet = lexicon.final_alphabet(s for head, body in rules for s in head + body if isinstance(s, str))
    if all(_is_variable(head) for head, _ in rules):
        return Grammar(
            alphabet, tuple(forms.numbers), tuple(Rule(int(head[0]), body) for head, body in rules), notes
        )
    return UnrestrictedGrammar(alphabet, tuple(forms.numbers), tuple(rules), notes)


def _is_variable(form: SententialForm) -> bool:
    return len(form) == 1 and isinstance(form[0], int)


class _FormReader:
    def __init__(
        self, left_sides: list[str], declared: list[str], lexicon: Lexicon, findings: Findings
    ) -> None:
        self.lexicon, self.findings = lexicon, findings
        self.numbers: dict[str, int] = {}
        self._with_rules = set(left_sides)
        # S' and S1 are two symbols to JFLAP, but one variable to anyone whose alphabet lacks the second.
        decorated = [
            s for s in left_sides if _DECORATED.fullmatch(s) and not lexicon.symbols.issuperset(s[1:])
        ]
        self._long_names = {name for name in (*declared, *decorated) if 0 < len(name) <= 10}
        for name in dict.fromkeys(decorated):
            self._note(f"{quote(name)} was read as one variable.", None)

    def _note(self, message: str, place: Piece | None) -> None:
        self.findings.note("jflap-label", f"{message} JFLAP would take it literally.", place)

    def alternatives(self, text: str, place: Piece) -> list[SententialForm]:
        if "|" not in text or "|" in self.lexicon.symbols:
            return [self.read(text, place)]
        self._note("“|” was read as separating alternatives.", place)
        return [self.read(part, place) for part in text.split("|")]

    def read(self, text: str, place: Piece) -> SententialForm:
        lexicon = self.lexicon
        trimmed = text.strip()
        is_spelt = not lexicon.is_inferred and lexicon.split(trimmed) is not None
        if not is_spelt and trimmed and not trimmed.isupper() and means_empty_word(trimmed, lexicon):
            self._note(f"{quote(trimmed)} was read as the empty word.", place)
            return ()
        symbols: list[GrammarSymbol] = []
        index = 0
        while index < len(text):
            character = text[index]
            terminal = lexicon.symbol_at(text, index) or ""
            if variable := self._variable_at(text, index, terminal):
                symbols.append(self.numbers.setdefault(variable, len(self.numbers)))
                index += len(variable)
            elif terminal:
                symbols.append(terminal)
                index += len(terminal)
            else:
                if character.isspace():
                    self._note("A space was skipped.", place)
                elif character in EMPTY_WORD_SIGNS:
                    self._note(f"{quote(character)} was read as the empty word.", place)
                elif lexicon.is_inferred:
                    symbols.append(character)
                else:
                    self.findings.error("unknown-symbol", lexicon.foreign(character), place)
                index += 1
        return tuple(symbols)

    def _variable_at(self, text: str, index: int, terminal: str) -> str:
        if self._long_names:
            for length in range(10, len(terminal), -1):
                if (name := text[index : index + length]) in self._long_names and len(name) > len(terminal):
                    return name
        character = text[index]
        if character in self._with_rules and character.isupper() and len(terminal) <= 1:
            return character
        return character if character.isupper() and not terminal and character not in EMPTY_WORD_SIGNS else ""
