"""The Celery task. Workers find it here by convention."""

from celery import shared_task

from assignments.grading.broker import TASK_NAME
from assignments.grading.worker import grade_run


@shared_task(name=TASK_NAME, ignore_result=True)
def grade(run_id: int) -> None:
    grade_run(run_id)
