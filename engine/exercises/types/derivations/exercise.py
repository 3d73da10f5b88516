"""“Derive this word”, and “show that this grammar is ambiguous”."""

from collections.abc import Iterator
from typing import cast

from engine.contextfree.ambiguity import shortest_ambiguous_word, two_derivations
from engine.contextfree.earley import derives, leftmost_derivation
from engine.exercises.contract.interface import AnswerSheet, Blank, Exhibit, Objection
from engine.exercises.framework.given_exercise import given_grammar
from engine.exercises.framework.model_exercise import exhibit, work_budget
from engine.exercises.framework.puzzle_exercise import Entries, Judgement, Puzzle, PuzzleExercise, entry
from engine.exercises.settings.checked import CheckedSettings, objection
from engine.exercises.settings.declarations import Choice, Line
from engine.exercises.settings.shared import ALPHABET, GIVEN_GRAMMAR, WORD
from engine.exercises.types import groups
from engine.exercises.types.derivations.reading import read_derivation
from engine.exercises.types.derivations.steps import (
    Order,
    first_fault,
    forms_of,
    write_derivation,
)
from engine.feedback.hints import Hint, hint
from engine.feedback.phrases import shown
from engine.models.alphabet import Word
from engine.models.unrestricted import SententialForm
from engine.notations.text.findings import Findings
from engine.notations.words.lists import read_word

Forms = tuple[SententialForm, ...]
_EVERY_STEP = "Write every step, with ⇒ or => between the forms."
ORDER: Choice[Order] = Choice(
    "order",
    "Order of the steps",
    options={"leftmost": "Leftmost", "rightmost": "Rightmost", "any": "Any"},
    default="leftmost",
)
OPTIONAL_WORD = Line("word", "The word", "Leave empty to let students choose it.")


class Derivation(Puzzle[Forms]):
    noun = "derivation"
    example = "S => xSy => xxSyy => xxyy"
    right = "Every step follows a rule, in the order asked for, and the last gives the word."
    sheet = AnswerSheet((Blank("derivation", "The derivation", "lines"),))

    def __init__(self, settings: CheckedSettings) -> None:
        self.grammar = given_grammar(settings)
        self.alphabet = alphabet = self.grammar.alphabet
        self.word = settings.read(WORD, lambda text: read_word(text, alphabet))
        self.order = settings[ORDER]
        order = "" if self.order == "any" else f"{self.order} "
        self.rules = (f"Give a {order}derivation of {shown(self.word, alphabet)}.", _EVERY_STEP)
        self.given = (exhibit(GIVEN_GRAMMAR.label, self.grammar),)

    def blockers(self) -> Iterator[Objection]:
        if not derives(self.grammar, self.word, work_budget()):
            yield objection(
                WORD, "unsolvable", "Nobody could solve this: the grammar does not derive the word."
            )

    def read_reply(self, entries: Entries, findings: Findings) -> Forms:
        entry(entries, "derivation", findings)
        return read_derivation(entries["derivation"], self.grammar, findings)

    def write_reply(self, reply: Forms) -> str:
        return write_derivation(reply, self.grammar)

    def find_faults(self, reply: Forms) -> Judgement:
        fault = first_fault(reply, self.grammar, self.order) or _other_word(reply, self.word, self.alphabet)
        return Judgement([hint("wrong-step", fault, blanks=["derivation"])] if fault else [])

    def solve(self) -> tuple[Exhibit, ...]:
        rules = leftmost_derivation(self.grammar, self.word, work_budget())
        return (
            (Exhibit("A derivation", self.write_reply(tuple(forms_of(rules, self.order)))),) if rules else ()
        )


def _other_word(forms: Forms, word: Word, alphabet: Word) -> str | None:
    """Say so if the derivation ends in another word than this one."""
    if forms[-1] == word:
        return None
    return f"The last step gives {shown(cast(Word, forms[-1]), alphabet)}, not {shown(word, alphabet)}."


