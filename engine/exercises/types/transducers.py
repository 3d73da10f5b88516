"""“Give a Mealy (or Moore) machine with this output.”"""

from itertools import islice
from typing import cast

from engine.comparison.candidates import words_of
from engine.comparison.prepared import Prepared
from engine.conversions.steps import Worked
from engine.errors import Remark
from engine.exercises.contract.diagram import diagram_of
from engine.exercises.contract.interface import Control, Field, Review
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.automaton_rules import MAX_STATES_FIELD
from engine.exercises.framework.model_exercise import ModelExercise
from engine.exercises.settings import Values, objection
from engine.exercises.targets.stated import ALPHABET, read_model
from engine.feedback.phrases import shown
from engine.machines.transducers import transduce
from engine.models import Model, Transducer
from engine.models.alphabet import spell
from engine.notations.text.findings import quote
from engine.notations.words.examples import EXAMPLES_HELP, read_examples
from engine.notations.writing import write

GROUP = "Give a machine for a function"
_SAMPLES = 10
_EXAMPLES = Field(
    "examples", "Outputs that it must give", Control.CODE, EXAMPLES_HELP, section="Check the target"
)


class Transduction(ModelExercise):
    def __init__(self, title: str, kind: kinds.AnswerKind) -> None:
        written_as = Field(
            "target_kind",
            "Target written as",
            Control.CHOICE,
            "Between a Mealy and a Moore machine, the Moore machine’s first output does not count.",
            default=kind.kind,
            required=True,
            choices=(("mealy", "Mealy machine"), ("moore", "Moore machine")),
        )
        target = Field(
            "target",
            "Target machine",
            Control.CODE,
            "Students never see this.",
            required=True,
            kind_field="target_kind",
        )
        super().__init__(
            kind.kind, title, GROUP, kind, ALPHABET, written_as, target, _EXAMPLES, MAX_STATES_FIELD
        )

    def reviewed(self, values: Values) -> Review:
        machine = cast(Transducer, read_model(values, "target", values.text("target_kind")))
        alphabet = machine.alphabet
        examples = values.read("examples", lambda text: read_examples(text, alphabet))
        blockers = [
            objection(
                "examples",
                "output-differs",
                f"On {shown(word, alphabet)} the target does not give {quote(output or 'ε')}.",
            )
            for word, output in examples.items()
            if (given := transduce(machine, word)) is None or "".join(given).replace(" ", "") != output
        ]
        words = islice((word for length in range(_SAMPLES) for word in words_of(alphabet, length)), _SAMPLES)
        is_partial = len(machine.moves) < len(machine.states) * len(alphabet)
        gap = Remark(
            "partial", "The target has no move on some inputs, so a right answer must lack those too."
        )
        return Review(
            blockers=tuple(blockers),
            notes=machine.notes + (gap,) * is_partial,
            confirmations=("The target gives each listed output.",) * bool(examples and not blockers),
            reading=write(machine),
            diagram=diagram_of(machine),
            outputs=tuple(
                (spell(word, alphabet), spell(out, out))
                for word in words
                if (out := transduce(machine, word)) is not None
            ),
        )

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        return Worked(target.model)


EXERCISES = (Transduction("Mealy machine", kinds.MEALY), Transduction("Moore machine", kinds.MOORE))
