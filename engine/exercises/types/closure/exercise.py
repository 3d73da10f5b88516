"""“Describe the union (reversal, image …) of these languages.” The engine computes the target."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from engine.comparison.compare import compare
from engine.comparison.prepared import Prepared
from engine.conversions.closure import Homomorphism
from engine.conversions.steps import Worked
from engine.errors import InputError, Remark
from engine.exercises.contract.interface import Control, Exhibit, Field, Objection
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.given_exercise import is_copy
from engine.exercises.framework.model_exercise import ModelExercise, exhibit
from engine.exercises.settings import Values, objection, unusable
from engine.exercises.targets.cache import borrowed
from engine.exercises.targets.stated import (
    ALPHABET,
    KINDS,
    REQUIRED_LENGTH,
    Target,
    as_target,
    slips,
    stated_language,
)
from engine.exercises.types.closure.result import result_of
from engine.exercises.types.construction import answer_for
from engine.feedback.phrases import typed
from engine.limits import OutOfBudgetError
from engine.models import Model
from engine.models.alphabet import Alphabet, make_alphabet
from engine.notations.text.findings import Findings, quote
from engine.notations.text.lexicon import EMPTY_WORD_SIGNS, Lexicon
from engine.notations.words.alphabets import read_alphabet
from engine.notations.words.examples import read_pairs, word_at

_OPERATIONS = {
    "union": ("Union", "L₁ ∪ L₂"),
    "intersection": ("Intersection", "L₁ ∩ L₂"),
    "difference": ("Difference", "L₁ − L₂, the words of L₁ that are not in L₂"),
    "complement": ("Complement", "the complement of L"),
    "concatenation": ("Concatenation", "L₁L₂, a word of L₁ followed by one of L₂"),
    "star": ("Star", "L*"),
    "reversal": ("Reversal", "the reversal of L"),
    "homomorphism": ("Homomorphism", "h(L)"),
    "inverse_homomorphism": ("Inverse homomorphism", "h⁻¹(L), the words whose image is in L"),
}
_BINARY = ("union", "intersection", "difference", "concatenation")
_ANSWERS = {"dfa": "a DFA", "nfa": "an NFA", "regex": "a regular expression", "cfg": "a context-free grammar"}
_FIELDS = (
    ALPHABET,
    Field(
        "operation",
        "Operation",
        Control.CHOICE,
        default="union",
        required=True,
        choices=tuple((key, title) for key, (title, _) in _OPERATIONS.items()),
    ),
    Field("first_kind", "First language written as", Control.CHOICE, default="dfa", choices=KINDS[:6]),
    Field(
        "first", "First language", Control.CODE, "Students see this.", required=True, kind_field="first_kind"
    ),
    Field("other_kind", "Second language written as", Control.CHOICE, default="dfa", choices=KINDS[:6]),
    Field(
        "other",
        "Second language",
        Control.CODE,
        "For a union, an intersection, a difference or a concatenation.",
        kind_field="other_kind",
    ),
    Field(
        "homomorphism",
        "Homomorphism",
        Control.LINE,
        "For that operation or its inverse, such as a -> 01, b -> ε.",
    ),
    Field(
        "answer_kind",
        "Students answer with",
        Control.CHOICE,
        default="nfa",
        choices=tuple((key, name[0].upper() + name[1:]) for key, name in _ANSWERS.items()),
    ),
    kinds.DIALECT,
    REQUIRED_LENGTH,
)


def _read_homomorphism(text: str, alphabet: Alphabet, *, is_inverse: bool) -> tuple[Homomorphism, Alphabet]:
    """Also the alphabet on its other side: of its images, or for the inverse of what it maps."""
    findings = Findings()
    pairs = read_pairs(
        re.sub(r"h\((.{1,32}?)\) ?=", r"\1 ->", text.strip().rstrip("."))
        .replace(",", "\n")
        .replace(";", "\n"),
        findings,
        example="a -> 01",
    )
    images = [right.text.strip('"') for _, right in pairs if not Lexicon(alphabet).is_empty_word(right.text)]
    for symbol in set("".join(images)).difference(" ", *alphabet):
        if not symbol.isalnum() or symbol in EMPTY_WORD_SIGNS:
            findings.error(
                "bad-homomorphism", f"{quote(symbol)} cannot be part of an image. Use letters and digits."
            )
    if is_inverse:
        domain, range_ = make_alphabet(left.text for left, _ in pairs), alphabet
    else:
        stays = all(Lexicon(alphabet).split(image.replace(" ", "")) is not None for image in images)
        domain, range_ = alphabet, alphabet if stays else make_alphabet(sorted(set("".join(images)) - {" "}))
    mapping = {left.text: word_at(right, range_, findings) for left, right in pairs}
    if "" in images or not pairs or len(pairs) != len(domain) or mapping.keys() != set(domain):
        findings.error("bad-homomorphism", "Give each symbol exactly one image, as in a -> 01, b -> ε.")
    findings.raise_errors()
    return {symbol: mapping[symbol] for symbol in domain}, domain if is_inverse else range_


class Closure(ModelExercise):
    target_field = "first"

    def kind(self, values: Values) -> kinds.AnswerKind:
        return kinds.BY_NAME[values.text("answer_kind")]

    def _operands(self, values: Values) -> dict[str, Prepared]:
        is_binary = values.text("operation") in _BINARY
        if is_binary and not values.text("other").strip():
            raise unusable("other", "This operation needs a second language.")
        return {name: stated_language(values, name) for name in ("first", "other")[: 1 + is_binary]}

    def _mapping(self, values: Values) -> tuple[Homomorphism, Alphabet]:
        alphabet, operation = values.read("alphabet", read_alphabet), values.text("operation")
        if "homomorphism" not in operation:
            return {}, alphabet
        return values.read(
            "homomorphism",
            lambda text: _read_homomorphism(text, alphabet, is_inverse=operation != "homomorphism"),
        )

    def alphabet(self, values: Values) -> Alphabet:
        return self._mapping(values)[1]

    def given(self, values: Values) -> Iterable[Exhibit]:
        models = [language.model for language in self._operands(values).values()]
        yield from map(exhibit, ["L"] if len(models) == 1 else ["L₁", "L₂"], models)
        if images := self._mapping(values)[0]:
            symbols = tuple(symbol for image in images.values() for symbol in image)
            yield Exhibit(
                "h", "\n".join(f"h({symbol}) = {typed(image, symbols)}" for symbol, image in images.items())
            )

    def rules(self, values: Values) -> Iterator[str]:
        yield f"Give {_ANSWERS[values.text('answer_kind')]} for {_OPERATIONS[values.text('operation')][1]}."
        yield from super().rules(values)

    def broken_rules(self, model: Model, values: Values) -> Iterator[Remark]:
        if any(is_copy(model, language.model) for language in self._operands(values).values()):
            yield Remark("unchanged", "This is what the problem gives, unchanged.")
        yield from super().broken_rules(model, values)

    @contextmanager
    def target(self, values: Values, answer: Model | None = None) -> Iterator[Target]:
        def prepare() -> Prepared:
            try:
                model = result_of(
                    values.text("operation"), list(self._operands(values).values()), *self._mapping(values)
                )
            except OutOfBudgetError:
                raise unusable("first", "The result of this operation is too large.") from None
            except InputError as error:
                raise unusable("first", f"The result cannot be worked out. {error}") from None
            return Prepared(model, model.alphabet)

        key = ("closure", *(values.text(field.name) for field in self.fields))
        with borrowed(key, sum(map(len, key)), prepare) as language:
            yield as_target(language, values)

    def blockers(self, target: Target, values: Values) -> Iterator[Objection]:
        yield from super().blockers(target, values)
        if self.kind(values) is not kinds.CFG and target.language.regular is None:
            yield objection(
                "answer_kind", "not-regular", "The result is not known to be regular. Ask for a grammar."
            )
        for name, language in self._operands(values).items():
            yield from slips(language.model, name)
            if compare(target.model, language.model).verdict.is_correct:
                yield objection(
                    name, "nothing-to-do", "The result is a language that the problem already gives."
                )

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        return answer_for(target, values.text("answer_kind"), values)


EXERCISES = (Closure("closure", "Operation on languages", "Convert", kinds.NFA, *_FIELDS),)
