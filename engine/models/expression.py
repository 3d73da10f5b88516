"""Regular expressions, held flat in postfix order so that no walk over one needs recursion."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Literal, NamedTuple

from engine.errors import Remark
from engine.models.alphabet import Alphabet
from engine.models.kinds import Kind

Operator = Literal["symbol", "any", "empty-word", "empty-set", "union", "concatenation", "repeat"]


class Node(NamedTuple):
    """One operator, applied to the `arity` subexpressions that end just before it."""

    operator: Operator
    arity: int = 0
    symbol: str = ""
    least: int = 0
    most: int | None = None  # None repeats without bound


ANY_SYMBOL = Node("any")
EMPTY_WORD = Node("empty-word")
EMPTY_SET = Node("empty-set")
STAR = Node("repeat", 1, least=0, most=None)
ONE_OR_MORE = Node("repeat", 1, least=1, most=None)
OPTIONAL = Node("repeat", 1, least=0, most=1)
_BASIC_REPEATS = (STAR, ONE_OR_MORE, OPTIONAL)


@dataclass(frozen=True)
class Expression:
    kind: ClassVar[Kind] = Kind.REGEX

    alphabet: Alphabet
    nodes: tuple[Node, ...]
    # With an inferred alphabet, Σ also stands for the symbols of whatever this is compared with.
    has_inferred_alphabet: bool = field(default=False, compare=False)
    notes: tuple[Remark, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        operands = 0
        for operator, arity, symbol, _, _ in self.nodes:
            if arity > operands or (operator == "symbol" and symbol not in self.alphabet):
                raise ValueError("A node lacks an operand, or has a symbol outside the alphabet.")
            operands += 1 - arity
        if operands != 1:
            raise ValueError("The nodes must form exactly one expression.")


def subexpression_starts(nodes: Sequence[Node]) -> list[int]:
    """Return for each node the index at which the subexpression that it completes begins."""
    starts: list[int] = []
    for index, node in enumerate(nodes):
        start = index
        for _ in range(node.arity):
            start = starts[start - 1]
        starts.append(start)
    return starts


def unrolled_size(nodes: Sequence[Node], cap: int) -> int:
    """Return an upper bound on the nodes that `unrolled` handles, or some number above `cap`."""
    sizes: list[int] = []
    for node in nodes:
        size = 1 + sum(sizes.pop() for _ in range(node.arity))
        if node.operator == "repeat" and node not in _BASIC_REPEATS:
            copy_size = size - 1 if node.least == node.most else size  # an exact power adds no ? or ⁺
            size = copy_size * max(1, node.least, node.most or 0) + 1
        if size > cap:
            return size
        sizes.append(size)
    return sizes[0]


def unrolled(nodes: Sequence[Node]) -> Sequence[Node]:
    """Return the nodes with powers written out, so that only `*`, `⁺` and `?` repeat."""
    if all(node in _BASIC_REPEATS for node in nodes if node.operator == "repeat"):
        return nodes
    result: list[Node] = []
    starts: list[int] = []
    for node in nodes:
        start = starts[-node.arity] if node.arity else len(result)
        starts[len(starts) - node.arity :] = [start]
        if node.operator != "repeat" or node in _BASIC_REPEATS:
            result.append(node)
        elif (node.least, node.most) != (1, 1):
            result[start:] = _power(result[start:], node.least, node.most)
    return result


def _power(base: list[Node], least: int, most: int | None) -> list[Node]:
    if most == 0:
        return [EMPTY_WORD]
    if most is None:
        return [*base * least, ONE_OR_MORE, Node("concatenation", least)]
    return [*base * least, *[*base, OPTIONAL] * (most - least), Node("concatenation", most)]
