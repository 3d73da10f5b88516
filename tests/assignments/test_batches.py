import io
import zipfile
from datetime import timedelta
from importlib import import_module

import pytest
from django.apps import apps
from django.db import connection
from django.utils import timezone

from assignments.answer_files import unpacking
from assignments.answer_files.unpacking import File, unpack
from assignments.batches import corrections, intake
from assignments.database.storage import save_fields
from assignments.errors import RuleError
from assignments.scores.records import problem_score


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()


def test_archives_are_opened_and_what_cannot_be_taken_is_listed():
    inner = zipped({"q1.re": "0"})
    outer = zipped({"a/": "", "__MACOSX/._x": "", "ann.zip": inner, "bad.zip": "no", "big": "0" * 2**21})
    files = unpack([("all.zip", io.BytesIO(outer)), ("loose.re", io.BytesIO(b"1"))])
    assert [file[:2] for file in files] == [
        ("ann.zip/q1.re", b"0"),
        ("bad.zip", None),
        ("big", None),
        ("loose.re", b"1"),
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "cp437"])
def test_names_are_read_without_the_flag_for_utf8(encoding):
    name = "Zoë Müller/q1.re".encode(encoding)
    archive = zipped({"X" * len(name): "0"}).replace(b"X" * len(name), name)
    assert unpack([("all.zip", io.BytesIO(archive))]) == [File("Zoë Müller/q1.re", b"0")]


@pytest.mark.parametrize(
    ("limit", "message"), [("MOST_FILES", "more than 20 files"), ("MOST_BYTES", "Unpacked")]
)
def test_the_number_and_size_of_files_are_limited(monkeypatch, limit, message):
    monkeypatch.setattr(unpacking, limit, 20)
    with pytest.raises(RuleError, match=message):
        unpack([("all.zip", io.BytesIO(zipped({str(n): "0" for n in range(21)})))])


def test_uploads_count_past_the_deadline_and_the_limit_and_only_once(
    assignment, make_problem, student, classmate, ta, answer, grade_queued, messages
):
    problem = make_problem(max_attempts=1)
    save_fields(student, login="student")
    answer(problem, student, "0")
    save_fields(assignment, due_at=timezone.now() + timedelta(microseconds=1))
    for _ in range(2):
        files = [File("student.re", b"(0+1)*01"), File("who.re", b"0")]
        batch = intake.stage(assignment=assignment, files=files, author=ta.user)
        assert [intake.submit_matched(batch=batch, author=ta.user) for _ in range(2)] == [1, 0]
    corrections.rematch(batch=batch, choices={batch.files.last().pk: (classmate.pk, problem.pk)})
    intake.submit_matched(batch=batch, author=ta.user)
    grade_queued()
    score = problem_score(problem=problem, enrollment=student)
    assert (score.points, len(score.attempts), score.attempts_left) == (10, 2, 0)
    assert bytes(classmate.submissions.get().data) == b"0"


def test_files_of_an_earlier_release_keep_their_causes(assignment, ta):
    batch = assignment.batches.create(created_by=ta.user)
    batch.files.create(name="big", remark="It is over the limit of 1024 KB.")
    batch.files.create(name="receipt", data=b"x", remark="It is Blackboard’s receipt, not an answer.")
    batch.files.create(name="who", data=b"x", remark="No student matches the name.")
    migration = import_module("assignments.migrations.0003_practice_and_withdrawals")
    migration.sort_earlier_files(apps, connection.schema_editor())
    assert list(batch.files.values_list("fault", "is_set_aside")) == [
        ("It is over the limit of 1024 KB.", False),
        ("", True),
        ("", False),
    ]
