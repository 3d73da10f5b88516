"""Checks of a target before its problem is published, since reference answers are often wrong."""

from collections.abc import Iterator

from engine.comparison.compare import compare
from engine.comparison.membership import contains_within
from engine.errors import Remark
from engine.feedback.phrases import shown
from engine.limits import DEFAULT_LIMITS
from engine.models import Model
from engine.models.alphabet import Word
from engine.regular.minimal import MinimalDFA
from engine.verdicts import Verdict


def second_definition_faults(target: Model, second: Model, required_length: int) -> Iterator[Remark]:
    result = compare(target, second, required_length=required_length)
    for word, has, lacks in (
        (result.missing, "target", "second definition"),
        (result.extra, "second definition", "target"),
    ):
        if word is not None:
            yield Remark(
                "definitions-differ",
                f"The {has} has the word {shown(word, result.alphabet)}, but the {lacks} does not.",
            )
    if result.verdict is Verdict.UNDECIDED:
        yield Remark(
            "definitions-undecided", "The two definitions could not be compared within the limit on work."
        )


def word_faults(target: Model, words: tuple[Word, ...], *, must_be_in: bool) -> Iterator[Remark]:
    left = 2 * DEFAULT_LIMITS.membership_steps  # for the whole list
    for word in words:
        if left <= 0:
            yield Remark(
                "word-undecided",
                f"The limit on work was reached before {shown(word, target.alphabet)}. List fewer words.",
            )
            return
        is_in, used = contains_within(target, word, DEFAULT_LIMITS.membership_steps)
        left -= used
        if is_in is None:
            yield Remark("word-undecided", f"{shown(word, target.alphabet)} is too long to check.")
        elif is_in != must_be_in:
            yield Remark(
                "word-differs",
                f"{shown(word, target.alphabet)} is {'' if is_in else 'not '}in the target language.",
            )


def fewest_states(minimal: MinimalDFA, *, deterministic: bool, complete: bool = False) -> int:
    """Return how many states an answer needs.

    For a DFA this is exact. For an NFA it is a lower bound, from its subsets and from its shortest word.
    """
    if deterministic:
        if complete or minimal.dead_state is None:
            return len(minimal.rows)
        return max(1, len(minimal.rows) - 1)
    depths = {0: 0}
    for state, row in enumerate(minimal.rows):
        for target in row:
            depths.setdefault(target, depths[state] + 1)
    shortest = min((depths[state] for state in minimal.accepting_states), default=0)
    return max((len(minimal.rows) - 1).bit_length(), shortest + 1)
