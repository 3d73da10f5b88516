"""/healthz, when the database answers queries but cannot store an answer."""

import errno
import os
from types import SimpleNamespace

import pytest
from django.db import connection

from grader import room

pytestmark = pytest.mark.django_db
on_sqlite = pytest.mark.skipif(connection.vendor != "sqlite", reason="this is about SQLite's disk")


@on_sqlite
@pytest.mark.parametrize(("free", "is_healthy"), [(0, False), (1024**2, False), (1024**3, True)])
def test_the_disk_needs_room_for_an_answer(client, monkeypatch, caplog, free, is_healthy):
    monkeypatch.setattr(room.shutil, "disk_usage", lambda folder: SimpleNamespace(free=free))

    assert client.get("/healthz").json()["database"] is is_healthy
    assert ("is full" in caplog.text) is not is_healthy


@on_sqlite
def test_a_spent_quota_is_a_full_disk(client, monkeypatch, caplog):
    def refuse(**_):
        raise OSError(errno.EDQUOT, os.strerror(errno.EDQUOT))

    monkeypatch.setattr(room.tempfile, "TemporaryFile", refuse)

    assert client.get("/healthz").json()["database"] is False
    assert "quota exceeded" in caplog.text


@pytest.mark.skipif(connection.vendor != "postgresql", reason="set DATABASE_URL to run this on PostgreSQL")
def test_postgres_must_take_a_write(client):
    assert [client.get("/healthz").json()["database"] for _ in range(2)] == [True, True]

    connection.cursor().execute("SET TRANSACTION READ ONLY")

    assert client.get("/healthz").json()["database"] is False
