"""What the name of a file says about its content. It all follows from the tables of kinds and of formats."""

from engine.models import Kind
from engine.notations.formats.table import FORMATS
from engine.notations.kinds import KINDS

FILE_ENDINGS = (
    *(ending for facts in KINDS.values() for ending in facts.endings),
    *(ending for each in FORMATS.values() for ending in each.endings),
)


def usual_endings() -> list[str]:
    """Return one ending, with its dot, for each kind and then for each format, to be listed in a message."""
    of_kinds = [facts.endings[0] for facts in KINDS.values()]
    of_formats = [each.endings[0] for each in FORMATS.values() if each.endings]
    return [f".{ending}" for ending in dict.fromkeys(of_kinds + of_formats)]


def ending_of(name: str) -> str:
    # Windows hides extensions, so q1.dfa is often saved as q1.dfa.txt.
    return name.lower().removesuffix(".txt").rpartition(".")[2]


def kind_of_file(name: str) -> Kind | None:
    ending = ending_of(name)
    return next((kind for kind, facts in KINDS.items() if ending in facts.endings), None)
