"""A target language as an instructor states it, with the means by which it checks itself."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import cast

from engine.comparison.prepared import Prepared
from engine.comparison.samples import shortest_words
from engine.errors import Remark
from engine.exercises.contract.diagram import diagram_of
from engine.exercises.contract.interface import Control, Field, Objection, Review
from engine.exercises.settings import Values
from engine.exercises.targets.cache import borrowed
from engine.exercises.targets.self_checks import second_definition_faults, word_faults
from engine.limits import DEFAULT_LENGTH, DEFAULT_REQUIRED_LENGTH, DEFAULT_RUN_STEPS
from engine.models import Automaton, LabelledMachine, Model, TuringMachine
from engine.models.alphabet import spell
from engine.models.pushdown import Acceptance
from engine.notations.expressions.tokens import Dialect
from engine.notations.reading import parse
from engine.notations.words.alphabets import read_alphabet
from engine.notations.words.lists import read_words
from engine.notations.writing import write

_SAMPLES = 8
_MOST_DRAWN = 16
KINDS = (
    ("language", "Set notation"),
    ("regex", "Regular expression"),
    ("dfa", "DFA"),
    ("nfa", "NFA"),
    ("cfg", "Grammar"),
    ("pda", "Pushdown automaton"),
    ("tm", "Turing machine"),
    ("unrestricted", "Unrestricted grammar"),
)
# Only a note in an answer, but a target with one of these would misgrade a whole class.
_SLIPS = ("undefined-variable", "isolated-state")
_CHECKS = "Check the target"
_PASSED = {
    "second_definition": "The second definition agrees with the target.",
    "words_in": "Each word listed as in is in the language.",
    "words_out": "Each word listed as out is outside it.",
}

ALPHABET = Field(
    "alphabet", "Alphabet", Control.LINE, "The symbols in order, such as 0 1 or id + ( ).", required=True
)
TARGET_FIELDS = (
    ALPHABET,
    Field("target_kind", "Target written as", Control.CHOICE, default="regex", required=True, choices=KINDS),
    Field(
        "target",
        "Target language",
        Control.CODE,
        "Students never see this.",
        required=True,
        kind_field="target_kind",
    ),
    Field(
        "second_kind",
        "Second definition written as",
        Control.CHOICE,
        default="language",
        choices=KINDS,
        section=_CHECKS,
    ),
    Field(
        "second_definition",
        "Second definition",
        Control.CODE,
        "The same language said another way, such as a sample solution. It must agree with the target.",
        kind_field="second_kind",
        section=_CHECKS,
    ),
    Field(
        "words_in",
        "Words that must be in",
        Control.LINE,
        "Separated by commas; ε is the empty word.",
        section=_CHECKS,
    ),
    Field("words_out", "Words that must be out", Control.LINE, section=_CHECKS),
)
REQUIRED_LENGTH = Field(
    "required_length",
    "Length that must be checked",
    Control.NUMBER,
    "Where no proof is possible, all words are compared up to length 64 or as far as the work limit allows. "
    "An answer that could not be checked at least this far waits for staff.",
    default=DEFAULT_REQUIRED_LENGTH,
    bounds=(1, DEFAULT_LENGTH),
    section="Rules",
)
PARTIAL_CREDIT = Field(
    "partial_credit",
    "Most credit for a wrong answer, in percent",
    Control.NUMBER,
    "Leave empty for all or nothing. Otherwise it earns up to this, by how close its language is.",
    bounds=(1, 99),
    section="Partial credit",
)


@dataclass(frozen=True)
class Target:
    language: Prepared
    required_length: int

    @property
    def model(self) -> Model:
        return self.language.model


def dialect_of(values: Values) -> Dialect:
    """Of expressions, the instructor's and the students' alike."""
    return cast(Dialect, values.text("dialect") or "auto")


def acceptance_of(values: Values) -> Acceptance | None:
    return cast(Acceptance, values.text("acceptance")) or None


def read_model(values: Values, name: str, kind: str) -> Model:
    """A setting that holds a model. Raises SettingsError."""
    alphabet = values.read("alphabet", read_alphabet)
    dialect, acceptance = dialect_of(values), acceptance_of(values)
    key = (values.text(name), kind, alphabet, dialect, acceptance)
    if key not in values.models:
        values.models[key] = values.read(
            name, lambda text: parse(text, kind, alphabet, dialect=dialect, acceptance=acceptance)
        )
    model = values.models[key]
    if isinstance(model, TuringMachine):
        return replace(model, most_steps=values.number("most_steps") or DEFAULT_RUN_STEPS)
    return model


@contextmanager
def target_of(values: Values, name: str = "target", kind: str = "") -> Iterator[Target]:
    """Raises SettingsError. The target is prepared once, and kept for the next answer."""
    kind, source = kind or values.text(f"{name}_kind"), values.text(name)
    key = (kind, source, *map(values.text, ("alphabet", "dialect", "acceptance", "most_steps")))

    def prepare() -> Prepared:
        model = read_model(values, name, kind)
        return Prepared(model, model.alphabet)

    with borrowed(key, len(source), prepare) as language:
        yield as_target(language, values)


def stated_language(values: Values, name: str = "target") -> Prepared:
    """For a setting with a choice of kind beside it. Unlike `target_of`, nothing is kept."""
    model = read_model(values, name, values.text(f"{name}_kind"))
    return Prepared(model, model.alphabet)


def as_target(language: Prepared, values: Values) -> Target:
    return Target(language, values.number("required_length") or DEFAULT_REQUIRED_LENGTH)


def review_target(target: Target, values: Values, name: str = "target") -> Review:
    """Raises SettingsError if a second definition or a list of words cannot be read."""
    model = target.model
    accepted, rejected = (
        tuple(spell(word, model.alphabet) for word in words)
        for words in shortest_words(target.language, _SAMPLES)
    )
    notes = [note for note in model.notes if note.code not in _SLIPS]
    if not accepted:
        notes.append(Remark("no-words", "No word was found in the target language. Is it meant to be empty?"))
    blockers = (*slips(model, name), *_disagreements(target, values))
    failed = {blocker.field for blocker in blockers}
    return Review(
        blockers=blockers,
        confirmations=tuple(
            sentence for name, sentence in _PASSED.items() if values.text(name).strip() and name not in failed
        ),
        notes=tuple(notes),
        reading=write(model),
        diagram=diagram_of(_as_machine(target.language) or model),
        accepted=accepted,
        rejected=rejected,
    )


def slips(model: Model, name: str) -> list[Objection]:
    return [Objection(name, note) for note in model.notes if note.code in _SLIPS]


def _as_machine(language: Prepared) -> Automaton | None:
    """The minimal DFA of a regular target that was not given as an automaton, if it is small."""
    minimal = None if isinstance(language.model, Automaton | LabelledMachine) else language.minimal
    return minimal.automaton(language.alphabet) if minimal and len(minimal.rows) <= _MOST_DRAWN else None


def _disagreements(target: Target, values: Values) -> Iterator[Objection]:
    model = target.model
    if values.text("second_definition").strip():
        second = read_model(values, "second_definition", values.text("second_kind"))
        for problem in second_definition_faults(model, second, target.required_length):
            yield Objection("second_definition", problem)
    for name in ("words_in", "words_out"):
        words = values.read(name, lambda text: read_words(text, model.alphabet))
        for problem in word_faults(model, words, must_be_in=name == "words_in"):
            yield Objection(name, problem)
