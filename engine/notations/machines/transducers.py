"""Reading Mealy machines (`q0 -a/1-> q1`) and Moore machines (`q0/1 -a-> q1`), also as equations and tables."""

from collections.abc import Iterator, Mapping

from engine.limits import MAX_LABEL_SYMBOLS
from engine.models import Transducer
from engine.models.alphabet import Word
from engine.models.transducer import OutputMove
from engine.notations.findings import Findings, Line, Piece, quote
from engine.notations.lexicon import Lexicon
from engine.notations.machines import labels
from engine.notations.machines.labels import Sides
from engine.notations.machines.statements import Description, Skeleton, describe, read_table, skeleton

_EXAMPLES = {False: "q0 -a/1-> q1", True: "q0/1 -a-> q1"}


def read_transducer(lines: list[Line], lexicon: Lexicon, findings: Findings, *, is_moore: bool) -> Transducer:
    description = describe(lines, lexicon, findings, lambda label: _sides(label, lexicon))
    read_table(description, findings, _EXAMPLES[is_moore])
    if listed := description.options.get("outputs"):
        _add_listed_outputs(listed, description, findings)
    frame = skeleton(description, findings)
    outputs = _separate_outputs(description, frame, lexicon, findings, is_moore=is_moore)
    moves: dict[OutputMove, Piece] = {}
    for entry, (source, target) in zip(description.entries, frame.ends, strict=True):
        if not entry.inputs or len(entry.outputs) > (not is_moore):
            message = f"A move of this kind of machine looks like {_EXAMPLES[is_moore]}."
            findings.error("bad-label", message, (entry.outputs or [entry.source])[-1])
        for field in entry.inputs:
            for word in labels.input_words(field, lexicon, findings):
                output = _output(entry.outputs[0], lexicon) if entry.outputs else outputs.get((source, word))
                if output is None and not is_moore:
                    findings.error(
                        "missing-output", "This move has no output. Write a/1, or a/ε for none.", field
                    )
                moves.setdefault(OutputMove(source, word, "" if is_moore else output or "", target), field)
    names = frame.names
    for state, name in enumerate(names) if is_moore else ():
        if (state, ()) not in outputs:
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
    """Every input must have at most one run."""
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
    for field in labels.split(label, "," if ";" in lexicon.symbols else "[,;]"):
        inputs, outputs = labels.sides(field)
        if not outputs and "|" not in lexicon.symbols and len(parts := labels.split(field, r"\|")) == 2:
            inputs, outputs = parts[:1], parts[1:]
        waiting += inputs
        if outputs:
            yield waiting, outputs
            waiting = []
    if waiting:
        yield waiting, []


def _output(field: Piece, lexicon: Lexicon) -> str:
    quoted = labels.quoted_symbol(field.text, Lexicon(None))
    return quoted if quoted is not None else "" if lexicon.is_empty_word(field.text) else field.text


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
    """Those not written on a move, by state and by what is read."""
    outputs: dict[tuple[int, Word], str] = {}
    for name, inputs, value in description.outputs:
        if bool(inputs) == is_moore:
            owner = "Moore machine belongs to a state" if is_moore else "Mealy machine belongs to a move"
            findings.error("bad-label", f"The output of a {owner}, as in {_EXAMPLES[is_moore]}.", value)
        words = [word for field in inputs for word in labels.input_words(field, lexicon, findings)]
        for word in words or [()]:
            output = _output(value, lexicon)
            if outputs.setdefault((frame.states.single(name), word), output) != output:
                findings.error(
                    "repeated-output", f"{quote(name.text)} is given two different outputs.", value
                )
    return outputs
