"""Exercises whose answer is not a model, but a few entries on a sheet: words, a derivation, a table."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import Any, Generic, NamedTuple, TypeVar

from engine.errors import InputError, Remark
from engine.exercises.contract.interface import (
    Answer,
    AnswerSheet,
    Brief,
    Exhibit,
    Objection,
    Review,
    Settings,
)
from engine.exercises.contract.outcome import Outcome
from engine.exercises.contract.previews import Preview
from engine.exercises.framework.declared_exercise import DeclaredExercise
from engine.exercises.framework.judging import invalid, unfinished, with_faults
from engine.exercises.framework.model_exercise import NO_SOLUTION
from engine.exercises.settings.checked import CheckedSettings, SettingsError
from engine.exercises.settings.declarations import Declaration, ModelSetting
from engine.exercises.settings.shared import TARGET
from engine.exercises.targets.stated import as_target, review_target, stated_language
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
    assurance: str = ""  # how far a reply without faults was checked, where that falls short of a proof


class Puzzle(ABC, Generic[Reply]):
    """One problem whose answer is entered on a sheet. `Reply` is such an answer once it has been read.

    A new type subclasses this, and lists the subclass and its settings in a `PuzzleExercise`. Its constructor
    takes the `CheckedSettings`, raises SettingsError if they are unusable, and sets those of the attributes
    below that depend on them. It writes `read_reply`, `write_reply`, `find_faults` and `solve`, and may
    override `blockers`, `warnings` and `remarks`. A target among its settings is checked for it.
    `types/separation.py` is a small example.
    """

    noun = "answer"
    example: str
    right: str  # what a right answer has shown
    alphabet: Alphabet
    sheet: AnswerSheet
    rules: tuple[str, ...]
    given: tuple[Exhibit, ...] = ()
    aliases: dict[str, str] = {}  # other spellings of keys

    @abstractmethod
    def read_reply(self, entries: Entries, findings: Findings) -> Reply:
        """Read what was entered. Mistakes of form go to `findings`, and make the answer invalid."""

    @abstractmethod
    def write_reply(self, reply: Reply) -> str:
        """Return the reply as canonical text, which can be handed in."""

    @abstractmethod
    def find_faults(self, reply: Reply) -> Judgement:
        """Return what is wrong with the reply, if anything. OutOfBudgetError leaves it to staff."""

    @abstractmethod
    def solve(self) -> tuple[Exhibit, ...]:
        """Return steps whose last is a right answer, or none. It may raise OutOfBudgetError."""

    def blockers(self) -> Iterator[Objection]:
        """Yield the reasons why the problem cannot be published. It may raise OutOfBudgetError."""
        yield from ()

    def warnings(self) -> Iterator[Remark]:
        """Yield what the author should know of a problem that can be published."""
        yield from ()

    def remarks(self, entries: Entries) -> Iterator[str]:
        """Yield sentences that are shown while typing. They must not tell whether the answer is right."""
        yield from ()


class PuzzleExercise(DeclaredExercise):
    """An exercise type that makes a `Puzzle` of each problem's settings. It needs no subclass."""

    def __init__(
        self,
        name: str,
        title: str,
        group: str,
        make: Callable[[CheckedSettings], Puzzle[Any]],
        *declarations: Declaration,
    ) -> None:
        super().__init__(name, title, group, *declarations)
        self._make = make

    def _puzzle(self, settings: Settings) -> Puzzle[object]:
        return self._make(self.check(settings))

    def _review_target(self, settings: CheckedSettings) -> Review:
        """Run the self-checks of the type's target, if it has one."""
        for field in self.fields:
            if isinstance(field, ModelSetting) and field.name == TARGET.name:
                return review_target(as_target(stated_language(settings, field), settings), settings, field)
        return Review()

    def review(self, settings: Settings) -> Review:
        try:
            checked = self.check(settings)
            puzzle = self._make(checked)
            review = self._review_target(checked)
        except SettingsError as error:
            return Review(errors=error.objections)
        blockers = list(review.blockers)
        with suppress(OutOfBudgetError):  # what could not be shown to be unsolvable may be published
            blockers += puzzle.blockers()
        if not blockers:
            review = replace(review, notes=(*review.notes, *puzzle.warnings()))
        if solution := _solution(puzzle):
            return replace(review, blockers=tuple(blockers), answer=solution[-1].text)
        if blockers:
            return replace(review, blockers=tuple(blockers))
        return replace(review, notes=(*review.notes, NO_SOLUTION))

    def brief(self, settings: Settings) -> Brief:
        puzzle = self._puzzle(settings)
        return Brief(
            "sheet", puzzle.noun, puzzle.alphabet, puzzle.rules, puzzle.example, puzzle.given, puzzle.sheet
        )

    def preview(self, settings: Settings, answer: Answer) -> Preview:
        puzzle = self._puzzle(settings)
        findings = Findings(is_first_edition=answer.is_first_edition)
        seen = Preview("sheet", puzzle.alphabet, None)
        try:
            entries = _entries(answer, puzzle, findings)
            seen = seen._replace(remarks=tuple(puzzle.remarks(entries)))
            reply = puzzle.read_reply(entries, findings)
            findings.raise_errors()
        except InputError as error:
            return seen.with_problems(problem for problem in error.problems if problem.code != "left-blank")
        return seen._replace(written=puzzle.write_reply(reply))

    def grade(self, settings: Settings, answer: Answer) -> Outcome:
        puzzle = self._puzzle(settings)
        findings = Findings(is_first_edition=answer.is_first_edition)
        try:
            reply = puzzle.read_reply(_entries(answer, puzzle, findings), findings)
            notes = findings.finish()
        except InputError as error:
            return invalid(error.problems)
        outcome = Outcome(
            Verdict.EQUIVALENT, puzzle.right, Decimal(1), notes=notes, reading=puzzle.write_reply(reply)
        )
        try:
            faults, evidence, assurance = puzzle.find_faults(reply)
        except OutOfBudgetError:
            return unfinished(outcome, "The grader reached its limit on work before it could decide.")
        if assurance:
            outcome = replace(outcome, verdict=Verdict.AGREES, summary=assurance)
        return with_faults(outcome, faults, f"Your {puzzle.noun} is not right yet.", evidence)

    def solution(self, settings: Settings) -> tuple[Exhibit, ...]:
        return _solution(self._puzzle(settings))


