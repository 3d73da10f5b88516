"""“This automaton is meant to accept that language. Mend it.”"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import cast

from engine.comparison.compare import compare
from engine.comparison.prepared import Prepared
from engine.conversions.steps import Worked, one_step
from engine.errors import Remark
from engine.exercises.contract.interface import Brief, Exhibit, Objection, Review, Settings
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.given_exercise import given_automaton, is_copy
from engine.exercises.framework.model_exercise import NO_SOLUTION, ModelExercise, exhibit, work_budget
from engine.exercises.framework.solutions import answer_for
from engine.exercises.settings.checked import CheckedSettings, objection
from engine.exercises.settings.declarations import Choice, ModelSetting, OptionalNumber
from engine.exercises.settings.shared import TARGET, TARGET_KIND, TARGET_SETTINGS, answer_options
from engine.exercises.targets.stated import Target, read_model
from engine.exercises.types import groups
from engine.feedback.automata import RepairRules, single_repair
from engine.feedback.trials import Trials
from engine.models import Automaton, Kind, Model

ANSWER_KIND = Choice(
    "answer_kind", "The automaton is", options=answer_options(Kind.DFA, Kind.NFA), default=Kind.DFA
)
FAULTY = ModelSetting(
    "given", "The faulty automaton", "Students start from this.", written_as=ANSWER_KIND, required=True
)
MAX_CHANGES = OptionalNumber(
    "max_changes",
    "Most changes allowed",
    "Leave empty for no limit. Check it with a sample answer.",
    bounds=(1, 100),
)


def changes_between(before: Automaton, after: Automaton) -> int:
    """Count the changes that turn one automaton into the other.

    States are known by their names. A transition with another target or another symbol counts once, and so
    does moving the only start.
    """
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
    gone = sorted(old - new)
    added = sorted(new - old)
    partners: dict[tuple[str, str, str], tuple[str, str, str]] = {}

    def is_paired(move: tuple[str, str, str], tried: set[tuple[str, str, str]]) -> bool:
        """Pair a lost move with a new one by Kuhn's matching, so that no more changes count than must."""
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
    changed_marks = len(marks[0] ^ marks[1])
    if is_start_moved:
        changed_marks -= 1
    return changed_marks + len(gone) + len(added) - paired


class Mending(ModelExercise):
    def answer_kind(self, settings: CheckedSettings) -> kinds.AnswerKind:
        return kinds.BY_KIND[settings[ANSWER_KIND]]

    def _faulty(self, settings: CheckedSettings) -> Automaton:
        return given_automaton(settings, FAULTY)

    def exhibits(self, settings: CheckedSettings) -> Iterable[Exhibit]:
        return [exhibit("The faulty automaton", self._faulty(settings))]

    def brief(self, settings: Settings) -> Brief:
        brief = super().brief(settings)
        return replace(brief, starter=brief.given[0].text)

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        if settings[ANSWER_KIND] is Kind.DFA:
            yield "It must stay deterministic."
        if most := settings[MAX_CHANGES]:
            yield (
                f"Make at most {most} {'changes' if most > 1 else 'change'}, "
                "and keep the names of the states. A change adds, removes, "
                "redirects or relabels one transition, moves the start, or alters whether one state accepts."
            )

    def broken_rules(self, model: Model, settings: CheckedSettings) -> Iterator[Remark]:
        faulty = self._faulty(settings)
        most = settings[MAX_CHANGES]
        if is_copy(model, faulty):
            yield Remark("unchanged", "Your answer is the faulty automaton, unchanged.")
        elif most and (made := changes_between(faulty, cast(Automaton, model))) > most:
            yield Remark(
                "too-many-changes", f"You made {made:,} changes, but the problem allows only {most}."
            )

    def blockers(self, target: Target, settings: CheckedSettings) -> Iterator[Objection]:
        yield from super().blockers(target, settings)
        if compare(target.model, self._faulty(settings)).verdict.is_correct:
            yield objection(FAULTY, "nothing-to-do", "The automaton is right as it is.")

    def review_settings(self, settings: CheckedSettings) -> Review:
        review = super().review_settings(settings)
        if review.blockers or self.passing_solution(settings):
            return review
        return replace(review, notes=(*review.notes, NO_SOLUTION))

    def construct_answer(self, target: Prepared, settings: CheckedSettings) -> Worked[Model]:
        faulty = self._faulty(settings)
        trials = Trials(target, compare(target.model, faulty), work_budget())
        if trials.counterexamples and (
            repair := single_repair(faulty, trials, RepairRules(self.answer_kind(settings) is kinds.DFA))
        ):
            return one_step("One change mends it", f"Look at {repair.place}.", repair.mended)
        if settings[TARGET_KIND] in (Kind.DFA, Kind.NFA):
            return Worked(read_model(settings, TARGET, Kind.NFA))
        return answer_for(target, settings[ANSWER_KIND], settings)


EXERCISES = (
    Mending(
        "mend",
        "Mend an automaton",
        groups.GAMES_AND_PUZZLES,
        kinds.DFA,
        *TARGET_SETTINGS,
        ANSWER_KIND,
        FAULTY,
        MAX_CHANGES,
    ),
)
