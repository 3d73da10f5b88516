"""“Give a DFA (an NFA, an expression, a grammar, a pushdown automaton) for this language.”"""

from dataclasses import replace

from engine.comparison.prepared import Prepared
from engine.conversions.steps import Worked
from engine.errors import Remark
from engine.exercises.contract.interface import Review
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.model_exercise import ModelExercise
from engine.exercises.framework.solutions import answer_for
from engine.exercises.settings.checked import CheckedSettings
from engine.exercises.settings.declarations import Declaration
from engine.exercises.settings.shared import (
    ACCEPTANCE,
    COMPLETE,
    CONTEXT_SENSITIVE,
    DETERMINISTIC,
    DIALECT,
    MINIMAL,
    NO_EPSILON,
    PARTIAL_CREDIT,
    REQUIRED_LENGTH,
    STACK,
    STATE_LIMIT,
    TARGET_SETTINGS,
)
from engine.exercises.types import groups
from engine.models import Kind, Model

_NOT_KNOWN_REGULAR = Remark(
    "not-known-regular",
    "The target is not known to be regular, so answers are checked only up to a length. "
    "If it is not regular, no answer of this kind is right.",
)


class Construction(ModelExercise):
    def __init__(self, title: str, kind: kinds.AnswerKind, *own_settings: Declaration) -> None:
        super().__init__(
            kind.kind.value, title, groups.MODEL_FOR_A_LANGUAGE, kind, *TARGET_SETTINGS, *own_settings
        )

    def review_settings(self, settings: CheckedSettings) -> Review:
        review = super().review_settings(settings)
        with self.open_target(settings) as target:
            is_regular_kind = self.answer_kind(settings).kind in (Kind.DFA, Kind.NFA, Kind.REGEX)
            if is_regular_kind and target.language.regular is None:
                return replace(review, notes=(*review.notes, _NOT_KNOWN_REGULAR))
        return review

    def construct_answer(self, target: Prepared, settings: CheckedSettings) -> Worked[Model]:
        return answer_for(target, self.answer_kind(settings).kind, settings)


_LAST = (REQUIRED_LENGTH, PARTIAL_CREDIT)
EXERCISES = (
    Construction("DFA", kinds.DFA, STATE_LIMIT, MINIMAL, COMPLETE, *_LAST),
    Construction("NFA", kinds.NFA, STATE_LIMIT, NO_EPSILON, *_LAST),
    Construction("Regular expression", kinds.REGEX, DIALECT, *_LAST),
    Construction("Context-free grammar", kinds.CFG, *_LAST),
    Construction("Pushdown automaton", kinds.PDA, ACCEPTANCE, STACK, DETERMINISTIC, STATE_LIMIT, *_LAST),
    Construction(
        "Unrestricted or context-sensitive grammar",
        kinds.UNRESTRICTED,
        CONTEXT_SENSITIVE,
        REQUIRED_LENGTH,
    ),
)
