"""With real processes: whatever fails, an acknowledged answer is graded, and counted exactly once."""

import json
import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
import redis
import requests
from celery import Celery

from tests.e2e.service import is_alive, wait_for
from tests.e2e.visitors import Script

pytestmark = [pytest.mark.service, pytest.mark.usefixtures("migrated")]
RIGHT = "(0+1)*01"
SETUP = """
import json
from assignments.courses.administration import create_course
from assignments.problems.authoring import create_assignment, create_problem, publish_assignment
from grader.accounts.models import User
from grader.accounts.tokens import create_token
teacher = User.objects.create(username="teacher", can_create_courses=True)
course = create_course(creator=teacher, title="Faults")
publish_assignment(assignment=(assignment := create_assignment(course=course, title="Homework")))
for attempts in (9, 1):
    create_problem(
        assignment=assignment, author=teacher, title="P", statement="S", points=10, max_attempts=attempts,
        exercise_type="regex", settings={"alphabet": "01", "target": "(0|1)*01"}, is_published=True,
    )
users = [course.enrollments.create(user=User.objects.create(username=name)).user for name in ("ann", "bob")]
print(json.dumps([create_token(user=user, name="test") for user in users]))
"""
RECORD = """
import json
from assignments.scores.records import problem_score
from assignments.models import GradingRun, Submission
first = Submission.objects.first()
score = problem_score(problem=first.problem, enrollment=first.enrollment)
runs = list(GradingRun.objects.values_list("verdict", "tries"))
print(json.dumps([score.attempts_used, str(score.points), runs]))
"""


class Service:
    def __init__(self, installation, *, lease=None):
        self.installation, self.folder = installation, installation.folder
        installation.environment["PYTHONPATH"] += os.pathsep + str(Path(__file__).with_name("faults"))
        if lease:
            installation.environment["GRADER_LEASE_SECONDS"] = str(lease)
        self.server = installation.serve()
        self.ann, self.bob = (Script(installation.url, token) for token in self.shell(SETUP))

    def shell(self, code):
        result = self.installation.run("shell", "--no-imports", "--command", code)
        assert result.returncode == 0, result.stderr
        return json.loads(result.stdout)

    def record(self):
        """Ann's attempts used and score, and every run's verdict and number of tries."""
        return self.shell(RECORD)

    def stalled(self):
        marks = wait_for(lambda: list(self.folder.glob("stalled-*")), "a worker to take the answer")
        return [psutil.Process(int(mark.name.removeprefix("stalled-"))) for mark in marks]

    def go_on(self):
        (self.folder / "go-on").touch()

    def broker_url(self):
        return (self.folder / "grader-data/broker_url").read_text().strip()


def test_a_worker_is_killed_in_the_middle_of_an_answer(installation):
    service = Service(installation, lease=3)
    submission = service.ann.submit(1, f"{RIGHT} # stall")
    service.stalled()[0].kill()
    service.go_on()
    assert service.ann.graded(submission)["score"] == 10
    assert service.record() == [1, "10.00", [["equivalent", 2]]]


def test_an_answer_that_kills_every_worker_ends_undecided_and_costs_nothing(installation):
    service = Service(installation, lease=2)
    assert service.ann.verdict(1, f"{RIGHT} # die") == "undecided"
    assert service.bob.verdict(1, RIGHT) == "equivalent"
    assert service.record() == [0, "None", [["undecided", 3], ["equivalent", 1]]]


def test_every_process_is_killed_and_the_service_started_again(installation):
    service = Service(installation)
    stranded = [service.ann.submit(1, text) for text in (f"{RIGHT} # stall", "0")]
    service.stalled()
    family = service.server.family()
    for stroke in (signal.SIGSTOP, signal.SIGKILL):  # stopped first, so that none can tidy up after another
        for process in family:
            with suppress(psutil.NoSuchProcess):
                process.send_signal(stroke)
    wait_for(lambda: not any(map(is_alive, family)), "the processes to end")
    service.go_on()
    installation.serve()
    restarted = time.monotonic()
    assert [service.ann.graded(each)["score"] for each in stranded] == [10, 0]
    assert time.monotonic() - restarted < 30  # a promise of the product, and twice the lease
    assert service.record() == [2, "10.00", [["equivalent", 2], ["different", 1]]]


@pytest.mark.embedded
def test_the_broker_is_frozen_emptied_and_down(installation):
    service = Service(installation)
    supervisor, worker, broker = (
        service.server.process,
        service.server.child("worker"),
        service.server.child("broker"),
    )

    def submit():
        started = time.monotonic()
        submission = service.ann.submit(1, RIGHT)
        assert time.monotonic() - started < 2  # a promise of the product, and four times the timeout
        return submission

    broker.suspend()
    try:
        submission = submit()
        assert not installation.is_healthy()
    finally:
        broker.resume()
    service.ann.graded(submission)

    with redis.Redis(unix_socket_path=service.broker_url().removeprefix("redis+socket://")) as client:
        worker.suspend()
        try:
            wait_for(lambda: not client.info("clients")["blocked_clients"], "the worker to stop listening")
            submission = submit()
            assert client.llen("live") == 1
            client.flushall()
        finally:
            worker.resume()
    service.ann.graded(submission)

    supervisor.suspend()  # or it would start another broker at once
    try:
        broker.kill()
        submission = submit()
    finally:
        supervisor.resume()
    service.ann.graded(submission)
    assert service.record() == [3, "10.00", [["equivalent", 1]] * 3]


@pytest.mark.embedded
def test_copies_of_a_task_and_one_students_slow_answers_hold_up_nobody(installation):
    service = Service(installation, lease=2)
    slow = [service.ann.submit(1, f"{RIGHT} # stall") for _ in range(5)]
    service.stalled()
    with Celery(broker=service.broker_url(), set_as_current=False) as sender:
        for _ in range(2):
            sender.send_task("assignments.grade", [1], queue="live")
    assert service.bob.verdict(1, RIGHT) == "equivalent"
    time.sleep(6)  # longer than the lease and a sweep: the worker has to renew it
    assert len(service.stalled()) == 1
    service.go_on()
    service.ann.graded(slow[-1])
    assert service.record() == [5, "10.00", [["equivalent", 1]] * 6]


def test_twenty_requests_at_once_use_the_one_attempt(installation):
    service = Service(installation)

    def submit(_):
        url = f"{service.ann.url}/problems/2/submissions"
        return requests.post(url, json={"answer": "0"}, headers=service.ann.headers, timeout=60).status_code

    with ThreadPoolExecutor(20) as pool:
        assert sorted(pool.map(submit, range(20))) == [202] + [409] * 19
    service.ann.graded(1)
    assert service.record() == [1, "0.00", [["different", 1]]]
