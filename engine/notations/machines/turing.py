"""Reading Turing machines: `δ(q0, a) = (q1, X, R)`, `q0 -a/X, R-> q1`, quintuples and tables."""

import re
from collections.abc import Iterable, Iterator, Sequence

from engine.limits import MAX_SYMBOL_LENGTH, MAX_TAPES
from engine.models import TuringMachine
from engine.models.alphabet import Alphabet
from engine.models.turing import BLANK, Action, Direction, TapeMove
from engine.notations.automaton_parts import list_items
from engine.notations.findings import Findings, Line, Piece, listing, quote, whole
from engine.notations.lexicon import Lexicon
from engine.notations.machines import labels
from engine.notations.machines.labels import Sides
from engine.notations.machines.statements import (
    Description,
    Entry,
    describe,
    read_table,
    report_no_accepting_state,
    skeleton,
)

BLANK_SIGNS = ("□", "⊔", "_", "␣", "◻", "☐", "▢", "blank")
_LESS_SURE_BLANKS = ("B", "Δ", "β")  # blanks only in a machine that has no other
_EXAMPLE = "q0 -a/X, R-> q1"
_DIRECTIONS: dict[str, Direction] = {
    **dict.fromkeys(["l", "left", "<", "←", "<-", "-1"], "L"),
    **dict.fromkeys(["r", "right", ">", "→", "->", "+1"], "R"),
    **dict.fromkeys(["s", "stay", "n", "-", "*"], "S"),
}
_ACCEPTING_NAME = re.compile(r"(?:q_?)?(?:acc|accept|halt)|halt-accept|h_?a", re.IGNORECASE)


def read_turing(lines: list[Line], lexicon: Lexicon, findings: Findings) -> TuringMachine:
    description = describe(lines, lexicon, findings, lambda label: _sides(label, lexicon))
    _read_quintuples(description)
    read_table(description, findings, _EXAMPLE)
    for state, *_ in description.outputs:
        findings.error("unreadable-line", "The states of a Turing machine have no output.", state)
    entries = description.entries = [_in_order(entry, lexicon) for entry in description.entries]
    _mark_accepting(description, findings)
    _check_shapes(entries, findings)
    frame = skeleton(description, findings)
    reject = description.options.get("reject")
    rejecting = {
        state for piece in (list_items(reject) if reject else ()) for state in frame.states.listed(piece)
    }
    tape = _TapeReader(description, lexicon, findings)
    moves = [
        TapeMove(source, tape.actions(entry), target)
        for entry, (source, target) in zip(entries, frame.ends, strict=True)
        if source not in rejecting
    ]
    stated = description.draft.symbols
    is_guessed = lexicon.is_inferred and not stated
    return TuringMachine(
        alphabet=guessed_alphabet(moves, findings)
        if is_guessed
        else lexicon.final_alphabet(filter(None, stated)),
        states=frame.names,
        start=frame.start,
        accepting_states=frame.accepting,
        moves=tuple(dict.fromkeys(moves)),
        is_one_way=_is_one_way(description.options.get("tape"), findings),
        has_inferred_alphabet=is_guessed,
        notes=findings.finish(),
    )


def guessed_alphabet(moves: Iterable[TapeMove], findings: Findings) -> Alphabet:
    """What is read but never written anew must be input. So, probably, are digits and the first letters."""
    actions = [action for move in moves for action in move.actions[:1]]
    marks = {action.write for action in actions if action.write != action.read}
    read = {action.read for action in actions if action.read}
    alphabet = Lexicon(None).final_alphabet(s for s in read if s not in marks or re.fullmatch("[0-9a-f]", s))
    findings.note(
        "input-alphabet", f"The input symbols were taken to be {listing(list(alphabet), most=12) or 'none'}."
    )
    return alphabet


def _sides(label: Piece, lexicon: Lexicon) -> Iterator[Sides]:
    """With the symbols read on one side, and all that is written and then all directions on the other."""
    tapes = [label] if "|" in lexicon.characters else labels.split(label, r"\|")
    if len(tapes) > 1:
        parts = [_one_tape(each) for each in tapes]
        inputs = [field for fields, _ in parts for field in fields]
        yield (
            inputs,
            [fields[0] for _, fields in parts if fields]
            + [each for _, fields in parts for each in fields[1:]],
        )
        return
    for each in labels.alternatives(label):
        inputs, outputs = _one_tape(each)
        if len(outputs) == 2:  # Sipser lists several symbols for one move
            yield from (([field], outputs) for field in inputs)
        else:
            yield inputs, outputs


def _one_tape(label: Piece) -> Sides:
    inputs, outputs = labels.sides(label)
    if not outputs:
        inputs, outputs = inputs[:1], inputs[1:]
    if len(outputs) == 1:
        outputs = labels.split(outputs[0], r"(?<=\S)(?:\s*/\s*|\s+)(?=\S)")
    if len(outputs) == 1:  # a direction alone leaves the symbol
        outputs.insert(0, outputs[0]._replace(text=""))
    return inputs, outputs


def _read_quintuples(description: Description) -> None:
    rows = []
    for piece in map(whole, description.other_lines):
        is_bracketed = piece.text[0] + piece.text[-1] == "()"
        rows.append(labels.split(piece.part(1, -1) if is_bracketed else piece, r"\s*,\s*|\s+"))
    if all(len(row) == 5 and any(map(_is_direction, row[3:])) for row in rows):
        description.entries += [Entry(state, [read], rest, first) for state, read, first, *rest in rows]
        description.other_lines = []


def _is_direction(field: Piece) -> bool:
    return field.text.lower() in _DIRECTIONS


