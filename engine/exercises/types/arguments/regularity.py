"""“Is this language regular?” Each way to answer is graded as an exercise of its own."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import Literal

from engine.arguments.finding import find_pumping_argument
from engine.arguments.regularity import hidden_automaton
from engine.comparison.prepared import Prepared
from engine.errors import InputError, Remark
from engine.exercises.contract.interface import (
    Answer,
    Brief,
    Exercise,
    Exhibit,
    Objection,
    Review,
    Settings,
    Way,
)
from engine.exercises.contract.outcome import Outcome
from engine.exercises.contract.previews import Preview
from engine.exercises.framework.declared_exercise import DeclaredExercise
from engine.exercises.framework.judging import invalid, unfinished
from engine.exercises.framework.model_exercise import NO_SOLUTION, exhibit
from engine.exercises.settings.checked import CheckedSettings, SettingsError, objection
from engine.exercises.settings.declarations import Choice
from engine.exercises.settings.shared import (
    ALPHABET,
    SECOND_KIND,
    TARGET,
    TARGET_SETTINGS,
)
from engine.exercises.targets.stated import as_target, review_target, stated_language
from engine.exercises.types import construction, groups
from engine.exercises.types.arguments import fooling_set, pumping_proof
from engine.exercises.types.arguments.lemmas import known_family
from engine.feedback.differences import Difference
from engine.limits import OutOfBudgetError
from engine.models import Kind
from engine.notations.kinds import Conventions
from engine.notations.recognition import recognise
from engine.notations.text.decoding import decode
from engine.notations.words.alphabets import read_alphabet
from engine.verdicts import Verdict

TRUTH: Choice[Literal["regular", "not_regular"]] = Choice(
    "truth",
    "The language is",
    "Students never see this. The grader checks it where it can.",
    options={"not_regular": "Not regular", "regular": "Regular"},
    default="not_regular",
    required=True,
)

_DFA, _NFA, _EXPRESSION = (
    each for kind in (Kind.DFA, Kind.NFA, Kind.REGEX) for each in construction.EXERCISES if each.name == kind
)
_PUMPING, _FOOLING = *pumping_proof.EXERCISES, *fooling_set.EXERCISES
_WAYS: dict[str, tuple[str, Exercise]] = {
    "model": ("Regular: an automaton or an expression", _NFA),
    "pumping": ("Not regular: the pumping lemma", _PUMPING),
    "fooling": ("Not regular: a fooling set", _FOOLING),
}
_RULE = "Decide whether the language is regular, and choose how to show it."
_MODEL_RULE = "Give a DFA, an NFA or a regular expression for the language."
_CONTRADICTS = (
    "No mistake was found in the cases that were tried, but they are no proof, so staff will decide."
)
_CLAIM = re.compile(r"(?i)\W*(?:(?:it|l|the language) is )?(not |non-? ?|ir)?regular\W*")
_UNSUPPORTED = (
    Remark(
        "unsupported-claim",
        "For “regular”, give an automaton or an expression. For “not regular”, give the lines “word:” "
        "and “i:” of a pumping argument, or “family:” and “suffix:” of a fooling set.",
    ),
)
_NO_MODEL = Remark(
    "no-solution", "The grader found no automaton. Give one, or an expression, as the second definition."
)


class Regularity(DeclaredExercise):
    def __init__(self) -> None:
        super().__init__("regularity", "Is it regular?", groups.PROVE, *TARGET_SETTINGS, TRUTH)

    def review(self, settings: Settings) -> Review:
        try:
            checked = self.check(settings)
            language = stated_language(checked, TARGET)
            review = review_target(as_target(language, checked), checked, TARGET)
        except SettingsError as error:
            return Review(errors=error.objections)
        if contradiction := _contradiction(language, checked):
            return replace(review, blockers=(*review.blockers, contradiction))
        if solution := self.solution(settings):
            return replace(review, answer=solution[-1].text)
        return replace(
            review, notes=(*review.notes, _NO_MODEL if checked[TRUTH] == "regular" else NO_SOLUTION)
        )

    def brief(self, settings: Settings) -> Brief:
        """Describe every way to answer. Nothing here depends on which of them can succeed."""
        briefs = {name: replace(each.brief(settings), noun="answer") for name, (_, each) in _WAYS.items()}
        briefs["model"] = replace(briefs["model"], rules=(_MODEL_RULE,))
        return replace(
            briefs["model"],
            rules=(_RULE,),
            example="\n\nor\n\n".join(each.example for each in briefs.values()),
            ways=tuple(Way(name, label, briefs[name]) for name, (label, _) in _WAYS.items()),
        )

    def preview(self, settings: Settings, answer: Answer) -> Preview:
        exercise = self._exercise_for(settings, answer)
        seen = exercise.preview(settings, answer)
        return seen._replace(problems=_UNSUPPORTED) if _is_unsupported(answer, exercise) else seen

    def grade(self, settings: Settings, answer: Answer) -> Outcome:
        exercise = self._exercise_for(settings, answer)
        if _is_unsupported(answer, exercise) or not answer.data.strip():
            return invalid(_UNSUPPORTED)
        outcome = exercise.grade(settings, answer)
        claims_regular = exercise in (_NFA, _EXPRESSION)
        # A proof stands whatever the instructor has said. Trials of some cases do not.
        if outcome.verdict is Verdict.AGREES and claims_regular != (self.check(settings)[TRUTH] == "regular"):
            return unfinished(outcome, _CONTRADICTS)
        return outcome

    def difference(self, settings: Settings, answer: Answer) -> Difference | None:
        return self._exercise_for(settings, answer).difference(settings, answer)

    def _exercise_for(self, settings: Settings, answer: Answer) -> Exercise:
        try:
            text = decode(answer.data, "plain text")
        except InputError:  # the reader of automata says what the file is
            return _NFA
        if pumping_proof.PumpingProof.sheet.is_filled_in_by(text):
            return _PUMPING
        if fooling_set.FoolingSet.sheet.is_filled_in_by(text):
            return _FOOLING
        if not text.strip():
            return _NFA
        kind = recognise(text, self.check(settings).read(ALPHABET, read_alphabet), Conventions("auto", None))
        return _EXPRESSION if kind in (Kind.REGEX, Kind.LANGUAGE) else _NFA

    def solution(self, settings: Settings) -> tuple[Exhibit, ...]:
        checked = self.check(settings)
        if checked[TRUTH] == "not_regular":
            return _PUMPING.solution(settings) or _FOOLING.solution(settings)
        language = stated_language(checked, TARGET)
        if language.regular:
            return _DFA.solution(settings)
        if language.second_definition and checked[SECOND_KIND] in (Kind.DFA, Kind.NFA, Kind.REGEX):
            return (exhibit("An answer", language.second_definition),)
        found = hidden_automaton(language)
        return (exhibit("A DFA for the language", found[0]),) if found else ()


def _is_unsupported(answer: Answer, exercise: Exercise) -> bool:
    """Tell whether the answer opens with a claim that nothing follows, or the proof of its opposite."""
    first, _, rest = answer.data[:1000].decode(errors="replace").strip().partition("\n")
    if not (claim := _CLAIM.fullmatch(first)):
        return False
    return not rest or bool(claim[1]) == (exercise in (_NFA, _EXPRESSION))


def _contradiction(language: Prepared, settings: CheckedSettings) -> Objection | None:
    """Object if the grader finds the opposite of what the instructor says of the language."""
    if settings[TRUTH] == "not_regular":
        known = known_family(language)
        return objection(TRUTH, "wrong-truth", f"{known}.") if known else None
    with suppress(OutOfBudgetError):
        if not language.regular and find_pumping_argument(language, is_context_free=False):
            return objection(
                TRUTH, "wrong-truth", "The grader found a pumping argument that it is not regular."
            )
    return None


EXERCISES = (Regularity(),)
