"""“Minimise this DFA”, as the minimal DFA or as the table of distinguishable pairs."""

import re
from collections.abc import Iterator
from itertools import combinations
from typing import cast

from engine.comparison.prepared import Prepared
from engine.conversions import automata
from engine.conversions.steps import Worked
from engine.exercises.contract.interface import AnswerSheet, Blank, Exhibit, Objection
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.given_exercise import GivenExercise, given_automaton
from engine.exercises.framework.model_exercise import Inspection, exhibit, work_budget
from engine.exercises.framework.puzzle_exercise import Entries, Judgement, Puzzle, PuzzleExercise
from engine.exercises.settings.checked import CheckedSettings, objection, unusable
from engine.exercises.settings.shared import ALPHABET, COMPLETE, GIVEN_DFA
from engine.exercises.types import groups
from engine.feedback.automata import unreachable_hints
from engine.feedback.hints import hint
from engine.feedback.phrases import shown
from engine.limits import Budget
from engine.models import Automaton, Model
from engine.models.alphabet import Word
from engine.notations.text.findings import Findings, quote
from engine.regular.machines import machine_of
from engine.regular.minimal import equivalence_classes
from engine.regular.product import least_differences

MOST_STATES_IN_A_TABLE = 12
_MARK = re.compile(r"[x×✗✓*]|yes|true|[1-9][0-9]?", re.IGNORECASE)  # or the round in which it was marked
_NO_MARK = re.compile(r"[-=]?|no|false", re.IGNORECASE)


class Minimising(GivenExercise):
    wrong_form = "The language is right, but your DFA is not minimal."

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        yield (
            "Give the minimal DFA."
            if settings[COMPLETE]
            else "Give the minimal DFA, with or without a dead state."
        )
        yield from super().rules(settings)

    def inspect_form(self, model: Model, settings: CheckedSettings) -> Inspection:
        dfa = cast(Automaton, model)
        if faults := list(unreachable_hints(dfa)):
            return Inspection(faults)
        budget = Budget(100 * work_budget().left)
        machine = machine_of(dfa, dfa.alphabet, budget)
        states = range(len(dfa.states) + 1)  # the first is the dead state of missing transitions
        blocks = equivalence_classes(
            [list(machine.rows[n]) for n in states], set(filter(machine.accepts, states)), budget
        )
        first: dict[int, str] = {}
        for name, block in zip(dfa.states, blocks[1:], strict=True):
            if (twin := first.setdefault(block, name)) != name:
                return Inspection(
                    [
                        hint(
                            "equivalent-states",
                            f"No word tells the states {quote(twin)} and {quote(name)} apart.",
                            [twin, name],
                        )
                    ]
                )
        return Inspection([])

    def construct_answer(self, target: Prepared, settings: CheckedSettings) -> Worked[Model]:
        return automata.minimised(given_automaton(settings, GIVEN_DFA), work_budget())


Pairs = frozenset[tuple[int, int]]


class PairTable(Puzzle[Pairs]):
    noun = "table"
    example = "p, q: x\np, r: x"
    right = "Exactly the pairs that some word tells apart are marked."

    def __init__(self, settings: CheckedSettings) -> None:
        self.dfa = dfa = given_automaton(settings, GIVEN_DFA)
        self.alphabet = dfa.alphabet
        names = dfa.states
        if not 2 <= len(names) <= MOST_STATES_IN_A_TABLE:
            raise unusable(GIVEN_DFA, f"A table needs 2 to {MOST_STATES_IN_A_TABLE} states.")
        self.keys = {(a, b): f"{names[a]}, {names[b]}" for a, b in combinations(range(len(names)), 2)}
        blanks = (
            Blank(key, f"{names[a]} and {names[b]}", "mark", (b - 1, a)) for (a, b), key in self.keys.items()
        )
        self.sheet = AnswerSheet(tuple(blanks), rows=names[1:], columns=names[:-1])
        self.aliases = {f"{names[b]}, {names[a]}": key for (a, b), key in self.keys.items()}
        self.rules = ("Mark each pair of states that some word tells apart, and no other.",)
        self.given = (exhibit(GIVEN_DFA.label, dfa),)

    def _witnesses(self) -> dict[tuple[int, int], Word]:
        """Return a shortest word that tells the two states apart, for each pair that has one."""
        budget = work_budget()
        machine = machine_of(self.dfa, self.alphabet, budget)
        found = {}
        for a, b in self.keys:
            differences = least_differences(
                machine._replace(start=a + 1), machine._replace(start=b + 1), budget
            )
            if difference := next(iter(differences), None):
                _, symbols = difference
                found[a, b] = tuple(self.alphabet[symbol] for symbol in symbols)
        return found

    def blockers(self) -> Iterator[Objection]:
        if not self._witnesses():
            yield objection(
                GIVEN_DFA, "nothing-to-do", "No two states can be told apart, so there is nothing to mark."
            )

    def read_reply(self, entries: Entries, findings: Findings) -> Pairs:
        for mark, *_ in entries.values():
            if not _MARK.fullmatch(mark.text) and not _NO_MARK.fullmatch(mark.text):
                findings.error("bad-mark", f"{quote(mark.text)} is not a mark. Write x, or - for none.", mark)
        return frozenset(
            pair
            for pair, key in self.keys.items()
            if key in entries and _MARK.fullmatch(entries[key][0].text)
        )

    def write_reply(self, reply: Pairs) -> str:
        return "\n".join(f"{key}: {'x' if pair in reply else '-'}" for pair, key in self.keys.items())

    def find_faults(self, reply: Pairs) -> Judgement:
        witnesses = self._witnesses()
        wrong = sorted(reply ^ witnesses.keys(), key=lambda pair: (len(witnesses.get(pair, ())), pair))
        if not wrong:
            return Judgement()
        names = [self.dfa.states[state] for state in wrong[0]]
        both = f"{quote(names[0])} and {quote(names[1])}"
        if wrong[0] in witnesses:
            message = (
                f"You did not mark {both}, but the DFA accepts {shown(witnesses[wrong[0]], self.alphabet)} "
                "from one of them and not from the other."
            )
        else:
            message = f"You marked {both}, but no word tells them apart."
        return Judgement([hint("wrong-cell", message, names, blanks=[self.keys[wrong[0]]])])

    def solve(self) -> tuple[Exhibit, ...]:
        witnesses = self._witnesses()
        lines = (
            f"{self.keys[pair]}: {shown(word, self.alphabet)}"
            for pair, word in sorted(witnesses.items(), key=lambda each: len(each[1]))
        )
        remark = (
            "Mark accepting against other states. "
            "Then mark a pair whenever a symbol leads it to a marked one."
        )
        words = Exhibit("A shortest word for each pair", "\n".join(lines), remark=remark)
        return words, Exhibit("The table", self.write_reply(frozenset(witnesses)))


EXERCISES = (
    Minimising("minimise", "Minimal DFA", groups.MINIMISE, GIVEN_DFA, kinds.DFA, COMPLETE),
    PuzzleExercise(
        "distinguishable_pairs",
        "Table of distinguishable pairs",
        groups.MINIMISE,
        PairTable,
        ALPHABET,
        GIVEN_DFA,
    ),
)
