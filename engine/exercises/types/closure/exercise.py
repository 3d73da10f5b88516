"""“Describe the union (reversal, image …) of these languages.” The engine computes the target."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from engine.comparison.compare import compare
from engine.comparison.prepared import Prepared
from engine.conversions.closure import Homomorphism
from engine.conversions.steps import Worked
from engine.errors import InputError, Remark
from engine.exercises.contract.interface import Exhibit, Objection
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.given_exercise import UNCHANGED, is_copy
from engine.exercises.framework.model_exercise import ModelExercise, exhibit
from engine.exercises.framework.solutions import answer_for
from engine.exercises.settings.checked import CheckedSettings, objection, unusable
from engine.exercises.settings.declarations import Choice, Line, ModelSetting
from engine.exercises.settings.shared import ALPHABET, DIALECT, REQUIRED_LENGTH, answer_options, kind_options
from engine.exercises.targets.cache import borrowed
from engine.exercises.targets.stated import Target, as_target, slips, stated_language
from engine.exercises.types import groups
from engine.exercises.types.closure.result import NotClosedError, Operation, result_of
from engine.feedback.phrases import typed
from engine.limits import OutOfBudgetError
from engine.models import Kind, Model
from engine.models.alphabet import Alphabet, make_alphabet
from engine.notations.kinds import KINDS
from engine.notations.text.findings import Findings, quote
from engine.notations.text.lexicon import EMPTY_WORD_SIGNS, Lexicon
from engine.notations.words.alphabets import read_alphabet
from engine.notations.words.examples import read_pairs, word_at

_OPERATIONS: dict[Operation, tuple[str, str]] = {  # the label on the form, and what students are asked for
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
_OPERAND_KINDS = (Kind.LANGUAGE, Kind.REGEX, Kind.DFA, Kind.NFA, Kind.CFG, Kind.PDA)

OPERATION: Choice[Operation] = Choice(
    "operation",
    "Operation",
    options={operation: label for operation, (label, _) in _OPERATIONS.items()},
    default="union",
    required=True,
)
FIRST_KIND = Choice(
    "first_kind", "First language written as", options=kind_options(*_OPERAND_KINDS), default=Kind.DFA
)
FIRST = ModelSetting("first", "First language", "Students see this.", written_as=FIRST_KIND, required=True)
OTHER_KIND = Choice(
    "other_kind", "Second language written as", options=kind_options(*_OPERAND_KINDS), default=Kind.DFA
)
OTHER = ModelSetting(
    "other",
    "Second language",
    "For a union, an intersection, a difference or a concatenation.",
    written_as=OTHER_KIND,
)
HOMOMORPHISM = Line(
    "homomorphism", "Homomorphism", "For that operation or its inverse, such as a -> 01, b -> ε."
)
ANSWER_KIND = Choice(
    "answer_kind",
    "Students answer with",
    options=answer_options(Kind.DFA, Kind.NFA, Kind.REGEX, Kind.CFG),
    default=Kind.NFA,
)


def _read_homomorphism(text: str, alphabet: Alphabet, *, is_inverse: bool) -> tuple[Homomorphism, Alphabet]:
    """Return the homomorphism and the alphabet of the answer.

    That is the alphabet of its images, or for the inverse the alphabet of the symbols that it maps.
    """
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
        domain = make_alphabet(left.text for left, _ in pairs)
        range_ = alphabet
    else:
        stays = all(Lexicon(alphabet).split(image.replace(" ", "")) is not None for image in images)
        domain = alphabet
        range_ = alphabet if stays else make_alphabet(sorted(set("".join(images)) - {" "}))
    mapping = {left.text: word_at(right, range_, findings) for left, right in pairs}
    if "" in images or not pairs or len(pairs) != len(domain) or mapping.keys() != set(domain):
        findings.error("bad-homomorphism", "Give each symbol exactly one image, as in a -> 01, b -> ε.")
    findings.raise_errors()
    return {symbol: mapping[symbol] for symbol in domain}, domain if is_inverse else range_


class Closure(ModelExercise):
    target_setting = FIRST

    def answer_kind(self, settings: CheckedSettings) -> kinds.AnswerKind:
        return kinds.BY_KIND[settings[ANSWER_KIND]]

    def _operands(self, settings: CheckedSettings) -> dict[ModelSetting, Prepared]:
        if settings[OPERATION] not in _BINARY:
            return {FIRST: stated_language(settings, FIRST)}
        if not settings.is_filled(OTHER):
            raise unusable(OTHER, "This operation needs a second language.")
        return {setting: stated_language(settings, setting) for setting in (FIRST, OTHER)}

    def _mapping(self, settings: CheckedSettings) -> tuple[Homomorphism, Alphabet]:
        """Return the homomorphism, which is empty for other operations, and the alphabet of the answer."""
        alphabet = settings.read(ALPHABET, read_alphabet)
        operation = settings[OPERATION]
        if operation not in ("homomorphism", "inverse_homomorphism"):
            return {}, alphabet
        return settings.read(
            HOMOMORPHISM,
            lambda text: _read_homomorphism(text, alphabet, is_inverse=operation != "homomorphism"),
        )

    def alphabet(self, settings: CheckedSettings) -> Alphabet:
        return self._mapping(settings)[1]

    def exhibits(self, settings: CheckedSettings) -> Iterable[Exhibit]:
        models = [language.model for language in self._operands(settings).values()]
        yield from map(exhibit, ["L"] if len(models) == 1 else ["L₁", "L₂"], models)
        if images := self._mapping(settings)[0]:
            symbols = tuple(symbol for image in images.values() for symbol in image)
            yield Exhibit(
                "h", "\n".join(f"h({symbol}) = {typed(image, symbols)}" for symbol, image in images.items())
            )

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        _, result = _OPERATIONS[settings[OPERATION]]
        yield f"Give {KINDS[settings[ANSWER_KIND]].noun} for {result}."
        yield from super().rules(settings)

    def broken_rules(self, model: Model, settings: CheckedSettings) -> Iterator[Remark]:
        if any(is_copy(model, language.model) for language in self._operands(settings).values()):
            yield UNCHANGED
        yield from super().broken_rules(model, settings)

    @contextmanager
    def open_target(self, settings: CheckedSettings, answer: Model | None = None) -> Iterator[Target]:
        def prepare() -> Prepared:
            try:
                model = result_of(
                    settings[OPERATION], list(self._operands(settings).values()), *self._mapping(settings)
                )
            except NotClosedError:
                raise unusable(
                    OPERATION, "Context-free languages are not closed under this operation."
                ) from None
            except OutOfBudgetError:
                raise unusable(FIRST, "The result of this operation is too large.") from None
            except InputError as error:
                raise unusable(FIRST, f"The result cannot be worked out. {error}") from None
            return Prepared(model, model.alphabet)

        size = len(settings[FIRST]) + len(settings[OTHER]) + len(settings[HOMOMORPHISM])
        with borrowed(settings.cache_key(), size, prepare) as language:
            yield as_target(language, settings)

    def blockers(self, target: Target, settings: CheckedSettings) -> Iterator[Objection]:
        yield from super().blockers(target, settings)
        if self.answer_kind(settings) is not kinds.CFG and target.language.regular is None:
            yield objection(
                ANSWER_KIND, "not-regular", "The result is not known to be regular. Ask for a grammar."
            )
        for setting, language in self._operands(settings).items():
            yield from slips(language.model, setting)
            if compare(target.model, language.model).verdict.is_correct:
                yield objection(
                    setting, "nothing-to-do", "The result is a language that the problem already gives."
                )

    def construct_answer(self, target: Prepared, settings: CheckedSettings) -> Worked[Model]:
        return answer_for(target, settings[ANSWER_KIND], settings)


EXERCISES = (
    Closure(
        "closure",
        "Operation on languages",
        groups.CONVERT,
        kinds.NFA,
        ALPHABET,
        OPERATION,
        FIRST_KIND,
        FIRST,
        OTHER_KIND,
        OTHER,
        HOMOMORPHISM,
        ANSWER_KIND,
        DIALECT,
        REQUIRED_LENGTH,
    ),
)
