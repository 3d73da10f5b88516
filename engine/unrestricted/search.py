"""Breadth-first search for a derivation, leaving out the forms that provably cannot lead to the word."""

from collections.abc import Iterable, Sequence

from engine.limits import Budget
from engine.models import UnrestrictedGrammar
from engine.models.grammar import GrammarSymbol


def derives(grammar: UnrestrictedGrammar, word: Sequence[str], budget: Budget) -> bool:
    """False only when every form that could lead to the word has been seen. Otherwise the budget ends it."""
    symbols: list[GrammarSymbol] = [*range(len(grammar.variables)), *grammar.alphabet]
    codes = {symbol: chr(0x10000 + number) for number, symbol in enumerate(symbols)}

    def encoded(form: Iterable[GrammarSymbol]) -> str:
        """One character a symbol, so that rewriting is done by string methods."""
        return "".join(codes[symbol] for symbol in form)

    rules = [(encoded(left), encoded(right)) for left, right in grammar.rules]
    goal, terminals = encoded(word), encoded(grammar.alphabet)
    budget.spend(len(symbols) * sum(len(left + right) for left, right in rules))
    groups = [_never_fewer(rules, set(group), terminals) for group in (*terminals, codes.values())]
    ceilings = [(group, _count(goal, group)) for group in groups if group]
    rewritable = {symbol for left, _ in rules for symbol in left}
    fixed = "".join(symbol for symbol in codes.values() if symbol not in rewritable)

    def is_hopeful(form: str) -> bool:
        remaining = iter(goal)
        return (
            all(_count(form, group) <= ceiling for group, ceiling in ceilings)
            and all(symbol in remaining for symbol in form if symbol in fixed)
            and goal.startswith(form[: len(form) - len(form.lstrip(fixed))])
            and goal.endswith(form[len(form.rstrip(fixed)) :])
        )

    pending = [codes[0]]
    seen = set(pending)
    for form in pending:
        budget.spend(len(rules))
        for left, right in rules:
            index = -1
            while (index := form.find(left, index + 1)) >= 0:
                rewritten = form[:index] + right + form[index + len(left) :]
                budget.spend(10 + len(rewritten) * (1 + len(ceilings) // 4))
                if rewritten == goal:
                    return True
                if rewritten not in seen and is_hopeful(rewritten):
                    pending.append(rewritten)
                seen.add(rewritten)
    return False


def _count(form: str, group: set[str]) -> int:
    return sum(map(group.__contains__, form))


def _never_fewer(rules: list[tuple[str, str]], group: set[str], terminals: str) -> set[str]:
    """Some of the symbols, such that no rule lowers their number. Variables are given up first."""
    while shrinking := next(
        (left for left, right in rules if _count(left, group) > _count(right, group)), ""
    ):
        group = group - {min(group.intersection(shrinking), key=lambda symbol: (symbol in terminals, symbol))}
    return group
