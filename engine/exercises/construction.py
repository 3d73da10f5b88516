"""“Give a DFA (an NFA, an expression, a grammar) for this language.”"""

from dataclasses import dataclass
from typing import Literal

from engine.comparison.compare import compare
from engine.comparison.samples import shortest_words
from engine.errors import InputError, Problem
from engine.exercises.interface import Answer, Brief, Control, Exercise, Field, Review, Settings
from engine.exercises.judging import invalid, judged
from engine.exercises.outcome import Outcome
from engine.exercises.settings import SettingsError, Values, read_alphabet
from engine.limits import DEFAULT_LENGTH, DEFAULT_REQUIRED_LENGTH, MAX_STATES
from engine.models import Automaton, Model
from engine.models.alphabet import spell
from engine.notations.reading import parse, read
from engine.notations.writing import write

_SAMPLES = 8

_TARGET_FIELDS = (
    Field(
        "alphabet",
        "Alphabet",
        Control.LINE,
        "The symbols in order, such as 0 1 or id + ( ).",
        required=True,
    ),
    Field(
        "target_kind",
        "Target written as",
        Control.CHOICE,
        default="regex",
        required=True,
        choices=(("regex", "Regular expression"), ("dfa", "DFA"), ("nfa", "NFA"), ("cfg", "Grammar")),
    ),
    Field("target", "Target language", Control.CODE, "Students never see this.", required=True),
)
_MAX_STATES = Field(
    "max_states",
    "Most states allowed",
    Control.NUMBER,
    "Leave empty for no limit.",
    bounds=(1, MAX_STATES),
    section="Rules",
)
_REQUIRED_LENGTH = Field(
    "required_length",
    "Length that must be checked",
    Control.NUMBER,
    "Where no proof is possible, all words are compared up to length 64 or as far as the work limit allows. "
    "An answer that could not be checked at least this far waits for staff.",
    default=DEFAULT_REQUIRED_LENGTH,
    bounds=(1, DEFAULT_LENGTH),
    section="Rules",
)


@dataclass(frozen=True)
class _Task:
    target: Model
    max_states: int | None
    required_length: int


class Construction(Exercise):
    """`name` is also the kind of model that an answer must be."""

    def __init__(
        self, name: str, title: str, widget: Literal["automaton", "expression", "grammar"], example: str
    ) -> None:
        self.name, self.title, self._widget, self._example = name, title, widget, example
        self.fields = (*_TARGET_FIELDS, *([_MAX_STATES] if widget == "automaton" else []), _REQUIRED_LENGTH)

    def review(self, settings: Settings) -> Review:
        try:
            target = self._task(settings).target
        except SettingsError as error:
            return Review(errors=error.objections)
        accepted, rejected = (
            tuple(spell(word, target.alphabet) for word in words)
            for words in shortest_words(target, _SAMPLES)
        )
        return Review(notes=target.notes, reading=write(target), accepted=accepted, rejected=rejected)

    def brief(self, settings: Settings) -> Brief:
        values = Values(self.fields, settings)
        most = values.number("max_states")
        rules = [f"Use at most {most:,} {'state' if most == 1 else 'states'}."] if most else []
        return Brief(self._widget, values.read("alphabet", read_alphabet), tuple(rules), self._example)

    def grade(self, settings: Settings, answer: Answer) -> Outcome:
        task = self._task(settings)
        try:
            model = read(answer.data, answer.file_name, task.target.alphabet, kind=self.name)
        except InputError as error:
            return invalid(error.problems)
        if isinstance(model, Automaton) and task.max_states and len(model.states) > task.max_states:
            message = f"This has {len(model.states):,} states; the problem allows {task.max_states:,}."
            return invalid([Problem("too-many-states", message)], model)
        return judged(compare(task.target, model, required_length=task.required_length), model)

    def _task(self, settings: Settings) -> _Task:
        values = Values(self.fields, settings)
        alphabet = values.read("alphabet", read_alphabet)
        target = values.read("target", lambda text: parse(text, values.text("target_kind"), alphabet))
        return _Task(
            target, values.number("max_states"), values.number("required_length") or DEFAULT_REQUIRED_LENGTH
        )


DFA = Construction("dfa", "DFA", "automaton", "start: p\naccept: q\np -x-> q\np -y-> p\nq -x,y-> q")
NFA = Construction("nfa", "NFA", "automaton", "start: p\naccept: r\np -x,y-> p\np -ε-> q\nq -y-> r")
REGEX = Construction("regex", "Regular expression", "expression", "x(x + y)* + ε")
CFG = Construction("cfg", "Context-free grammar", "grammar", "S -> xSy | T\nT -> yT | ε")
