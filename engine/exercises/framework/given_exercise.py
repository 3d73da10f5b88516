"""Exercises that show a model, and ask for the same language in another form."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from engine.contextfree.analysis import reachable_variables
from engine.errors import Remark
from engine.exercises.contract.interface import Answer, Exhibit, Review
from engine.exercises.framework.answer_kinds import AnswerKind
from engine.exercises.framework.model_exercise import ModelExercise, exhibit
from engine.exercises.settings.checked import CheckedSettings, objection
from engine.exercises.settings.declarations import Declaration, ModelSetting
from engine.exercises.settings.shared import ALPHABET, GIVEN_GRAMMAR
from engine.exercises.targets.stated import read_model
from engine.models import Automaton, Grammar, Model
from engine.notations.writing import write

_MOST_RULES_TO_SEARCH = 1_000
UNCHANGED = Remark("unchanged", "Your answer is what the problem gives, unchanged.")


def given_grammar(settings: CheckedSettings) -> Grammar:
    """Return the grammar of a type that declares `GIVEN_GRAMMAR`."""
    model = read_model(settings, GIVEN_GRAMMAR)
    if not isinstance(model, Grammar):
        raise TypeError(model.kind)
    return model


def given_automaton(settings: CheckedSettings, setting: ModelSetting) -> Automaton:
    model = read_model(settings, setting)
    if not isinstance(model, Automaton):
        raise TypeError(model.kind)
    return model


def is_copy(model: Model, given: Model) -> bool:
    """Tell whether the model is the given one, whatever the order of its lines."""
    return type(model) is type(given) and _parts(model) == _parts(given)


def _parts(model: Model) -> object:
    if isinstance(model, Automaton):
        names = model.states
        marks = [{names[state] for state in each} for each in (model.start_states, model.accepting_states)]
        return set(names), marks, {(names[a], symbol, names[b]) for a, symbol, b in model.transitions}
    if isinstance(model, Grammar):
        spelt = {
            tuple(model.variables[s] if isinstance(s, int) else (s,) for s in (head, *body))
            for head, body in model.rules
        }
        return model.variables[0], spelt
    return model


def _misplaced_start(model: Model, given: Model) -> Iterator[Remark]:
    """Object to a grammar whose first rule does not seem to be the start's.

    Whoever works from a given object easily writes the rules in its order, and not the start's first.
    """
    if not isinstance(model, Grammar) or len(model.rules) > _MOST_RULES_TO_SEARCH:
        return
    reached = reachable_variables(model.rules)
    heads = {rule.head for rule in model.rules}
    for other in sorted(heads - reached):
        name = model.variables[other]
        if isinstance(given, Grammar):
            is_meant_as_start = name == given.variables[0]
        else:
            is_meant_as_start = heads <= reachable_variables(model.rules, other)
        if is_meant_as_start:
            first = model.variables[0]
            yield Remark(
                "misplaced-start",
                f"The first rule makes {first} the start, but it never leads to {name}. "
                "Put the start’s rules first.",
            )
            return


class GivenExercise(ModelExercise):
    """An exercise that shows a model, which is also the target, and asks for its language in another form.

    A new type passes one of the `GIVEN_…` settings, which is listed for it after `ALPHABET`, and writes
    `construct_answer`. It states the form that it asks for in `rules`, and checks it in `wrong_shapes` or
    `inspect_form`. A copy of what is given is refused here. `types/conversions/exercise.py` has examples.
    """

    def __init__(
        self,
        name: str,
        title: str,
        group: str,
        given: ModelSetting,
        kind: AnswerKind,
        *declarations: Declaration,
    ) -> None:
        super().__init__(name, title, group, kind, ALPHABET, given, *declarations)
        self.target_setting = given

    def given_model(self, settings: CheckedSettings) -> Model:
        return read_model(settings, self.target_setting)

    def exhibits(self, settings: CheckedSettings) -> Iterable[Exhibit]:
        return [exhibit(self.target_setting.label, self.given_model(settings))]

    def broken_rules(self, model: Model, settings: CheckedSettings) -> Iterator[Remark]:
        if is_copy(model, self.given_model(settings)):
            yield UNCHANGED
        else:
            yield from self._broken_rules_of_form(model, settings)

    def _broken_rules_of_form(self, model: Model, settings: CheckedSettings) -> Iterator[Remark]:
        yield from super().broken_rules(model, settings)
        yield from self.wrong_shapes(model, settings)
        yield from _misplaced_start(model, self.given_model(settings))

    def wrong_shapes(self, model: Model, settings: CheckedSettings) -> Iterator[Remark]:
        """Yield the type's own rules that the model breaks. They make it invalid, and cost no attempt."""
        yield from ()

    def review_settings(self, settings: CheckedSettings) -> Review:
        review = super().review_settings(settings)
        model = self.given_model(settings)
        # A variable without rules, or a state that stands apart, may be just what is to be cleared away.
        blockers = [each for each in review.blockers if each.problem not in model.notes]
        notes = (*review.notes, *(each.problem for each in review.blockers if each.problem in model.notes))
        if self.grade_answer(
            Answer(write(model).encode()), settings, self._broken_rules_of_form
        ).verdict.is_correct:
            blockers.append(
                objection(self.target_setting, "nothing-to-do", "What is given is already a right answer.")
            )
        return replace(review, blockers=tuple(blockers), notes=notes)
