import os
import shutil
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


@pytest.fixture(scope="session")
def migrated_database(tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("migrated"))
    assert installation.run("migrate").returncode == 0
    return installation.folder / "grader-data/grader.sqlite3"


@pytest.fixture
def migrated(installation, migrated_database):
    """For tests that are not about the first start. It spares them the seconds that migrating takes."""
    for name in ("grader-data", "grader-demo-data"):
        (installation.folder / name).mkdir(mode=0o700)
        shutil.copy(migrated_database, installation.folder / name)


@pytest.fixture
def installation(tmp_path, servers):
    """A new installation. Whatever the test starts in it is stopped afterwards."""
    installation = Installation(tmp_path, **servers)
    yield installation
    installation.close()
