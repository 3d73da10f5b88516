"""Faults in the variables and rules of a grammar."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from engine.contextfree.analysis import reachable_variables, shortest_lengths, useful_among
from engine.contextfree.earley import derives, leftmost_derivation
from engine.errors import Remark
from engine.feedback.hints import Hint, hint
from engine.feedback.trials import Trials
from engine.limits import Budget
from engine.models import Grammar
from engine.models.grammar import Body, GrammarSymbol, Rule
from engine.models.sizes import size_of
from engine.notations.grammars.signs import WRITTEN_OUT
from engine.notations.text.findings import listing
from engine.notations.writing import GrammarSpeller

_LONGEST_NEW_BODY = 4


def operator_faults(grammar: Grammar) -> list[Remark]:
    """Object to EBNF's operators where the form of the rules is the task, since the reader chose it."""
    if any(note.code == WRITTEN_OUT for note in grammar.notes):
        message = "This problem is about the form of the rules, so write them without * + ? or brackets."
        return [Remark("ebnf-operators", message)]
    return []


def useless_hints(grammar: Grammar) -> Iterator[Hint]:
    """Name the variables that take part in no word, with the reason for each."""
    generating = shortest_lengths(grammar.rules)
    useful = {rule.head for rule in useful_among(grammar.rules, generating)}
    reachable = reachable_variables(grammar.rules)
    faults: dict[str, list[str]] = {}
    for variable, name in enumerate(GrammarSpeller(grammar).names):
        if variable not in generating:
            faults.setdefault("No derivation from {} can finish: a variable is always left.", []).append(name)
        elif variable not in reachable:
            faults.setdefault("Your start variable never leads to {}.", []).append(name)
        elif variable not in useful:
            faults.setdefault("No derivation from your start variable that uses {} can finish.", []).append(
                name
            )
    for sentence, names in faults.items():
        yield hint(
            "useless-variables",
            sentence.format(listing(names).replace(" and ", " or ")),
            variables=names[:40],
        )


def repair_hints(grammar: Grammar, trials: Trials) -> Iterator[Hint]:
    """Say where one changed, dropped or added rule would make the grammar right, but not what the change is.

    Raises OutOfBudgetError if the budget of the trials ends.
    """
    grammar = replace(grammar, alphabet=trials.target.alphabet)
    suspects = dict.fromkeys(grammar.rules)
    extras = [word for word, is_in in trials.counterexamples if not is_in]
    for word in extras:
        # A word too many goes away only if a rule of its derivation does.
        derivation = leftmost_derivation(grammar, word, trials.budget)
        used = set(derivation) if derivation else set()
        suspects = {rule: None for rule in suspects if rule in used}
    for old, new in _rule_changes(grammar, list(suspects), trials.budget, may_add=not extras):
        trials.budget.spend(20 + max(4 * len(grammar.rules), size_of(grammar) // 2))
        rules = tuple(rule for rule in (*grammar.rules, new) if rule and rule != old)
        candidate = replace(grammar, rules=rules)
        if not all(derives(candidate, word, trials.budget) == is_in for word, is_in in trials.examples):
            continue
        if right := trials.how_right(candidate):
            speller = GrammarSpeller(grammar)
            variable = speller.names[old.head if old else rules[-1].head]
            place = f"the rule {speller.rule(old)}" if old else f"the rules for {variable}"
            yield hint(
                "one-change",
                f"One change would make your grammar {right}. Look at {place}.",
                variables=[variable],
                rule=(variable, speller.form(old.body)) if old else None,
            )
            return


def _rule_changes(
    grammar: Grammar, suspects: list[Rule], budget: Budget, *, may_add: bool
) -> Iterator[tuple[Rule | None, Rule | None]]:
    """Yield pairs of a rule to drop and a rule to add, of which either may be None.

    The likeliest slips come first, as the budget may end before the list does.
    """
    variables = range(len(grammar.variables))
    symbols: list[GrammarSymbol] = [*grammar.alphabet, *variables]
    if not may_add:
        yield from ((rule, None) for rule in suspects)
    for rule in suspects:
        seen: set[Body] = set()
        for body in _neighbours(rule.body, symbols):
            budget.spend(len(body) // 16)
            if body not in seen:
                seen.add(body)
                yield rule, Rule(rule.head, body)
    for length in range(_LONGEST_NEW_BODY + 1):
        for body in product(symbols, repeat=length):
            if may_add:
                yield from ((None, Rule(head, body)) for head in variables)
            elif suspects:
                yield from ((rule, Rule(rule.head, body)) for rule in suspects)
            else:
                return


def _neighbours(body: Body, symbols: list[GrammarSymbol]) -> Iterator[Body]:
    """The bodies that are one symbol more, less or other, or have two symbols swapped."""
    for index in range(len(body) + 1):
        before, rest = body[:index], body[index:]
        yield from ((*before, symbol, *rest) for symbol in symbols)
        if rest:
            yield (*before, *rest[1:])
            yield from ((*before, symbol, *rest[1:]) for symbol in symbols)
            for other in range(1, len(rest)):
                yield (*before, rest[other], *rest[1:other], rest[0], *rest[other + 1 :])
