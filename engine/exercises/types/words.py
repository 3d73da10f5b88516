"""“Give words in this language, and words outside it.”"""

from collections.abc import Iterator
from dataclasses import replace

from engine.comparison.membership import contains
from engine.comparison.samples import shortest_words
from engine.errors import InputError
from engine.exercises.contract.interface import AnswerSheet, Blank, Control, Exhibit, Field, Objection, Review
from engine.exercises.framework.given_exercise import TITLES
from engine.exercises.framework.model_exercise import exhibit
from engine.exercises.framework.puzzle_exercise import Entries, Judgement, Puzzle, PuzzleExercise, entry
from engine.exercises.settings import Values, objection, unusable
from engine.exercises.targets.stated import TARGET_FIELDS, as_target, review_target, stated_language
from engine.feedback.evidence import evidence_for
from engine.feedback.hints import hint
from engine.feedback.phrases import shown, typed
from engine.limits import DEFAULT_LENGTH, DEFAULT_LIMITS, Budget
from engine.models.alphabet import Word
from engine.notations.text.findings import Findings
from engine.notations.words.lists import read_words, word_separators

GROUP = "Words and derivations"
Lists = dict[str, tuple[Word, ...]]
_SEPARATORS = {",": "commas", ";": "semicolons", " ": "spaces"}
_PLACES = {"in": "in the language", "out": "outside it"}
_FIELDS = (
    *TARGET_FIELDS[:2],
    replace(TARGET_FIELDS[2], label="Language", help=""),
    Field("shows_target", "Show the language to students as it is written here", Control.FLAG, default=True),
    Field("count_in", "Words in it", Control.NUMBER, default=3, bounds=(0, 20)),
    Field("count_out", "Words outside it", Control.NUMBER, default=3, bounds=(0, 20)),
    Field("least_length", "Least length of a word", Control.NUMBER, default=0, bounds=(0, 40)),
)


class Words(Puzzle[Lists]):
    example = "in: xy, xxyy\nout: ε, yx"
    right = "Each word is on the right side."

    def __init__(self, values: Values) -> None:
        self.values, self.language = values, stated_language(values)
        self.alphabet, self.least = self.language.alphabet, values.number("least_length") or 0
        self.counts = {key: count for key in _PLACES if (count := values.number(f"count_{key}"))}
        if not self.counts:
            raise unusable("count_in", "Ask for at least one word.")
        self.separator = word_separators(self.alphabet)[:1]
        if not self.separator:
            raise unusable("alphabet", "The alphabet leaves no sign free to stand between words.")
        labels = {
            key: f"{count} word{'s' * (count > 1)} {_PLACES[key]}" for key, count in self.counts.items()
        }
        self.sheet = AnswerSheet(tuple(Blank(key, label) for key, label in labels.items()))
        self.rules = (
            f"Give different words, separated by {_SEPARATORS[self.separator]}. ε is the empty word.",
            *[f"Each word must have at least {self.least} symbols."] * (self.least > 0),
        )
        if values.flag("shows_target"):
            self.given = (exhibit(TITLES[values.text("target_kind")], self.language.model),)

    def review(self) -> Review:
        return review_target(as_target(self.language, self.values), self.values)

    def _found(self) -> Lists | None:
        samples = dict(
            zip(_PLACES, shortest_words(self.language, max(self.counts.values()), self.least), strict=True)
        )
        found = {key: tuple(samples[key][:count]) for key, count in self.counts.items()}
        return found if all(len(found[key]) == count for key, count in self.counts.items()) else None

    def blockers(self) -> Iterator[Objection]:
        if self._found() is None and self.language.slices.reach(DEFAULT_LENGTH) == DEFAULT_LENGTH:
            yield objection(
                "count_in", "unsolvable", f"There are not so many words of up to {DEFAULT_LENGTH} symbols."
            )

    def read(self, entries: Entries, findings: Findings) -> Lists:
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
                    f"The problem asks for {count} {_PLACES[key]}, all different, but here are {len(words)}.",
                    piece,
                )
            for word in (word for word in words if len(word) < self.least):
                findings.error(
                    "too-short", f"{shown(word, self.alphabet)} has fewer than {self.least} symbols.", piece
                )
        return lists

    def written(self, reply: Lists) -> str:
        comma = f"{self.separator.strip()} " if " " not in self.alphabet else self.separator
        return "\n".join(
            f"{key}: {comma.join(typed(word, self.alphabet) for word in words)}"
            for key, words in reply.items()
        )

    def judge(self, reply: Lists) -> Judgement:
        model, budget = self.language.model, Budget(DEFAULT_LIMITS.membership_steps)
        wrong = [
            (key, word)
            for key, words in reply.items()
            for word in words
            if contains(model, word, budget) != (key == "in")
        ]
        faults = [
            hint("wrong-side", f"{shown(word, self.alphabet)} is {'not ' * (key == 'in')}in the language.")
            for key, word in wrong
        ]
        # The run or the derivation would give away a language that is not shown.
        return Judgement(faults, [evidence_for(model, word, "fault") for _, word in wrong[:1] if self.given])

    def solution(self) -> tuple[Exhibit, ...]:
        found = self._found()
        return (Exhibit("The shortest such words", self.written(found)),) if found else ()


EXERCISES = (PuzzleExercise("words", "Words in and out", GROUP, Words, *_FIELDS),)
