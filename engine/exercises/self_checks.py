"""Checks of a target before its problem is published, since reference answers are often wrong."""

import re
from collections.abc import Iterator

from engine.comparison.compare import compare
from engine.comparison.membership import contains_within
from engine.errors import InputError, Problem, refusal
from engine.feedback.phrases import shown
from engine.limits import DEFAULT_LIMITS
from engine.models import Model
from engine.models.alphabet import Alphabet, Word, split_word
from engine.notations.findings import quote
from engine.notations.lexicon import Lexicon
from engine.regular.minimal import MinimalDFA
from engine.verdicts import Verdict


def read_word(text: str, alphabet: Alphabet) -> Word:
    entry = text if " " in alphabet else text.strip()
    word = _spelt(entry, Lexicon(alphabet))
    if word is None and " " not in alphabet:
        word = split_word(entry.replace(" ", ""), alphabet)
    if word is None:
        raise refusal("unknown-symbol", f"{quote(entry)} is not a word over the alphabet.")
    return word


def _spelt(entry: str, lexicon: Lexicon) -> Word | None:
    """Quotes, and the braces of a set, may stand around it."""
    if lexicon.is_empty_word(entry):
        return ()
    bare = entry.strip("".join(sign for sign in "\"'{}" if sign not in lexicon.characters))
    return (
        () if bare != entry and lexicon.is_empty_word(bare) else split_word(bare or entry, lexicon.alphabet)
    )


def word_separators(alphabet: Alphabet) -> str:
    lexicon = Lexicon(alphabet)
    return "".join(
        sign for sign in ",;" + " " * (not lexicon.has_long_symbols) if sign not in lexicon.characters
    )


def read_words(text: str, alphabet: Alphabet) -> tuple[Word, ...]:
    """Words separated by commas, or by spaces where those do not separate symbols."""
    lexicon = Lexicon(alphabet)
    separators = word_separators(alphabet) or "\t"
    words, problems = [], []
    for match in re.finditer(f"[^{separators}\n]+", text):
        entry = match[0].strip() or match[0]
        if entry in ("{", "}") and entry not in alphabet:
            continue
        word = _spelt(entry, lexicon)
        if word is None and entry.strip():
            problems.append(
                Problem(
                    "unknown-symbol", f"{quote(entry)} is not a word over the alphabet.", 1, match.start() + 1
                )
            )
        elif word is not None and (word or entry.strip()):
            words.append(word)
    if problems:
        raise InputError(problems)
    return tuple(words)


def second_definition_faults(target: Model, second: Model, required_length: int) -> Iterator[Problem]:
    result = compare(target, second, required_length=required_length)
    for word, has, lacks in (
        (result.missing, "target", "second definition"),
        (result.extra, "second definition", "target"),
    ):
        if word is not None:
            yield Problem(
                "definitions-differ",
                f"The {has} has the word {shown(word, result.alphabet)}, but the {lacks} does not.",
            )
    if result.verdict is Verdict.UNDECIDED:
        yield Problem(
            "definitions-undecided", "The two definitions could not be compared within the limit on work."
        )


def word_faults(target: Model, words: tuple[Word, ...], *, must_be_in: bool) -> Iterator[Problem]:
    left = 2 * DEFAULT_LIMITS.membership_steps  # for the whole list
    for word in words:
        if left <= 0:
            yield Problem(
                "word-undecided",
                f"The limit on work was reached before {shown(word, target.alphabet)}. List fewer words.",
            )
            return
        is_in, used = contains_within(target, word, DEFAULT_LIMITS.membership_steps)
        left -= used
        if is_in is None:
            yield Problem("word-undecided", f"{shown(word, target.alphabet)} is too long to check.")
        elif is_in != must_be_in:
            yield Problem(
                "word-differs",
                f"{shown(word, target.alphabet)} is {'' if is_in else 'not '}in the target language.",
            )


def fewest_states(minimal: MinimalDFA, *, deterministic: bool, complete: bool = False) -> int:
    """Exact for a DFA. For an NFA a lower bound, from its subsets and from its shortest word."""
    if deterministic:
        return max(1, len(minimal.rows) - (minimal.dead_state is not None and not complete))
    depths = {0: 0}
    for state, row in enumerate(minimal.rows):
        for target in row:
            depths.setdefault(target, depths[state] + 1)
    shortest = min((depths[state] for state in minimal.accepting_states), default=0)
    return max((len(minimal.rows) - 1).bit_length(), shortest + 1)
