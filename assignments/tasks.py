"""The Celery task. Workers find it here by convention."""

from celery import shared_task
from django.db import close_old_connections

from assignments.grading.broker import TASK_NAME
from assignments.grading.worker import grade_run


@shared_task(name=TASK_NAME, ignore_result=True)
def grade(run_id: int) -> None:
    close_old_connections()  # as before a request, so that one which the server has dropped is replaced
    grade_run(run_id)
