"""What every exercise type provides, so that the service needs no code of its own for any of them."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from engine.errors import Remark
from engine.exercises.contract.diagram import Diagram
from engine.exercises.contract.outcome import Outcome
from engine.exercises.contract.previews import Preview
from engine.feedback.differences import Difference
from engine.notations.kinds import Family

SettingValue = str | int | bool | None
Settings = Mapping[str, SettingValue]
"""An instructor's choices for one problem, by field name. A key that is absent takes the field's default."""

# A stored text is read by the edition of the notation in which it was written. The readers of the first
# edition guessed where those of the current one ask.
FIRST_EDITION = 1
CURRENT_EDITION = 2


class Control(StrEnum):
    LINE = "line"  # one line of text
    CODE = "code"  # several lines of notation, which may also come from a file
    CHOICE = "choice"
    NUMBER = "number"
    FLAG = "flag"


@dataclass(frozen=True)
class Field:
    """One setting, described well enough to build its form control. Types declare its subclasses."""

    name: str
    label: str
    control: Control
    help: str = ""
    default: SettingValue = None
    required: bool = False
    choices: tuple[tuple[str, str], ...] = ()  # (value, label)
    bounds: tuple[int, int] | None = None  # least and greatest value of a number
    section: str = ""  # fields with a section are optional refinements, shown under that heading
    kind: str = ""  # for a model that is always of one kind
    kind_field: str = ""  # for any other model: the choice that says what kind it is


@dataclass(frozen=True, slots=True)
class Objection:
    """Something wrong with the setting named `field`."""

    field: str
    problem: Remark


@dataclass(frozen=True, slots=True)
class Review:
    """What an instructor learns on saving. It reveals the target, so it is for staff only."""

    errors: tuple[Objection, ...] = ()  # the settings cannot be used at all
    blockers: tuple[Objection, ...] = ()  # they can be saved as a draft, but not published
    notes: tuple[Remark, ...] = ()
    confirmations: tuple[str, ...] = ()  # the self-checks that were passed, as sentences
    outlook: str = ""  # whether right answers can be expected to be proved, where that is in doubt
    reading: str = ""  # the target in canonical text
    written_as: str = ""  # the target's kind, as in “a regular expression”
    diagram: Diagram | None = None  # of the target, if it is a machine or compiles to one
    accepted: tuple[str, ...] = ()  # its shortest words; "" is the empty word
    rejected: tuple[str, ...] = ()
    outputs: tuple[tuple[str, str], ...] = ()  # of a function: its shortest inputs, each with its output
    answer: str = ""  # a right one, where the target is no language and no function


@dataclass(frozen=True, slots=True)
class Exhibit:
    """An object that a problem gives, or a step of a solution."""

    title: str
    text: str
    diagram: Diagram | None = None
    remark: str = ""


@dataclass(frozen=True, slots=True)
class Blank:
    """One entry of an answer sheet. As text, it is a line `key: value`."""

    key: str
    label: str
    control: Literal["line", "lines", "mark"] = "line"
    place: tuple[int, int] | None = None  # its row and column, in a sheet that is a table
    holds_words: bool = True  # so that ε may be needed


@dataclass(frozen=True, slots=True)
class AnswerSheet:
    """The blanks that a student fills in where the answer is not a model."""

    blanks: tuple[Blank, ...]
    rows: tuple[str, ...] = ()  # the headings of a table
    columns: tuple[str, ...] = ()
    tiles: tuple[tuple[str, str], ...] = ()  # each adds its number to the first blank

    def is_filled_in_by(self, text: str) -> bool:
        """Tell whether the text has a line for the first blank, or has only lines for blanks."""
        lines = [line.lower().replace("=", ":").partition(":") for line in text.splitlines() if line.strip()]
        keys = {key.strip() if colon else "" for key, colon, _ in lines}
        return self.blanks[0].key in keys or (bool(keys) and keys <= {blank.key for blank in self.blanks})


Widget = Family | Literal["sheet"]


@dataclass(frozen=True, slots=True)
class Brief:
    """All that a student may know of the settings, and the input widget that they need."""

    widget: Widget
    noun: str  # what the answer is, as in “Your grammar”
    alphabet: tuple[str, ...]
    rules: tuple[str, ...]  # whole sentences, such as a limit on states
    example: str  # shows the notation; unrelated to the target
    given: tuple[Exhibit, ...] = ()
    sheet: AnswerSheet | None = None
    starter: str = ""  # what the answer box holds at first
    ways: "tuple[Way, ...]" = ()  # where students choose what kind of answer to give

    def way_of(self, text: str) -> "Way | None":
        """Return the way in which an answer is given: the one whose sheet it fills in, or else the first."""
        filled = (way for way in self.ways if way.brief.sheet and way.brief.sheet.is_filled_in_by(text))
        return next(filled, self.ways[0] if self.ways else None)


@dataclass(frozen=True, slots=True)
class Way:
    """One of several kinds of answer that a problem takes."""

    name: str
    label: str
    brief: Brief


@dataclass(frozen=True, slots=True)
class Answer:
    """An answer exactly as it arrived. Typed text is UTF-8 and has no file name."""

    data: bytes
    file_name: str = ""
    edition: int = CURRENT_EDITION

    @property
    def is_first_edition(self) -> bool:
        return self.edition == FIRST_EDITION

    @classmethod
    def typed(cls, text: str, file_name: str = "") -> "Answer":
        """Encode typed text. Half of a surrogate pair is kept, and explained like any other misprint."""
        return cls(text.encode("utf-8", "surrogatepass"), file_name)


class Exercise(ABC):
    """One exercise type. `name` is stored with problems, so it never changes."""

    name: str
    title: str
    group: str  # the heading under which it is offered
    fields: tuple[Field, ...]

    @abstractmethod
    def review(self, settings: Settings) -> Review:
        """Check an instructor's settings. Never raises on bad input."""

    @abstractmethod
    def brief(self, settings: Settings) -> Brief:
        """Describe the task to a student. The settings have passed `review`."""

    @abstractmethod
    def preview(self, settings: Settings, answer: Answer) -> Preview:
        """Read an answer and hold it to the rules, without a look at the target. Never raises on it."""

    @abstractmethod
    def grade(self, settings: Settings, answer: Answer) -> Outcome:
        """Read and judge an answer within the work budget. Never raises on a bad answer."""

    @abstractmethod
    def solution(self, settings: Settings) -> tuple[Exhibit, ...]:
        """Return steps whose last is a right answer, or none if the engine has no way to one."""

    def difference(self, settings: Settings, answer: Answer) -> Difference | None:
        """Tell staff how an answer's language differs from the target, if it has one and that is known."""
        return None
