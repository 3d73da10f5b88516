"""Reading an alphabet."""

import re

from engine.errors import refusal
from engine.models.alphabet import Alphabet, make_alphabet
from engine.notations.text.findings import quote
from engine.notations.text.lexicon import unescape

_ALPHABET_LABEL = re.compile(r"(?:Σ|\\Sigma)\s*=\s*")
_RANGE = re.compile(r"[0-9](?:-|\.\.)[0-9]|[a-z](?:-|\.\.)[a-z]|[A-Z](?:-|\.\.)[A-Z]")
_ALPHABET_ENTRY = re.compile(r'"((?:\\.|[^"\\])+)"|\'([^\']+)\'|([^\s,]+)')


def read_alphabet(text: str) -> Alphabet:
    """Read an alphabet as people type it: `01`, `a b`, `{a, b}`, `0-9` or `id + ","`."""
    text = _ALPHABET_LABEL.sub("", text.strip().strip("$") if text.count("$") == 2 else text.strip(), count=1)
    if wrapped := re.fullmatch(r"(?:\\?\{|\[(?=.*,))(.*?\w.*?)(?:\\?\}|\])\.?", text[:2000]):
        text = wrapped[1].strip()
    text = re.sub(r"(?<=\w)(?:,? and |; ?)(?=\w+$|\w+;)", ",", text[:20_000])
    if not re.search(r"[\s,]", text) and not re.fullmatch(r'".+"|\'.+\'', text):
        entries = [("", "", each) for each in re.findall(f"{_RANGE.pattern}|.", text)]
    else:
        entries = _ALPHABET_ENTRY.findall(text)
        # Where spaces do the separating, a comma that stands alone is a symbol.
        if text.split().count(",") == 1 and text.count(",") == 1 and len(entries) > 2:
            entries.insert(text.split().index(","), (",", "", ""))
    symbols: list[str] = []
    for double, single, bare in entries:
        if bare in ("...", "…", ".."):
            raise refusal(
                "bad-symbol", f"{quote(bare)} cannot stand for symbols here. List them all, or write a-z."
            )
        if _RANGE.fullmatch(bare) and bare[0] < bare[-1]:
            symbols += map(chr, range(ord(bare[0]), ord(bare[-1]) + 1))
        elif double:
            symbols.append(unescape(double))
        else:
            symbols.append(single or bare)
    if not symbols:
        raise refusal("empty-alphabet", "The alphabet needs at least one symbol.")
    return make_alphabet(symbols)
