import signal
from datetime import timedelta
from unittest.mock import Mock

import pytest
from django.core.management import call_command
from django.db import OperationalError
from django.utils import timezone

from assignments.grading import runs, sweep
from assignments.management.commands import sweep as command
from assignments.models import GradingRun


@pytest.fixture
def run(run):
    """As it is left when the broker cannot be reached."""
    GradingRun.objects.update(enqueued_at=None)
    return run


def sweep_once(*flags):
    call_command("sweep", "--once", *flags)


def let_an_hour_pass():
    past = timezone.now() - timedelta(hours=1)
    GradingRun.objects.exclude(enqueued_at=None).update(enqueued_at=past)
    GradingRun.objects.exclude(lease_ends_at=None).update(lease_ends_at=past)


def test_a_run_that_was_never_sent_is_sent_once_to_its_queue(run, problem, edit, messages):
    edit(problem, target="0")
    sweep_once()
    sweep_once()
    assert messages == [(run.pk, "live"), (run.submission.runs.last().pk, "bulk")]


def test_a_long_backlog_gets_no_copies(run, messages):
    for _ in range(3):
        sweep_once()
        let_an_hour_pass()
    assert messages == [(run.pk, "live")]


def test_a_lost_run_is_found_behind_newer_work(run, problem, classmate, answer, messages):
    sweep_once()
    let_an_hour_pass()
    messages.clear()
    newer = answer(problem, classmate, "0", graded=False).runs.get()
    runs.publish([newer.pk], "live")
    sweep_once()
    assert messages == [(newer.pk, "live"), (run.pk, "live")]


def test_a_lease_is_respected_unless_reclaimed(run, messages):
    runs.claim(run.pk)
    sweep_once()
    assert messages == []
    sweep_once("--reclaim")
    assert messages == [(run.pk, "live")]


def test_a_run_that_is_lost_three_times_ends_undecided(run):
    for _ in range(3):
        assert runs.claim(run.pk)
        let_an_hour_pass()
        sweep_once()
    run.submission.refresh_from_db()
    assert run.submission.result.verdict == "undecided"


@pytest.mark.django_db(transaction=True)
def test_the_loop_outlives_faults_and_ends_on_sigterm(monkeypatch):
    faults = [OperationalError(), ConnectionRefusedError()]
    handlers = {}

    def publish_missing():
        if faults:
            raise faults.pop()
        handlers[signal.SIGTERM]()
        return 0

    monkeypatch.setattr(signal, "signal", handlers.__setitem__)
    monkeypatch.setattr(command, "PAUSE_SECONDS", 0)
    monkeypatch.setattr(sweep, "publish_missing", passes := Mock(side_effect=publish_missing))
    call_command("sweep")
    assert passes.call_count == 3
