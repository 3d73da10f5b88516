"""Each limit stops one person who goes too fast, and nobody else at the same address."""

import pytest
from django.test import Client

from assignments.throttling import Limit


@pytest.mark.parametrize(
    ("route", "limit"),
    [("preview", Limit.PREVIEWS), ("practice", Limit.COMPARISONS)],
    ids=["previews", "practice"],
)
def test_work_in_the_web_server(visit, student, classmate, route, limit):
    eager = visit(student)
    assert {eager.post(route).status_code for _ in range(limit.rate.amount)} == {200}
    assert [eager.post(route).status_code, visit(classmate).post(route).status_code] == [429, 200]


def test_submissions(visit, student, classmate, problem, settings):
    settings.SUBMISSIONS_PER_MINUTE = 3
    pages = [
        visit(who).post("problem", problem, data={"answer": "0*1"}) for who in [student] * 4 + [classmate]
    ]
    assert [page.status_code for page in pages] == [302, 302, 302, 200, 302]
    assert ("too many answers" in pages[3].text, "0*1</textarea>" in pages[3].text) == (True, True)


def test_guessing_course_codes(visit, course, outsider, make_user):
    guesser = visit(outsider)
    for number in range(Limit.WRONG_CODES.rate.amount):
        guesser.post("home", data={"code": f"WRONG{number}"})
    assert "too many wrong course codes" in guesser.post("home", data={"code": course.join_code}).text
    assert guesser.client.get(f"/join/{course.join_code}/").status_code == 429
    assert visit(make_user("neighbour")).post("home", data={"code": course.join_code}).status_code == 302


def test_a_lecture_hall_follows_one_link_but_cannot_scan_for_others(course):
    client, most = Client(), Limit.WRONG_CODES_BY_ADDRESS.rate.amount
    assert {client.get(f"/join/{course.join_code}/").status_code for _ in range(most + 1)} == {200}
    assert [client.get(f"/join/W{number}/").status_code for number in range(most + 1)][-2:] == [404, 429]


def test_only_failed_sign_ins_count_against_an_address(make_user, monkeypatch):
    monkeypatch.setattr(Limit.WRONG_PASSWORDS_BY_ADDRESS.rate, "amount", 2)
    make_user("ada", password="right")
    tries = [("ada", "right")] * 3 + [(name, "guess") for name in "xyz"]
    statuses = [
        Client().post("/login/", {"username": name, "password": word}).status_code for name, word in tries
    ]
    assert statuses == [302, 302, 302, 200, 200, 429]
