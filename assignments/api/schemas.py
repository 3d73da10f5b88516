"""What the API takes and gives. Fields may be added, but none may go or change its meaning."""

from django.http import HttpRequest
from ninja import Field, Schema

from assignments.models import RunStatus
from assignments.people import User
from engine.verdicts import Verdict


class ApiRequest(HttpRequest):
    auth: User


class Refusal(Schema):
    detail: str = Field(description="Why the request was refused.")


class CourseItem(Schema):
    id: int
    title: str


class CourseList(Schema):
    items: list[CourseItem]
    count: int


class ProblemItem(Schema):
    id: int
    slug: str = Field(description="Unique in the course. It stays the same when the title changes.")
    title: str
    type: str = Field(description="The kind of answer required, such as `dfa`, `nfa`, `regex` or `cfg`.")


class ProblemList(Schema):
    items: list[ProblemItem]
    count: int


class NewSubmission(Schema):
    answer: str = Field(description="The answer as it would be typed on the page.", examples=["(0+1)*01"])


class Receipt(Schema):
    id: int = Field(description="Ask `/submissions/{id}` for the result.")


class Remark(Schema):
    code: str = Field(description="A stable name for this kind of remark.")
    message: str
    line: int | None = Field(description="Counted from 1; null where there is no place in the text.")
    column: int | None


class State(Schema):
    name: str
    start: bool
    accepting: bool
    x: float | None = Field(description="Null unless the answer was drawn.")
    y: float | None


class Edge(Schema):
    source: int = Field(description="An index into the states.")
    target: int
    labels: list[str] = Field(description='`""` is ε.')


class Diagram(Schema):
    states: list[State]
    edges: list[Edge]


class Result(Schema):
    verdict: Verdict
    summary: str = Field(description="One sentence on what the verdict guarantees.")
    missing: str | None = Field(description='The shortest word wrongly rejected. `""` is the empty word.')
    extra: str | None = Field(description='The shortest word wrongly accepted. `""` is the empty word.')
    checked_length: int | None = Field(description="All words up to this length were compared.")
    problems: list[Remark] = Field(description="Why the answer is invalid.")
    notes: list[Remark] = Field(description="Choices made in reading the answer.")
    reading: str = Field(description="The answer as it was understood.")
    diagram: Diagram | None = Field(description="The same as data, for an automaton of up to 40 states.")


class SubmissionState(Schema):
    status: RunStatus
    score: float | None = Field(
        description="The points that this answer earns. Null until it is graded, and for an answer that "
        "does not count: invalid, undecided, late or over the limit on attempts."
    )
    result: Result | None = Field(description="Null until the answer is graded.")
