"""Reading a derivation, and finding its first wrong step."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from engine.models import Grammar
from engine.models.grammar import Rule
from engine.models.unrestricted import Form
from engine.notations.findings import Findings, Piece, quote
from engine.notations.grammar_bodies import BodyReader
from engine.notations.lexicon import Lexicon
from engine.notations.machines.labels import split
from engine.notations.writing import GrammarSpeller

Order = Literal["leftmost", "rightmost", "any"]
_STEP = r"(?:={1,2}>|-{1,2}>|→)(?:_?\{?[lr]m\}?)?"
_MOST_STEPS = 500


def read_derivation(pieces: Sequence[Piece], grammar: Grammar, findings: Findings) -> tuple[Form, ...]:
    """Forms with arrows or line ends between them. The start variable itself may be left out."""
    parts = [part for piece in pieces for part in split(piece, _STEP) if part.text]
    if len(parts) > _MOST_STEPS:
        raise findings.fatal("too-large", f"A derivation may have at most {_MOST_STEPS} steps.")
    own = Findings()
    reader = BodyReader(GrammarSpeller(grammar).names, parts, Lexicon(grammar.alphabet), own)
    forms = []
    for part in parts:
        if re.match(r"\^?[*+]", part.text) and part.text[0] not in grammar.alphabet:
            raise findings.fatal("skipped-steps", "Write out every step, with one rule in each.", part)
        read = reader.alternatives([part])
        if len(read) != 1 or len(reader.numbers) > len(grammar.variables):
            raise findings.fatal(
                "bad-form", f"{quote(part.text)} is not made of the grammar’s symbols.", part
            )
        forms += read
    findings.errors.update(own.errors)
    return tuple(forms if forms[:1] == [(0,)] else [(0,), *forms])


def write_derivation(forms: Sequence[Form], grammar: Grammar) -> str:
    return " ⇒ ".join(map(GrammarSpeller(grammar).form, forms))


def forms_of(rules: Sequence[Rule], order: Order) -> list[Form]:
    """`rules` are those of a leftmost derivation, in the order of their use."""
    children: list[list[int]] = [[] for _ in rules]
    parents: list[int] = []
    for number, rule in enumerate(rules):
        if parents:
            children[parents.pop()].append(number)
        parents += [number] * sum(isinstance(symbol, int) for symbol in rule.body)
    forms: list[Form] = [(0,)]
    pending = [0]
    while pending:
        number = pending.pop()
        index = _variables(forms[-1])[-1 if order == "rightmost" else 0]
        forms.append((*forms[-1][:index], *rules[number].body, *forms[-1][index + 1 :]))
        pending += children[number] if order == "rightmost" else reversed(children[number])
    return forms


def _variables(form: Form) -> list[int]:
    return [index for index, symbol in enumerate(form) if isinstance(symbol, int)]


def first_fault(forms: Sequence[Form], grammar: Grammar, order: Order) -> str | None:
    speller, rules = GrammarSpeller(grammar), set(grammar.rules)
    for number, (before, after) in enumerate(pairwise(forms), start=1):
        step = f"Step {number}, {speller.form(before)} ⇒ {speller.form(after)},"
        places = _variables(before)
        used = {
            index: Rule(int(before[index]), after[index : len(after) - kept])
            for index in places
            if len(after) >= index + (kept := len(before) - index - 1)
            and after[:index] == before[:index]
            and after[len(after) - kept :] == before[index + 1 :]
        }
        allowed = {"leftmost": places[:1], "rightmost": places[-1:], "any": places}[order]
        if any(used.get(index) in rules for index in allowed):
            continue
        if any(rule in rules for rule in used.values()):
            return f"{step} does not replace the {order} variable."
        if rule := next((used[index] for index in (*allowed, *places) if index in used), None):
            return f"{step} would need the rule {speller.rule(rule)}, which the grammar does not have."
        return f"{step} does not replace exactly one variable."
    if _variables(forms[-1]):
        return f"It ends with {speller.form(forms[-1])}, which still holds a variable."
    return None
