"""A worked solution: the result of a construction, and the steps that lead to it."""

from typing import Generic, NamedTuple, TypeVar

from engine.models import Model

Made = TypeVar("Made", bound=Model, covariant=True)
AnyModel = TypeVar("AnyModel", bound=Model)


class Step(NamedTuple):
    title: str
    remark: str
    shown: Model | str


class Worked(NamedTuple, Generic[Made]):
    """A result and its steps, of which the last shows it. There is no step if nothing had to be done."""

    result: Made
    steps: tuple[Step, ...] = ()


def one_step(title: str, remark: str, result: AnyModel, *earlier: Step) -> Worked[AnyModel]:
    """Return a solution whose last step shows the result, after any `earlier` steps."""
    return Worked(result, (*earlier, Step(title, remark, result)))
