"""Reading pushdown automata: `δ(q0, a, Z) = (q1, aZ)`, `q0 -a, Z/aZ-> q1`, or Sipser's `a, ε → x`."""

import re
from collections.abc import Iterator, Sequence

from engine.limits import MAX_LABEL_SYMBOLS
from engine.machines.pushdown import unpushed_symbols
from engine.models import Pushdown
from engine.models.alphabet import Word
from engine.models.pushdown import Acceptance, StackMove
from engine.notations.findings import Findings, Line, Piece, listing, quote
from engine.notations.lexicon import EMPTY_WORD_SIGNS, PLAIN_DIGITS, Lexicon
from engine.notations.machines import labels
from engine.notations.machines.labels import Sides
from engine.notations.machines.statements import (
    Description,
    describe,
    report_no_accepting_state,
    report_unreadable,
    skeleton,
)

USUAL_MARKERS = ("Z", "Z0", "z", "z0", "$", "#", "⊥")
_EXAMPLE = "q0 -a, Z/aZ-> q1"
_INDEXED = re.compile(r"[^\W\d_](?:[0-9]{1,9}'{0,3}|'{1,3})")
_DECORATED = re.compile(r"[^\W\d_](?:[₀-₉]{1,9}'{0,3}|'{1,3})|<\w[^<>]{0,40}>")


def read_pushdown(
    lines: list[Line], lexicon: Lexicon, findings: Findings, acceptance: Acceptance | None
) -> Pushdown:
    """`acceptance` holds unless the text states another."""
    description = describe(lines, lexicon, findings, lambda label: _sides(label, lexicon))
    report_unreadable(description.other_lines, findings, _EXAMPLE)
    for state, *_ in description.outputs:
        findings.error("unreadable-line", "The states of a pushdown automaton have no output.", state)
    for entry in description.entries:
        if len(entry.inputs) < 2 or len(entry.outputs) != 1:
            message = f"A move reads a symbol, pops and pushes, as in {_EXAMPLE}. Write ε for nothing."
            findings.error("bad-label", message, entry.inputs[0] if entry.inputs else entry.source)
    frame = skeleton(description, findings)
    stated = description.options.get("stack")
    stack = _StackReader(
        [entry.inputs[-1] for entry in description.entries] + [stated] * bool(stated), lexicon, findings
    )
    moves = [
        StackMove(source, word, stack.read(entry.inputs[-1]), stack.read(entry.outputs[0]), target)
        for entry, (source, target) in zip(description.entries, frame.ends, strict=True)
        for field in entry.inputs[:-1]
        for word in labels.input_words(field, lexicon, findings)
    ]
    check_label_sizes(moves, findings)
    start = stack.read(stated) if stated else _marker(frame.start, moves, findings)
    if len(start) > 1:
        findings.error("bad-label", "The stack starts with one symbol, or with ε.", stated)
    acceptance = _acceptance(description, acceptance, findings)
    alphabet = lexicon.final_alphabet([*description.draft.symbols, *(s for move in moves for s in move.read)])
    return Pushdown(
        alphabet=alphabet,
        states=frame.names,
        start=frame.start,
        accepting_states=frame.accepting,
        moves=tuple(dict.fromkeys(moves)),
        stack=start,
        acceptance=acceptance,
        notes=findings.finish(),
    )


def check_label_sizes(moves: Sequence[StackMove], findings: Findings) -> None:
    if any(max(len(move.read), len(move.pop), len(move.push)) > MAX_LABEL_SYMBOLS for move in moves):
        raise findings.fatal(
            "too-large", f"A move may read, pop or push at most {MAX_LABEL_SYMBOLS} symbols."
        )


def _sides(label: Piece, lexicon: Lexicon) -> Iterator[Sides]:
    for part in [label] if "|" in lexicon.characters else labels.split(label, r"\|"):
        for each in labels.alternatives(part):
            inputs, outputs = labels.sides(each)
            yield (inputs, outputs) if outputs or len(inputs) != 3 else (inputs[:2], inputs[2:])