def _solution(puzzle: Puzzle[object]) -> tuple[Exhibit, ...]:
    """Return the puzzle's solution if one is found and can be handed in, as answers have limits on size."""
    try:
        steps = puzzle.solve()
        if steps:
            findings = Findings()
            puzzle.read_reply(_entries(Answer(steps[-1].text.encode()), puzzle, findings), findings)
            findings.raise_errors()
    except (OutOfBudgetError, InputError):
        return ()
    return steps


def entry(entries: Entries, key: str, findings: Findings) -> Piece:
    """Return the first line of a blank that must be filled in, or raise InputError if it is empty."""
    if key not in entries or not any(piece.text for piece in entries[key]):
        raise findings.fatal("left-blank", f"Nothing is given for {quote(key)}. The empty word is written ε.")
    return entries[key][0]


def _plain(key: str) -> str:
    return key.translate(PLAIN_DIGITS).replace(" ", "")


def _entries(answer: Answer, puzzle: Puzzle[object], findings: Findings) -> Entries:
    """Sort the lines of an answer into the sheet's blanks, by the key with which each begins."""
    blanks = {blank.key: blank for blank in puzzle.sheet.blanks}
    keys = {_plain(alias): key for alias, key in (puzzle.aliases | {key: key for key in blanks}).items()}

    def key_of(text: str) -> str | None:
        plain = _plain(text)
        inner = wrapped[1] if (wrapped := _WRAPPED.fullmatch(plain)) else plain
        for spelling in (plain, inner, plain.lower()):
            if spelling in keys:
                return keys[spelling]
        return None

    lexicon = Lexicon(puzzle.alphabet)
    entries: Entries = {}
    current = next(iter(blanks)) if len(blanks) == 1 else None
    lines = read_lines(decode(answer.data, "plain text"), lexicon, findings, ("//",), keeps_dollars=True)
    for number, line in enumerate(map(whole, lines)):
        cuts = (match.span() for match in _DIVIDER.finditer(line.text, 0, 200))
        key, end = next(((key, end) for begin, end in cuts if (key := key_of(line.text[:begin]))), (None, 0))
        value = line.part(end)
        if key is None and (bare := key_of(line.text[:200])) and blanks[bare].control == "mark":
            key = bare
            value = line._replace(text="x")
        if key in entries:
            findings.error("repeated-entry", f"{quote(str(key))} is given twice.", line)
        elif key:
            current = key
            entries[key] = [value]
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
