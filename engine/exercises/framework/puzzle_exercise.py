"""Exercises whose answer is not a model, but a few entries on a sheet: words, a derivation, a table."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import Any, Generic, NamedTuple, TypeVar

from engine.errors import InputError
from engine.exercises.contract.interface import (
    Answer,
    AnswerSheet,
    Brief,
    Exercise,
    Exhibit,
    Field,
    Objection,
    Review,
    Settings,
)
from engine.exercises.contract.outcome import Outcome
from engine.exercises.contract.previews import Preview
from engine.exercises.framework.judging import invalid, unfinished, with_faults
from engine.exercises.framework.model_exercise import NO_SOLUTION
from engine.exercises.settings import SettingsError, Values
from engine.feedback.evidence import Evidence
from engine.feedback.hints import Hint
from engine.limits import OutOfBudgetError
from engine.models.alphabet import Alphabet
from engine.notations.text.decoding import decode
from engine.notations.text.findings import Findings, Piece, listing, quote, whole
from engine.notations.text.lexicon import PLAIN_DIGITS, Lexicon
from engine.notations.text.source import read_lines
from engine.notations.text.titles import looks_like_title
from engine.verdicts import Verdict

Reply = TypeVar("Reply")
Entries = dict[str, list[Piece]]
"""By the key of a blank, what was written in it: one piece for each line."""

_DIVIDER = re.compile(r"[:=](?!>)")
_WRAPPED = re.compile(r"[A-Z]?_?[\[({](.*)[\])}]")


class Judgement(NamedTuple):
    faults: Sequence[Hint] = ()
    evidence: Sequence[Evidence] = ()


class Puzzle(ABC, Generic[Reply]):
    """One problem. It is made from the settings, which raises SettingsError if they are unusable."""

    noun = "answer"
    example: str
    right: str  # what a right answer has shown
    alphabet: Alphabet
    sheet: AnswerSheet
    rules: tuple[str, ...]
    given: tuple[Exhibit, ...] = ()
    aliases: dict[str, str] = {}  # other spellings of keys

    @abstractmethod
    def read(self, entries: Entries, findings: Findings) -> Reply:
        """Mistakes of form go to `findings`, and make the answer invalid."""

    @abstractmethod
    def written(self, reply: Reply) -> str: ...

    @abstractmethod
    def judge(self, reply: Reply) -> Judgement:
        """Raises OutOfBudgetError."""

    @abstractmethod
    def solution(self) -> tuple[Exhibit, ...]:
        """May raise OutOfBudgetError."""

    def blockers(self) -> Iterator[Objection]:
        yield from ()

    def remarks(self, entries: Entries) -> Iterator[str]:
        """Shown while typing, so they must not tell whether it is right."""
        yield from ()

    def review(self) -> Review:
        """What the instructor sees besides the blockers."""
        return Review()


class PuzzleExercise(Exercise):
    def __init__(
        self, name: str, title: str, group: str, make: Callable[[Values], Puzzle[Any]], *fields: Field
    ) -> None:
        self.name, self.title, self.group, self.fields = name, title, group, fields
        self._make = make

    def _puzzle(self, settings: Settings) -> Puzzle[object]:
        return self._make(Values(self.fields, settings))

    def review(self, settings: Settings) -> Review:
        try:
            puzzle = self._puzzle(settings)
            review = puzzle.review()
        except SettingsError as error:
            return Review(errors=error.objections)
        blockers = list(review.blockers)
        with suppress(OutOfBudgetError):
            blockers += puzzle.blockers()
        if solution := _solution(puzzle):
            return replace(review, blockers=tuple(blockers), answer=solution[-1].text)
        return replace(review, blockers=tuple(blockers), notes=review.notes + (NO_SOLUTION,) * (not blockers))

    def brief(self, settings: Settings) -> Brief:
        puzzle = self._puzzle(settings)
        return Brief(
            "sheet", puzzle.noun, puzzle.alphabet, puzzle.rules, puzzle.example, puzzle.given, puzzle.sheet
        )

    def preview(self, settings: Settings, answer: Answer) -> Preview:
        puzzle, findings = self._puzzle(settings), Findings()
        seen = Preview("sheet", puzzle.alphabet, None)
        try:
            entries = _entries(answer, puzzle, findings)
            seen = seen._replace(remarks=tuple(puzzle.remarks(entries)))
            puzzle.read(entries, findings)
            findings.raise_errors()
        except InputError as error:
            return seen.with_problems(problem for problem in error.problems if problem.code != "left-blank")
        return seen

    def grade(self, settings: Settings, answer: Answer) -> Outcome:
        puzzle, findings = self._puzzle(settings), Findings()
        try:
            reply = puzzle.read(_entries(answer, puzzle, findings), findings)
            notes = findings.finish()
        except InputError as error:
            return invalid(error.problems)
        outcome = Outcome(
            Verdict.EQUIVALENT, puzzle.right, Decimal(1), notes=notes, reading=puzzle.written(reply)
        )
        try:
            faults, evidence = puzzle.judge(reply)
        except OutOfBudgetError:
            return unfinished(outcome, "The grader reached its limit on work before it could decide.")
        return with_faults(outcome, faults, "This is not right yet.", evidence)

    def solution(self, settings: Settings) -> tuple[Exhibit, ...]:
        return _solution(self._puzzle(settings))


def _solution(puzzle: Puzzle[object]) -> tuple[Exhibit, ...]:
    """Only one that can be handed in, since answers have limits on their size."""
    with suppress(OutOfBudgetError, InputError):
        steps, findings = puzzle.solution(), Findings()
        for step in steps[-1:]:
            puzzle.read(_entries(Answer(step.text.encode()), puzzle, findings), findings)
            findings.raise_errors()
        return steps
    return ()


def entry(entries: Entries, key: str, findings: Findings) -> Piece:
    """One that must be filled in."""
    if key not in entries or not any(piece.text for piece in entries[key]):
        raise findings.fatal("left-blank", f"Nothing is given for {quote(key)}. The empty word is written ε.")
    return entries[key][0]


def _plain(key: str) -> str:
    return key.translate(PLAIN_DIGITS).replace(" ", "")


def _entries(answer: Answer, puzzle: Puzzle[object], findings: Findings) -> Entries:
    blanks = {blank.key: blank for blank in puzzle.sheet.blanks}
    keys = {_plain(alias): key for alias, key in (puzzle.aliases | {key: key for key in blanks}).items()}

    def key_of(text: str) -> str | None:
        plain = _plain(text)
        inner = wrapped[1] if (wrapped := _WRAPPED.fullmatch(plain)) else plain
        return keys.get(plain) or keys.get(inner) or keys.get(plain.lower())

    lexicon = Lexicon(puzzle.alphabet)
    entries: Entries = {}
    current = next(iter(blanks)) if len(blanks) == 1 else None
    lines = read_lines(decode(answer.data, "plain text"), lexicon, findings, ("//",), keeps_dollars=True)
    for number, line in enumerate(map(whole, lines)):
        cuts = (match.span() for match in _DIVIDER.finditer(line.text, 0, 200))
        key, end = next(((key, end) for begin, end in cuts if (key := key_of(line.text[:begin]))), (None, 0))
        value = line.part(end)
        if key is None and (bare := key_of(line.text[:200])) and blanks[bare].control == "mark":
            key, value = bare, line._replace(text="x")
        if key in entries:
            findings.error("repeated-entry", f"{quote(str(key))} is given twice.", line)
        elif key:
            entries[current := key] = [value]
        elif (
            number == 0
            and len(lines) > 1
            and not re.search("→|->|[:=] ?.", line.text)
            and looks_like_title(line.line, lexicon)
        ):
            findings.note("title", f"{quote(line.text)} was read as a title and skipped.", line)
        elif current and (current not in entries or blanks[current].control == "lines"):
            entries.setdefault(current, []).append(line)
        else:
            known = listing([quote(f"{each}:") for each in blanks], most=3)
            findings.error(
                "unreadable-line", f"{quote(line.text)} cannot be read. Lines start with {known}.", line
            )
    if not lines:
        raise findings.fatal("left-blank", "There is nothing here.")
    return entries
