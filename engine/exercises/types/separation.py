"""“Give a suffix that separates these two words.” (Myhill and Nerode)"""

from collections.abc import Iterator

from engine.comparison.candidates import FEWEST_SHORT_WORDS, short_length, words_of
from engine.comparison.membership import contains
from engine.exercises.contract.interface import AnswerSheet, Blank, Exhibit, Objection
from engine.exercises.framework.puzzle_exercise import Entries, Judgement, Puzzle, PuzzleExercise, entry
from engine.exercises.settings.checked import CheckedSettings, objection
from engine.exercises.settings.declarations import Line
from engine.exercises.settings.shared import TARGET, TARGET_SETTINGS
from engine.exercises.targets.stated import stated_language
from engine.exercises.types import groups
from engine.feedback.hints import hint
from engine.feedback.phrases import shown, typed
from engine.limits import DEFAULT_LIMITS, Budget
from engine.models.alphabet import Word
from engine.notations.text.findings import Findings
from engine.notations.words.examples import word_at
from engine.notations.words.lists import read_word
from engine.regular.product import least_differences

FIRST_WORD = Line("first_word", "First word", "ε is the empty word.", required=True)
SECOND_WORD = Line("second_word", "Second word", required=True)


class Separation(Puzzle[Word]):
    example = "suffix: xy"
    right = "With this suffix, one of the two words is in the language and the other is not."
    sheet = AnswerSheet((Blank("suffix", "The suffix"),))

    def __init__(self, settings: CheckedSettings) -> None:
        self.language = stated_language(settings, TARGET)
        self.alphabet = alphabet = self.language.alphabet
        self.words = [
            settings.read(setting, lambda text: read_word(text, alphabet))
            for setting in (FIRST_WORD, SECOND_WORD)
        ]
        first, second = (shown(word, alphabet) for word in self.words)
        self.rules = (
            f"Give a word that, put after {first} and after {second}, "
            "leaves exactly one of them in the language.",
        )

    def _memberships(self, suffix: Word, budget: Budget) -> list[bool]:
        return [contains(self.language.model, word + suffix, budget) for word in self.words]

    def _shortest(self) -> Word | None:
        """Return a shortest separating suffix. None is a proof only if the language has a DFA."""
        budget = Budget(DEFAULT_LIMITS.membership_steps)
        if dfa := self.language.minimal:
            machine = dfa.machine()
            starts = [machine.start, machine.start]
            for side, word in enumerate(self.words):
                for symbol in word:
                    starts[side] = machine.rows[starts[side]][self.alphabet.index(symbol)]
            differences = least_differences(
                machine._replace(start=starts[0]), machine._replace(start=starts[1]), budget
            )
            return next((tuple(self.alphabet[n] for n in symbols) for _, symbols in differences), None)
        lengths = range(short_length(self.alphabet, FEWEST_SHORT_WORDS) + 1)
        suffixes = (word for length in lengths for word in words_of(self.alphabet, length))
        return next((suffix for suffix in suffixes if len(set(self._memberships(suffix, budget))) == 2), None)

    def blockers(self) -> Iterator[Objection]:
        if self.words[0] == self.words[1] or (self.language.minimal and self._shortest() is None):
            yield objection(
                SECOND_WORD, "unsolvable", "Nobody could solve this: no suffix separates the two words."
            )

    def read_reply(self, entries: Entries, findings: Findings) -> Word:
        return word_at(entry(entries, "suffix", findings), self.alphabet, findings)

    def write_reply(self, reply: Word) -> str:
        return f"suffix: {typed(reply, self.alphabet)}"

    def find_faults(self, reply: Word) -> Judgement:
        is_first_in, is_second_in = self._memberships(reply, Budget(DEFAULT_LIMITS.membership_steps))
        if is_first_in != is_second_in:
            return Judgement()
        first, second = (shown(word + reply, self.alphabet) for word in self.words)
        both = f"both {first} and {second} are" if is_first_in else f"neither {first} nor {second} is"
        return Judgement(
            [
                hint(
                    "not-separated",
                    f"Your suffix does not separate the words: {both} in the language.",
                    blanks=["suffix"],
                )
            ]
        )

    def solve(self) -> tuple[Exhibit, ...]:
        suffix = self._shortest()
        return () if suffix is None else (Exhibit("The shortest such suffix", self.write_reply(suffix)),)


EXERCISES = (
    PuzzleExercise(
        "separating_suffix",
        "Suffix that separates two words",
        groups.MINIMISE,
        Separation,
        *TARGET_SETTINGS,
        FIRST_WORD,
        SECOND_WORD,
    ),
)
