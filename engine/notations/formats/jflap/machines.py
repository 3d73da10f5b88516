"""Pushdown automata, Mealy machines and Moore machines from the files of JFLAP 4 to 7.1."""

from engine.models import Pushdown, Transducer
from engine.models.alphabet import Word
from engine.models.pushdown import Acceptance, StackMove
from engine.models.transducer import OutputMove
from engine.notations.formats.jflap.automata import read_graph
from engine.notations.formats.jflap.document import Element
from engine.notations.formats.jflap.labels import read_label
from engine.notations.machines.labels import check_count
from engine.notations.machines.pushdown import check_label_sizes
from engine.notations.machines.transducers import check_moves
from engine.notations.text.findings import Findings, Piece, quote
from engine.notations.text.lexicon import Lexicon

MARKER = "Z"  # before JFLAP 8, the stack always starts with it


def read_pushdown(
    structure: Element, lexicon: Lexicon, findings: Findings, acceptance: Acceptance | None, marker: str
) -> Pushdown:
    """Read a pushdown automaton. The file does not say how it accepts, so `acceptance` does."""
    graph = read_graph(structure, findings)
    moves: dict[StackMove, None] = {}
    for source, target, edge in graph.edges:
        pop, push = (_stack_word(edge.text_of(tag), edge.place, lexicon, findings) for tag in ("pop", "push"))
        words = read_label(edge.text_of("read"), edge.place, lexicon, findings, has_ranges=False)
        check_label_sizes([StackMove(source, word, pop, push, target) for word in words[:1]], findings)
        moves.update(dict.fromkeys(StackMove(source, word, pop, push, target) for word in words))
        check_count(moves, findings)
    stack = _stack_word(marker, structure.place, lexicon, findings)
    check_label_sizes(list(moves), findings)
    if not graph.accepting and acceptance != "empty_stack":
        findings.note(
            "no-accepting-state", "No state is marked as final, so no word is accepted by final state."
        )
    return Pushdown(
        alphabet=lexicon.final_alphabet(symbol for move in moves for symbol in move.read),
        states=graph.names,
        start=graph.start,
        accepting_states=graph.accepting,
        positions=graph.positions,
        moves=tuple(moves),
        stack=stack,
        acceptance=acceptance or "final_state",
        notes=findings.finish(),
    )


def _stack_word(text: str, place: Piece, lexicon: Lexicon, findings: Findings) -> Word:
    if lexicon.is_empty_word(text.strip()):
        findings.note("jflap-label", f"{quote(text)} was read as ε. JFLAP would take it literally.", place)
        return ()
    if not text.isprintable():
        findings.error("bad-symbol", f"{quote(text)} holds a character that cannot be a symbol.", place)
    return tuple(text)


def read_transducer(
    structure: Element, lexicon: Lexicon, findings: Findings, *, is_moore: bool
) -> Transducer:
    graph = read_graph(structure, findings)
    outputs = [state.text_of("output") for state in graph.states]
    moves: dict[OutputMove, Piece] = {}
    for source, target, edge in graph.edges:
        # JFLAP keeps a Moore machine's outputs on the transitions too, and believes those.
        output = outputs[target] = edge.text_of("transout")
        if lexicon.is_empty_word(output):
            findings.note("jflap-label", f"The output {quote(output)} was read as none.", edge.place)
            output = outputs[target] = ""
        for word in read_label(edge.text_of("read"), edge.place, lexicon, findings, has_ranges=False):
            moves.setdefault(OutputMove(source, word, "" if is_moore else output, target), edge.place)
        check_count(moves, findings)
    check_moves(graph.names, moves, findings)
    if not all(map(str.isprintable, [*outputs, *(move.output for move in moves)])):
        findings.error("bad-symbol", "An output holds a character that cannot be shown.")
    if is_moore and outputs != [state.text_of("output") for state in graph.states]:
        findings.note(
            "jflap-output", "As in JFLAP, a state's output is the one saved with the arrows into it."
        )
    return Transducer(
        alphabet=lexicon.final_alphabet(symbol for move in moves for symbol in move.read),
        states=graph.names,
        start=graph.start,
        positions=graph.positions,
        moves=tuple(moves),
        state_outputs=tuple(outputs) if is_moore else None,
        notes=findings.finish(),
    )
