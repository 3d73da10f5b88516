"""Exercises that show a model, and ask for the same language in another form."""

from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager
from dataclasses import replace

from engine.contextfree.analysis import reachable_variables
from engine.errors import Remark
from engine.exercises.contract.interface import Answer, Control, Exhibit, Field, Review
from engine.exercises.framework.answer_kinds import AnswerKind
from engine.exercises.framework.model_exercise import ModelExercise, exhibit
from engine.exercises.settings import Values, objection
from engine.exercises.targets.stated import ALPHABET, Target, read_model, target_of
from engine.models import Automaton, Grammar, Model
from engine.notations.writing import write

_MOST_RULES_TO_SEARCH = 1_000
TITLES = {
    "dfa": "The DFA",
    "nfa": "The automaton",
    "regex": "The expression",
    "cfg": "The grammar",
    "pda": "The pushdown automaton",
    "tm": "The Turing machine",
    "unrestricted": "The grammar",
    "language": "The language",
}


def given_field(kind: str) -> Field:
    return Field("given", TITLES[kind], Control.CODE, "Students see this.", required=True, kind=kind)


def given_grammar(values: Values) -> Grammar:
    model = read_model(values, "given", "cfg")
    if not isinstance(model, Grammar):
        raise TypeError(model.kind)
    return model


def given_automaton(values: Values, kind: str = "nfa") -> Automaton:
    model = read_model(values, "given", kind)
    if not isinstance(model, Automaton):
        raise TypeError(model.kind)
    return model


def is_copy(model: Model, given: Model) -> bool:
    """Whatever the order of its lines."""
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
    """Whoever works from a given object easily writes the rules in its order, and not the start's first."""
    if not isinstance(model, Grammar) or len(model.rules) > _MOST_RULES_TO_SEARCH:
        return
    reached, heads = reachable_variables(model.rules), {rule.head for rule in model.rules}
    for other in sorted(heads - reached):
        name = model.variables[other]
        if (
            name == given.variables[0]
            if isinstance(given, Grammar)
            else heads <= reachable_variables(model.rules, other)
        ):
            first = model.variables[0]
            yield Remark(
                "misplaced-start",
                f"The first rule makes {first} the start, but it never leads to {name}. "
                "Put the start’s rules first.",
            )
            return


class GivenExercise(ModelExercise):
    target_field = "given"

    def __init__(
        self, name: str, title: str, group: str, given_kind: str, kind: AnswerKind, *fields: Field
    ) -> None:
        super().__init__(name, title, group, kind, ALPHABET, given_field(given_kind), *fields)
        self.given_kind = given_kind

    def given_model(self, values: Values) -> Model:
        return read_model(values, "given", self.given_kind)

    def target(self, values: Values, answer: Model | None = None) -> AbstractContextManager[Target]:
        return target_of(values, "given", self.given_kind)

    def given(self, values: Values) -> Iterable[Exhibit]:
        return [exhibit(TITLES[self.given_kind], self.given_model(values))]

    def broken_rules(self, model: Model, values: Values) -> Iterator[Remark]:
        if is_copy(model, self.given_model(values)) and not values.flag("takes_copies"):
            yield Remark("unchanged", "This is what the problem gives, unchanged.")
        else:
            yield from super().broken_rules(model, values)
            yield from self.wrong_shapes(model, values)
            yield from _misplaced_start(model, self.given_model(values))

    def wrong_shapes(self, model: Model, values: Values) -> Iterator[Remark]:
        """The type's own rules."""
        yield from ()

    def reviewed(self, values: Values) -> Review:
        review, model = super().reviewed(values), self.given_model(values)
        # A variable without rules, or a state that stands apart, may be just what is to be cleared away.
        blockers = [each for each in review.blockers if each.problem not in model.notes]
        notes = (*review.notes, *(each.problem for each in review.blockers if each.problem in model.notes))
        if self.graded(Answer(write(model).encode()), values.changed(takes_copies=True)).verdict.is_correct:
            blockers.append(objection("given", "nothing-to-do", "What is given is already a right answer."))
        return replace(review, blockers=tuple(blockers), notes=notes)
