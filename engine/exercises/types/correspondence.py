"""“Solve this instance of Post's correspondence problem.”"""

import re
from collections.abc import Iterator
from itertools import islice

from engine.exercises.contract.interface import AnswerSheet, Blank, Control, Exhibit, Field, Objection
from engine.exercises.framework.model_exercise import work_budget
from engine.exercises.framework.puzzle_exercise import Entries, Judgement, Puzzle, PuzzleExercise, entry
from engine.exercises.settings import Values, objection
from engine.exercises.targets.stated import ALPHABET
from engine.exercises.types.pumping.exercise import GROUP
from engine.feedback.hints import hint
from engine.feedback.phrases import shown, typed
from engine.models.alphabet import Alphabet, Word
from engine.notations.text.findings import Findings, quote
from engine.notations.words.alphabets import read_alphabet
from engine.notations.words.examples import read_pairs, word_at

MOST_DOMINOES = 20
LONGEST_SEQUENCE = 1_000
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
    """What one row has beyond the other once the domino is laid; None if they clash."""
    top, bottom = rows[0] + domino[0], rows[1] + domino[1]
    shared = min(len(top), len(bottom))
    return (top[shared:], bottom[shared:]) if top[:shared] == bottom[:shared] else None


class Correspondence(Puzzle[Numbers]):
    noun = "sequence"
    example = "sequence: 1, 3, 2, 3"
    right = "The top row and the bottom row spell the same word."

    def __init__(self, values: Values) -> None:
        self.alphabet = alphabet = values.read("alphabet", read_alphabet)
        self.dominoes = values.read("dominoes", lambda text: _read_dominoes(text, alphabet))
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
        """None if it is proved that there is none. The problem is undecidable, so the budget may end this."""
        budget, matched = work_budget(), ((), ())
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
        is_lopsided = {
            (len(top) > len(bottom)) - (len(top) < len(bottom)) for top, bottom in self.dominoes
        } in ({1}, {-1})
        if is_lopsided or self._shortest() is None:
            yield objection(
                "dominoes", "unsolvable", "Nobody could solve this: these dominoes have no match."
            )

    def read(self, entries: Entries, findings: Findings) -> Numbers:
        piece, count = entry(entries, "sequence", findings), len(self.dominoes)
        numbers = re.finditer(r"[^\s,;()\[\]]" + "+" * (count > 9), piece.text)
        items = [match[0] for match in islice(numbers, LONGEST_SEQUENCE + 1)]
        known = set(map(str, range(1, count + 1)))
        if unknown := [item for item in items if item not in known]:
            raise findings.fatal(
                "bad-number", f"{quote(unknown[0])} is not a domino. They are numbered 1 to {count}.", piece
            )
        if not 1 <= len(items) <= LONGEST_SEQUENCE:
            raise findings.fatal("bad-size", f"Lay 1 to {LONGEST_SEQUENCE:,} dominoes.", piece)
        return tuple(map(int, items))

    def written(self, reply: Numbers) -> str:
        return f"sequence: {', '.join(map(str, reply))}"

    def _spelt(self, reply: Numbers, row: int) -> str:
        return shown([symbol for number in reply for symbol in self.dominoes[number - 1][row]], self.alphabet)

    def remarks(self, entries: Entries) -> Iterator[str]:
        reply = self.read(entries, Findings())
        yield from (f"{name} {self._spelt(reply, row)}" for row, name in enumerate(("Top:   ", "Bottom:")))

    def judge(self, reply: Numbers) -> Judgement:
        rows: Rows = ((), ())
        for place, number in enumerate(reply, start=1):
            if (following := _overhang(rows, self.dominoes[number - 1])) is None:
                top, bottom = (self._spelt(reply[:place], row) for row in (0, 1))
                return Judgement(
                    [
                        hint(
                            "rows-clash",
                            f"With domino {number} in place {place}, "
                            f"the top is {top} but the bottom is {bottom}.",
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
                    )
                ]
            )
        return Judgement()

    def solution(self) -> tuple[Exhibit, ...]:
        if (numbers := self._shortest()) is None:
            return ()
        return (
            Exhibit(
                "A shortest match",
                self.written(numbers),
                remark=f"Both rows spell {self._spelt(numbers, 0)}.",
            ),
        )


_DOMINOES = Field(
    "dominoes",
    "Dominoes",
    Control.CODE,
    "One on each line, as top / bottom. Students see them.",
    required=True,
)
EXERCISES = (
    PuzzleExercise(
        "correspondence", "Post’s correspondence problem", GROUP, Correspondence, ALPHABET, _DOMINOES
    ),
)
