from typing import Generic, NamedTuple, TypeVar

from engine.models import Model

Made = TypeVar("Made", bound=Model, covariant=True)
Result = TypeVar("Result", bound=Model)


class Step(NamedTuple):
    title: str
    remark: str
    shown: Model | str


class Worked(NamedTuple, Generic[Made]):
    """The last step shows the result. There is none if nothing had to be done."""

    result: Made
    steps: tuple[Step, ...] = ()


def one_step(title: str, remark: str, result: Result, *earlier: Step) -> Worked[Result]:
    return Worked(result, (*earlier, Step(title, remark, result)))
