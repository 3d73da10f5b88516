"""Grammar clean-up, and the normal forms of Chomsky (1959) and Greibach (1965)."""

from collections.abc import Collection, Iterable
from typing import Literal

from engine.contextfree.analysis import bodies_by_head, nullable_variables, useful_rules
from engine.contextfree.cleanup import without_empty_rules, without_unit_rules
from engine.conversions.rules import Rewriting
from engine.conversions.steps import Worked
from engine.limits import Budget
from engine.models import Grammar
from engine.models.grammar import Body, GrammarSymbol, Rule
from engine.notations.text.findings import listing

Flaw = Literal["empty_rules", "unit_rules", "useless_symbols"]
FLAWS: tuple[Flaw, ...] = ("empty_rules", "unit_rules", "useless_symbols")


def cleaned_up(
    grammar: Grammar, budget: Budget, flaws: Collection[Flaw] = FLAWS, *, keeps_empty_word: bool = True
) -> Worked[Grammar]:
    """Return the grammar without these flaws. If it keeps ε, then only the start has an ε rule."""
    return _cleaning(grammar, budget, flaws, keeps_empty_word).worked()


def _cleaning(grammar: Grammar, budget: Budget, flaws: Collection[Flaw], keeps_empty_word: bool) -> Rewriting:
    """Remove the flaws, in an order in which no step brings back what an earlier one removed."""
    work = Rewriting(grammar)
    if "empty_rules" in flaws:
        nullable = sorted(nullable_variables(work.rules))
        remark = (
            f"{listing([work.names[each] for each in nullable])} can derive ε. "
            "Write each rule with and without them."
        )
        is_kept = keeps_empty_word and 0 in nullable
        if is_kept and any(0 in body for _, body in work.rules):
            old = work.new_start()
            work.record(
                "Add a new start",
                "Only a start that is on no right side may keep an ε rule.",
                [Rule(0, (old,)), *work.rules],
            )
        rules = [rule for rule in without_empty_rules(work.rules, budget) if rule.body != (rule.head,)]
        if is_kept:
            rules.append(Rule(0, ()))
        work.record("Remove ε rules", remark, rules)
    if "unit_rules" in flaws:
        remark = "A variable takes over the other rules of every variable that its unit rules lead to."
        work.record("Remove unit rules", remark, without_unit_rules(work.rules, budget))
    if "useless_symbols" in flaws:
        remark = "First the variables that derive no word, then those that the start does not lead to."
        work.record("Remove useless symbols", remark, useful_rules(work.rules))
    return work


def chomsky_form(grammar: Grammar, budget: Budget, *, keeps_empty_word: bool = True) -> Worked[Grammar]:
    """Return the grammar with only rules A → BC and A → a, and S → ε if that is kept.

    As it is taught, ε rules go before long rules are split, so the cost is exponential in the number of
    nullable variables in one rule.
    """
    work = _cleaning(grammar, budget, FLAWS, keeps_empty_word)
    _name_terminals(work, first_may_stay=False)
    tails: dict[Body, int] = {}
    rules = []
    for head, body in work.rules:
        budget.spend(4 * len(body))
        rest = list(body)
        while len(rest) > 2:
            if (pair := tuple(rest[-2:])) not in tails:
                budget.spend(20)
                tails[pair] = work.new_variable()
            rest[-2:] = [tails[pair]]
        rules.append(Rule(head, tuple(rest)))
    rules += [Rule(variable, body) for body, variable in tails.items()]
    work.record(
        "Split long rules",
        "A new variable stands for the last two of a right side, until two are left.",
        rules,
    )
    return work.worked()


def _name_terminals(work: Rewriting, *, first_may_stay: bool) -> None:
    """Put a variable in place of each terminal in a right side of two or more symbols."""
    stand_ins: dict[str, int] = {}

    def named(symbol: GrammarSymbol) -> GrammarSymbol:
        if not isinstance(symbol, str):
            return symbol
        if symbol not in stand_ins:
            wanted = symbol.upper() if symbol.isascii() and symbol.isalpha() else ""
            stand_ins[symbol] = work.new_variable(wanted)
        return stand_ins[symbol]

    staying = 1 if first_may_stay else 0
    rules = [
        Rule(head, body if len(body) < 2 else (*body[:staying], *map(named, body[staying:])))
        for head, body in work.rules
    ]
    rules += [Rule(variable, (symbol,)) for symbol, variable in stand_ins.items()]
    where = "after the first place of a right side" if first_may_stay else "beside another symbol"
    work.record("Give terminals their own variables", f"No terminal may stand {where}.", rules)


def greibach_form(grammar: Grammar, budget: Budget, *, keeps_empty_word: bool = True) -> Worked[Grammar]:
    """Return the grammar with every right side a terminal and then variables, and S → ε if that is kept.

    This is the method that is taught. Its result can be exponentially large, and then the budget ends it.
    """
    work = _cleaning(grammar, budget, FLAWS, keeps_empty_word)
    bodies = bodies_by_head(work.rules)

    def substitute(variable: int, first: int) -> None:
        """Replace `first` by each of its right sides, where it begins a rule of `variable`."""
        budget.spend(len(bodies[variable]))
        expanded: dict[Body, None] = {}
        for body in bodies[variable]:
            replacements: Iterable[Body] = [body]
            if body[:1] == (first,):
                replacements = ((*start, *body[1:]) for start in bodies[first])
            for each in replacements:
                budget.spend(10 + 4 * len(each))
                expanded[each] = None
        bodies[variable] = list(expanded)

    def record(title: str, remark: str) -> None:
        work.record(
            title, remark, useful_rules([Rule(head, body) for head, own in bodies.items() for body in own])
        )

    order = list(bodies)
    added = []
    for index, variable in enumerate(order):
        for earlier in order[:index]:
            substitute(variable, earlier)
        if tails := [body[1:] for body in bodies[variable] if body[:1] == (variable,)]:
            rest = work.new_variable()
            added.append(rest)
            starts = [body for body in bodies[variable] if body[:1] != (variable,)]
            bodies[variable] = starts + [(*body, rest) for body in starts]
            bodies[rest] = tails + [(*body, rest) for body in tails]
    record(
        "Remove left recursion",
        "Take the variables in order. Replace an earlier one at the front of a rule, "
        "then turn A → Aα | β into A → β | βB and B → α | αB.",
    )
    for variable in [*reversed(order), *added]:
        for first in dict.fromkeys(body[0] for body in bodies[variable] if body):
            if isinstance(first, int):
                substitute(variable, first)
    record(
        "Substitute back",
        "From the last variable to the first, replace a variable at the front by its right sides.",
    )
    _name_terminals(work, first_may_stay=True)
    return work.worked()
