"""The grammar of a pushdown automaton.

A variable (p, γ, q) derives the inputs that lead from p to q and take exactly γ off the stack. Only the
variables that a run can call for and finish are ever made, so the grammar stays near the machine's own size.
"""

from collections.abc import Iterator
from typing import NamedTuple

from engine.contextfree.analysis import useful_rules
from engine.limits import DEFAULT_LIMITS, Budget, OutOfBudgetError
from engine.models import Grammar, Pushdown
from engine.models.alphabet import Word
from engine.models.grammar import GrammarSymbol, Rule
from engine.models.kept import kept_with_model
from engine.models.pushdown import StackMove

FLOOR = ""  # lies under the stack, and is taken off by accepting
_COST_OF_A_WAITER = 25


class Control(NamedTuple):
    """A state, or a point within a move that has popped only some of its symbols."""

    state: int
    popped: Word = ()


ACCEPTED = Control(-1)
Call = tuple[Control, Word]


class Triples(NamedTuple):
    grammar: Grammar
    moves: dict[Rule, StackMove]  # a leftmost derivation uses these rules in the order of a run's moves
    meanings: tuple[tuple[Control, Word, Control], ...]  # of each variable


class _Waiter(NamedTuple):
    """A rule for `caller` that is built as far as `body`, and has yet to take `rest` off the stack."""

    caller: Call
    body: tuple[GrammarSymbol, ...]
    rest: Word
    move: StackMove | None


@kept_with_model
def triples_of(machine: Pushdown) -> Triples | None:
    """Return the machine's grammar by the triple construction, or None if it is too large.

    The budget is fixed, so that a kept result is the same as a new one.
    """
    try:
        return _Construction(machine, Budget(DEFAULT_LIMITS.proof_steps)).run()
    except OutOfBudgetError:
        return None


class _Construction:
    """A worklist of calls, each of which asks where a run can be once it has popped some symbols."""

    def __init__(self, machine: Pushdown, budget: Budget) -> None:
        self.machine = machine
        self.budget = budget
        self.leaving = machine.leaving
        self.first: Call = (Control(machine.start), (*machine.stack, FLOOR))
        self.numbers = {(self.first, ACCEPTED): 0}
        self.exits: dict[Call, dict[Control, None]] = {self.first: {}}
        self.waiters: dict[Call, list[_Waiter]] = {self.first: []}
        self.unexpanded = [self.first]
        self.ready: list[tuple[_Waiter, Call, Control]] = []
        self.rules: dict[Rule, StackMove | None] = {}

    def run(self) -> Triples:
        while self.unexpanded or self.ready:
            if self.ready:
                self.budget.require(_COST_OF_A_WAITER * len(self.ready))
                waiter, call, end = self.ready.pop()
                self._continue(waiter._replace(body=(*waiter.body, self.numbers[call, end])), end)
                continue
            call = self.unexpanded.pop()
            control, symbols = call
            if len(symbols) > 1:
                self._wait(_Waiter(call, (), symbols[1:], None), (control, symbols[:1]))
                continue
            for move, pushed, following in self._steps(control, symbols[0]):
                self._continue(_Waiter(call, move.read if move else (), pushed, move), following)
        return self._trimmed()

    def _steps(self, control: Control, top: str) -> Iterator[tuple[StackMove | None, Word, Control]]:
        """Yield each way to replace exactly `top`, as the move if any, the push, and the next control."""
        state, popped = control
        if control == ACCEPTED or (
            not popped and self.machine.is_accepting(state, is_stack_empty=top == FLOOR)
        ):
            yield None, (), ACCEPTED
        seen = (*popped, top)
        self.budget.spend(10 + 2 * len(self.leaving.get(state, ())))
        for move in self.leaving.get(state, ()):
            if move.pop == seen:
                yield move, move.push, Control(move.target)
            elif move.pop[: len(seen)] == seen:
                yield None, (), Control(state, seen)
            elif not move.pop and not popped:
                yield move, (*move.push, top), Control(move.target)

    def _continue(self, waiter: _Waiter, control: Control) -> None:
        """Take a rule on from `control`: let it wait for what it has yet to pop, or else finish it."""
        self.budget.spend(_COST_OF_A_WAITER + len(waiter.rest) + len(waiter.body))
        if waiter.rest:
            self._wait(waiter._replace(rest=()), (control, waiter.rest))
            return
        call = waiter.caller
        head = self.numbers.setdefault((call, control), len(self.numbers))
        self.rules.setdefault(Rule(head, waiter.body), waiter.move)
        if control not in self.exits[call]:
            self.exits[call][control] = None
            self.ready += [(other, call, control) for other in self.waiters[call]]

    def _wait(self, waiter: _Waiter, call: Call) -> None:
        """Let a rule go on from each exit of the call, both those that are known and those found later."""
        if call not in self.exits:
            self.exits[call], self.waiters[call] = {}, []
            self.unexpanded.append(call)
        self.waiters[call].append(waiter)
        self.budget.require(_COST_OF_A_WAITER * len(self.ready))
        self.ready += [(waiter, call, end) for end in self.exits[call]]

    def _trimmed(self) -> Triples:
        """Return the useful rules as a grammar, with their variables numbered anew."""
        useful = sorted(useful_rules(list(self.rules)), key=lambda rule: rule.head)
        kept = {old: new for new, old in enumerate(dict.fromkeys([0, *(rule.head for rule in useful)]))}
        rules: dict[Rule, StackMove | None] = {}
        for rule in useful:
            body = tuple(kept[symbol] if isinstance(symbol, int) else symbol for symbol in rule.body)
            rules[Rule(kept[rule.head], body)] = self.rules[rule]
        return Triples(
            Grammar(self.machine.alphabet, tuple(f"<V{new}>" for new in kept.values()), tuple(rules)),
            {rule: move for rule, move in rules.items() if move},
            tuple((*call, end) for (call, end), old in self.numbers.items() if old in kept),
        )
