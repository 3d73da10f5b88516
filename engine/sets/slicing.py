"""The slices of a set, from its definition.

Numbers are tried one by one. A word variable that stands once is handled as a whole decision diagram, split
by its conditions; only one that is repeated, reversed or tied to another has its values listed.
"""

from collections.abc import Callable, Iterator
from functools import cache, reduce

from engine.limits import OutOfBudgetError
from engine.models.alphabet import Alphabet, Word
from engine.models.language import (
    EVERY_WORD,
    Atom,
    Builder,
    Combination,
    Item,
    Logic,
    Match,
    Measure,
    Member,
    SetExpression,
    Sigma,
    Words,
    WordVariable,
)
from engine.sets.bounds import ranges_for
from engine.sets.evaluation import Bindings, condition_function, measure, pattern_function, term_function
from engine.sets.plans import PlanStep, is_palindrome_test, plan
from engine.sets.syntax import is_polynomial, length_of, linear_form, quantities, surcharge
from engine.sets.trackers import Tally, tallied, words_that_match
from engine.slices.store import NOTHING, ONLY_EMPTY_WORD, Store


class Slicer:
    """Makes and keeps the slices of sets.

    `sigma` is the set's own alphabet, and `alphabet` that of the store, which may be larger.
    """

    def __init__(self, sigma: Alphabet, alphabet: Alphabet, store: Store) -> None:
        self.alphabet = alphabet
        self.store = store
        self._sigma = store.node(
            tuple(ONLY_EMPTY_WORD if symbol in sigma else NOTHING for symbol in alphabet)
        )
        self._numbers = {symbol: number for number, symbol in enumerate(alphabet)}
        self._builders = cache(lambda builder: _BuilderSlicer(builder, self))
        self._slices: dict[SetExpression, list[int]] = {}
        self.word = cache(lambda word: store.word(tuple(self._numbers[symbol] for symbol in word)))

    def slices(self, definition: SetExpression, longest: int) -> list[int]:
        """Return the set's slices by length, from 0 to at least `longest`."""
        known = self._slices.setdefault(definition, [])
        while len(known) <= longest:
            self.store.budget.spend(10 + len(known))
            known.append(self._next_slice(definition, known))
        return known

    def contains(self, definition: SetExpression, word: Word) -> bool:
        node = self.slices(definition, len(word))[len(word)]
        for symbol in word:
            node = self.store.children[node][self._numbers[symbol]]
        return node == ONLY_EMPTY_WORD

    def _next_slice(self, definition: SetExpression, shorter: list[int]) -> int:
        store, length = self.store, len(shorter)
        match definition:
            case Words(words):
                return reduce(
                    store.union, (self.word(word) for word in words if len(word) == length), NOTHING
                )
            case Sigma():
                return self._sigma if length == 1 else NOTHING
            case Builder():
                return self._builders(definition).slice(length)
            case Combination("star") if length == 0:
                return ONLY_EMPTY_WORD
        left = self.slices(definition.operands[0], length)
        right = (
            [*shorter, NOTHING]
            if definition.operator == "star"
            else self.slices(definition.operands[1], length)
        )
        if definition.operator in ("star", "concatenation"):
            joined = (store.concatenation(left[cut], right[length - cut]) for cut in range(length + 1))
            return reduce(store.union, joined)
        operations = {
            "union": store.union,
            "intersection": store.intersection,
            "difference": store.difference,
        }
        return operations[definition.operator](left[length], right[length])

    def palindromes(self, length: int) -> int:
        words = self.store.all_words(length % 2)
        for _ in range(length // 2):
            words = self.store.node(
                tuple(self.store.concatenation(words, self.word((s,))) for s in self.alphabet)
            )
        return words


class _CompiledStep:
    def __init__(self, step: PlanStep, decided: dict[Atom, int], slicer: Slicer) -> None:
        length = length_of(step.measured)
        budget = slicer.store.budget
        self.step = step
        self.length = term_function(length, budget)
        self.cost = 10 + surcharge((*step.conditions, length))
        self.only_grows = is_polynomial(length)
        form = linear_form(length)
        self.slope = form.get(step.size, 0) if form and step.size else 0
        self.holds = condition_function(Logic("and", step.conditions), decided, slicer.contains, budget)


class _BuilderSlicer:
    """Makes the slices of one { pattern | conditions }, by backtracking through the steps of its plan."""

    def __init__(self, builder: Builder, slicer: Slicer) -> None:
        self.builder = builder
        self.slicer = slicer
        self.store = slicer.store
        steps = plan(builder)
        splitting = [atom for step in steps if step.splitting_atoms for atom in step.splitting_atoms]
        self.decided = {atom: key for key, atom in enumerate(splitting)}
        self.steps = [_CompiledStep(step, self.decided, slicer) for step in steps]
        self.closing = max((number for number, step in enumerate(steps) if step.measured), default=0)
        self.measures = [quantity for quantity in quantities(builder) if isinstance(quantity, Measure)]
        self.values = Bindings()
        self.diagrams: dict[str, int] = {}  # the present values of the variables that are kept whole
        whole = {step.size for step in steps if step.splitting_atoms is not None}
        self.emitters = [
            [
                self._emitter(item, is_whole=isinstance(item, WordVariable) and Measure(item.name) in whole)
                for item in step.emitted
            ][::-1]
            for step in steps
        ]
        self._counters: dict[tuple[int, tuple[int, ...]], Callable[[int], int]] = {}

    def slice(self, length: int) -> int:
        ranges = ranges_for(self.builder, length)
        tried = [range(1) if each.step.size is None else ranges[each.step.size] for each in self.steps]
        bounded = [values for values in tried if values is not None]
        if len(bounded) < len(tried):
            raise OutOfBudgetError
        return self._fill(0, length, bounded)

    def _emitter(self, item: Item, *, is_whole: bool) -> Callable[[], int]:
        """Return a function that gives the item's words for the present values of the variables."""
        if is_whole and isinstance(item, WordVariable):
            return lambda: self.diagrams[item.name]
        spell = pattern_function((item,), self.store.budget)
        return lambda: self.slicer.word(spell(self.values))

    def _fill(self, depth: int, room: int, ranges: list[range]) -> int:
        """The words of the items not yet emitted, given the variables so far and `room` symbols to fill."""
        if depth == len(self.steps):
            return ONLY_EMPTY_WORD
        compiled = self.steps[depth]
        store = self.store
        values = self.values
        size = "" if compiled.step.size is None else compiled.step.size
        candidates = ranges[depth]
        if depth == self.closing and compiled.slope:
            # The last variable with a say in the length must fill the room, so it is solved for.
            values.numbers[size] = 0
            only = (room - int(compiled.length(values.numbers))) // compiled.slope
            candidates = range(only, only + 1) if only in candidates else range(0)
        words = NOTHING
        for value in candidates:
            store.budget.spend(compiled.cost)
            values.numbers[size] = value
            left = room - compiled.length(values.numbers)
            if left < 0 and compiled.only_grows:
                break
            if left < 0 or (left and depth == self.closing):
                continue
            # A number is one case. A word variable of this length has one for each of its contents.
            cases = self._contents(compiled, size.variable, value) if isinstance(size, Measure) else (None,)
            for _ in cases:
                if compiled.holds(values) and (rest := self._fill(depth + 1, int(left), ranges)):
                    for emit in self.emitters[depth]:
                        rest = store.concatenation(emit(), rest)
                    words = store.union(words, rest)
        return words

    def _contents(self, compiled: _CompiledStep, variable: str, length: int) -> Iterator[None]:
        """Give a word variable each of its values in turn, or each class of values that behave alike."""
        store = self.store
        values = self.values
        step = compiled.step
        allowed = self.slicer.slices(EVERY_WORD, length)[length]
        for condition in step.conditions:
            if isinstance(condition, Member):
                allowed = store.intersection(allowed, self.slicer.slices(condition.of, length)[length])
        if step.splitting_atoms is None:
            for symbols in store.words(allowed):
                store.budget.spend(10 + compiled.cost + 4 * length)
                word = values.words[variable] = tuple(self.slicer.alphabet[symbol] for symbol in symbols)
                values.numbers.update({m: measure(m, word) for m in self.measures if m.variable == variable})
                yield
            return
        classes: list[tuple[int, dict[int, bool]]] = [(allowed, {})]
        for atom in step.splitting_atoms:
            satisfying = self._satisfying(atom, variable, length)
            key = self.decided[atom]
            store.budget.spend(20 * len(classes))
            halves = [(store.intersection, True)]
            if atom not in step.conditions:  # otherwise the words that fail it are of no use
                halves.append((store.difference, False))
            classes = [
                (part, truths | {key: truth})
                for words, truths in classes
                for split, truth in halves
                if (part := split(words, satisfying))
            ]
        for words, truths in classes:
            self.diagrams[variable] = words
            values.truths.update(truths)
            yield

    def _satisfying(self, atom: Atom, variable: str, length: int) -> int:
        """Return the variable's values of this length that satisfy the atom, given the other variables."""
        if isinstance(atom, Member):
            return self.slicer.slices(atom.of, length)[length]
        if is_palindrome_test(atom):
            return self.slicer.palindromes(length)
        if isinstance(atom, Match):
            part = pattern_function(atom.right, self.store.budget)(self.values)
            return self.slicer.slices(words_that_match(atom.relation, part), length)[length]
        own = [q for q in quantities(atom) if isinstance(q, Measure) and q.variable == variable]
        others = {q: self.values.numbers[q] for q in quantities(atom) if q not in own}
        key = self.decided[atom], tuple(others.values())
        if key not in self._counters:
            self._counters[key] = self._counter(atom, own, Bindings(others))
        return self._counters[key](length)

    def _counter(self, atom: Atom, measures: list[Measure], values: Bindings) -> Callable[[int], int]:
        """The words of each length that satisfy an arithmetical atom, by following its measures."""
        holds = condition_function(atom, {}, self.slicer.contains, self.store.budget)
        cost = 20 + surcharge(atom)

        @cache
        def successors(tallies: tuple[Tally, ...]) -> list[tuple[Tally, ...]]:
            self.store.budget.spend(4 * len(measures) * self.store.width)
            pairs = list(zip(measures, tallies, strict=True))
            return [
                tuple([tallied(what, tally, symbol) for what, tally in pairs])
                for symbol in self.slicer.alphabet
            ]

        known: dict[tuple[tuple[Tally, ...], int], int] = {}

        def endings(tallies: tuple[Tally, ...], length: int) -> int:
            words = known.get((tallies, length))
            if words is None:
                if length:
                    words = self.store.node(
                        tuple([endings(after, length - 1) for after in successors(tallies)])
                    )
                else:
                    self.store.budget.spend(cost)
                    values.numbers.update(zip(measures, (value for value, _ in tallies), strict=True))
                    words = ONLY_EMPTY_WORD if holds(values) else NOTHING
                known[tallies, length] = words
            return words

        return lambda length: endings(((0, 0),) * len(measures), length)
