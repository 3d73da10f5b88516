"""What a problem asks for and what an answer gives, as digests that can be held against each other."""

from dataclasses import dataclass

from engine.comparison.prepared import Prepared
from engine.comparison.turing_functions import Reference
from engine.conversions.automata import subset_construction
from engine.errors import InputError
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer, Exercise, Settings
from engine.exercises.framework.declared_exercise import DeclaredExercise
from engine.exercises.framework.given_exercise import GivenExercise
from engine.exercises.framework.model_exercise import ModelExercise, work_budget
from engine.exercises.settings.checked import CheckedSettings, SettingsError
from engine.exercises.settings.declarations import ModelSetting
from engine.exercises.settings.shared import TARGET
from engine.exercises.targets.stated import read_model, stated_language
from engine.exercises.types.computation import Computation
from engine.exercises.types.conversions.exercise import Determinising
from engine.exercises.types.normal_forms import MAY_LOSE_EMPTY_WORD
from engine.feedback.fingerprints import digest
from engine.limits import DEFAULT_LIMITS, SIDE_LIMITS, Budget, Limits, OutOfBudgetError
from engine.machines.transducers import transduce
from engine.models import Automaton, Grammar, Kind, LabelledMachine, Transducer, TuringMachine
from engine.variants import digests

_NOTHING_KNOWN = (InputError, OutOfBudgetError, SettingsError)
_LONGEST_ANSWER = 20_000  # bytes
_BESIDE_THE_TARGET = ("first_word", "second_word", "pumping_length", "count_in", "count_out", "least_length")


@dataclass(frozen=True, slots=True)
class Profile:
    """`language` is equal for problems that share their right answers, and `size` is a rough measure of work.

    Either is empty where nothing sensible can be said.
    """

    language: str
    size: int | None


def profile_of(exercise_type: str, settings: Settings) -> Profile:
    """Describe a problem whose settings pass the review."""
    exercise = EXERCISES[exercise_type]
    try:
        if isinstance(exercise, ModelExercise):
            return _of_target(exercise, exercise.check(settings))
        if isinstance(exercise, DeclaredExercise) and (target := _target_setting(exercise)):
            return _of_question(stated_language(exercise.check(settings), target), settings)
        steps = exercise.solution(settings)
    except _NOTHING_KNOWN:
        return Profile("", None)
    if not steps:
        return Profile("", None)
    answer = steps[-1].text
    return Profile(_of_sheet(answer), len(answer.split()))


def language_of(exercise_type: str, settings: Settings, answer: Answer) -> str:
    """Return the `language` of the problems that this answer may be right for, or "" if that is not known.

    It is a lead and no proof, as most digests rest on words up to a length. Only grading can confirm it.
    """
    exercise = EXERCISES[exercise_type]
    if len(answer.data) > _LONGEST_ANSWER:
        return ""
    try:
        seen = exercise.preview(settings, answer)
        if isinstance(exercise, ModelExercise):
            if seen.model is None:
                return ""
            language = Prepared(seen.model, seen.alphabet, SIDE_LIMITS)
            return _of_model(exercise, exercise.check(settings), language)
        if seen.model is not None:  # an automaton or an expression, to show that a language is regular
            return _of_question(Prepared(seen.model, seen.alphabet, SIDE_LIMITS), settings).language
    except _NOTHING_KNOWN:
        return ""
    if _target_setting(exercise) or not seen.written:  # words and arguments do not tell their language
        return ""
    return _of_sheet(seen.written)


def _target_setting(exercise: Exercise) -> ModelSetting | None:
    models = (field for field in exercise.fields if isinstance(field, ModelSetting))
    return next((field for field in models if field.name == TARGET.name), None)


def _of_target(exercise: ModelExercise, settings: CheckedSettings) -> Profile:
    if isinstance(exercise, Computation):
        machine = exercise.function(settings).machine
        outputs = _of_function(exercise, settings, None, DEFAULT_LIMITS)
        return Profile(outputs, len(machine.states) if machine else None)
    with exercise.open_target(settings) as target:
        language = _of_model(exercise, settings, target.language)
        if not isinstance(exercise, GivenExercise) or not isinstance(target.model, Automaton):
            return Profile(language, _size(target.language))
        # The work of a procedure depends on the automaton that is given, and not on the minimal one.
        if not isinstance(exercise, Determinising):
            return Profile(language, len(target.model.transitions))
        try:
            return Profile(language, len(subset_construction(target.model, work_budget()).result.states))
        except OutOfBudgetError:
            return Profile(language, None)


def _of_model(exercise: ModelExercise, settings: CheckedSettings, language: Prepared) -> str:
    """Name a target or an answer. The kind of the answers chooses the method, so it is the same for both."""
    model = language.model
    kind = exercise.answer_kind(settings).kind
    if isinstance(exercise, Computation) and isinstance(model, TuringMachine):
        return _of_function(exercise, settings, model, language.limits)
    if isinstance(model, Transducer):
        counts_first_output = kind == read_model(settings, exercise.target_setting).kind
        skipped = 1 if model.first_output and not counts_first_output else 0
        outputs = (transduce(model, word) for word in digests.probes(language.alphabet))
        return digest([None if output is None else "".join(output[skipped:]) for output in outputs])
    if kind in (Kind.TM, Kind.UNRESTRICTED):
        return digests.of_probes(language)
    if kind in (Kind.DFA, Kind.NFA, Kind.REGEX) and language.minimal:
        return digests.of_minimal_dfa(language)
    return digests.of_slices(language, shortest=1 if settings.get(MAY_LOSE_EMPTY_WORD) else 0)


def _of_function(
    exercise: Computation, settings: CheckedSettings, answer: TuringMachine | None, limits: Limits
) -> str:
    """Name the outputs of the problem, or those of an answer on the inputs where the problem has one."""
    function = exercise.function(settings)
    budget = Budget(limits.testing_steps)
    outputs = dict(function.examples)
    if reference := function.reference():
        values = (
            (word, reference.value(word, budget)) for word in digests.probes(exercise.alphabet(settings))
        )
        outputs = {word: "".join(value.output) for word, value in values if value.output is not None}
    if answer:
        given = Reference(answer, None, function.convention)
        outputs = {word: "".join(given.value(word, budget).output or ()) for word in outputs}
    return digest(sorted((word, output.replace(" ", "")) for word, output in outputs.items()))


def _of_question(language: Prepared, settings: Settings) -> Profile:
    """Describe a problem that asks for words or for an argument about a language."""
    name = digests.of_slices(language)
    return Profile(digest((name, [settings.get(each) for each in _BESIDE_THE_TARGET])), _size(language))


def _of_sheet(text: str) -> str:
    """Name a filled-in sheet. The order in which a problem lists its states or variables has no say."""
    lines = (line.partition(": ") for line in text.splitlines())
    return digest(sorted((sorted(key.split(", ")), sorted(value.split(", "))) for key, _, value in lines))


def _size(language: Prepared) -> int | None:
    model = language.model
    if isinstance(model, Grammar):
        return len(model.rules)
    if isinstance(model, LabelledMachine):
        return len(model.states)
    return len(language.minimal.rows) if language.minimal else None
