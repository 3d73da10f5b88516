import os
import uuid
from urllib.parse import urlsplit

import psycopg
import pytest

from tests.e2e.service import Installation


@pytest.fixture
def servers(request):
    """DATABASE_URL and REDIS_URL if the caller set them, with an empty database made for this test."""
    if request.node.get_closest_marker("embedded"):
        yield {}
        return
    variables = {"REDIS_URL": os.environ["REDIS_URL"]} if os.environ.get("REDIS_URL") else {}
    url = os.environ.get("DATABASE_URL", "")
    if not url.startswith("postgres"):
        yield variables
        return
    name = f"test_grader_{uuid.uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as postgres:
        postgres.execute(f"CREATE DATABASE {name}")
        yield {**variables, "DATABASE_URL": urlsplit(url)._replace(path=f"/{name}").geturl()}
        postgres.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def installation(tmp_path, servers):
    """A new installation. Whatever the test starts in it is stopped afterwards."""
    installation = Installation(tmp_path, **servers)
    yield installation
    installation.close()