class Ambiguity(Puzzle[tuple[Forms, Forms]]):
    example = "first: S => SS => xS => xSS => xxS => xxx\nsecond: S => SS => SSS => xSS => xxS => xxx"
    right = "The two derivations have different parse trees for one word, so the grammar is ambiguous."
    sheet = AnswerSheet(
        (Blank("first", "One derivation", "lines"), Blank("second", "Another derivation", "lines"))
    )

    def __init__(self, settings: CheckedSettings) -> None:
        self.grammar = given_grammar(settings)
        self.alphabet = alphabet = self.grammar.alphabet
        self.word: Word | None = None
        if settings.is_filled(OPTIONAL_WORD):
            self.word = settings.read(OPTIONAL_WORD, lambda text: read_word(text, alphabet))
        which = "one word" if self.word is None else shown(self.word, alphabet)
        self.rules = (
            f"Give two different derivations of {which}, both leftmost or both rightmost.",
            _EVERY_STEP,
        )
        self.given = (exhibit(GIVEN_GRAMMAR.label, self.grammar),)

    def blockers(self) -> Iterator[Objection]:
        if self.word is not None and len(two_derivations(self.grammar, self.word, work_budget())) < 2:
            yield objection(
                OPTIONAL_WORD,
                "unsolvable",
                "Nobody could solve this: the word does not have two parse trees.",
            )

    def read_reply(self, entries: Entries, findings: Findings) -> tuple[Forms, Forms]:
        for key in ("first", "second"):
            entry(entries, key, findings)
        first = read_derivation(entries["first"], self.grammar, findings)
        second = read_derivation(entries["second"], self.grammar, findings)
        return first, second

    def write_reply(self, reply: tuple[Forms, Forms]) -> str:
        return "first: {}\nsecond: {}".format(*(write_derivation(forms, self.grammar) for forms in reply))

    def _fault(self, reply: tuple[Forms, Forms]) -> Hint | None:
        word = cast(Word, reply[0][-1]) if self.word is None else self.word
        for key, forms in zip(("first", "second"), reply, strict=True):
            if fault := first_fault(forms, self.grammar, "any") or _other_word(forms, word, self.alphabet):
                return hint("wrong-step", f"{key.capitalize()} derivation: {fault}", blanks=[key])
        if reply[0] == reply[1]:
            return hint("wrong-step", "The two derivations are the same.", blanks=["first", "second"])
        left = [first_fault(forms, self.grammar, "leftmost") for forms in reply]
        if any(left) and any(first_fault(forms, self.grammar, "rightmost") for forms in reply):
            key, fault = ("first", left[0]) if left[0] else ("second", left[1])
            message = (
                f"{key.capitalize()} derivation: {fault} Steps in another order may give the same tree, "
                "so both must be leftmost, or both rightmost."
            )
            return hint("wrong-step", message, blanks=[key])
        return None

    def find_faults(self, reply: tuple[Forms, Forms]) -> Judgement:
        fault = self._fault(reply)
        return Judgement([fault] if fault else [])

    def solve(self) -> tuple[Exhibit, ...]:
        word = shortest_ambiguous_word(self.grammar, work_budget()).word if self.word is None else self.word
        derivations = [] if word is None else two_derivations(self.grammar, word, work_budget())
        if len(derivations) < 2:
            return ()
        first, second = (tuple(forms_of(rules, "leftmost")) for rules in derivations)
        return (Exhibit("Two leftmost derivations", self.write_reply((first, second))),)


EXERCISES = (
    PuzzleExercise(
        "derivation",
        "Derivation",
        groups.WORDS_AND_DERIVATIONS,
        Derivation,
        ALPHABET,
        GIVEN_GRAMMAR,
        WORD,
        ORDER,
    ),
    PuzzleExercise(
        "ambiguity",
        "Two derivations that show ambiguity",
        groups.WORDS_AND_DERIVATIONS,
        Ambiguity,
        ALPHABET,
        GIVEN_GRAMMAR,
        OPTIONAL_WORD,
    ),
)
