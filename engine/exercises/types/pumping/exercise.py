"""The pumping lemma as a game, for one pumping length."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from engine.arguments.finding import find_pumping_argument
from engine.errors import Remark
from engine.exercises.contract.interface import AnswerSheet, Blank, Exhibit, Objection
from engine.exercises.framework.puzzle_exercise import Entries, Judgement, Puzzle, PuzzleExercise, entry
from engine.exercises.settings.checked import CheckedSettings
from engine.exercises.settings.declarations import Number
from engine.exercises.settings.shared import TARGET, TARGET_SETTINGS
from engine.exercises.targets.stated import stated_language
from engine.exercises.types import groups
from engine.exercises.types.arguments.lemmas import LEMMA, LEMMAS, lemma_blockers
from engine.exercises.types.pumping.game import USUAL_EXPONENTS, Game, Split, pumped
from engine.exercises.types.pumping.powers import LONGEST_WORD, number_with_p, word_with_powers
from engine.feedback.hints import hint
from engine.feedback.phrases import shown, typed
from engine.limits import DEFAULT_LIMITS, SIDE_LIMITS, Budget, OutOfBudgetError
from engine.models.alphabet import Word
from engine.notations.text.findings import Findings, Piece, listing, quote

MOST_EXPONENTS = 5
PUMPING_LENGTH = Number("pumping_length", "Pumping length p", default=5, bounds=(1, 10))


class Play(NamedTuple):
    word: Word
    exponents: tuple[int, ...]


class Pumping(Puzzle[Play]):
    example = "word: x^p y^(2p)\ni: 0, 2"
    aliases = {"w": "word", "s": "word"}
    sheet = AnswerSheet(
        (
            Blank("word", "Your word", holds_words=False),
            Blank("i", "Your i, or several with commas between them", holds_words=False),
        )
    )

    def __init__(self, settings: CheckedSettings) -> None:
        self.language = stated_language(settings, TARGET)
        self.alphabet = self.language.alphabet
        self.p = settings[PUMPING_LENGTH]
        self.is_context_free = settings[LEMMA] == "context_free"
        lemma = LEMMAS[settings[LEMMA]]
        self.parts = lemma.parts
        self.pattern = lemma.pattern
        limits = f"|{lemma.window}| ≤ {self.p} and |{lemma.repeated}| ≥ 1"
        caveat = f"This is practice for p = {self.p}, not a proof: a proof must work for every p."
        self.rules = (
            f"Choose a word of the language with at least p = {self.p} symbols. You may write powers, "
            "as in x^p y^(2p).",
            f"The grader splits it as {self.parts} with {limits}, "
            "and shows the split that is hardest to beat.",
            f"Answer with an i for which {self.pattern} is not in the language. "
            f"Every split must be beaten; you may give up to {MOST_EXPONENTS} values of i.",
            caveat,
        )
        self.right = f"Your values of i beat every split of the word. {caveat}"

    def _game(self, steps: int = 2 * DEFAULT_LIMITS.membership_steps) -> Game:
        return Game(self.language.model, self.p, Budget(steps), is_context_free=self.is_context_free)

    def blockers(self) -> Iterator[Objection]:
        return lemma_blockers(self.language, is_context_free=self.is_context_free)

    def warnings(self) -> Iterator[Remark]:
        if not find_pumping_argument(self.language, is_context_free=self.is_context_free):
            yield Remark(
                "lemma-may-hold",
                "The grader found no argument for every p. "
                "The game may be won for this p even if the lemma holds.",
            )

    def _word(self, piece: Piece, findings: Findings) -> Word:
        word = word_with_powers(piece.text, self.alphabet, self.p)
        if word is None or len(word) > LONGEST_WORD:
            findings.error(
                "bad-word",
                f"{quote(piece.text)} is not one word of up to {LONGEST_WORD} symbols of the "
                "alphabet. Put an exponent in brackets, as in x^(10).",
                piece,
            )
        elif len(word) < self.p:
            findings.error(
                "too-short", f"The word needs at least {self.p} symbols, and this has {len(word)}.", piece
            )
        return word or ()

    def read_reply(self, entries: Entries, findings: Findings) -> Play:
        word = self._word(entry(entries, "word", findings), findings)
        piece = entry(entries, "i", findings)
        items = re.split(
            r"[,;]|\band\b|\bor\b|(?<=[0-9]) (?=[0-9])", re.sub(r"i ?=", "", piece.text).strip(" ,;.")
        )
        numbers = [
            number_with_p(item.strip(), self.p) for item in items[: MOST_EXPONENTS + 1] if item.strip()
        ]
        if not 1 <= len(numbers) <= MOST_EXPONENTS or None in numbers:
            raise findings.fatal(
                "bad-exponent", f"Give 1 to {MOST_EXPONENTS} whole numbers from 0 to {LONGEST_WORD}.", piece
            )
        return Play(word, tuple(sorted({number for number in numbers if number is not None})))

    def write_reply(self, reply: Play) -> str:
        return f"word: {typed(reply.word, self.alphabet)}\ni: {', '.join(map(str, reply.exponents))}"

    def _named(self, split: Split) -> str:
        return ", ".join(
            f"{name} = {shown(part, self.alphabet)}" for name, part in zip(self.parts, split, strict=True)
        )

    def remarks(self, entries: Entries) -> Iterator[str]:
        findings = Findings()
        word = self._word(entries["word"][0], findings) if "word" in entries else ()
        if word and not findings.errors:
            try:
                split = self._game(4 * SIDE_LIMITS.membership_steps).hardest(word)
                yield f"The grader splits your word: {self._named(split or ())}."
            except OutOfBudgetError:
                yield "This word has too many splits to show one here. It can still be sent."

    def find_faults(self, reply: Play) -> Judgement:
        game = self._game()
        word, exponents = reply
        if not game.has(word):
            return Judgement(
                [
                    hint(
                        "not-in-language",
                        f"Your word {shown(word, self.alphabet)} is not in the language.",
                        blanks=["word"],
                    )
                ]
            )
        if (split := game.hardest(word, exponents)) is None:
            return Judgement()
        results = listing(
            [f"{shown(pumped(split, times), self.alphabet)} for i = {times}" for times in exponents]
        )
        message = (
            f"The grader splits your word into {self._named(split)}. Then {self.pattern} is {results}, "
            "so pumping does not take the word out of the language."
        )
        return Judgement([hint("split-survives", message, blanks=["word", "i"])])

    def solve(self) -> tuple[Exhibit, ...]:
        game = self._game(DEFAULT_LIMITS.proof_steps)
        slices = self.language.slices
        for length in range(self.p, LONGEST_WORD + 1):
            for symbols in islice(slices.store.words(slices.at(length)), 200):
                word = tuple(self.alphabet[symbol] for symbol in symbols)
                for exponents in (*((times,) for times in USUAL_EXPONENTS[:2]), (0, 2), (length + 1,)):
                    if next(game.survivors(word, exponents), None) is None:
                        remark = (
                            f"However this word is split, {self.pattern} leaves the language for such an i."
                        )
                        return (
                            Exhibit("A winning play", self.write_reply(Play(word, exponents)), remark=remark),
                        )
        return ()


EXERCISES = (
    PuzzleExercise(
        "pumping", "Pumping game", groups.GAMES_AND_PUZZLES, Pumping, *TARGET_SETTINGS, LEMMA, PUMPING_LENGTH
    ),
)
