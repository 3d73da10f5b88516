"""One answer, however it was saved and however it arrives, has one result."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from grader.accounts.tokens import create_token
from grader.cli.check import run

ANSWERS = {
    "regex": ("re", "(0+1)(0+1)*·01 + Ø\n"),
    "dfa": ("dfa", "start: p\naccept: r\np –0–> q\nq -1-> r\nr -0-> q\n"),
    "cfg": ("cfg", "S -> 0S | 1A\nA –> 01 | S\n"),
}
SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "title": lambda text: f"Homework 2, question 1\n{text}".encode(),
}


def essence(report):
    return [report[key] for key in ("verdict", "missing", "extra", "reading")]


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("kind", ANSWERS)
def test_upload_api_and_command_line_agree(
    client, student, make_problem, answer, grade_queued, tmp_path, capsys, kind, saving
):
    extension, text = ANSWERS[kind]
    problem = make_problem(exercise_type=kind)
    expected = essence(answer(problem, student, text).result.report)
    assert expected[0] == "different"
    data = SAVINGS[saving](text)

    client.force_login(student.user)
    client.post(reverse("problem", args=[problem.pk]), {"file": SimpleUploadedFile(f"q.{extension}", data)})
    # JSON carries text, so a client has decoded the file, leaving any mark and line ends in.
    sent = data.decode({"utf-16": "utf-16-le", "windows-1252": "cp1252"}.get(saving, "utf-8"))
    client.post(
        f"/api/v1/problems/{problem.pk}/submissions",
        {"answer": sent},
        content_type="application/json",
        headers={"Authorization": f"Bearer {create_token(user=student.user, name='test')}"},
    )
    grade_queued()
    assert [essence(each.result.report) for each in problem.submissions.all()] == [expected] * 3

    (tmp_path / "target.re").write_text("(0+1)*01")
    (tmp_path / f"q.{extension}").write_bytes(data)
    run([str(tmp_path / "target.re"), str(tmp_path / f"q.{extension}"), "--alphabet", "01", "--json"])
    assert essence(json.loads(capsys.readouterr().out)) == expected
