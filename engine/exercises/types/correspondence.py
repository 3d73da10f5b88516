"""“Solve this instance of Post's correspondence problem.”"""

import re
from collections.abc import Iterator
from itertools import islice

from engine.exercises.contract.interface import AnswerSheet, Blank, Exhibit, Objection
from engine.exercises.framework.model_exercise import work_budget
from engine.exercises.framework.puzzle_exercise import Entries, Judgement, Puzzle, PuzzleExercise, entry
from engine.exercises.settings.checked import CheckedSettings, objection
from engine.exercises.settings.declarations import Code
from engine.exercises.settings.shared import ALPHABET
from engine.exercises.types import groups
from engine.feedback.hints import hint
from engine.feedback.phrases import shown, typed
from engine.models.alphabet import Alphabet, Word
from engine.notations.text.findings import Findings, quote
from engine.notations.words.alphabets import read_alphabet
from engine.notations.words.examples import read_pairs, word_at

MOST_DOMINOES = 20
LONGEST_SEQUENCE = 1_000
DOMINOES = Code(
    "dominoes", "Dominoes", "One on each line, as top / bottom. Students see them.", required=True
)
Rows = tuple[Word, Word]
Numbers = tuple[int, ...]


def _read_dominoes(text: str, alphabet: Alphabet) -> list[Rows]:
    findings = Findings()
    divider = re.compile("|".join(re.escape(sign) for sign in ("/", ",", "|", "->") if sign not in alphabet))
    dominoes = [
        (word_at(top, alphabet, findings), word_at(bottom, alphabet, findings))
        for top, bottom in read_pairs(text, findings, divider, "ab / a")
    ]
    if not 1 <= len(dominoes) <= MOST_DOMINOES or max(len(top + bottom) for top, bottom in dominoes) > 100:
        findings.error("bad-size", f"Give 1 to {MOST_DOMINOES} dominoes, of up to 100 symbols each.")
    findings.raise_errors()
    return dominoes


def _overhang(rows: Rows, domino: Rows) -> Rows | None:
    """Return what one row has beyond the other once the domino is laid, or None if they clash."""
    top, bottom = rows[0] + domino[0], rows[1] + domino[1]
    shared = min(len(top), len(bottom))
    return (top[shared:], bottom[shared:]) if top[:shared] == bottom[:shared] else None


class Correspondence(Puzzle[Numbers]):
    noun = "sequence"
    example = "sequence: 1, 3, 2, 3"
    right = "The top row and the bottom row spell the same word."

    def __init__(self, settings: CheckedSettings) -> None:
        self.alphabet = alphabet = settings.read(ALPHABET, read_alphabet)
        self.dominoes = settings.read(DOMINOES, lambda text: _read_dominoes(text, alphabet))
        tiles = tuple((typed(top, alphabet), typed(bottom, alphabet)) for top, bottom in self.dominoes)
        self.sheet = AnswerSheet(
            (Blank("sequence", "The numbers of the dominoes, in order", holds_words=False),), tiles=tiles
        )
        self.rules = (
            "Lay one or more dominoes in a row, each as often as you like, "
            "so that top and bottom spell the same word.",
        )
        lines = (f"{number}: {top} / {bottom}" for number, (top, bottom) in enumerate(tiles, start=1))
        self.given = (Exhibit("The dominoes, as top / bottom", "\n".join(lines)),)

    def _shortest(self) -> Numbers | None:
        """Return a shortest match, or None if it is proved that there is none.

        The search is breadth first over what one row has beyond the other. The problem is undecidable, so it
        may end in OutOfBudgetError.
        """
        budget = work_budget()
        matched = ((), ())
        pending: list[tuple[Rows, Numbers]] = [(matched, ())]
        seen: set[Rows] = set()
        for rows, numbers in pending:
            for number, domino in enumerate(self.dominoes, start=1):
                budget.spend(12 + len(numbers) + len(rows[0] + rows[1]))
                if (following := _overhang(rows, domino)) == matched:
                    return (*numbers, number)
                if following and following not in seen:
                    seen.add(following)
                    pending.append((following, (*numbers, number)))
        return None

    def blockers(self) -> Iterator[Objection]:
        is_top_longer = all(len(top) > len(bottom) for top, bottom in self.dominoes)
        is_bottom_longer = all(len(top) < len(bottom) for top, bottom in self.dominoes)
        if is_top_longer or is_bottom_longer or self._shortest() is None:
            yield objection(DOMINOES, "unsolvable", "Nobody could solve this: these dominoes have no match.")

    def read_reply(self, entries: Entries, findings: Findings) -> Numbers:
        piece = entry(entries, "sequence", findings)
        count = len(self.dominoes)
        # With at most nine dominoes each digit is a number, so nothing need stand between them.
        numbers = re.finditer(r"[^\s,;()\[\]]+" if count > 9 else r"[^\s,;()\[\]]", piece.text)
        items = [match[0] for match in islice(numbers, LONGEST_SEQUENCE + 1)]
        known = set(map(str, range(1, count + 1)))
        if unknown := [item for item in items if item not in known]:
            raise findings.fatal(
                "bad-number", f"{quote(unknown[0])} is not a domino. They are numbered 1 to {count}.", piece
            )
        if not 1 <= len(items) <= LONGEST_SEQUENCE:
            raise findings.fatal("bad-size", f"Lay 1 to {LONGEST_SEQUENCE:,} dominoes.", piece)
        return tuple(map(int, items))

    def write_reply(self, reply: Numbers) -> str:
        return f"sequence: {', '.join(map(str, reply))}"

    def _spelt(self, reply: Numbers, row: int) -> str:
        return shown([symbol for number in reply for symbol in self.dominoes[number - 1][row]], self.alphabet)

    def remarks(self, entries: Entries) -> Iterator[str]:
        reply = self.read_reply(entries, Findings())
        yield from (f"{name} {self._spelt(reply, row)}" for row, name in enumerate(("Top:   ", "Bottom:")))

    def find_faults(self, reply: Numbers) -> Judgement:
        rows: Rows = ((), ())
        for place, number in enumerate(reply, start=1):
            if (following := _overhang(rows, self.dominoes[number - 1])) is None:
                top, bottom = (self._spelt(reply[:place], row) for row in (0, 1))
                return Judgement(
                    [
                        hint(
                            "rows-clash",
                            f"With domino {number} in place {place}, "
                            f"the rows disagree: the top spells {top} and the bottom {bottom}.",
                            blanks=["sequence"],
                        )
                    ]
                )
            rows = following
        if any(rows):
            longer = "top" if rows[0] else "bottom"
            return Judgement(
                [
                    hint(
                        "row-left-over",
                        f"At the end, the {longer} row has "
                        f"{shown(rows[0] + rows[1], self.alphabet)} left over.",
                        blanks=["sequence"],
                    )
                ]
            )
        return Judgement()

    def solve(self) -> tuple[Exhibit, ...]:
        if (numbers := self._shortest()) is None:
            return ()
        return (
            Exhibit(
                "A shortest match",
                self.write_reply(numbers),
                remark=f"Both rows spell {self._spelt(numbers, 0)}.",
            ),
        )


EXERCISES = (
    PuzzleExercise(
        "correspondence",
        "Post’s correspondence problem",
        groups.GAMES_AND_PUZZLES,
        Correspondence,
        ALPHABET,
        DOMINOES,
    ),
)
