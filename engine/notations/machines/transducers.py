"""Reading Mealy machines (`q0 -a/1-> q1`) and Moore machines (`q0/1 -a-> q1`)."""

import re
from collections.abc import Iterator, Mapping

from engine.limits import MAX_LABEL_SYMBOLS
from engine.models import Transducer
from engine.models.alphabet import Word
from engine.models.transducer import OutputMove
from engine.notations.machines import labels
from engine.notations.machines.labels import Sides
from engine.notations.machines.statements import (
    Description,
    Skeleton,
    complete_from_tuple,
    describe,
    read_table,
    skeleton,
)
from engine.notations.text.findings import Findings, Line, Piece, quote
from engine.notations.text.lexicon import Lexicon

_OUTPUT = re.compile(r"[^\s/|-]|[^\s/|]+\w|\w(?: \w)+")
_EXAMPLES = {False: "q0 -a/1-> q1", True: "q0/1 -a-> q1"}


def read_transducer(lines: list[Line], lexicon: Lexicon, findings: Findings, *, is_moore: bool) -> Transducer:
    description = describe(lines, lexicon, findings, lambda label: _sides(label, lexicon))
    read_table(description, findings, _EXAMPLES[is_moore])
    if listed := description.options.get("outputs"):
        _add_listed_outputs(listed, description, findings)
    complete_from_tuple(description, (), "")
    frame = skeleton(description, findings)
    outputs = _separate_outputs(description, frame, lexicon, findings, is_moore=is_moore)
    outputs_per_move = 0 if is_moore else 1
    moves: dict[OutputMove, Piece] = {}
    for entry, (source, target) in zip(description.entries, frame.ends, strict=True):
        if not entry.inputs or len(entry.outputs) > outputs_per_move:
            message = f"A move of this kind of machine looks like {_EXAMPLES[is_moore]}."
            findings.error("bad-label", message, (entry.outputs or [entry.source])[-1])
        written = _output(entry.outputs[0], lexicon, findings) if entry.outputs else None
        for word, field in labels.words_read(entry.inputs, lexicon, findings).items():
            output = outputs.get((source, word)) if written is None else written
            if output is None and not is_moore:
                findings.error(
                    "missing-output", "This move has no output. Write a/1, or a/ε for none.", field
                )
            if output is None or is_moore:
                output = ""
            moves.setdefault(OutputMove(source, word, output, target), field)
        labels.check_count(moves, findings)
    names = frame.names
    for state, name in enumerate(names):
        if is_moore and (state, ()) not in outputs:
            findings.error(
                "missing-output",
                f"{quote(name)} has no output. Add a line such as “output({name[:40]}) = 1”.",
            )
    check_moves(names, moves, findings)
    alphabet = lexicon.final_alphabet([*description.draft.symbols, *(s for move in moves for s in move.read)])
    notes = findings.finish()
    return Transducer(
        alphabet=alphabet,
        states=names,
        start=frame.start,
        moves=tuple(moves),
        state_outputs=tuple(outputs[state, ()] for state in range(len(names))) if is_moore else None,
        notes=notes,
    )


def check_moves(names: tuple[str, ...], moves: Mapping[OutputMove, Piece], findings: Findings) -> None:
    """Report the moves that would give some input more than one run."""
    first: dict[tuple[int, Word], OutputMove] = {}
    for move in sorted(moves, key=lambda move: len(move.read)):
        name = quote(names[move.source])
        if not 0 < len(move.read) <= MAX_LABEL_SYMBOLS:
            message = (
                f"A move from {name} reads {'too much' if move.read else 'nothing'}. Each must read a symbol."
            )
            findings.error("not-deterministic", message, moves[move])
        elif any((move.source, move.read[: length + 1]) in first for length in range(len(move.read))):
            message = f"This machine has no choices, but {name} has two moves on {quote(''.join(move.read))}."
            findings.error("not-deterministic", message, moves[move])
        first[move.source, move.read] = move


def _sides(label: Piece, lexicon: Lexicon) -> Iterator[Sides]:
    """In `a/0, b,c/1` each output belongs to the symbols before it."""
    waiting: list[Piece] = []
    signs = [divider[1] for divider in labels.dividers(label)]
    between = [","]
    if ";" not in lexicon.symbols and signs != [";"]:
        between.append(";")
    if signs.count("/") > 1:
        between += [r"\|", r"(?<=[^\s,;|/])\s+(?=[^\s,;|/]+ ?/)"]
    for field in labels.split(label, "|".join(between)):
        inputs, outputs = labels.sides(field)
        if not outputs and "|" not in lexicon.symbols and len(parts := labels.split(field, r"\|")) == 2:
            inputs, outputs = parts[:1], parts[1:]
        waiting += inputs
        if outputs:
            yield waiting, outputs
            waiting = []
    if waiting:
        yield waiting, []


def _output(field: Piece, lexicon: Lexicon, findings: Findings) -> str:
    if (quoted := labels.quoted_symbol(field.text, Lexicon(None))) is not None:
        return quoted
    if lexicon.is_empty_word(field.text):
        return ""
    if not _OUTPUT.fullmatch(field.text):
        findings.error(
            "bad-output",
            f"The output {quote(field.text)} is unclear. Write ε for none, or put it in quotes.",
            field,
        )
    return field.text.replace(" ", "")


def _add_listed_outputs(listed: Piece, description: Description, findings: Findings) -> None:
    for item in labels.split(listed, ","):
        state, *value = labels.split(item, "->|→|[=/:]")
        if len(value) == 1:
            description.outputs.append((state, [], value[0]))
        elif value:
            findings.error("bad-option", "List the outputs as in “outputs: q0 = 0, q1 = 1”.", item)


def _separate_outputs(
    description: Description, frame: Skeleton, lexicon: Lexicon, findings: Findings, *, is_moore: bool
) -> dict[tuple[int, Word], str]:
    """Return the outputs that are not written on a move, by state and by what is read."""
    outputs: dict[tuple[int, Word], str] = {}
    for name, inputs, value in description.outputs:
        if bool(inputs) == is_moore:
            owner = "Moore machine belongs to a state" if is_moore else "Mealy machine belongs to a move"
            findings.error("bad-label", f"The output of a {owner}, as in {_EXAMPLES[is_moore]}.", value)
        words = list(labels.words_read(inputs, lexicon, findings))
        for word in words or [()]:
            output = _output(value, lexicon, findings)
            if outputs.setdefault((frame.states.single(name), word), output) != output:
                findings.error(
                    "repeated-output", f"{quote(name.text)} is given two different outputs.", value
                )
    return outputs
