"""“Give words in this language, and words outside it.”"""

from collections.abc import Iterator

from engine.comparison.membership import contains
from engine.comparison.samples import shortest_words
from engine.errors import InputError
from engine.exercises.contract.interface import AnswerSheet, Blank, Exhibit, Objection
from engine.exercises.framework.model_exercise import exhibit
from engine.exercises.framework.puzzle_exercise import Entries, Judgement, Puzzle, PuzzleExercise, entry
from engine.exercises.settings.checked import CheckedSettings, objection, unusable
from engine.exercises.settings.declarations import Flag, ModelSetting, Number
from engine.exercises.settings.shared import ALPHABET, TARGET_KIND
from engine.exercises.targets.stated import stated_language
from engine.exercises.types import groups
from engine.feedback.evidence import evidence_for
from engine.feedback.hints import hint
from engine.feedback.phrases import shown, typed
from engine.limits import DEFAULT_LENGTH, DEFAULT_LIMITS, Budget
from engine.models.alphabet import Word
from engine.notations.kinds import KINDS
from engine.notations.text.findings import Findings
from engine.notations.words.lists import read_words, word_separators

Lists = dict[str, tuple[Word, ...]]
_SEPARATORS = {",": "commas", ";": "semicolons", " ": "spaces"}
_PLACES = {"in": "in the language", "out": "outside it"}
_MISPLACED = {
    "in": "You listed {} as a word of the language, but it is not in the language.",
    "out": "You listed {} as a word outside the language, but it is in the language.",
}
LANGUAGE = ModelSetting("target", "Language", written_as=TARGET_KIND, required=True)
SHOWS_TARGET = Flag("shows_target", "Show the language to students as it is written here", default=True)
COUNT_IN = Number("count_in", "Words in it", default=3, bounds=(0, 20))
COUNT_OUT = Number("count_out", "Words outside it", default=3, bounds=(0, 20))
LEAST_LENGTH = Number("least_length", "Least length of a word", default=0, bounds=(0, 40))


class WordsInAndOut(Puzzle[Lists]):
    example = "in: xy, xxyy\nout: ε, yx"
    right = "Each of your words is in the right list."

    def __init__(self, settings: CheckedSettings) -> None:
        self.language = stated_language(settings, LANGUAGE)
        self.alphabet = self.language.alphabet
        self.least = settings[LEAST_LENGTH]
        counts = {"in": settings[COUNT_IN], "out": settings[COUNT_OUT]}
        self.counts = {key: count for key, count in counts.items() if count}
        if not self.counts:
            raise unusable(COUNT_IN, "Ask for at least one word.")
        self.separator = word_separators(self.alphabet)[:1]
        if not self.separator:
            raise unusable(ALPHABET, "The alphabet leaves no sign free to stand between words.")
        labels = {
            key: f"{count} {'words' if count > 1 else 'word'} {_PLACES[key]}"
            for key, count in self.counts.items()
        }
        self.sheet = AnswerSheet(tuple(Blank(key, label) for key, label in labels.items()))
        self.rules = (
            f"Give different words, separated by {_SEPARATORS[self.separator]}. ε is the empty word.",
        )
        if self.least:
            self.rules += (f"Each word must have at least {self.least} symbols.",)
        if settings[SHOWS_TARGET]:
            self.given = (exhibit(KINDS[settings[TARGET_KIND]].heading, self.language.model),)

    def _found(self) -> Lists | None:
        """Return the shortest words that answer the problem, or None if too few are found."""
        samples = dict(
            zip(_PLACES, shortest_words(self.language, max(self.counts.values()), self.least), strict=True)
        )
        found = {key: tuple(samples[key][:count]) for key, count in self.counts.items()}
        return found if all(len(found[key]) == count for key, count in self.counts.items()) else None

    def blockers(self) -> Iterator[Objection]:
        if self._found() is None and self.language.slices.reach(DEFAULT_LENGTH) == DEFAULT_LENGTH:
            yield objection(
                COUNT_IN, "unsolvable", f"There are not so many words of up to {DEFAULT_LENGTH} symbols."
            )

    def read_reply(self, entries: Entries, findings: Findings) -> Lists:
        lists: Lists = {}
        for key, count in self.counts.items():
            piece = entry(entries, key, findings)
            try:
                words = lists[key] = tuple(dict.fromkeys(read_words(piece.text, self.alphabet)))
            except InputError as error:
                findings.error(
                    "unknown-symbol", error.problems[0].message, piece.at((error.problems[0].column or 1) - 1)
                )
                continue
            if len(words) != count:
                findings.error(
                    "wrong-count",
                    f"The problem asks for {count} {'different words' if count > 1 else 'word'} "
                    f"{'in' if key == 'in' else 'outside'} the language, but you gave {len(words)}.",
                    piece,
                )
            for word in (word for word in words if len(word) < self.least):
                findings.error(
                    "too-short", f"{shown(word, self.alphabet)} has fewer than {self.least} symbols.", piece
                )
        return lists

    def write_reply(self, reply: Lists) -> str:
        comma = f"{self.separator.strip()} " if " " not in self.alphabet else self.separator
        return "\n".join(
            f"{key}: {comma.join(typed(word, self.alphabet) for word in words)}"
            for key, words in reply.items()
        )

    def find_faults(self, reply: Lists) -> Judgement:
        model = self.language.model
        budget = Budget(DEFAULT_LIMITS.membership_steps)
        wrong = [
            (key, word)
            for key, words in reply.items()
            for word in words
            if contains(model, word, budget) != (key == "in")
        ]
        faults = [
            hint(
                "wrong-side",
                _MISPLACED[key].format(shown(word, self.alphabet)),
                blanks=[key],
            )
            for key, word in wrong
        ]
        if not wrong or not self.given:  # a run or a derivation would give away a language that is not shown
            return Judgement(faults)
        _, first_wrong = wrong[0]
        return Judgement(faults, [evidence_for(model, first_wrong, "fault")])

    def solve(self) -> tuple[Exhibit, ...]:
        found = self._found()
        return (Exhibit("The shortest such words", self.write_reply(found)),) if found else ()


EXERCISES = (
    PuzzleExercise(
        "words",
        "Words in and out",
        groups.WORDS_AND_DERIVATIONS,
        WordsInAndOut,
        ALPHABET,
        TARGET_KIND,
        LANGUAGE,
        SHOWS_TARGET,
        COUNT_IN,
        COUNT_OUT,
        LEAST_LENGTH,
    ),
)
