"""Reading context-free grammars: first the left sides, which name the variables, then the right sides."""

import re
from typing import NamedTuple

from engine.limits import MAX_GRAMMAR_SIZE
from engine.models.grammar import Grammar, Rule
from engine.notations.grammars.bodies import BodyReader
from engine.notations.text.findings import Findings, Line, Piece, quote, whole
from engine.notations.text.lexicon import Lexicon
from engine.notations.text.titles import looks_like_title, prose_words

NAME = r"(?:<[^<>]{1,60}>|⟨[^⟨⟩]{1,60}⟩|\[[^\[\]]{1,60}\]|[^\W\d]\w{0,59}'{0,9})"
ARROW = r"(?:-{1,3} ?>|-{0,2}→|::=|:=|={1,2}>)"
NUMBERING = r"(?:(?:\(?[0-9]{1,3}[.):]|[PGR]:|[P] ?= ?\{|[-·] )\s{0,80})?"
_GAP = r"[\s&]{0,80}"
_FIRST_RULE = re.compile(rf"{NUMBERING}(?P<head>{NAME}){_GAP}{ARROW}")
_NEXT_RULE = re.compile(rf"[;,]{_GAP}(?P<head>{NAME}){_GAP}{ARROW}")
_ANY_ARROW = re.compile(ARROW)
_START = re.compile(
    rf"(?:the )?start(?:ing)?(?: symbol| variable)? ?(?:[:=]|is) ?(?P<head>{NAME})\.?"
    rf"|(?P<subject>{NAME}) is the start(?:ing)?(?: symbol| variable)?\.?",
    re.IGNORECASE,
)
_TUPLE = re.compile(r"G\w? ?= ?[(<⟨](.*)[)>⟩].{0,40}")
_DEFINITION = re.compile(r"[GVNTPRΣ]\w? ?= ?[({]")


class _Written(NamedTuple):
    head: Piece
    body: list[Piece]  # one piece for each line that the rule takes


def is_grammar_title(line: Line, rest: list[Line], lexicon: Lexicon) -> bool:
    text = line.text.strip()
    if _FIRST_RULE.match(text) or _START.fullmatch(text) or _TUPLE.fullmatch(text[:500]):
        return False
    if _DEFINITION.match(text) or text.startswith("#"):
        return True
    if _ANY_ARROW.search(text) or not looks_like_title(line, lexicon):
        return False
    # A first rule that lost its arrow must be refused, not skipped: the next rule would become the start.
    heads = {match["head"] for other in rest[:200] if (match := _FIRST_RULE.match(other.text.strip()))}
    words = text.split()
    mentions_variable = any(word in heads for word in words) or re.match(r"[A-Z]'*\s*[=:>-]?\s", text)
    sentence = {word for word in prose_words(line, lexicon) if word.islower() and word not in heads}
    return len(sentence) > (2 if "|" in text else 1) or not (mentions_variable or "|" in text)


def read_grammar(lines: list[Line], lexicon: Lexicon, findings: Findings) -> Grammar:
    start, written = _split_into_rules(lines, lexicon, findings)
    if not written:
        findings.raise_errors()
        raise findings.fatal("empty", "There is no rule here. A rule looks like S -> aSb | ε.")
    heads = _checked_heads(written, lexicon, findings)
    if start is not None and start.text not in heads:
        findings.error("unknown-start", f"The start variable {quote(start.text)} has no rule.", start)
    names = list(dict.fromkeys([(start or written[0].head).text, *heads]))
    reader = BodyReader(names, [piece for rule in written for piece in rule.body], lexicon, findings)
    rules: list[Rule] = []
    size = 0
    for head, pieces in written:
        bodies = reader.alternatives(pieces)
        rules += [Rule(reader.numbers[head.text], body) for body in bodies]
        size += len(bodies) + sum(map(len, bodies))
        if size > MAX_GRAMMAR_SIZE:
            message = f"This grammar has more than {MAX_GRAMMAR_SIZE:,} rules and symbols, the limit."
            raise findings.fatal("too-large", message, head)
    notes = findings.finish()
    alphabet = lexicon.final_alphabet(
        symbol for rule in rules for symbol in rule.body if isinstance(symbol, str)
    )
    return Grammar(alphabet, tuple(reader.numbers), tuple(dict.fromkeys(rules)), notes)


