"""Reading Turing machines: `δ(q0, a) = (q1, X, R)`, `q0 -a/X, R-> q1`, quintuples and tables."""

import re
from collections.abc import Iterator, Sequence

from engine.limits import MAX_TAPES
from engine.models import TuringMachine
from engine.models.alphabet import Alphabet
from engine.models.turing import BLANK, Action, Direction, TapeMove, unwritten_symbols
from engine.notations.automata.parts import list_items
from engine.notations.machines import labels
from engine.notations.machines.labels import Sides
from engine.notations.machines.statements import (
    Description,
    Entry,
    complete_from_tuple,
    describe,
    note_no_accepting_state,
    read_table,
    skeleton,
)
from engine.notations.machines.tape_symbols import TapeReader
from engine.notations.text.findings import Findings, Line, Piece, listing, quote, whole
from engine.notations.text.lexicon import Lexicon

_EXAMPLE = "q0 -a/X, R-> q1"
_DIRECTIONS: dict[str, Direction] = {
    **dict.fromkeys(["l", "left", "<", "←", "<-", "-1"], "L"),
    **dict.fromkeys(["r", "right", ">", "→", "->", "+1"], "R"),
    **dict.fromkeys(["s", "stay", "n", "-", "*"], "S"),
}
_ACCEPTING_NAME = re.compile(r"(?:q_?)?(?:acc|accept|yes|final)|halt-accept|[hq]_?[af]", re.IGNORECASE)
_REJECTING_NAME = re.compile(r"(?:q_?)?(?:rej|reject|no)|halt-reject|[hq]_?r", re.IGNORECASE)


def read_turing(lines: list[Line], lexicon: Lexicon, findings: Findings) -> TuringMachine:
    description = describe(lines, lexicon, findings, lambda label: _sides(label, lexicon))
    _read_quintuples(description)
    read_table(description, findings, _EXAMPLE)
    for state, *_ in description.outputs:
        findings.error("unreadable-line", "The states of a Turing machine have no output.", state)
    entries: list[Entry] = []
    for entry in _in_order(description.entries, lexicon, findings):
        entries += _for_each_symbol(entry, lexicon)
        labels.check_count(entries, findings)
    description.entries = entries
    complete_from_tuple(
        description,
        (field for entry in entries for field in entry.inputs if field.text not in lexicon.symbols),
        "blank",
    )
    _mark_accepting(description, findings)
    _check_shapes(entries, findings)
    frame = skeleton(description, findings)
    reject = description.options.get("reject")
    rejecting: set[int] = set()
    if reject:
        rejecting = {state for piece in list_items(reject) for state in frame.states.listed(piece)}
    tape = TapeReader(description, lexicon, findings)
    moves = []
    actions: dict[tuple[str, ...], tuple[Action, ...]] = {}  # by the fields as they are written
    for entry, (source, target) in zip(entries, frame.ends, strict=True):
        if source not in rejecting:
            if (fields := tuple([field.text for field in entry.inputs + entry.outputs])) not in actions:
                actions[fields] = _actions(entry, tape)
            moves.append(TapeMove(source, actions[fields], target))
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


def guessed_alphabet(moves: Sequence[TapeMove], findings: Findings) -> Alphabet:
    """Return the likely input alphabet, and note that it is a guess.

    What is read but never written anew must be input. So, probably, are digits and the first letters.
    """
    read = {move.actions[0].read or BLANK for move in moves} - {BLANK}
    sure = unwritten_symbols(moves)
    alphabet = Lexicon(None).final_alphabet(s for s in read if s in sure or re.fullmatch("[0-9a-f]", s))
    findings.note(
        "input-alphabet", f"The input symbols were taken to be {listing(list(alphabet), most=12) or 'none'}."
    )
    return alphabet


def _sides(label: Piece, lexicon: Lexicon) -> Iterator[Sides]:
    """Yield each move of a label: the symbols read, and then all that is written and all directions."""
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
            if inputs[0].text[:1] + inputs[-1].text[-1:] == "{}" and len(inputs[0].text) > 1:
                inputs[0] = inputs[0].part(1)
                inputs[-1] = inputs[-1].part(0, -1)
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


def _in_order(entries: list[Entry], lexicon: Lexicon, findings: Findings) -> list[Entry]:
    """Return the moves with their fields in our order, as some books put the new state last.

    A state may be called `left`, so all moves decide together.
    """
    listed = [
        e
        for e in entries
        if len(e.inputs) == 1 and len(e.outputs) == 2 and e.target.start < e.outputs[0].start
    ]
    listed = [
        entry
        for entry in listed
        if entry.inputs[0].line != entry.target.line or entry.inputs[0].start < entry.target.start
    ]
    is_state_last = bool(listed) and all(_is_direction(entry.outputs[0]) for entry in listed)
    if is_state_last and all(_is_direction(entry.outputs[1]) for entry in listed):
        states = {entry.source.text for entry in entries}
        states_last = sum(entry.outputs[1].text in states for entry in listed)
        states_first = sum(entry.target.text in states for entry in listed)
        is_plain = all(entry.outputs[1].text in ("L", "R", "S") for entry in listed)
        if states_last == states_first and not is_plain:
            findings.error(
                "bad-label",
                "It is unclear which field is the new state. Write δ(q0, a) = (q1, X, R).",
                listed[0].target,
            )
        is_state_last = states_last > states_first
    turned = set(map(id, listed)) if is_state_last else set()
    return [
        entry._replace(outputs=[entry.target, entry.outputs[0]], target=entry.outputs[1])
        if id(entry) in turned
        else _grouped(entry, lexicon)
        for entry in entries
    ]


