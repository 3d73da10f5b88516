import io
import zipfile
from datetime import timedelta

import pytest
from django.utils import timezone

from assignments.batches import services, unpacking
from assignments.batches.matching import Matcher
from assignments.batches.unpacking import File, unpack
from assignments.errors import RuleError
from assignments.gradebook.records import problem_score
from assignments.storage import save_fields


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("name", "who", "number"),
    [
        ("oneilzoe_4411_90210_q2.jff", "zo12", 2),
        ("oneilzoe_LATE_4411_90210_hw3_Problem 1-1.jff", "zo12", 1),
        ("Zoë O'Neil_77_assignsubmission_file_/even-length.txt", "zo12", 2),
        ("Zoë O'Neil_77_assignsubmission_file/2.jff", "zo12", 2),
        ("Homework 1_zo12_attempt_2026-12-01-10-11-12_p01.jff", "zo12", 1),
        ("Homework 1_zo12_attempt_2026-12-01-10-11-12.txt", None, None),
        ("101-2002 - Ann Lee - Dec 1, 2026 1030 AM - Ends with 01.jff", "ann", 1),
        ("101-2002 - Ann Lee Park - Dec 1, 2026 1030 AM/q2.jff", "alp", 2),
        ("hw/Ann Lee Park/q1.jff", "alp", 1),
        ("zo12.zip/q2.re", "zo12", 2),
        ("leeann_1_2_copied from zo12 q1.jff", "ann", 1),
        ("Ann Lee_555_assignsubmission_file_/oneilzoe_4411_1_q1.jff", "ann", 1),
        ("ann/cs_4411_1_q1.jff", "ann", 1),
        ("oneilzoe_999_1_q1.jff", None, 1),
        ("ann and zo12 q1.jff", None, 1),
        ("Kim Twin_5_assignsubmission_file_/q1.jff", None, 1),
        ("joanna q1.jff", None, 1),
        ("ann q1 q2.jff", "ann", None),
        ("ann q7.jff", "ann", None),
    ],
)
def test_names_are_matched_or_left(enrol, make_problem, name, who, number):
    people = {
        "zo12": "Zoë/O'Neil",
        "ann": "Ann/Lee",
        "alp": "Ann/Lee Park",
        "k1": "Kim/Twin",
        "k2": "Kim/Twin",
    }
    students = [
        enrol(key, first_name=text.split("/")[0], last_name=text.split("/")[1])
        for key, text in people.items()
    ]
    students[0].lms_id = "4411"
    problems = [make_problem(), make_problem(title="Even length")]
    student, problem, remark = Matcher(students, problems).match(name)
    assert (student and student.user.username, problem and problems.index(problem) + 1) == (who, number)
    assert bool(remark) == (None in (who, number))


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
    answer(problem, student, "0")
    save_fields(assignment, due_at=timezone.now() + timedelta(microseconds=1))
    for _ in range(2):
        files = [File("student.re", b"(0+1)*01"), File("who.re", b"0")]
        batch = services.stage(assignment=assignment, files=files, author=ta.user)
        assert [services.grade(batch=batch, author=ta.user) for _ in range(2)] == [1, 0]
    services.rematch(batch=batch, choices={batch.files.last().pk: (classmate.pk, problem.pk)})
    services.grade(batch=batch, author=ta.user)
    grade_queued()
    score = problem_score(problem=problem, enrollment=student)
    assert (score.points, len(score.attempts), score.attempts_left) == (10, 2, 0)
    assert bytes(classmate.submissions.get().data) == b"0"