def _split_into_rules(
    lines: list[Line], lexicon: Lexicon, findings: Findings
) -> tuple[Piece | None, list[_Written]]:
    start = None
    named: list[Piece] = []
    written: list[_Written] = []
    bars = tuple(bar for bar in "|∣/" if bar not in lexicon.symbols or bar == "|")
    for line in lines:
        piece = whole(line)
        if piece.text.startswith("&") and "&" not in lexicon.symbols:
            piece = piece.part(1)
        if match := _FIRST_RULE.match(piece.text):
            written += _rules_on_line(piece, match, lexicon)
        elif directive := _START.fullmatch(piece.text):
            start = piece.part(*directive.span("head" if directive["head"] else "subject"))
        elif not written and (definition := _TUPLE.fullmatch(piece.text[:500])):
            named = [
                piece.part(*name.span()) for name in re.finditer(rf"\{{[^{{}}]*\}}|{NAME}", definition[0])
            ][1:]
        elif (
            written
            and (piece.text.startswith(bars) or written[-1].body[-1].text.endswith(bars))
            and not _ANY_ARROW.search(piece.text)
        ):
            written[-1].body.append(piece)
        elif written and (arrow := _ANY_ARROW.match(piece.text)):
            written.append(_Written(written[-1].head, [piece.part(arrow.end())]))
        elif piece.text not in ("", "}") and not (
            piece.text.startswith("#") or (not written and _is_preamble(piece))
        ):
            _report_unreadable(piece, findings)
    # In G = (V, T, P, S) the parts come in several orders, but only one of them has rules.
    heads = [rule.head.text for rule in written]
    stated = [name for name in named if name.text in heads]
    if start is None and len(stated) == 1:
        start = stated[0]
    return start, _without_terminators(written, findings) if lexicon.is_inferred else written


def _is_preamble(piece: Piece) -> bool:
    return bool(_DEFINITION.match(piece.text)) or (piece.text.endswith(":") and "|" not in piece.text)


def _without_terminators(written: list[_Written], findings: Findings) -> list[_Written]:
    """With no alphabet to ask, a sign that ends every rule and stands nowhere else is punctuation."""
    endings = {rule.body[-1].text[-1:] for rule in written}
    sign = endings.pop() if len(endings) == 1 else ""
    if sign not in (";", "."):
        return written
    if sum(piece.text.count(sign) for rule in written for piece in rule.body) > len(written):
        return written
    findings.note("terminator", f"The {quote(sign)} after each rule was read as punctuation.")
    return [_Written(head, [*body[:-1], body[-1].part(0, -1)]) for head, body in written]


def _rules_on_line(piece: Piece, first: re.Match[str], lexicon: Lexicon) -> list[_Written]:
    # Where the alphabet can spell an arrow, a second one on the line is part of the right side.
    later = [
        match
        for match in _NEXT_RULE.finditer(piece.text, first.end())
        if lexicon.is_inferred or not lexicon.characters.issuperset(match[0][0] + match[0][-1])
    ]
    matches = [first, *later]
    end = len(piece.text)
    closers = ";,."
    if lexicon.is_inferred:
        closers = ";" if later else ""
    if "{" in first[0]:
        closers += "}"
    if piece.text[-1] in closers and piece.text[-1] not in lexicon.characters and piece.text[-2] != "\\":
        end -= 1
    ends = [match.start() for match in later] + [end]
    return [
        _Written(piece.part(*match.span("head")), [piece.part(match.end(), stop)])
        for match, stop in zip(matches, ends, strict=True)
    ]


def _report_unreadable(piece: Piece, findings: Findings) -> None:
    arrow = _ANY_ARROW.search(piece.text)
    if arrow is None:
        message = (
            f"{quote(piece.text)} has no arrow. A rule looks like A -> aA | b; a further line starts with |."
        )
        findings.error("missing-arrow", message, piece)
    else:
        _report_left_side(piece.part(0, arrow.start()), findings)


def _report_left_side(head: Piece, findings: Findings) -> None:
    found = f"not {quote(head.text)}" if head.text else "but here it is empty"
    findings.error(
        "not-context-free", f"In a context-free grammar the left side is one variable, {found}.", head
    )


def _checked_heads(written: list[_Written], lexicon: Lexicon, findings: Findings) -> dict[str, Piece]:
    heads: dict[str, Piece] = {}
    for head, _ in written:
        heads.setdefault(head.text, head)
    letters = {name for name in heads if len(name) == 1}
    uses_words = not letters or any(
        name[0].isupper() and name[1:].islower() and len(name) > 3 for name in heads
    )
    for name, head in heads.items():
        if name in lexicon.symbols or lexicon.is_empty_word(name):
            message = (
                f"{quote(name)} is a terminal, so it cannot have a rule. Give the variable another name."
            )
            findings.error("terminal-as-variable", message, head)
        elif len(name) > 1 and not uses_words and _is_several_symbols(name, letters, lexicon):
            if name[0] in letters and all(character.isdigit() for character in name[1:]):
                message = f"{quote(name)} has a rule, so it was read as one variable wherever it stands."
                findings.note("long-variable", message, head)
            else:
                _report_left_side(head, findings)
    return heads


def _is_several_symbols(name: str, letters: set[str], lexicon: Lexicon) -> bool:
    """Tell whether a left side such as `aA` or `CB` is made of other variables and terminals."""
    if not letters.intersection(name):
        return False
    if lexicon.is_inferred:
        return len(name) <= 3 and all(c in letters or c.islower() or c.isdigit() for c in name)
    return all(character in letters or character in lexicon.symbols for character in name)
