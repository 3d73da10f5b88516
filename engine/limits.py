"""Every limit of the engine. Budgets count work, not seconds, so a verdict is the same on any machine."""

from dataclasses import dataclass

MAX_INPUT_BYTES = 1024 * 1024
MAX_SYMBOLS = 256
MAX_SYMBOL_LENGTH = 32
MAX_STATES = 20_000
MAX_TRANSITIONS = 200_000
MAX_NESTING = 1_000
MAX_EXPRESSION_SIZE = 400_000  # symbols and operators, once powers are written out
MAX_GRAMMAR_SIZE = 300_000  # rules plus the symbols on their right sides
MAX_SET_SIZE = 2_000  # parts of a description in set notation, not counting listed words
MAX_SET_NESTING = 64
MAX_SET_VARIABLES = 12
MAX_SET_READING_STEPS = 250_000  # of the search for every reading of a description
MAX_TAPES = 5
MAX_LABEL_SYMBOLS = 100  # that one move reads, pops or pushes
MAX_REPORTED_PROBLEMS = 20
MAX_DRAWN_STATES = 100
MAX_DRAWN_EDGES = 400

DEFAULT_LENGTH = 64
DEFAULT_REQUIRED_LENGTH = 10
LOOKAHEAD = 8  # lengths compared past a first difference, or past the first use of the deepest rule
MAX_COUNTEREXAMPLE_LENGTH = 10_000  # of those that are found in a grammar beyond the compared lengths
DEFAULT_RUN_STEPS = 250_000  # of a Turing machine on one word, over all its branches
MAX_RUN_STEPS = 2_000_000
MAX_TAPE_CELLS = 20_000
MAX_LENGTH = 256  # operations on decision diagrams recurse once per symbol


@dataclass(frozen=True, slots=True)
class Limits:
    """Steps allowed to each search. A step is about one turn of an inner loop."""

    product_steps: int = 8_000_000
    slice_steps: int = 4_500_000  # for each of the two languages
    proof_steps: int = 3_000_000  # for each conversion that could lead to a proof
    search_steps: int = 1_400_000  # for a proof that grammars are equal; with 0, none is looked for
    membership_steps: int = 8_000_000
    testing_steps: int = 16_000_000  # for each side, where words must be tried one by one


DEFAULT_LIMITS = Limits()
# For searches that only add to the feedback. When one runs out, less is said; no verdict depends on it.
SIDE_LIMITS = Limits(
    product_steps=200_000,
    slice_steps=200_000,
    proof_steps=100_000,
    search_steps=0,
    membership_steps=400_000,
    testing_steps=1_000_000,
)


class OutOfBudgetError(Exception):
    """A search used all of its steps. Whoever made the budget catches this and says what stays unknown."""


class Budget:
    __slots__ = ("left",)

    def __init__(self, steps: int) -> None:
        self.left = steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise OutOfBudgetError

    def require(self, steps: int) -> None:
        """End the search now if work that will be charged later cannot be paid for. Nothing is spent."""
        if steps > self.left:
            self.spend(steps)
