"""“Give a Turing machine for this language.”"""

from collections.abc import Iterator
from dataclasses import replace

from engine.exercises.contract.interface import Answer, Settings
from engine.exercises.contract.outcome import Outcome
from engine.exercises.contract.previews import Preview
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.judging import Reading
from engine.exercises.settings.checked import CheckedSettings
from engine.exercises.settings.declarations import Flag
from engine.exercises.settings.shared import DETERMINISTIC, REQUIRED_LENGTH, RULES, STATE_LIMIT, TAPE_SETTINGS
from engine.exercises.types.construction import Construction
from engine.models import TuringMachine

MUST_HALT = Flag(
    "must_halt", "Must halt on every input", "Otherwise a proved loop counts as rejecting.", section=RULES
)


class Acceptor(Construction):
    def rules(self, settings: CheckedSettings) -> Iterator[str]:
        yield from super().rules(settings)
        if settings[MUST_HALT]:
            yield "It must halt on every input."

    def preview(self, settings: Settings, answer: Answer) -> Preview:
        seen = super().preview(settings, answer)
        if isinstance(seen.model, TuringMachine) and self.check(settings)[MUST_HALT]:
            return seen._replace(model=replace(seen.model, must_halt=True))
        return seen

    def compare_with_target(self, reading: Reading, settings: CheckedSettings) -> Outcome:
        if settings[MUST_HALT] and isinstance(reading.model, TuringMachine):
            reading = reading._replace(model=replace(reading.model, must_halt=True))
        return super().compare_with_target(reading, settings)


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
