"""Reading regular expressions. Open brackets are kept on a list, so deep nesting needs no recursion."""

import re
from dataclasses import dataclass

from engine.limits import MAX_EXPRESSION_SIZE, MAX_NESTING
from engine.models.expression import EMPTY_SET, EMPTY_WORD, Expression, Node, unrolled_size
from engine.notations.expressions.tokens import BRACKETS, TOO_LARGE, Dialect, Token, Tokenizer
from engine.notations.text.findings import Findings, Line, Piece, quote, whole
from engine.notations.text.lexicon import Lexicon
from engine.notations.text.titles import looks_like_title, prose_words

_LABEL = re.compile(
    r"[^\W\d][\w .'()]{0,40}?(?::=|[=:])|[0-9]{1,2}\)|[0-9]{1,2}[a-z]?\.(?= )|\(?[c-z]\)(?= )"
)
_NUMBERING = re.compile(r"([0-9]\.(?![^.]*\.)|\([a-z]\)(?!.*\([a-z]\))) +[\w(]")
_UNION_SIGNS = ("+", "|", "∪")


def is_expression_title(line: Line, rest: list[Line], lexicon: Lexicon) -> bool:
    text = line.text.strip()
    if text.endswith(_UNION_SIGNS) or rest[0].text.lstrip().startswith((*_UNION_SIGNS, ")", "*")):
        return False
    label = _label_of(text, lexicon)
    if label and text[label:].strip() and not prose_words(Line(text[label:], line.number), lexicon):
        # `Answer: a*b` is the expression itself, but `Question: 3` is not.
        return not re.search(r"[*+|∪]", text[label:])
    if lexicon.is_inferred and not re.search(r"[A-Z:]|\w \w|^[^\w(\[{]+$|^\w{1,3}[.)]$", text):
        return False
    return looks_like_title(line, lexicon)


def read_expression(lines: list[Line], lexicon: Lexicon, findings: Findings, dialect: Dialect) -> Expression:
    keeps_spaces = " " in lexicon.symbols
    pieces = [Piece(line.text, line) if keeps_spaces else whole(line) for line in lines]
    if label := _label_of(pieces[0].text, lexicon):
        findings.note("label", f"{quote(pieces[0].text[:label])} was read as a label.", pieces[0])
        pieces[0] = pieces[0].part(label)
    elif (
        (number := _NUMBERING.match(pieces[0].text)) and not keeps_spaces and not lexicon.symbols & set(".(")
    ):
        message = (
            f"{quote(number[1])} may number the question. If so, leave it out; if not, remove the space."
        )
        findings.error("ambiguous", message, pieces[0])
    if pieces[-1].text.endswith(".") and "." not in lexicon.symbols and dialect != "unix":
        pieces[-1] = pieces[-1].part(0, -1)
    if len(pieces) > 1:
        findings.note("several-lines", "The lines were read as one expression.", pieces[1])
    return expression_from(Tokenizer(lexicon, dialect, findings).read(pieces), pieces[0], lexicon, findings)


def expression_from(tokens: list[Token], place: Piece, lexicon: Lexicon, findings: Findings) -> Expression:
    if not tokens:
        raise findings.fatal("empty", "There is no expression here.", place)
    nodes = _postfix(tokens, findings)
    notes = findings.finish()
    may_be_large = len(nodes) > MAX_EXPRESSION_SIZE or any(node.least > 1 or node.most for node in nodes)
    if may_be_large and unrolled_size(nodes, MAX_EXPRESSION_SIZE) > MAX_EXPRESSION_SIZE:
        raise findings.fatal("too-large", TOO_LARGE)
    alphabet = lexicon.final_alphabet(node.symbol for node in nodes if node.symbol)
    return Expression(alphabet, tuple(nodes), lexicon.is_inferred, notes)


