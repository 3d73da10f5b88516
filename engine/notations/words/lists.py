"""Reading one word, or a list of words."""

import re

from engine.errors import InputError, Remark, refusal
from engine.models.alphabet import Alphabet, Word, split_word
from engine.notations.text.findings import listing, quote
from engine.notations.text.lexicon import Lexicon


def read_word(text: str, alphabet: Alphabet) -> Word:
    entry = text if " " in alphabet else text.strip()
    word = _spelt(entry, Lexicon(alphabet))
    if word is None and " " not in alphabet:
        word = split_word(entry.replace(" ", ""), alphabet)
    if word is None:
        raise refusal("unknown-symbol", _why_no_word(entry, alphabet))
    return word


def _why_no_word(entry: str, alphabet: Alphabet) -> str:
    claim = f"{quote(entry)} is not a word over the alphabet"
    if not alphabet:
        return f"{claim}, which is empty."
    symbols = listing([quote(symbol) for symbol in alphabet])
    known = {" ", *"".join(alphabet)}
    # Quotes and braces may stand around a word, so they are not the cause.
    if foreign := next((sign for sign in entry.strip("\"'{}") if sign not in known), None):
        return f"{claim}, which has {symbols} but no {quote(foreign)}."
    return f"{claim}: it cannot be split into the symbols {symbols}."


def _spelt(entry: str, lexicon: Lexicon) -> Word | None:
    """Return the word that an entry spells, or None. Quotes or the braces of a set may stand around it."""
    if lexicon.is_empty_word(entry):
        return ()
    bare = entry.strip("".join(sign for sign in "\"'{}" if sign not in lexicon.characters))
    return (
        () if bare != entry and lexicon.is_empty_word(bare) else split_word(bare or entry, lexicon.alphabet)
    )


def word_separators(alphabet: Alphabet) -> str:
    lexicon = Lexicon(alphabet)
    signs = ",;" if lexicon.has_long_symbols else ",; "
    return "".join(sign for sign in signs if sign not in lexicon.characters)


def read_words(text: str, alphabet: Alphabet) -> tuple[Word, ...]:
    """Read words separated by commas, or by spaces where those do not separate symbols."""
    lexicon = Lexicon(alphabet)
    separators = word_separators(alphabet) or "\t"
    words = []
    problems = []
    for match in re.finditer(f"[^{separators}\n]+", text):
        entry = match[0].strip() or match[0]
        if entry in ("{", "}") and entry not in alphabet:
            continue
        word = _spelt(entry, lexicon)
        if word is None and entry.strip():
            problems.append(Remark("unknown-symbol", _why_no_word(entry, alphabet), 1, match.start() + 1))
        elif word is not None and (word or entry.strip()):
            words.append(word)
    if problems:
        raise InputError(problems)
    return tuple(words)
