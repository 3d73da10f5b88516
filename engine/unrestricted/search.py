"""Breadth-first search among sentential forms, leaving out those that provably lead nowhere."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from engine.limits import Budget
from engine.models import UnrestrictedGrammar
from engine.models.alphabet import Word
from engine.models.grammar import GrammarSymbol
from engine.models.unrestricted import SententialForm

_FIRST_CODE = 0x10000


def derivation(
    grammar: UnrestrictedGrammar, word: Sequence[str], budget: Budget
) -> list[SententialForm] | None:
    """Return the forms of a shortest derivation of the word.

    The result is None only once every form that could lead to the word has been seen. There may be no end to
    those, and then this raises OutOfBudgetError.
    """
    search = _FormSearch(grammar, budget)
    goal = search.encoded(word)
    groups = [search.never_fewer(set(group)) for group in (*search.terminals, search.codes.values())]
    ceilings = [(group, _count(goal, group)) for group in groups if group]
    rewritable = {symbol for left, _ in search.rules for symbol in left}
    fixed = "".join(symbol for symbol in search.codes.values() if symbol not in rewritable)

    def is_hopeful(form: str) -> bool:
        budget.spend(len(form) * (1 + len(ceilings) // 2))
        remaining = iter(goal)
        return (
            all(_count(form, group) <= ceiling for group, ceiling in ceilings)
            and all(symbol in remaining for symbol in form if symbol in fixed)
            and goal.startswith(form[: len(form) - len(form.lstrip(fixed))])
            and goal.endswith(form[len(form.rstrip(fixed)) :])
        )

    if goal not in search.forms(is_hopeful):
        return None
    forms = [goal]
    while (earlier := search.origins[forms[-1]]) is not None:
        forms.append(earlier)
    return [search.decoded(form) for form in reversed(forms)]


def words_up_to(grammar: UnrestrictedGrammar, length: int, budget: Budget) -> Iterator[Word]:
    """Yield the grammar's words of up to this length, and perhaps some longer ones.

    If the search ends, it has given them all. It is certain to end where no rule shortens a form.
    """
    search = _FormSearch(grammar, budget)
    group = search.never_fewer(set(search.codes.values()))

    def is_hopeful(form: str) -> bool:
        budget.spend(len(form) // 2)
        return len(form) <= length or _count(form, group) <= length

    for form in search.forms(is_hopeful):
        if not form.strip(search.terminals):
            yield tuple(map(str, search.decoded(form)))


class _FormSearch:
    """The forms that a grammar derives.

    A symbol is one character here, so that rewriting is done by string methods.
    """

    def __init__(self, grammar: UnrestrictedGrammar, budget: Budget) -> None:
        self.symbols: list[GrammarSymbol] = [*range(len(grammar.variables)), *grammar.alphabet]
        self.codes = {symbol: chr(_FIRST_CODE + number) for number, symbol in enumerate(self.symbols)}
        budget.spend(len(self.symbols) * sum(len(left + right) for left, right in grammar.rules))
        self.rules = [(self.encoded(left), self.encoded(right)) for left, right in grammar.rules]
        self.terminals = self.encoded(grammar.alphabet)
        self.budget = budget
        self.origins: dict[str, str | None] = {self.codes[0]: None}

    def encoded(self, form: Iterable[GrammarSymbol]) -> str:
        return "".join(self.codes[symbol] for symbol in form)

    def decoded(self, form: str) -> SententialForm:
        return tuple(self.symbols[ord(code) - _FIRST_CODE] for code in form)

    def forms(self, is_hopeful: Callable[[str], bool]) -> Iterator[str]:
        """Yield each new form breadth first, and go on only from the hopeful ones."""
        pending = [self.codes[0]]
        origins = self.origins
        for form in pending:
            self.budget.spend((2 + len(form) // 128) * len(self.rules))
            for left, right in self.rules:
                index = -1
                while (index := form.find(left, index + 1)) >= 0:
                    rewritten = form[:index] + right + form[index + len(left) :]
                    self.budget.spend(6 + len(rewritten) // 8)
                    if rewritten not in origins:
                        origins[rewritten] = form
                        yield rewritten
                        if is_hopeful(rewritten):
                            pending.append(rewritten)

    def never_fewer(self, group: set[str]) -> set[str]:
        """Return a part of the group such that no rule lowers the number of its symbols in a form.

        Variables are given up first.
        """
        while shrinking := next(
            (left for left, right in self.rules if _count(left, group) > _count(right, group)), ""
        ):
            first = min(group.intersection(shrinking), key=lambda symbol: (symbol in self.terminals, symbol))
            group = group - {first}
        return group


def _count(form: str, group: set[str]) -> int:
    return sum(map(group.__contains__, form))
