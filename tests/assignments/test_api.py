import json

import pytest

from assignments.grading import runs
from assignments.models import Submission
from engine.limits import MAX_INPUT_BYTES
from grader.accounts.tokens import create_token


@pytest.fixture
def call(client):
    """GET as this user, or POST if there is an answer."""

    def call(user, path, answer=None):
        headers = {"Authorization": f"Bearer {create_token(user=user, name='test')}"}
        if answer is None:
            return client.get(f"/api/v1{path}", headers=headers)
        body = json.dumps({"answer": answer})
        return client.post(f"/api/v1{path}", body, content_type="application/json", headers=headers)

    return call


def test_courses_lists_only_ones_own(call, course, student, outsider):
    listed = {"items": [{"id": course.pk, "title": "Automata"}], "count": 1}
    assert call(student.user, "/courses").json() == listed
    assert call(outsider, "/courses").json() == {"items": [], "count": 0}


def test_problems_are_listed_whole_and_drafts_only_for_staff(call, course, make_problem, student, ta):
    first, *_ = [make_problem() for _ in range(101)]
    make_problem(is_published=False)
    listed = call(student.user, f"/courses/{course.pk}/problems").json()
    assert len(listed["items"]) == listed["count"] == 101
    assert listed["items"][0] == {
        "number": "1",
        "id": first.pk,
        "slug": "ends-with-01",
        "title": first.title,
        "type": "regex",
        "assignment": first.assignment_id,
    }
    assert call(ta.user, f"/courses/{course.pk}/problems").json()["count"] == 102


def test_a_submission_goes_from_queued_to_graded(call, problem, student, grade_queued):
    response = call(student.user, f"/problems/{problem.pk}/submissions", "(0+1)*01")
    assert response.status_code == 202
    path = f"/submissions/{response.json()['id']}"
    assert call(student.user, path).json() == {"status": "queued", "score": None, "result": None}
    claim = runs.claim(Submission.objects.get().runs.get().pk)
    assert call(student.user, path).json()["status"] == "grading"
    runs.release(claim)
    grade_queued()
    report = Submission.objects.get().result.report
    assert call(student.user, path).json() == {"status": "graded", "score": 10, "result": report}


def test_the_empty_word_is_not_null(call, problem, student, answer):
    state = call(student.user, f"/submissions/{answer(problem, student, '(0+1)*01+ε').pk}").json()
    assert (state["score"], state["result"]["missing"], state["result"]["extra"]) == (0, None, "")


@pytest.mark.parametrize("text", ["", "0\x001", "\ud800", "(0+1)*\udfff01"])
def test_strange_text_is_kept_and_explained(call, problem, student, grade_queued, text):
    receipt = call(student.user, f"/problems/{problem.pk}/submissions", text).json()
    grade_queued()
    state = call(student.user, f"/submissions/{receipt['id']}").json()
    assert (state["score"], state["result"]["verdict"]) == (None, "invalid")
    assert state["result"]["problems"]


@pytest.mark.parametrize("size", [MAX_INPUT_BYTES + 1, 9 * MAX_INPUT_BYTES])
def test_too_large_an_answer_gets_413(call, problem, student, size):
    response = call(student.user, f"/problems/{problem.pk}/submissions", "0" * size)
    assert response.status_code == 413
    assert "1024 KB" in response.json()["detail"]


def test_an_answer_past_the_limit_gets_409(call, make_problem, student):
    path = f"/problems/{make_problem(max_attempts=1).pk}/submissions"
    assert [call(student.user, path, "0").status_code for _ in range(2)] == [202, 409]


def test_each_route_admits_only_its_audience(call, course, problem, student, classmate, ta, outsider, answer):
    users = [student.user, classmate.user, ta.user, outsider]
    expected = {
        (f"/courses/{course.pk}/problems", None): [200, 200, 200, 404],
        (f"/courses/{course.pk}/gradebook", None): [403, 403, 200, 404],
        (f"/problems/{problem.pk}/submissions", "0"): [202, 202, 202, 404],
        (f"/submissions/{answer(problem, student, '0').pk}", None): [200, 404, 200, 404],
        (f"/submissions/{10**30}", None): [404] * 4,
    }
    for request, statuses in expected.items():
        responses = [call(user, *request) for user in users]
        assert [response.status_code for response in responses] == statuses, request
        assert all(response.json()["detail"] for response in responses if response.status_code >= 400)


def test_the_gradebook_is_a_csv_download(call, course, problem, student, ta, answer):
    answer(problem, student, "(0+1)*01")
    path = f"/courses/{course.pk}/gradebook"
    response = call(ta.user, f"{path}?format=csv")
    assert response["Content-Disposition"] == 'attachment; filename="automata-grades.csv"'
    assert response.text.splitlines()[1] == "student,Learner,Sam,sam@example.edu,,,10.00,10.00,10.00,"
    assert "Homework 1: Ends with 01" in call(ta.user, f"{path}?by=problem").text
    refused = call(ta.user, f"{path}?format=pdf")
    assert refused.status_code == 400
    assert "csv, xlsx, canvas" in refused.json()["detail"]


def test_no_response_to_a_student_holds_the_target(call, course, problem, student, answer, undecided):
    telltale = "111000"
    assert telltale in problem.version.settings["target"]
    submissions = [answer(problem, student, text) for text in ("(0+1)*01", "0", "(")]
    submissions.append(undecided(problem, student))
    paths = ["/courses", f"/courses/{course.pk}/problems", f"/courses/{course.pk}/gradebook"]
    responses = [call(student.user, path) for path in paths]
    responses += [call(student.user, f"/submissions/{submission.pk}") for submission in submissions]
    responses += [call(student.user, f"/problems/{problem.pk}/submissions", text) for text in ("0", 5)]
    assert not any(telltale in response.text for response in responses)


def test_a_problem_gives_what_its_page_shows(call, student, make_problem):
    problem = make_problem(
        exercise_type="cyk", settings={"alphabet": "a", "given": "S -> SS | a", "word": "aa"}
    )
    shown = call(student.user, f"/problems/{problem.pk}").json()
    assert shown["given"] == [{"title": "The grammar", "text": "S → SS | a", "diagram": None}]
    assert shown["keys"] == ["1,1", "2,2", "1,2"]
