"""The way out: from a model to its canonical text, or to the file of another tool."""

from engine.models import Automaton, Expression, Grammar, Language, Model, UnrestrictedGrammar
from engine.notations.automata.writer import label_spellings, write_automaton
from engine.notations.expressions.writer import write_nodes
from engine.notations.formats.table import FORMATS
from engine.notations.grammars.writer import GrammarSpeller, write_grammar, write_unrestricted

__all__ = ["GrammarSpeller", "label_spellings", "writable_formats", "write", "write_nodes"]


def write(model: Model, format: str = "text") -> str:
    """Return the model as canonical text, or in another tool's format, such as "jflap" for a `.jff` file.

    Read again with the same alphabet, the text gives the same language. Raises InputError for a model that
    the format cannot express.
    """
    if format == "text":
        return _canonical_text(model)
    if format in FORMATS and (write_format := FORMATS[format].write):
        return write_format(model)
    raise ValueError(f"Unknown format {format!r}.")


def writable_formats() -> list[str]:
    """Return the names of the formats that `write` takes."""
    return ["text", *(name for name, each in FORMATS.items() if each.write)]


def _canonical_text(model: Model) -> str:
    # The writers of sets and machines are seldom needed, and slow to import.
    match model:
        case Expression():
            return write_nodes(model.nodes, model.alphabet)
        case Automaton():
            return write_automaton(model)
        case Grammar():
            return write_grammar(model)
        case UnrestrictedGrammar():
            return write_unrestricted(model)
        case Language():
            from engine.notations.sets.writer import write_language

            return write_language(model)
        case _:
            from engine.notations.machines.writer import write_machine

            return write_machine(model)
