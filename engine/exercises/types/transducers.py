"""“Give a Mealy (or Moore) machine with this output.”"""

from itertools import islice
from typing import cast

from engine.comparison.candidates import words_of
from engine.comparison.prepared import Prepared
from engine.conversions.steps import Worked
from engine.errors import Remark
from engine.exercises.contract.diagram import diagram_of
from engine.exercises.contract.interface import Review
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.model_exercise import ModelExercise
from engine.exercises.settings.checked import CheckedSettings, objection
from engine.exercises.settings.declarations import Choice, Code, ModelSetting
from engine.exercises.settings.shared import ALPHABET, STATE_LIMIT, TARGET_CHECKS, kind_options
from engine.exercises.targets.stated import read_model
from engine.exercises.types import groups
from engine.feedback.phrases import shown
from engine.machines.transducers import transduce
from engine.models import Kind, Model, Transducer
from engine.models.alphabet import spell
from engine.notations.text.findings import quote
from engine.notations.words.examples import EXAMPLES_HELP, read_examples
from engine.notations.writing import write

_SAMPLES = 10
EXAMPLES = Code("examples", "Outputs that it must give", EXAMPLES_HELP, section=TARGET_CHECKS)
_PARTIAL = Remark("partial", "The target has no move on some inputs, so a right answer must lack those too.")


class Transduction(ModelExercise):
    def __init__(self, title: str, kind: kinds.AnswerKind) -> None:
        written_as = Choice(
            "target_kind",
            "Target written as",
            "Between a Mealy and a Moore machine, the Moore machine’s first output does not count.",
            options=kind_options(Kind.MEALY, Kind.MOORE),
            default=kind.kind,
            required=True,
        )
        self.target_setting = ModelSetting(
            "target", "Target machine", "Students never see this.", written_as=written_as, required=True
        )
        super().__init__(
            kind.kind.value,
            title,
            groups.MACHINE_FOR_A_FUNCTION,
            kind,
            ALPHABET,
            written_as,
            self.target_setting,
            EXAMPLES,
            STATE_LIMIT,
        )

    def review_settings(self, settings: CheckedSettings) -> Review:
        machine = cast(Transducer, read_model(settings, self.target_setting))
        alphabet = machine.alphabet
        examples = settings.read(EXAMPLES, lambda text: read_examples(text, alphabet))
        blockers = [
            objection(
                EXAMPLES,
                "output-differs",
                f"On {shown(word, alphabet)} the target does not give {quote(output or 'ε')}.",
            )
            for word, output in examples.items()
            if (given := transduce(machine, word)) is None or "".join(given).replace(" ", "") != output
        ]
        words = islice((word for length in range(_SAMPLES) for word in words_of(alphabet, length)), _SAMPLES)
        is_partial = len(machine.moves) < len(machine.states) * len(alphabet)
        return Review(
            blockers=tuple(blockers),
            notes=(*machine.notes, _PARTIAL) if is_partial else machine.notes,
            confirmations=("The target gives each listed output.",) if examples and not blockers else (),
            reading=write(machine),
            diagram=diagram_of(machine),
            outputs=tuple(
                (spell(word, alphabet), spell(out, out))
                for word in words
                if (out := transduce(machine, word)) is not None
            ),
        )

    def construct_answer(self, target: Prepared, settings: CheckedSettings) -> Worked[Model]:
        return Worked(target.model)


EXERCISES = (Transduction("Mealy machine", kinds.MEALY), Transduction("Moore machine", kinds.MOORE))
