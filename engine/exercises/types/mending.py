"""“This automaton is meant to accept that language. Mend it.”"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import cast

from engine.comparison.compare import compare
from engine.comparison.prepared import Prepared
from engine.conversions.steps import Worked, one_step
from engine.errors import Remark
from engine.exercises.contract.interface import Brief, Control, Exhibit, Field, Objection, Review, Settings
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.given_exercise import given_automaton, is_copy
from engine.exercises.framework.model_exercise import NO_SOLUTION, ModelExercise, exhibit, work_budget
from engine.exercises.settings import Values, objection
from engine.exercises.targets.stated import TARGET_FIELDS, Target, read_model
from engine.exercises.types.construction import answer_for
from engine.exercises.types.pumping.exercise import GROUP
from engine.feedback.automata import RepairRules, single_repair
from engine.feedback.trials import Trials
from engine.models import Automaton, Model

_FIELDS = (
    Field(
        "answer_kind",
        "The automaton is",
        Control.CHOICE,
        default="dfa",
        choices=(("dfa", "A DFA"), ("nfa", "An NFA")),
    ),
    Field(
        "given",
        "The faulty automaton",
        Control.CODE,
        "Students start from this.",
        required=True,
        kind_field="answer_kind",
    ),
    Field(
        "max_changes",
        "Most changes allowed",
        Control.NUMBER,
        "Leave empty for no limit. Check it with a sample answer.",
        bounds=(1, 100),
    ),
)


def changes_between(before: Automaton, after: Automaton) -> int:
    """States are known by their names. A transition with another target or another symbol counts once."""
    marks = [
        {
            (mark, each.states[state])
            for mark, states in enumerate((each.start_states, each.accepting_states))
            for state in states
        }
        for each in (before, after)
    ]
    old, new = (
        {(each.states[a], symbol, each.states[b]) for a, symbol, b in each.transitions}
        for each in (before, after)
    )
    gone, added = sorted(old - new), sorted(new - old)
    partners: dict[tuple[str, str, str], tuple[str, str, str]] = {}

    def is_paired(move: tuple[str, str, str], tried: set[tuple[str, str, str]]) -> bool:
        """Kuhn's matching, so that no order of pairing counts more changes than were needed."""
        for other in added:
            if other not in tried and other[0] == move[0] and (other[1] == move[1] or other[2] == move[2]):
                tried.add(other)
                if other not in partners or is_paired(partners[other], tried):
                    partners[other] = move
                    return True
        return False

    paired = sum(is_paired(move, set()) for move in gone) if len(gone) + len(added) <= 400 else 0
    is_start_moved = len(before.start_states) == len(after.start_states) == 1 and any(
        mark == 0 for mark, _ in marks[0] ^ marks[1]
    )
    return len(marks[0] ^ marks[1]) - is_start_moved + len(gone) + len(added) - paired


class Mending(ModelExercise):
    def kind(self, values: Values) -> kinds.AnswerKind:
        return kinds.BY_NAME[values.text("answer_kind")]

    def _faulty(self, values: Values) -> Automaton:
        return given_automaton(values, values.text("answer_kind"))

    def given(self, values: Values) -> Iterable[Exhibit]:
        return [exhibit("The faulty automaton", self._faulty(values))]

    def brief(self, settings: Settings) -> Brief:
        brief = super().brief(settings)
        return replace(brief, starter=brief.given[0].text)

    def rules(self, values: Values) -> Iterator[str]:
        yield from ["It must stay deterministic."] * (self.kind(values) is kinds.DFA)
        if most := values.number("max_changes"):
            yield (
                f"Make at most {most} change{'s' * (most > 1)}, and keep the names of the states. "
                "A change adds, removes, "
                "redirects or relabels one transition, moves the start, or alters whether one state accepts."
            )

    def broken_rules(self, model: Model, values: Values) -> Iterator[Remark]:
        faulty, most = self._faulty(values), values.number("max_changes")
        if is_copy(model, faulty):
            yield Remark("unchanged", "This is the faulty automaton, unchanged.")
        elif most and (made := changes_between(faulty, cast(Automaton, model))) > most:
            yield Remark("too-many-changes", f"This makes {made:,} changes; the problem allows {most}.")

    def blockers(self, target: Target, values: Values) -> Iterator[Objection]:
        yield from super().blockers(target, values)
        if compare(target.model, self._faulty(values)).verdict.is_correct:
            yield objection("given", "nothing-to-do", "The automaton is right as it is.")

    def reviewed(self, values: Values) -> Review:
        review = super().reviewed(values)
        is_in_doubt = not review.blockers and not self.solved(values)
        return replace(review, notes=review.notes + (NO_SOLUTION,) * is_in_doubt)

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        faulty = self._faulty(values)
        trials = Trials(target, compare(target.model, faulty), work_budget())
        if trials.counterexamples and (
            repair := single_repair(faulty, trials, RepairRules(self.kind(values) is kinds.DFA))
        ):
            return one_step("One change mends it", f"Look at {repair.place}.", repair.mended)
        if values.text("target_kind") in ("dfa", "nfa"):
            return Worked(read_model(values, "target", "nfa"))
        return answer_for(target, values.text("answer_kind"), values)


EXERCISES = (Mending("mend", "Mend an automaton", GROUP, kinds.DFA, *TARGET_FIELDS, *_FIELDS),)