def _acceptance(description: Description, usual: Acceptance | None, findings: Findings) -> Acceptance:
    draft, stated = description.draft, description.options.get("acceptance")
    is_unmarked = not draft.accepting and not draft.has_accept_line
    if stated is not None:
        by_stack = re.search(r"empty|null", stated.text, re.IGNORECASE)
        by_state = re.search(r"final|state", stated.text, re.IGNORECASE)
        if not by_stack and not by_state and stated.text.lower() != "both":
            findings.error(
                "bad-option", "Acceptance is by “final state”, by “empty stack” or by “both”.", stated
            )
        usual = "both" if bool(by_stack) == bool(by_state) else "empty_stack" if by_stack else "final_state"
    elif usual is None and is_unmarked:
        findings.note("empty-stack", "No state is marked as accepting, so this accepts by empty stack.")
        usual = "empty_stack"
    if is_unmarked and usual != "empty_stack":
        report_no_accepting_state(findings)
    return usual or "final_state"


def _marker(start: int, moves: Sequence[StackMove], findings: Findings) -> Word:
    """What the machine expects to find on its stack."""
    unpushed = unpushed_symbols(start, moves)
    first_moves = [move for move in moves if move.source == start]
    candidates = [symbol for symbol in USUAL_MARKERS if symbol in unpushed]
    if not candidates and all(move.pop for move in first_moves):
        candidates = list(dict.fromkeys(move.pop[0] for move in first_moves))
        if "S" in candidates:
            candidates = ["S"]
    if len(candidates) > 1:
        which = listing(list(map(quote, candidates))).replace(" and ", " or ")
        findings.error("unknown-marker", f"Does the stack start with {which}? Add a line such as “stack: Z”.")
    elif candidates and candidates[0] not in USUAL_MARKERS[:2]:
        findings.note("marker", f"The stack was taken to start with {quote(candidates[0])}.")
    return tuple(candidates[:1])


class _StackReader:
    """A symbol is one character, unless it is quoted, in the alphabet, decorated, or popped alone as Z0 is."""

    def __init__(self, pops: Sequence[Piece | None], lexicon: Lexicon, findings: Findings) -> None:
        self.lexicon, self.findings = lexicon, findings
        popped = {pop.text.translate(PLAIN_DIGITS) for pop in pops if pop}
        self.long_symbols = {symbol for symbol in popped if _INDEXED.fullmatch(symbol)}
        self.long_symbols |= {symbol for symbol in lexicon.symbols if len(symbol) > 1}
        self.longest = max(map(len, self.long_symbols), default=0)

    def read(self, field: Piece) -> Word:
        text, lexicon = field.text, self.lexicon
        if not text:
            self.findings.error("bad-label", "Something is left out here. Write ε for nothing.", field)
        if lexicon.is_empty_word(text):
            return ()
        if text in ("e", "E") and text not in lexicon.symbols:
            self.findings.note(
                "stack-symbol", f"{quote(text)} was read as a stack symbol. For nothing, write ε.", field
            )
        symbols, index = [], 0
        while index < len(text):
            symbol, index = self._symbol_at(text, index)
            symbols += [symbol] if symbol else []
        return tuple(symbols)

    def _symbol_at(self, text: str, index: int) -> tuple[str, int]:
        for end in range(min(len(text), index + self.longest), index + 1, -1):
            if text[index:end] in self.long_symbols:
                return text[index:end], end
        if decorated := _DECORATED.match(text, index):
            return decorated[0].translate(PLAIN_DIGITS), decorated.end()
        if quoted := self.lexicon.quoted_at(text, index):
            return quoted
        is_nothing = text[index].isspace() or (
            text[index] in EMPTY_WORD_SIGNS and text[index] not in self.lexicon.symbols
        )
        return "" if is_nothing else text[index], index + 1