def _grouped(entry: Entry, lexicon: Lexicon) -> Entry:
    """Return a move with all that it writes before all its directions.

    Books also pair symbols with directions, bracket the tapes, and leave out an unchanged symbol.
    """
    if len(entry.inputs) > 1:
        inputs, outputs = (
            [_unbracketed(each, lexicon) for each in side] for side in (entry.inputs, entry.outputs)
        )
        if not all(map(_is_direction, outputs[len(inputs) :])):
            outputs = outputs[::2] + outputs[1::2]
        return entry._replace(inputs=inputs, outputs=outputs)
    if len(entry.outputs) == 1 and _is_direction(entry.outputs[0]):
        return entry._replace(outputs=[entry.outputs[0]._replace(text=""), *entry.outputs])
    return entry


def _for_each_symbol(entry: Entry, lexicon: Lexicon) -> list[Entry]:
    """Return one move for each input symbol if the move reads Σ. Writing Σ then leaves the symbol."""
    if [field.text for field in entry.inputs] != ["Σ"] or lexicon.is_inferred or "Σ" in lexicon.symbols:
        return [entry]
    outputs = [field._replace(text="") if field.text == "Σ" else field for field in entry.outputs]
    _, line, start = entry.inputs[0]
    return [
        Entry(entry.source, [Piece(symbol, line, start)], outputs, entry.target)
        for symbol in lexicon.alphabet
    ]


def _unbracketed(field: Piece, lexicon: Lexicon) -> Piece:
    if len(field.text) > 1 and field.text[0] in "([" and field.text not in lexicon.symbols:
        field = field.part(1)
    return field.part(0, -1) if len(field.text) > 1 and field.text[-1] in ")]" else field


def _check_shapes(entries: Sequence[Entry], findings: Findings) -> None:
    for entry in entries:
        tapes = len(entry.inputs)
        place = entry.inputs[0] if entry.inputs else entry.source
        if not tapes or len(entry.outputs) != 2 * tapes:
            findings.error(
                "bad-label", f"A move reads a symbol, writes one and goes L, R or S, as in {_EXAMPLE}.", place
            )
        elif tapes > MAX_TAPES:
            findings.error("too-large", f"A machine may have at most {MAX_TAPES} tapes.", place)
        elif tapes != len(entries[0].inputs):
            noun = "tape" if tapes == 1 else "tapes"
            message = f"This move uses {tapes} {noun}, but the first uses {len(entries[0].inputs)}."
            findings.error("bad-label", message, place)
        if len(entry.outputs) != 2 * tapes:
            continue
        for field in entry.outputs[tapes:]:
            if not _is_direction(field):
                findings.error(
                    "bad-direction", f"{quote(field.text)} is not a direction. Write L, R or S.", field
                )


def _mark_accepting(description: Description, findings: Findings) -> None:
    draft = description.draft
    if draft.accepting or draft.has_accept_line:
        return
    sources = {entry.source.text for entry in description.entries}
    ends = {
        entry.target.text: entry.target for entry in description.entries if entry.target.text not in sources
    }
    halt, reject = (
        list_items(description.options[key]) if key in description.options else []
        for key in ("halt", "reject")
    )
    rejecting = {each.text for each in reject}
    named = [piece for name, piece in ends.items() if _ACCEPTING_NAME.fullmatch(name)]
    halting = halt or [piece for name, piece in ends.items() if name.lower() == "halt"]
    draft.accepting += [
        each
        for each in named or halting
        if each.text not in rejecting and not _REJECTING_NAME.fullmatch(each.text)
    ]
    if len(draft.accepting) > 1:
        findings.error(
            "no-accepting-state",
            "Say which of the halting states accept, as in “accept: q1”.",
            draft.accepting[1],
        )
    for piece in draft.accepting:
        findings.note("accepting-state", f"{quote(piece.text)} was taken to be the accepting state.", piece)
    if not draft.accepting:
        note_no_accepting_state(findings)


def _is_one_way(stated: Piece | None, findings: Findings) -> bool:
    if stated and not re.match(r"one|two|semi|doubl", stated.text, re.IGNORECASE):
        findings.error("bad-option", "The tape is “one-way” or “two-way”.", stated)
    return bool(stated and re.match(r"one|semi", stated.text, re.IGNORECASE))


def _actions(entry: Entry, tape: TapeReader) -> tuple[Action, ...]:
    actions = []
    for read, write, direction in zip(
        entry.inputs, entry.outputs, entry.outputs[len(entry.inputs) :], strict=False
    ):
        is_negated = len(read.text) > 1 and read.text[0] == "!" and read.text not in tape.inputs
        seen = tape.symbol(read.part(1)) if is_negated else tape.symbol(read, is_read=True)
        written = tape.symbol(write) if write.text else None
        is_kept = written is None and not is_negated
        actions.append(
            Action(seen, seen if is_kept else written, _DIRECTIONS[direction.text.lower()], is_negated)
        )
    return tuple(actions)
