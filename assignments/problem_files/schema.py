"""What a problem file may hold. Keys may be added, but none may go or change its meaning."""

import re
from datetime import datetime
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints

from engine import Verdict
from engine.service.exercises import EXERCISES, SettingValue, settings_from_text

EXPECTED = {
    "right": (Verdict.EQUIVALENT, Verdict.AGREES),
    "wrong": (Verdict.DIFFERENT,),
    "invalid": (Verdict.INVALID,),
}
MOST_SAMPLES = 10  # of each sort


def _date_and_time(value: object) -> object:
    """Require both a date and a time.

    Otherwise a date alone would mean its first minute, and digits alone a count of seconds.
    """
    if not re.match(r"2[01]\d\d-\d\d-\d\d[ T]\d\d:\d\d", str(value)):
        raise ValueError
    return value


Moment = Annotated[datetime, BeforeValidator(_date_and_time)]
Title = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)]
Text = Annotated[str, Field(max_length=50_000)]
Answers = Annotated[list[str], Field(max_length=MOST_SAMPLES)]
WrittenParameters = dict[str, str | list[str] | list[list[str]]]


class StrictEntry(BaseModel):
    model_config = ConfigDict(extra="forbid")


class ProblemEntry(StrictEntry):
    slug: Annotated[str, Field(pattern=r"^[a-z0-9_]+(-[a-z0-9_]+)*$", max_length=80)] = ""
    title: Title
    statement: Annotated[Text, Field(min_length=1)]
    type: str
    points: Annotated[Decimal, Field(ge=0, max_digits=6, decimal_places=2)] = Decimal(10)
    max_attempts: Annotated[int, Field(ge=1, le=10_000)] | None = None
    feedback: Literal["everything", "counterexamples", "verdict", "after_deadline"] = "everything"
    shows_solution: bool = False
    is_part: bool = False
    draft: bool = False
    parameters: WrittenParameters = {}
    settings: dict[str, str]
    right: Answers = []
    wrong: Answers = []
    invalid: Answers = []

    @property
    def samples(self) -> dict[str, list[str]]:
        return {sort: getattr(self, sort) for sort in EXPECTED if getattr(self, sort)}


class AssignmentEntry(StrictEntry):
    title: Title
    description: Text = ""
    opens_at: Moment | None = None
    due_at: Moment | None = None
    closes_at: Moment | None = None
    late_penalty: Annotated[Decimal, Field(ge=0, le=100, decimal_places=2)] = Decimal(0)
    counting: Literal["best", "last"] = "best"
    time_limit: Annotated[int, Field(ge=1, le=7 * 24 * 60)] | None = None  # in minutes
    access_code: Annotated[str, StringConstraints(strip_whitespace=True, max_length=50)] = ""
    closes_practice: bool = False
    problems: Annotated[list[ProblemEntry], Field(max_length=200)] = []


class CourseFile(StrictEntry):
    format: Literal["1", "2"] = "1"  # the edition of the notation, for each problem that names none
    assignments: Annotated[list[AssignmentEntry], Field(max_length=200)] = []
    problems: Annotated[list[ProblemEntry], Field(max_length=200)] = []
    pictures: dict[str, str] = {}  # in base64, by their names


def settings_of(entry: ProblemEntry) -> dict[str, SettingValue]:
    return settings_from_text(EXERCISES[entry.type].fields, entry.settings)
