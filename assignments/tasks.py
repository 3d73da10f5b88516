"""The Celery tasks. Workers find them here by convention."""

from celery import shared_task

from assignments.grading.broker import JOB_TASK_NAME, LMS_TASK_NAME, TASK_NAME
from assignments.grading.worker import grade_run
from assignments.jobs.worker import run_next_job
from assignments.lti.worker import serve_next_course


@shared_task(name=TASK_NAME, ignore_result=True)
def grade(run_id: int) -> None:
    grade_run(run_id)


# Importing a whole course grades every sample answer in it.
@shared_task(name=JOB_TASK_NAME, ignore_result=True, soft_time_limit=900, time_limit=915)
def run_job() -> None:
    run_next_job()


# A large roster comes in many pages.
@shared_task(name=LMS_TASK_NAME, ignore_result=True, soft_time_limit=600, time_limit=615)
def serve_lms() -> None:
    serve_next_course()