def _label_of(text: str, lexicon: Lexicon) -> int:
    """Return the length of a label such as `RE =` at the start of the text, or 0 if there is none."""
    match = _LABEL.match(text)
    if match is None or match[0][-1] in lexicon.characters:
        return 0
    # Over 0 and 1, `1. 0*` is a concatenation, and `1) 0*` has lost a bracket.
    could_be_symbols = lexicon.is_inferred or lexicon.symbols.issuperset(match[0][:-1].lstrip("("))
    return 0 if match[0].endswith((".", ")")) and could_be_symbols else match.end()


@dataclass(slots=True)
class _Group:
    """What has been read since an opening bracket, or since the beginning."""

    opener: Token | None
    alternatives: int = 0
    factors: int = 0
    awaiting: Token | None = None  # an operator whose right operand has not come yet

    def end_alternative(self, nodes: list[Node]) -> None:
        if self.factors > 1:
            nodes.append(Node("concatenation", self.factors))
        if self.factors:
            self.alternatives += 1
        self.factors = 0

    def end(self, nodes: list[Node], findings: Findings) -> None:
        if self.awaiting:
            _report_missing_operand(self.awaiting, "after", findings)
        self.end_alternative(nodes)
        if self.alternatives > 1:
            nodes.append(Node("union", self.alternatives))
        elif not self.alternatives:
            nodes.append(EMPTY_SET if self.opener and self.opener.text == "{" else EMPTY_WORD)


def _postfix(tokens: list[Token], findings: Findings) -> list[Node]:
    """Return the expression's nodes in postfix order, after one pass over its tokens."""
    nodes: list[Node] = []
    group = _Group(None)
    outer: list[_Group] = []
    for token in tokens:
        role = token.role
        if role == "operand":
            nodes += token.nodes
            group.factors += 1
            group.awaiting = None
        elif role == "open":
            if len(outer) == MAX_NESTING:
                raise findings.fatal(
                    "too-deep", f"Brackets nest more than {MAX_NESTING:,} deep, the limit.", token.place
                )
            outer.append(group)
            group = _Group(token)
        elif role == "close":
            if _closes(token, group.opener, findings):
                group.end(nodes, findings)
                group = outer.pop()
                group.factors += 1
                group.awaiting = None
        elif not group.factors or group.awaiting:
            _report_missing_operand(token, "before", findings)
            group.awaiting = None
        elif role == "postfix":
            nodes += token.nodes
        else:
            if role == "comma" and not (group.opener and group.opener.text == "{"):
                findings.error(
                    "comma", "“,” separates words only inside { }. For a union, write +, | or ∪.", token.place
                )
            if role != "dot":
                group.end_alternative(nodes)
            group.awaiting = token
    for unclosed in [*outer, group]:
        if opener := unclosed.opener:
            message = (
                f"This {quote(opener.text)} is never closed. Add the matching {quote(BRACKETS[opener.text])}."
            )
            findings.error("unclosed-bracket", message, opener.place)
    group.end(nodes, findings)
    return nodes


def _closes(token: Token, opener: Token | None, findings: Findings) -> bool:
    if opener is None:
        findings.error("unopened-bracket", f"This {quote(token.text)} has no opening bracket.", token.place)
        return False
    if BRACKETS[opener.text] != token.text:
        place = opener.place
        where = f"line {place.line.number}, column {place.line.column(place.start)}"
        message = f"This {quote(token.text)} does not match the {quote(opener.text)} at {where}."
        findings.error("mismatched-bracket", message, token.place)
    return True


def _report_missing_operand(token: Token, side: str, findings: Findings) -> None:
    mend = " For the empty word, write ε or eps." if token.role == "union" else ""
    if token.text == "?":
        mend = " If it was an ε, the file's encoding has lost it: save the file as UTF-8, or write eps."
    if token.text == "+" and side == "after":
        mend += " For “one or more”, write ^+."
    findings.error(
        "missing-operand", f"{quote(token.text)} needs an expression {side} it.{mend}", token.place
    )
