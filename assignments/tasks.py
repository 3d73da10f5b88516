"""The Celery task. Workers find it here by convention."""

from celery import shared_task

from assignments.grading.broker import TASK_NAME
from assignments.grading.worker import grade_run


# Backstops behind the engine's own budgets. Both end before the lease does.
@shared_task(name=TASK_NAME, ignore_result=True, soft_time_limit=60, time_limit=75)
def grade(run_id: int) -> None:
    grade_run(run_id)
