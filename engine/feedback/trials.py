"""Would a changed answer be right? Words known to matter weed out most changes before any comparison."""

from typing import NamedTuple

from engine.comparison.compare import compare_prepared
from engine.comparison.prepared import Prepared
from engine.comparison.result import Result
from engine.feedback.phrases import up_to
from engine.limits import SIDE_LIMITS, Budget
from engine.models import Model
from engine.models.alphabet import Word
from engine.models.sizes import size_of

_COST_OF_A_COMPARISON = 25_000
_COST_OF_A_PART = 10  # of a large model, which each comparison goes through anew


class Example(NamedTuple):
    word: Word
    is_in: bool


class Trials:
    """Compares changed answers with the target, and keeps each counterexample as an example for the next."""

    def __init__(self, target: Prepared, result: Result, budget: Budget) -> None:
        self.target = target
        self.budget = budget
        self.examples: list[Example] = []
        self._learn(result)
        self.counterexamples = tuple(self.examples)  # those on which the unchanged answer is wrong

    def cost_of_trying(self, changed: Model) -> int:
        target = self.target.regular if self.target.regular else self.target.model
        size = size_of(changed) + size_of(target)
        return max(_COST_OF_A_COMPARISON, _COST_OF_A_PART * size)

    def how_right(self, changed: Model) -> str | None:
        """Return the phrase for how right the changed answer is, or None if it is not found to be right.

        The phrase is “right” where that is proved, and otherwise names the length that was checked. Raises
        OutOfBudgetError if the budget does not pay for another comparison.
        """
        self.budget.spend(self.cost_of_trying(changed))
        result = compare_prepared(self.target, Prepared(changed, self.target.alphabet, SIDE_LIMITS))
        self._learn(result)
        if not result.verdict.is_correct:
            return None
        if result.checked_length is None:
            return "right"
        return f"right on all words{up_to(result.checked_length)}"

    def _learn(self, result: Result) -> None:
        for word, is_in in ((result.missing, True), (result.extra, False)):
            if word is not None:
                self.examples.append(Example(word, is_in))
        self.examples.sort(key=lambda example: len(example.word))
