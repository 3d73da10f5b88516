"""What every page shares: headers, error pages, the health check and the queue's settings."""

import re
from urllib.parse import urlencode

import pytest
from django.test import Client
from django.urls import reverse

from assignments.grading.broker import BULK_QUEUE, JOB_QUEUE, LIVE_QUEUE, LMS_QUEUE
from grader import errors, health
from grader.celery import app

pytestmark = pytest.mark.django_db
FORM = "application/x-www-form-urlencoded"


def test_pages_may_load_only_their_own_files(client):
    policy = client.get(reverse("login"))["Content-Security-Policy"]

    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


def test_the_api_docs_come_from_local_files(client):
    response = client.get("/api/v1/docs")
    files = re.findall(r'(?:src|href)="([^"]+)"', response.text)

    assert any("swagger-ui-bundle" in file for file in files)
    assert all(file.startswith("/static/") and client.head(file).status_code == 200 for file in files)
    assert "style-src 'self' 'unsafe-inline'" in response["Content-Security-Policy"]


def test_not_found_is_a_page_for_people_and_json_for_programs(client):
    page, reply = client.get("/nowhere"), client.get("/api/v1/nowhere")

    assert (page.status_code, reply.status_code) == (404, 404)
    assert "<h1>Not found</h1>" in page.text
    assert "nothing here" in reply.json()["detail"]


def test_a_refusal_gives_its_reason(client, ada):
    client.force_login(ada)
    response = client.get(reverse("course-create"))

    assert response.status_code == 403
    assert "cannot create courses" in response.text


def test_an_expired_form_says_what_to_do():
    response = Client(enforce_csrf_checks=True).post(reverse("login"))

    assert response.status_code == 403
    assert "copy what you typed" in response.text


def test_an_unknown_host_names_the_setting(client):
    response = client.get(reverse("login"), headers={"Host": "elsewhere.example"})

    assert response.status_code == 400
    assert "GRADER_URL" in response.text


def test_the_server_error_page_needs_no_database(rf, django_assert_num_queries):
    with django_assert_num_queries(0):
        assert b"Something went wrong" in errors.server_error(rf.get("/")).content


@pytest.mark.parametrize(("mebibytes", "status"), [(1, 200), (2, 413)])
def test_a_mebibyte_fits_even_in_its_longest_encoding(client, mebibytes, status):
    body = urlencode({"answer": "\r\n" * mebibytes * 1024**2})

    assert client.post(reverse("login"), body, content_type=FORM).status_code == status


def test_health_fails_without_a_worker(client):
    response = client.get("/healthz")

    assert response.status_code == 503
    assert response.json() == {"database": True, "broker": True, "worker": False}


def test_health_names_a_database_that_fails(client, monkeypatch):
    monkeypatch.setattr(health, "connection", None)

    assert client.get("/healthz").json()["database"] is False


def test_workers_list_the_live_queue_first():
    assert list(app.amqp.queues) == [LIVE_QUEUE, JOB_QUEUE, LMS_QUEUE, BULK_QUEUE]
