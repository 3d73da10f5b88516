"""What a model does with a word. It may be one that the problem gives, so no sentence calls it “your”."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Literal, NotRequired, TypedDict

from engine.contextfree.analysis import useful_rules
from engine.contextfree.earley import leftmost_derivation, viable_length
from engine.feedback.phrases import Subject, shown, steps_phrase, subject_of
from engine.feedback.traces import TraceStep, endless_trace, trace_of
from engine.limits import DEFAULT_LIMITS, Budget, OutOfBudgetError
from engine.machines.turing import Halting
from engine.models import (
    Automaton,
    Expression,
    Grammar,
    Model,
    Pushdown,
    Transducer,
    TuringMachine,
    UnrestrictedGrammar,
)
from engine.models.alphabet import Word, spell
from engine.models.expression import subexpression_starts
from engine.models.grammar import GrammarSymbol, Rule
from engine.notations.text.findings import listing, quote
from engine.notations.writing import GrammarSpeller, write_nodes
from engine.regular.graph import graph_of
from engine.unrestricted.search import derivation

_STEPS = 2_000_000
# Past these sizes the evidence is only its summary, which keeps a report small enough to store and read.
_MOST_NAMES_IN_A_RUN = 5_000
_MOST_TREE_NODES = 600
_MOST_PIECES = 60
_LONGEST_PIECE = 120

Side = Literal["missing", "extra", "mismatch", "unsettled", "fault", "trial"]


class TreeNode(TypedDict):
    label: str
    parent: int | None  # an index into the nodes, which are in preorder
    is_variable: bool


class MatchedPiece(TypedDict):
    depth: int  # each piece is part of the last one before it that is less deep
    expression: str
    text: str


class WordPart(TypedDict):
    name: str
    text: str
    is_repeated: bool


class Evidence(TypedDict):
    """What an answer does with one word. Only the lists that fit the kind of answer are filled."""

    side: Side
    symbols: list[str]
    summary: str
    run: list[list[str]]  # the states before the word and after each symbol; an empty set ends it
    derivation: list[str]  # leftmost, in a context-free grammar
    tree: list[TreeNode]
    pieces: list[MatchedPiece]
    trace: list[TraceStep]
    split: NotRequired[list[WordPart]]  # only for a pumping lemma
    halting: NotRequired[Halting]  # only for a counterexample or a trial whose run never ends


def _bare_evidence(word: Word, side: Side) -> Evidence:
    return Evidence(
        side=side, symbols=list(word), summary="", run=[], derivation=[], tree=[], pieces=[], trace=[]
    )


def derivation_evidence(grammar: Grammar, word: Word, rules: list[Rule], summary: str) -> Evidence:
    evidence = _bare_evidence(word, "fault")
    evidence["summary"] = summary
    _add_tree(evidence, grammar, rules)
    return evidence


def split_evidence(word: Word, parts: list[WordPart]) -> Evidence:
    evidence = _bare_evidence(word, "fault")
    evidence["split"] = parts
    return evidence


def evidence_for(model: Model, word: Word, side: Side) -> Evidence:
    """Show what the model does with the word. If the budget ends, what was found until then is returned."""
    evidence = _bare_evidence(word, side)
    with suppress(OutOfBudgetError):
        budget = Budget(DEFAULT_LIMITS.testing_steps if side == "unsettled" else _STEPS)
        match model:
            case Automaton():
                _add_run(evidence, model, word, budget)
            case Grammar():
                _add_derivation(evidence, model, word, budget)
            case Expression():
                _add_pieces(evidence, model, word, budget)
            case UnrestrictedGrammar():
                _add_rewriting(evidence, model, word, budget)
            case Pushdown() | Transducer() | TuringMachine():
                evidence["summary"], evidence["trace"], halting = trace_of(model, word, budget)
                if halting in ("loops", "branch-loops"):
                    evidence["halting"] = halting
    return evidence


def endless_evidence(machine: TuringMachine, word: Word) -> Evidence:
    """Show a run on the word that is proved never to end."""
    evidence = _bare_evidence(word, "fault")
    with suppress(OutOfBudgetError):
        evidence["summary"], evidence["trace"], _ = endless_trace(machine, word, Budget(_STEPS))
    return evidence


def run_steps(evidence: Evidence) -> list[tuple[str, str]]:
    """Each symbol, after "" for the start, with the states that it leads to, as they are written."""
    is_single = all(len(states) <= 1 for states in evidence["run"])

    def written(states: list[str]) -> str:
        if not states:
            return "∅"
        return states[0] if is_single else f"{{{', '.join(states)}}}"

    return [
        (symbol, written(states))
        for symbol, states in zip(["", *evidence["symbols"]], evidence["run"], strict=False)
    ]


def _add_run(evidence: Evidence, automaton: Automaton, word: Word, budget: Budget) -> None:
    alphabet = tuple(dict.fromkeys(automaton.alphabet + word))
    sets: list[set[int]] = []
    for states in graph_of(automaton, alphabet).run(map(alphabet.index, word), budget):
        sets.append(states)
        if not states:
            break

    def names(states: set[int]) -> str:
        return listing([quote(automaton.states[state]) for state in sorted(states)])

    last = sets[-1]
    is_dfa = automaton.is_deterministic
    if not last:
        read = len(sets) - 2
        where = f"after {shown(word[:read], alphabet)}" if read else "at the start"
        evidence["summary"] = (
            f"{'The run gets stuck' if is_dfa else 'The last remaining run gets stuck'} {where}: "
            f"there is no transition on {quote(word[read])} from {names(sets[-2])}."
        )
    elif accepting := last & automaton.accepting_states:
        ending = names({min(accepting)})
        evidence["summary"] = f"{'The' if is_dfa else 'One'} run ends in {ending}, which is accepting."
    elif len(last) == 1:
        subject = "The run" if is_dfa else "Every run that reads the whole word"
        evidence["summary"] = f"{subject} ends in {names(last)}, which is not accepting."
    else:
        evidence["summary"] = f"The runs end in {names(last)}, and none of these is accepting."
    if sum(map(len, sets)) <= _MOST_NAMES_IN_A_RUN:
        evidence["run"] = [[automaton.states[state] for state in sorted(states)] for states in sets]


def _add_derivation(evidence: Evidence, grammar: Grammar, word: Word, budget: Budget) -> None:
    rules = leftmost_derivation(grammar, word, budget)
    if rules is None:
        evidence["summary"] = _where_it_fails(grammar, word, subject_of(grammar), budget)
        return
    evidence["summary"] = (
        f"The grammar derives {shown(word, grammar.alphabet)} in {steps_phrase(len(rules))}."
    )
    _add_tree(evidence, grammar, rules)


def _add_rewriting(evidence: Evidence, grammar: UnrestrictedGrammar, word: Word, budget: Budget) -> None:
    evidence["summary"] = "The grader reached its limit on work while looking for a derivation."
    forms = derivation(grammar, word, budget)
    if forms is None:
        evidence["summary"] = (
            f"The grader tried every way to derive {shown(word, grammar.alphabet)}, and none works."
        )
        return
    evidence["summary"] = (
        f"The grammar derives {shown(word, grammar.alphabet)} in {steps_phrase(len(forms) - 1)}."
    )
    if sum(map(len, forms)) < _MOST_NAMES_IN_A_RUN:
        evidence["derivation"] = list(map(GrammarSpeller(grammar).form, forms))


def _add_tree(evidence: Evidence, grammar: Grammar, rules: list[Rule]) -> None:
    if sum(max(1, len(rule.body)) for rule in rules) < _MOST_TREE_NODES:
        speller = GrammarSpeller(grammar)
        evidence["derivation"] = [speller.form(form) for form in sentential_forms(rules)]
        evidence["tree"] = parse_tree(rules, speller.names)


def sentential_forms(rules: list[Rule]) -> list[tuple[GrammarSymbol, ...]]:
    """The forms of the leftmost derivation that uses these rules in order."""
    forms: list[tuple[GrammarSymbol, ...]] = [(0,)]
    for head, body in rules:
        index = forms[-1].index(head)
        forms.append((*forms[-1][:index], *body, *forms[-1][index + 1 :]))
    return forms


def parse_tree(rules: list[Rule], names: list[str]) -> list[TreeNode]:
    """Return the nodes, in preorder, of the tree of the leftmost derivation that uses these rules."""
    tree: list[TreeNode] = []
    remaining = iter(rules)
    pending: list[tuple[GrammarSymbol, int | None]] = [(0, None)]
    while pending:
        symbol, parent = pending.pop()
        if isinstance(symbol, int):
            body = next(remaining).body
            children = body if body else ("",)  # an ε rule gets a leaf with an empty label
            pending += [(child, len(tree)) for child in reversed(children)]
        label = names[symbol] if isinstance(symbol, int) else symbol
        tree.append(TreeNode(label=label, parent=parent, is_variable=isinstance(symbol, int)))
    return tree


def _where_it_fails(grammar: Grammar, word: Word, subject: Subject, budget: Budget) -> str:
    """Say how much of an underivable word can begin a word."""
    generates = f"{subject.noun} {subject.accepts}"
    # Among useful rules, whatever begins a sentential form also begins a word.
    trimmed = Grammar(grammar.alphabet, grammar.variables, tuple(useful_rules(grammar.rules)))
    if not trimmed.rules:
        return f"The {generates} no word at all."
    if not word:
        return f"Every word that the {generates} has at least one symbol."
    reached = viable_length(trimmed, word, budget)
    if reached == len(word):
        whole = shown(word, grammar.alphabet)
        return f"The {generates} a longer word that begins with {whole}, but not {whole} itself."
    fails = f"The {generates} no word that begins with {shown(word[: reached + 1], grammar.alphabet)}"
    if not reached:
        return f"{fails}."
    return f"{fails}. It can get as far as {shown(word[:reached], grammar.alphabet)}."


def _add_pieces(evidence: Evidence, expression: Expression, word: Word, budget: Budget) -> None:
    """Add which part of the expression matches which piece of the word.

    For this, the expression is parsed as a grammar with a variable for each of its nodes.
    """
    nodes = expression.nodes
    starts = subexpression_starts(nodes)
    grammar = _as_grammar(expression, starts, len(word) + 4 * _MOST_PIECES, budget)
    rules = leftmost_derivation(grammar, word, budget)
    if rules is None:
        evidence["summary"] = _where_it_fails(grammar, word, subject_of(expression), budget)
        return
    evidence["summary"] = f"The expression matches {shown(word, expression.alphabet)}."
    root = len(nodes) - 1
    for depth, variable, matched in islice(_spans(rules, word), 4 * _MOST_PIECES):
        index = root - variable
        part = nodes[starts[index] : index + 1]
        # A plain word matches only itself, which is worth saying only for the top pieces.
        is_plain = all(node.operator in ("symbol", "concatenation") for node in part)
        if (depth <= 1 or not is_plain) and len(evidence["pieces"]) < _MOST_PIECES:
            budget.spend(5 * len(part))
            text = write_nodes(part, expression.alphabet)
            if len(text) > _LONGEST_PIECE:
                text = f"{text[:_LONGEST_PIECE]}…"
            evidence["pieces"].append(
                MatchedPiece(depth=depth, expression=text, text=spell(matched, expression.alphabet))
            )


def _as_grammar(expression: Expression, starts: list[int], most_rounds: int, budget: Budget) -> Grammar:
    """Return a grammar with a variable for each node of the expression, numbered from the root.

    Powers are cut to `most_rounds`, which changes nothing for words that are shorter than that.
    """
    root = len(expression.nodes) - 1
    budget.spend(10 * root)
    rules: list[Rule] = []
    for index, node in enumerate(expression.nodes):
        head = root - index
        last = index - 1
        operands: list[GrammarSymbol] = []
        for _ in range(node.arity):
            operands.append(root - last)
            last = starts[last] - 1
        operands.reverse()
        bodies: list[tuple[GrammarSymbol, ...]]
        if node.operator == "repeat":
            most = node.least if node.most is None else node.most
            counts = range(min(node.least, most_rounds), min(most, most_rounds) + 1)
            budget.spend(len(counts) * counts[-1])
            bodies = [tuple(operands * count) for count in counts]
            if node.most is None:
                bodies.append((head, *operands))
        elif node.operator == "union":
            bodies = [(operand,) for operand in operands]
        elif node.operator in ("symbol", "any"):
            bodies = [(symbol,) for symbol in ([node.symbol] if node.symbol else expression.alphabet)]
            budget.spend(5 * (len(bodies) - 1))
        elif node.operator == "empty-set":
            bodies = []
        else:
            bodies = [tuple(operands)]
        rules += [Rule(head, body) for body in bodies]
    return Grammar(expression.alphabet, tuple(map(str, range(root + 1))), tuple(rules))


def _spans(rules: list[Rule], word: Word) -> Iterator[tuple[int, int, Word]]:
    """The depth, variable and text of each step, with the rounds of a repetition side by side."""
    spans: list[list[int]] = []
    remaining = iter(rules)
    position = 0
    # Each entry is a symbol with the span that it lies in, or None to close that span.
    pending: list[tuple[GrammarSymbol | None, int]] = [(0, -1)]
    while pending:
        symbol, outer = pending.pop()
        if symbol is None:
            spans[outer][3] = position
        elif isinstance(symbol, str):
            position += 1
        else:
            if outer < 0 or spans[outer][1] != symbol:
                spans.append([spans[outer][0] + 1 if spans else 0, symbol, position, position])
                outer = len(spans) - 1
                pending.append((None, outer))
            pending += [(child, outer) for child in reversed(next(remaining).body)]
    return ((depth, variable, word[start:end]) for depth, variable, start, end in spans)
