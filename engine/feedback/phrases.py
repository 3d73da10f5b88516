"""How answers, words, lengths and numbers of steps are written inside sentences."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.models import Kind, Model
from engine.models.alphabet import Alphabet, spell
from engine.notations.kinds import KINDS
from engine.notations.text.lexicon import EMPTY_WORD_SIGNS, Lexicon

_LONGEST = 80
_VERBS = {
    Kind.REGEX: ("match", "matches"),
    Kind.CFG: ("generate", "generates"),
    Kind.UNRESTRICTED: ("generate", "generates"),
    Kind.LANGUAGE: ("contain", "contains"),
}


class Subject(NamedTuple):
    """What to call an answer, with the two forms of the verb for a word that it has."""

    noun: str
    accept: str
    accepts: str


def subject_of(answer: Model) -> Subject:
    # In feedback, “the language” is always the one that the problem asks for.
    noun = "set" if answer.kind is Kind.LANGUAGE else KINDS[answer.kind].short_noun
    return Subject(noun, *_VERBS.get(answer.kind, ("accept", "accepts")))


def shown(word: Sequence[str], alphabet: Alphabet) -> str:
    """Return a word in quotation marks, with its middle left out if it is long. The empty word is ε."""
    if len(word) > _LONGEST:
        ends = spell(word[: _LONGEST // 2], alphabet), spell(word[-_LONGEST // 2 :], alphabet)
        return f"“{'…'.join(ends)}” ({len(word):,} symbols)"
    return f"“{spell(word, alphabet)}”" if word else "ε"


def up_to(length: int | None) -> str:
    """Return the phrase that follows “word” or “words” in a statement that holds only up to this length.

    It is empty for None, where the statement is proved for every length.
    """
    return "" if length is None else f" of up to {length} symbols"


def typed(word: Sequence[str], alphabet: Alphabet) -> str:
    """Return a word as it would be typed in an answer, with a sign for ε that is not in the alphabet."""
    text = spell(word, alphabet)
    return text if text else Lexicon(alphabet).free_sign(EMPTY_WORD_SIGNS)


def steps_phrase(count: int) -> str:
    return "1 step" if count == 1 else f"{count:,} steps"
