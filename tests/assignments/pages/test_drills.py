import pytest
from django.core import signing
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from assignments.library import drills


@pytest.fixture
def client(visit, student):
    return visit(student).client


def solution_of(drill):
    return drill.exercise.solution(drill.settings)[-1].text


@pytest.mark.parametrize("slug", drills.subjects())
def test_a_drill_is_drawn_previewed_checked_and_solved(slug, client):
    url = client.post(reverse("drills"), {"subject": slug}).url
    context = client.get(url).context
    drill, signed = context["drill"], {"drill": context["signed"]}
    assert drill.size == drill.subject.generator.usual_size
    right = client.get(f"{url}solution/").context["steps"][-1].text
    assert client.post(f"{url}preview/", signed | {"text": right}).json()["problems"] == []
    assert "<h2>Correct" in client.post(url, signed | {"answer": right}).text


def test_the_address_decides_the_problem_and_a_wrong_answer_is_explained_and_not_stored(client):
    first, second = (reverse("drill", args=["own-elimination", 3, number]) for number in (1, 2))
    drill = client.get(first).context["drill"]
    assert drill.texts != client.get(second).context["drill"].texts
    with CaptureQueriesContext(connection) as queries:
        assert "<h2>Correct" in client.post(first, {"answer": solution_of(drill)}).text
        assert 'class="counterexample"' in client.post(second, {"answer": solution_of(drill)}).text
    assert not [query for query in queries if query["sql"].startswith(("INSERT", "UPDATE"))]


def test_a_student_cannot_bring_a_problem_of_their_own(client):
    url = reverse("drill", args=["own-expression", 6, 1])
    own = client.get(url).context["drill"].texts
    elsewhere = client.get(reverse("drill", args=["own-expression", 6, 2])).context["signed"]
    for forged in (signing.Signer(key="guess").sign_object(["ab*"]), elsewhere):
        assert client.post(url, {"drill": forged, "answer": "x"}).context["drill"].texts == own


@pytest.mark.parametrize(
    "place",
    [("exactly-two-a", 4, 1), ("own-surplus", 4, 1), ("own-subsets", 40, 1), ("own-subsets", 4, 10**9)],
)
def test_there_is_no_drill_elsewhere(place, client):
    assert client.get(reverse("drill", args=place)).status_code == 404


def test_a_size_is_chosen_and_an_empty_answer_is_refused(client):
    url = client.post(reverse("drills"), {"subject": "own-cyk-table", "size": "4"}).url
    assert len(client.get(url).context["drill"].texts[1]) == 4
    assert "Type an answer or choose a file first." in client.post(url, {"answer": " "}).text
