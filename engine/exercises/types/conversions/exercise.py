"""“Convert this automaton (expression, grammar) into …”"""

from collections.abc import Iterator
from typing import cast

from engine.comparison.prepared import Prepared
from engine.conversions import automata, regular_grammars, routes
from engine.conversions.regular_grammars import Side, is_linear
from engine.conversions.steps import Worked
from engine.errors import Remark
from engine.exercises.contract.interface import Control, Field, Objection, Settings
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.automaton_rules import COMPLETE
from engine.exercises.framework.given_exercise import GivenExercise, given_automaton, given_grammar
from engine.exercises.framework.model_exercise import Inspection, work_budget
from engine.exercises.settings import Values, objection
from engine.exercises.targets.stated import REQUIRED_LENGTH, Target
from engine.exercises.types.construction import answer_for
from engine.exercises.types.conversions.subset_names import misnamed_states, unreadable_names
from engine.models import Automaton, Grammar, Model
from engine.notations.writing import GrammarSpeller

GROUP = "Convert"
ANSWER_AUTOMATON = Field(
    "answer_kind",
    "Students answer with",
    Control.CHOICE,
    default="nfa",
    choices=(("nfa", "An NFA"), ("dfa", "A DFA")),
)
_SUBSET_NAMES = Field(
    "subset_names", "Each state must be named by its set of NFA states", Control.FLAG, default=False
)
_SIDE = Field(
    "side",
    "The grammar must be",
    Control.CHOICE,
    default="right",
    choices=(("right", "Right-linear"), ("left", "Left-linear"), ("either", "Either of the two")),
)


class Conversion(GivenExercise):
    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        return answer_for(target, self.kind(values).kind, values)


class Determinising(Conversion):
    wrong_form = "The language is right, but a state has the wrong name."

    def rules(self, values: Values) -> Iterator[str]:
        yield from ["Name each state by its set of the NFA’s states, as in {p,q}."] * values.flag(
            "subset_names"
        )
        yield from super().rules(values)

    def wrong_shapes(self, model: Model, values: Values) -> Iterator[Remark]:
        if values.flag("subset_names"):
            yield from unreadable_names(cast(Automaton, model), given_automaton(values))

    def inspect(self, model: Model, values: Values) -> Inspection:
        if not values.flag("subset_names"):
            return Inspection([])
        return Inspection(
            list(misnamed_states(cast(Automaton, model), given_automaton(values), work_budget()))
        )

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        return automata.subset_construction(given_automaton(values), work_budget())


class EpsilonRemoval(Conversion):
    def values(self, settings: Settings) -> Values:
        return super().values(settings).changed(no_epsilon=True)

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        return automata.without_epsilon_moves(given_automaton(values), work_budget())


class ToAutomaton(Conversion):
    def kind(self, values: Values) -> kinds.AnswerKind:
        return kinds.BY_NAME[values.text("answer_kind")]

    def rules(self, values: Values) -> Iterator[str]:
        yield (
            "Give a DFA." if values.text("answer_kind") == "dfa" else "Give an NFA, with or without ε moves."
        )

    def blockers(self, target: Target, values: Values) -> Iterator[Objection]:
        if self.given_kind == "cfg" and regular_grammars.side_of(given_grammar(values)) is None:
            yield objection("given", "not-linear", "The grammar is neither right-linear nor left-linear.")
        yield from super().blockers(target, values)

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        return routes.convert(target.model, values.text("answer_kind"))


class ToRegularGrammar(Conversion):
    def rules(self, values: Values) -> Iterator[str]:
        places = {"right": "last", "left": "first", "either": "last in every rule, or first in every rule"}
        yield "The left side of the first rule is the start."
        yield f"A right side may hold one variable at most, which must come {places[values.text('side')]}."

    def wrong_shapes(self, model: Model, values: Values) -> Iterator[Remark]:
        grammar, asked = cast(Grammar, model), values.text("side")
        sides: list[Side] = ["right", "left"] if asked == "either" else [cast(Side, asked)]
        breaches = {
            side: [rule for rule in grammar.rules if not is_linear(rule.body, side)] for side in sides
        }
        side = min(sides, key=lambda each: len(breaches[each]))
        speller = GrammarSpeller(grammar)
        for rule in breaches[side][:3]:
            yield Remark("not-linear", f"The rule {speller.rule(rule)} is not {side}-linear.")

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        return regular_grammars.to_regular_grammar(
            given_automaton(values), "left" if values.text("side") == "left" else "right"
        )


EXERCISES = (
    Determinising("nfa_to_dfa", "NFA to DFA", GROUP, "nfa", kinds.DFA, _SUBSET_NAMES, COMPLETE),
    EpsilonRemoval("remove_epsilon", "Removing ε moves", GROUP, "nfa", kinds.NFA),
    ToAutomaton(
        "regex_to_automaton",
        "Expression to automaton",
        GROUP,
        "regex",
        kinds.NFA,
        ANSWER_AUTOMATON,
        kinds.DIALECT,
    ),
    Conversion("automaton_to_regex", "Automaton to expression", GROUP, "nfa", kinds.REGEX, kinds.DIALECT),
    ToRegularGrammar("automaton_to_grammar", "Automaton to regular grammar", GROUP, "nfa", kinds.CFG, _SIDE),
    ToAutomaton(
        "grammar_to_automaton", "Regular grammar to automaton", GROUP, "cfg", kinds.NFA, ANSWER_AUTOMATON
    ),
    Conversion(
        "grammar_to_pda",
        "Grammar to pushdown automaton",
        GROUP,
        "cfg",
        kinds.PDA,
        *kinds.STACK_FIELDS,
        REQUIRED_LENGTH,
    ),
    Conversion(
        "pda_to_grammar",
        "Pushdown automaton to grammar",
        GROUP,
        "pda",
        kinds.CFG,
        kinds.STACK_FIELDS[0],
        REQUIRED_LENGTH,
    ),
)
