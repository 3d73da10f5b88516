"""“Give a Turing machine for this language.”"""

from collections.abc import Iterator

from engine.comparison.candidates import FEWEST_SHORT_WORDS, LongerWords, short_length, words_of
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.model_exercise import Inspection
from engine.exercises.settings.checked import CheckedSettings
from engine.exercises.settings.declarations import Flag
from engine.exercises.settings.shared import DETERMINISTIC, REQUIRED_LENGTH, RULES, STATE_LIMIT, TAPE_SETTINGS
from engine.exercises.types.construction import Construction
from engine.feedback.evidence import evidence_for
from engine.feedback.hints import hint
from engine.feedback.phrases import shown
from engine.limits import DEFAULT_LIMITS, Budget, OutOfBudgetError
from engine.machines.tapes import Fate, Program
from engine.machines.turing import execute
from engine.models import Model, TuringMachine

MUST_HALT = Flag(
    "must_halt", "Must halt on every input", "Otherwise a proved loop counts as rejecting.", section=RULES
)


class Acceptor(Construction):
    wrong_form = "It accepts the right words, but it does not always halt."

    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        yield from super().rules(settings)
        if settings[MUST_HALT]:
            yield "It must halt on every input."

    def inspect_form(self, model: Model, settings: CheckedSettings) -> Inspection:
        if not settings[MUST_HALT] or not isinstance(model, TuringMachine):
            return Inspection([])
        program = Program(model)
        budget = Budget(DEFAULT_LIMITS.testing_steps)
        longest = short_length(model.alphabet, FEWEST_SHORT_WORDS)
        words = [word for length in range(longest + 1) for word in words_of(model.alphabet, length)]
        for word in words + LongerWords(model.alphabet, longest).around(None, ()):
            fate = execute(program, word, budget).fate
            if fate is Fate.OUTLASTS:
                raise OutOfBudgetError
            if fate is Fate.LOOPS:
                fault = hint("never-halts", f"It never halts on {shown(word, model.alphabet)}.")
                return Inspection([fault], (evidence_for(model, word, "fault"),))
        return Inspection(
            [], assurance=f"It halts on every word of up to {longest} symbols.", checked_length=longest
        )


EXERCISES = (
    Acceptor(
        "Turing machine",
        kinds.TM,
        *TAPE_SETTINGS,
        DETERMINISTIC,
        MUST_HALT,
        STATE_LIMIT,
        REQUIRED_LENGTH,
    ),
)
