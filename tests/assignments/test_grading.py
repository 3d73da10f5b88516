from dataclasses import replace
from unittest.mock import Mock

import pytest
from celery.exceptions import SoftTimeLimitExceeded
from django.db import OperationalError

import engine
from assignments import tasks
from assignments.grading import runs
from assignments.grading.worker import grade_run
from engine.exercises.catalogue import EXERCISES


def test_a_task_delivered_twice_grades_once(run):
    tasks.grade(run.pk)
    tasks.grade(run.pk)
    run.refresh_from_db()
    assert (run.verdict, run.credit, run.tries) == ("equivalent", 1, 1)
    assert run.engine_version == engine.__version__


def test_a_run_is_claimed_by_one_worker(run):
    assert [runs.claim(run.pk), runs.claim(run.pk), runs.claim(run.pk + 1)] == [(run.pk, 1), None, None]


def test_a_stale_worker_cannot_finish(run):
    stale = runs.claim(run.pk)
    runs.release(stale)
    current = runs.claim(run.pk)
    assert not runs.finish(stale, runs.FAILURE)
    assert not runs.release(stale)
    assert runs.finish(current, runs.FAILURE)


def test_an_older_version_never_replaces_a_newer_result(run, problem, edit):
    edit(problem, target="0")
    newer = run.submission.runs.last()
    grade_run(newer.pk)
    runs.release_held(run.submission.runs.filter(is_held=True))
    grade_run(run.pk)
    run.submission.refresh_from_db()
    assert run.submission.result == newer


@pytest.mark.parametrize("fault", [ValueError, MemoryError, RecursionError, SoftTimeLimitExceeded])
def test_a_failure_of_the_grader_is_undecided_and_only_logged(run, monkeypatch, caplog, fault):
    monkeypatch.setattr(EXERCISES["regex"], "grade", Mock(side_effect=fault("secret target")))
    grade_run(run.pk)
    run.refresh_from_db()
    assert (run.verdict, run.credit) == ("undecided", None)
    assert "secret" not in str(run.report)
    assert "Traceback" in caplog.text


def test_a_database_fault_leaves_the_run_to_the_sweep(run, monkeypatch):
    monkeypatch.setattr(runs, "finish", Mock(side_effect=OperationalError))
    grade_run(run.pk)
    run.refresh_from_db()
    assert (run.status, run.verdict) == ("grading", "")


def test_a_report_may_quote_what_the_database_cannot_hold(run):
    runs.finish(runs.claim(run.pk), replace(runs.FAILURE, reading="a\x00\ud800"))
    run.refresh_from_db()
    assert run.report["reading"] == "a\ufffd\ufffd"
