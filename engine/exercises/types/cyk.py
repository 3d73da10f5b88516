"""“Fill in the CYK table for this word.”"""

import re
from functools import cached_property

from engine.exercises.contract.interface import AnswerSheet, Blank, Exhibit
from engine.exercises.framework.given_exercise import given_grammar
from engine.exercises.framework.grammar_rules import is_chomsky_rule, stray_empty_rules
from engine.exercises.framework.model_exercise import exhibit
from engine.exercises.framework.puzzle_exercise import Entries, Judgement, Puzzle, PuzzleExercise
from engine.exercises.settings.checked import CheckedSettings, unusable
from engine.exercises.settings.shared import ALPHABET, GIVEN_GRAMMAR, WORD
from engine.exercises.types import groups
from engine.feedback.hints import hint
from engine.feedback.phrases import shown
from engine.models.alphabet import split_word
from engine.notations.text.findings import Findings, Piece, quote
from engine.notations.text.lexicon import EMPTY_SET_SIGNS, PLAIN_DIGITS
from engine.notations.words.lists import read_word
from engine.notations.writing import GrammarSpeller

LONGEST_WORD = 10
Table = dict[tuple[int, int], frozenset[int]]
"""The variables in each cell, by the first and the last position of a part of the word, counted from 1."""


def _plain(text: str) -> str:
    return re.sub(r"[\s,;<>]+", " ", text.translate(PLAIN_DIGITS)).strip()


def _aliases(cells: list[tuple[int, int]]) -> dict[str, str]:
    """Return the books' names for cells: Hopcroft's X₂₄, Linz's V₂₄, Sipser's table(2, 4) and Kozen's T₁₄.

    Kozen counts the gaps between the symbols, from 0. A table that is called T but counts the symbols has
    a cell T₁₁, which is refused.
    """
    aliases: dict[str, str] = {}
    for i, j in cells:
        names = [f"{letter}{i}{comma}{j}" for letter in ("X", "V", "X_", "V_") for comma in ("", ",")]
        names += [f"table({i},{j})", f"table[{i},{j}]", f"T{i - 1}{j}", f"T{i - 1},{j}"]
        aliases |= dict.fromkeys(names, f"{i},{j}")
    return aliases


class CykTable(Puzzle[Table]):
    noun = "table"
    example = "1,1: A\n2,2: B, C\n1,2: S"
    right = "Every cell holds exactly the variables that derive its part of the word."

    def __init__(self, settings: CheckedSettings) -> None:
        self.grammar = grammar = given_grammar(settings)
        self.alphabet = grammar.alphabet
        self.speller = GrammarSpeller(grammar)
        self.word = word = settings.read(WORD, lambda text: read_word(text, grammar.alphabet))
        misshapen = [rule for rule in grammar.rules if rule.body and not is_chomsky_rule(rule)]
        misshapen += stray_empty_rules(grammar)
        if misshapen:
            rule = self.speller.rule(misshapen[0])
            raise unusable(GIVEN_GRAMMAR, f"The grammar must be in Chomsky normal form, but it has {rule}.")
        if not 1 <= len(word) <= LONGEST_WORD:
            raise unusable(WORD, f"The word must have 1 to {LONGEST_WORD} symbols.")
        self.cells = [
            (first, first + more) for more in range(len(word)) for first in range(1, len(word) - more + 1)
        ]
        self.sheet = AnswerSheet(
            tuple(Blank(f"{i},{j}", f"Symbols {i} to {j}", "line", (j - i, i - 1)) for i, j in self.cells),
            rows=tuple(f"length {length}" for length in range(1, len(word) + 1)),
            columns=tuple(f"{position}: {symbol}" for position, symbol in enumerate(word, start=1)),
        )
        self.aliases = _aliases(self.cells)
        self.rules = (
            f"Fill in the table for {shown(word, self.alphabet)}. "
            "A cell holds the variables that derive the part of "
            "that length which begins in its column. Leave it empty if there are none.",
        )
        self.given = (exhibit(GIVEN_GRAMMAR.label, grammar),)

    def _table(self) -> Table:
        """Return the right table, by the Cocke–Younger–Kasami method, in time cubic in the word."""
        table: Table = {}
        pairs = [(head, *body) for head, body in self.grammar.rules if len(body) == 2]
        for i, j in self.cells:
            heads = (
                {head for head, body in self.grammar.rules if body == self.word[i - 1 : j]}
                if i == j
                else set()
            )
            for k in range(i, j):
                left, right = table[i, k], table[k + 1, j]
                heads.update(int(head) for head, b, c in pairs if b in left and c in right)
            table[i, j] = frozenset(heads)
        return table

    @cached_property
    def _numbers(self) -> dict[str, int]:
        numbers: dict[str, int] = {}
        for number, name in enumerate(self.speller.names):
            numbers.setdefault(_plain(name), number)
        return numbers

    def _variables(self, piece: Piece, findings: Findings) -> frozenset[int]:
        text = _plain(piece.text.rstrip(",;. $").strip("{}"))
        # With a space among the symbols, it may stand between the others or not.
        found = () if text in ("", "-", *EMPTY_SET_SIGNS) else split_word(text, (*self._numbers, " "))
        if found is None:
            findings.error(
                "unknown-variable", f"{quote(piece.text)} is not a list of the grammar’s variables.", piece
            )
            return frozenset()
        return frozenset(self._numbers[name] for name in found if name != " ")

    def read_reply(self, entries: Entries, findings: Findings) -> Table:
        return {
            (i, j): self._variables(entries[key][0], findings)
            if (key := f"{i},{j}") in entries
            else frozenset()
            for i, j in self.cells
        }

    def write_reply(self, reply: Table) -> str:
        names = self.speller.names
        return "\n".join(
            f"{i},{j}: {', '.join(names[n] for n in sorted(reply[i, j])) or '∅'}" for i, j in self.cells
        )

    def find_faults(self, reply: Table) -> Judgement:
        """Only the first wrong cell is named, since those for longer parts follow from it."""
        for (i, j), wanted in self._table().items():
            if reply[i, j] != wanted:
                part = shown(self.word[i - 1 : j], self.alphabet)
                cell = f"Your cell for {part} (length {j - i + 1}, column {i})"
                if surplus := sorted(reply[i, j] - wanted):
                    variable = self.speller.names[surplus[0]]
                    message = f"{cell} holds {variable}, but {variable} does not derive {part}."
                else:
                    message = f"{cell} is missing a variable that derives {part}."
                return Judgement([hint("wrong-cell", message, blanks=[f"{i},{j}"])])
        return Judgement()

    def solve(self) -> tuple[Exhibit, ...]:
        table = self._table()
        is_in = 0 in table[1, len(self.word)]
        remark = (
            "For each way to cut a part in two, "
            "add A if A → BC with B in the cell of the first piece and C in that of the second. "
            f"The last cell {'holds' if is_in else 'lacks'} the start, "
            f"so the word is {'' if is_in else 'not '}in the language."
        )
        return (Exhibit("The table", self.write_reply(table), remark=remark),)


EXERCISES = (
    PuzzleExercise("cyk", "CYK table", groups.WORDS_AND_DERIVATIONS, CykTable, ALPHABET, GIVEN_GRAMMAR, WORD),
)
