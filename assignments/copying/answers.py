"""A class's answers to one problem, read for comparison."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from assignments.copying.tasks import Task, task_of
from assignments.diagrams.positions import Layout, layout_of
from assignments.models import Problem, Role, Submission
from engine import Verdict
from engine.service.files import Answer
from engine.service.likeness import Model, Structure, structure_of
from engine.service.reports import Diagram, diagram_of

logger = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Work:
    """One graded answer."""

    submission_id: int
    student_id: int
    received_at: datetime
    is_uploaded_by_staff: bool
    task: Task
    answer: Answer
    verdict: Verdict
    fingerprint: str
    reading: str
    model: Model | None
    structure: Structure | None
    diagram: Diagram | None
    layout: Layout


def answers_to(problem: Problem) -> list[Work]:
    """Return every graded attempt of the students, oldest first, without trials and withdrawn uploads."""
    submissions = (
        problem.submissions.in_force()
        .filter(is_trial=False, enrollment__role=Role.STUDENT, result__isnull=False, fault="")
        .select_related("result")
        .prefetch_related("result__version")
        .defer("original")
    )
    return _read(submissions)


def _read(submissions: Iterable[Submission]) -> list[Work]:
    tasks: dict[Task, Task] = {}  # Equal tasks become one, which remembers what it has worked out.
    models: dict[tuple[Task, str | Answer], tuple[Model | None, Structure | None]] = {}
    works = []
    for submission in submissions:
        result, answer = submission.result, submission.answer
        if result is None or result.report is None:
            continue
        task = task_of(submission)
        task = tasks.setdefault(task, task)
        reading = result.report["reading"]
        key = task, reading or answer
        if key not in models:
            models[key] = _model_of(submission, task)
        model, structure = models[key]
        diagram = diagram_of(model) if model and not reading else result.report["diagram"]
        names = {state["name"] for state in diagram["states"]} if diagram else set()
        drawn = {name: (name, x, y) for name, x, y in submission.layout if name in names}
        works.append(
            Work(
                submission_id=submission.pk,
                student_id=submission.enrollment_id,
                received_at=submission.received_at,
                is_uploaded_by_staff=submission.is_uploaded_by_staff,
                task=task,
                answer=answer,
                verdict=Verdict(result.verdict),
                fingerprint=result.fingerprint,
                reading=reading,
                model=model,
                structure=structure,
                diagram=diagram,
                layout=list(drawn.values()) or layout_of(diagram),
            )
        )
    return works


def _model_of(submission: Submission, task: Task) -> tuple[Model | None, Structure | None]:
    try:
        model = task.read(submission.answer)
        return model, structure_of(model) if model else None
    except Exception:  # An answer on which the grader failed must not keep staff from the others.
        logger.exception("Submission %s could not be read.", submission.pk)
        return None, None
