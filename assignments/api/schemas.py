"""What the API takes and gives. Fields may be added, but none may go or change its meaning."""

from typing import Literal

from django.http import HttpRequest
from ninja import Field, Schema

from assignments.models import RunStatus
from assignments.people import User
from engine import Verdict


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
    number: str = Field(
        description="What pages put before the title, such as `2(b)`. "
        "It is empty for a draft, and where titles hold numbers of their own."
    )
    title: str
    type: str = Field(description="The type of exercise, such as `dfa`, `regex` or `cyk`.")
    assignment: int = Field(description="The id of its assignment.")


class ProblemList(Schema):
    items: list[ProblemItem]
    count: int


class SkippedRow(Schema):
    line: int
    reason: str
    sheet: str | None = Field(description="Null unless the file is a workbook with several sheets.")


class SheetItem(Schema):
    name: str
    read: bool
    remark: str = Field(description="What was read from it, or why nothing was.")


class Person(Schema):
    name: str
    login: str
    email: str
    student_number: str


class SuggestedMatch(Schema):
    roster: Person = Field(description="A place on the roster that nobody has taken.")
    account: Person = Field(description="What a student who joined with the course code says of themselves.")


class RosterResult(Schema):
    added: int
    updated: int
    unchanged: int
    skipped: int = Field(description="Rows that could not be taken as a student.")
    skipped_rows: list[SkippedRow]
    guessed_encoding: str | None = Field(
        description="Null if the file is Unicode, so that nothing was guessed."
    )
    notes: list[str] = Field(description="Lines and columns that were not read, or may have been misread.")
    sheets: list[SheetItem] = Field(description="Empty unless the file is a workbook with several sheets.")
    unconfirmed: int = Field(description="How many matches in the course wait for staff, under People.")
    unconfirmed_matches: list[SuggestedMatch]


class NewSubmission(Schema):
    answer: str = Field(description="The answer as it would be typed on the page.", examples=["(0+1)*01"])


class Receipt(Schema):
    id: int = Field(description="Ask `/submissions/{id}` for the result.")


class Rewrite(Schema):
    meaning: str = Field(description="One way to read the answer.")
    text: str = Field(description="The whole answer, changed so that it has only this meaning.")


class Remark(Schema):
    code: str = Field(description="A stable name for this kind of remark.")
    message: str
    line: int | None = Field(description="Counted from 1; null where there is no place in the text.")
    column: int | None
    rewrites: list[Rewrite] = Field([], description="If the answer has several meanings: one for each.")
    states: list[str] = Field([], description="For a missing transition, the states that lack one.")


class State(Schema):
    name: str
    start: bool
    accepting: bool
    x: float | None = Field(description="Null unless the answer was drawn.")
    y: float | None
    output: str | None = Field(None, description="Of a state in a Moore machine.")


class Edge(Schema):
    source: int = Field(description="An index into the states.")
    target: int
    labels: list[str] = Field(
        description='Symbols, with `""` for ε; in other machines than a DFA or an NFA, moves.'
    )


class Diagram(Schema):
    states: list[State]
    edges: list[Edge]


class TreeNode(Schema):
    label: str = Field(description='A variable, a terminal, or `""` for ε.')
    parent: int | None = Field(description="An index into the nodes, which are in preorder.")
    is_variable: bool


class MatchedPiece(Schema):
    depth: int = Field(description="A piece is part of the last one before it that is less deep.")
    expression: str
    text: str


class Row(Schema):
    name: str = Field(description="The input, the stack (top first), the output or a tape.")
    before: str
    at: str = Field(description="The symbol that the machine looks at, or has just put out.")
    after: str


class TraceStep(Schema):
    state: str
    move: str = Field(description='The label of the arrow that led here; `""` at the start.')
    rows: list[Row]


class WordPart(Schema):
    name: str
    text: str
    is_repeated: bool


class Evidence(Schema):
    side: str = Field(description="What it is about: `missing`, `extra`, `mismatch`, `unsettled` or `fault`.")
    symbols: list[str]
    summary: str
    run: list[list[str]] = Field(description="An automaton's states before the word and after each symbol.")
    derivation: list[str] = Field(description="The forms of a leftmost derivation.")
    tree: list[TreeNode]
    pieces: list[MatchedPiece] = Field(description="What each part of an expression matched.")
    trace: list[TraceStep] = Field(description="A run of a PDA, a transducer or a Turing machine.")
    split: list[WordPart] = Field([], description="The split of a word that survives a pumping argument.")
    halting: str | None = Field(
        None, description="`loops` if the run never ends, `branch-loops` if one of several."
    )


class Hint(Schema):
    code: str = Field(description="A stable name for this kind of hint.")
    message: str
    states: list[str] = Field(description="The states that it is about.")
    arrows: list[list[str]] = Field([], description="The arrows that it is about, as `[source, target]`.")
    variables: list[str] = Field([], description="The variables whose rules it is about.")
    rule: list[str] = Field([], description="The one rule that it is about, as `[head, body]`.")
    word: str | None = Field(None, description="The word on which a machine that must halt does not.")
    blanks: list[str] = Field([], description="The keys of the answer sheet's blanks that it is about.")


class Mismatch(Schema):
    input: str
    expected: str | None = Field(description="Null for no output.")
    actual: str | None


class Exhibit(Schema):
    title: str
    text: str
    diagram: Diagram | None


class ProblemDetail(ProblemItem):
    statement: str = Field(description="Markdown.")
    alphabet: list[str]
    given: list[Exhibit] = Field(description="The automata, grammars or dominoes that the problem shows.")
    rules: list[str]
    example: str = Field(description="Shows the notation of an answer.")
    keys: list[str] = Field(description="For an answer that is lines of `key: value`, the keys.")


class Result(Schema):
    verdict: Verdict | Literal["withheld"] = Field(description="`withheld` until the deadline, if so set.")
    summary: str = Field(description="One sentence on what the verdict guarantees.")
    missing: str | None = Field(description='The shortest word wrongly rejected. `""` is the empty word.')
    extra: str | None = Field(description='The shortest word wrongly accepted. `""` is the empty word.')
    mismatch: Mismatch | None = Field(description="For a function, an input with a wrong output.")
    faults: list[Hint] = Field(description="What else is wrong: the state, rule, cell or step at fault.")
    longer_words: int = Field(description="How many words beyond `checked_length` were tried one by one.")
    unsettled: str | None = Field(description="A word on which the answer gave no result within the limit.")
    checked_length: int | None = Field(description="All words up to this length were compared.")
    problems: list[Remark] = Field(description="Why the answer is invalid.")
    notes: list[Remark] = Field(description="Choices made in reading the answer.")
    reading: str = Field(description="The answer as it was understood.")
    diagram: Diagram | None = Field(description="The same as data, for an automaton of up to 100 states.")
    evidence: list[Evidence] = Field(description="What the answer does with each counterexample.")
    hints: list[Hint] = Field(description="Verified statements that point at the fault.")
    credit_reason: str = Field(description="Why a wrong answer earns what it does, under partial credit.")
    fingerprint: str | None = Field(description="Shared by wrong answers with the same language.")


class SubmissionState(Schema):
    status: RunStatus
    score: float | None = Field(
        description="The points that this answer earns. Null until it is graded, and for an answer that "
        "does not count: invalid, undecided, after the closing time or over the limit on attempts."
    )
    result: Result | None = Field(description="Null until the answer is graded.")