def _in_order(entry: Entry, lexicon: Lexicon) -> Entry:
    """Books also put the new state last, pair each symbol with its direction, and bracket the tapes."""
    if len(entry.inputs) > 1:
        inputs, outputs = (
            [_unbracketed(each, lexicon) for each in side] for side in (entry.inputs, entry.outputs)
        )
        if not all(map(_is_direction, outputs[len(inputs) :])):
            outputs = outputs[::2] + outputs[1::2]
        return entry._replace(inputs=inputs, outputs=outputs)
    if len(entry.outputs) == 1 and _is_direction(entry.outputs[0]):
        return entry._replace(outputs=[entry.outputs[0]._replace(text=""), *entry.outputs])
    if len(entry.outputs) == 2 and _is_direction(entry.outputs[0]) and not _is_direction(entry.outputs[1]):
        is_equation = entry.target.start < entry.outputs[0].start
        if is_equation:
            return entry._replace(outputs=[entry.target, entry.outputs[0]], target=entry.outputs[1])
    return entry


def _unbracketed(field: Piece, lexicon: Lexicon) -> Piece:
    if len(field.text) > 1 and field.text[0] in "([" and field.text not in lexicon.symbols:
        field = field.part(1)
    return field.part(0, -1) if len(field.text) > 1 and field.text[-1] in ")]" else field


def _check_shapes(entries: Sequence[Entry], findings: Findings) -> None:
    for entry in entries:
        tapes, place = len(entry.inputs), (entry.inputs or [entry.source])[0]
        if not tapes or len(entry.outputs) != 2 * tapes:
            findings.error(
                "bad-label", f"A move reads a symbol, writes one and goes L, R or S, as in {_EXAMPLE}.", place
            )
        elif tapes > MAX_TAPES:
            findings.error("too-large", f"A machine may have at most {MAX_TAPES} tapes.", place)
        elif tapes != len(entries[0].inputs):
            message = f"This move uses {tapes} tape{'s' * (tapes > 1)}, but the first uses {len(entries[0].inputs)}."
            findings.error("bad-label", message, place)
        for field in entry.outputs[tapes:] if len(entry.outputs) == 2 * tapes else ():
            if not _is_direction(field):
                findings.error(
                    "bad-direction", f"{quote(field.text)} is not a direction. Write L, R or S.", field
                )


def _mark_accepting(description: Description, findings: Findings) -> None:
    draft = description.draft
    if draft.accepting or draft.has_accept_line:
        return
    if halt := description.options.get("halt"):
        draft.accepting += list_items(halt)
        return
    named = {entry.target.text: entry.target for entry in description.entries}
    draft.accepting += [piece for name, piece in named.items() if _ACCEPTING_NAME.fullmatch(name)]
    for piece in draft.accepting:
        findings.note("accepting-state", f"{quote(piece.text)} was taken to be an accepting state.", piece)
    if not draft.accepting:
        report_no_accepting_state(findings)


def _is_one_way(stated: Piece | None, findings: Findings) -> bool:
    if stated and not re.match(r"one|two|semi|doubl", stated.text, re.IGNORECASE):
        findings.error("bad-option", "The tape is “one-way” or “two-way”.", stated)
    return bool(stated and re.match(r"one|semi", stated.text, re.IGNORECASE))


class _TapeReader:
    def __init__(self, description: Description, lexicon: Lexicon, findings: Findings) -> None:
        self.lexicon, self.findings = lexicon, findings
        self.inputs = {*lexicon.symbols, *description.draft.symbols}
        used = {
            field.text.removeprefix("!")
            for entry in description.entries
            for field in (*entry.inputs, *entry.outputs[: len(entry.inputs)])
        } - self.inputs
        self.blanks = set(BLANK_SIGNS) - self.inputs
        if stated := description.options.get("blank"):
            if stated.text in self.inputs:
                findings.error(
                    "bad-option", f"{quote(stated.text)} is an input symbol, so it is not the blank.", stated
                )
            self.blanks.add(stated.text)
        elif used.isdisjoint(self.blanks) and (
            sign := next((s for s in _LESS_SURE_BLANKS if s in used), None)
        ):
            findings.note("blank", f"{quote(sign)} was read as the blank.")
            self.blanks.add(sign)
        elif used.isdisjoint(self.blanks) and "#" in used:
            findings.note(
                "blank", "No move reads or writes a blank. If # is the blank, add the line “blank: #”."
            )

    def actions(self, entry: Entry) -> tuple[Action, ...]:
        actions = []
        for read, write, direction in zip(
            entry.inputs, entry.outputs, entry.outputs[len(entry.inputs) :], strict=False
        ):
            is_negated = len(read.text) > 1 and read.text[0] == "!" and read.text not in self.inputs
            seen = self._symbol(read.part(1) if is_negated else read)
            written = self._symbol(write) if write.text else None
            is_kept = written is None and not is_negated
            actions.append(
                Action(seen, seen if is_kept else written, _DIRECTIONS[direction.text.lower()], is_negated)
            )
        return tuple(actions)

    def _symbol(self, field: Piece) -> str | None:
        text, lexicon = field.text, self.lexicon
        if text in self.inputs:
            return text
        if text in self.blanks:
            return BLANK
        if text == "~":
            return None
        if quoted := labels.quoted_symbol(text, lexicon):
            return quoted
        if not text or lexicon.is_empty_word(text):
            self.findings.error(
                "bad-label", "A cell always holds a symbol. Write _ for the blank, or ~ for any.", field
            )
        elif len(text) > MAX_SYMBOL_LENGTH or " " in text or (len(text) > 1 and self.inputs.issuperset(text)):
            self.findings.error("several-symbols", f"A cell holds one symbol, not {quote(text)}.", field)
        elif text == "O" and "0" in self.inputs:
            self.findings.note("tape-symbol", "“O” was read as a tape symbol, not as the digit 0.", field)
        return text
