"""The way in: from text or the bytes of a file to a model."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from engine.errors import InputError, Remark, refusal
from engine.models import Kind, Model
from engine.models.alphabet import make_alphabet
from engine.models.pushdown import ACCEPTANCES, Acceptance
from engine.notations.automata.plain import read_plain_automaton
from engine.notations.expressions.plain import read_plain_expression
from engine.notations.expressions.tokens import DIALECTS, Dialect
from engine.notations.kinds import KINDS, Conventions, KindFacts
from engine.notations.text.decoding import check_size, decode_with_notes
from engine.notations.text.findings import Findings, listing, quote, whole
from engine.notations.text.lexicon import Lexicon
from engine.notations.text.source import read_lines
from engine.notations.writing import write

_MOST_TITLE_LINES = 8
_XML = re.compile(
    r"^[\s\ufeff]{0,200}(<\?xml|<!DOCTYPE|<!--|<svg\b|<structure[^<>]{0,200}>\s*<)", re.MULTILINE
)
_JFLAP_EXTENSIONS = ("jff", "jflap")
FILE_ENDINGS = (*(ending for facts in KINDS.values() for ending in facts.endings), *_JFLAP_EXTENSIONS)


def parse(
    text: str,
    kind: str,
    alphabet: Iterable[str] | None = None,
    *,
    dialect: Dialect = "auto",
    acceptance: Acceptance | None = None,
) -> Model:
    """Read a model of the given kind from text. Raises InputError.

    `alphabet` is a string of one-character symbols or a list of symbols; left out, it is inferred.
    `dialect` pins regular expressions to "textbook" or "unix" notation.
    `acceptance` is that of a pushdown automaton which states none: "final_state", "empty_stack" or "both".
    """
    notation = _notation(kind)
    conventions = _conventions(dialect, acceptance)
    check_size(len(text))
    symbols = None if alphabet is None else make_alphabet(alphabet)
    if kind in ("dfa", "nfa") and (automaton := read_plain_automaton(text, symbols)):
        return automaton
    if kind == "regex" and dialect != "unix" and (expression := read_plain_expression(text, symbols)):
        return expression
    lexicon = Lexicon(symbols)
    if "<" in text and (xml := _XML.search(text, 0, 2000)):
        return _read_xml(text, xml.start(1), lexicon, kind, notation.noun, acceptance)
    try:
        return _read_text(text, notation, lexicon, conventions)
    except InputError as error:
        raise InputError([*_likely_kind(text, kind, lexicon), *error.problems]) from None


def read(
    data: bytes,
    name: str = "",
    alphabet: Iterable[str] | None = None,
    *,
    kind: str | None = None,
    dialect: Dialect = "auto",
    acceptance: Acceptance | None = None,
) -> Model:
    """Read a model from the bytes of a file. Without `kind`, the extension or JFLAP's XML gives it."""
    _conventions(dialect, acceptance)
    kind = kind or kind_of_file(name)
    expected = _notation(kind).noun if kind else "an automaton, a regular expression or a grammar"
    text, notes = decode_with_notes(data, f"{expected}, as plain text or a JFLAP file")
    if kind is not None:
        model = parse(text, kind, alphabet, dialect=dialect, acceptance=acceptance)
    elif xml := _XML.search(text, 0, 2000):
        model = _read_xml(text, xml.start(1), _lexicon(alphabet), None, expected, acceptance)
    elif _extension(name) in _JFLAP_EXTENSIONS:
        found = "holds text that is not XML" if text.strip() else "is empty"
        raise refusal("bad-xml", f"{quote(name)} {found}. Expected a file saved by JFLAP.")
    else:
        known = listing([f".{notation.endings[0]}" for notation in KINDS.values()] + [".jff"], most=20)
        raise refusal(
            "unknown-kind",
            f"The name {quote(name)} does not say what the file holds. Known endings: {known}.",
        )
    return replace(model, notes=notes + model.notes) if notes else model


def typed_form(text: str, alphabet: Iterable[str] | None) -> str:
    """JFLAP's XML as the text that a person would edit. Anything else, or unreadable, comes back as it is."""
    if xml := _XML.search(text, 0, 2000):
        with suppress(InputError):
            return write(_read_xml(text, xml.start(1), _lexicon(alphabet), None, "a JFLAP file"))
    return text


def kind_of_file(name: str) -> str | None:
    return next((kind for kind, notation in KINDS.items() if _extension(name) in notation.endings), None)


def _extension(name: str) -> str:
    # Windows hides extensions, so q1.dfa is often saved as q1.dfa.txt.
    return name.lower().removesuffix(".txt").rpartition(".")[2]


def _notation(kind: str) -> KindFacts:
    if kind not in KINDS:
        kinds = listing(list(KINDS), most=20)
        raise refusal("unknown-kind", f"{quote(kind)} is not a kind of model. The kinds are {kinds}.")
    return KINDS[Kind(kind)]


def _conventions(dialect: Dialect, acceptance: Acceptance | None) -> Conventions:
    if dialect not in DIALECTS:
        raise ValueError(f"Unknown dialect {dialect!r}.")
    if acceptance is not None and acceptance not in ACCEPTANCES:
        raise ValueError(f"Unknown acceptance {acceptance!r}.")
    return Conventions(dialect, acceptance)


def _lexicon(alphabet: Iterable[str] | None) -> Lexicon:
    return Lexicon(None if alphabet is None else make_alphabet(alphabet))


def _read_xml(
    text: str,
    start: int,
    lexicon: Lexicon,
    kind: str | None,
    expected: str,
    acceptance: Acceptance | None = None,
) -> Model:
    # Imported here, as the XML parser would add to the start-up of every `grader check`.
    from engine.notations.formats.jflap.reader import read_jflap

    return read_jflap(text, start, lexicon, kind, expected, acceptance)


def _read_text(text: str, notation: KindFacts, lexicon: Lexicon, conventions: Conventions) -> Model:
    findings = Findings()
    lines = read_lines(text, lexicon, findings, notation.comments, keeps_dollars=notation.keeps_dollars)
    if not lines:
        raise InputError([Remark("empty", f"There is nothing here. Expected {notation.noun}.", 1, 1)])
    reader = notation.reader()
    for _ in range(_MOST_TITLE_LINES):
        if len(lines) == 1 or not reader.is_title(lines[0], lines[1:201], lexicon):
            break
        title = whole(lines.pop(0))
        findings.note("title", f"{quote(title.text)} was read as a title and skipped.", title)
    return reader.read(lines, lexicon, findings, conventions)


def _likely_kind(text: str, kind: str, lexicon: Lexicon) -> list[Remark]:
    """A good answer of the wrong kind gives a heap of errors that miss the point, so the point goes first."""
    candidates = {
        "nfa": "an automaton",
        "cfg": "a grammar",
        "regex": "a regular expression",
        "language": "set notation",
        "pda": "a pushdown automaton",
        "tm": "a Turing machine",
        "mealy": "a Mealy machine",
        "moore": "a Moore machine",
    }
    for other, noun in candidates.items() if len(text) < 10_000 else ():
        is_plausible = other != "regex" or ("*" in text and "\n" not in text.strip())
        if other != kind and other != {"dfa": "nfa", "unrestricted": "cfg"}.get(kind, kind) and is_plausible:
            try:
                _read_text(text, KINDS[Kind(other)], lexicon, Conventions())
            except InputError:
                continue
            return [Remark("wrong-kind", f"This looks like {noun}. Expected {KINDS[Kind(kind)].noun}.", 1, 1)]
    return []
