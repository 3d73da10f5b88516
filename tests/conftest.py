import gc
import os

import pytest
from django.db import connection
from hypothesis import HealthCheck, settings

from assignments import throttling
from tests.examples import share_of

# The same examples on every run and every machine, however loaded.
settings.register_profile(
    "seeded",
    max_examples=share_of(100),
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share the one Redis database at REDIS_URL must not run side by side.

    The browser tests stay in one process, which then starts Chromium once.
    """
    for item in items:
        if os.environ.get("REDIS_URL") and ("servers" in item.fixturenames or "test_health" in item.name):
            item.add_marker(pytest.mark.xdist_group("redis"))
        elif item.get_closest_marker("browser"):
            item.add_marker(pytest.mark.xdist_group("browser"))


def pytest_collection_finish():
    """As on a worker. Otherwise every full collection walks through all the modules and tests."""
    gc.freeze()
    gc.set_threshold(50_000, 20, 20)


@pytest.fixture(autouse=True)
def no_requests_counted():
    throttling._limiter.cache_clear()


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    """PostgreSQL will not drop the test database while a connection that a test left open is still there."""
    yield
    if connection.vendor == "postgresql":
        with django_db_blocker.unblock(), connection.cursor() as cursor:
            cursor.execute(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity"
                " WHERE datname = %s AND pid <> pg_backend_pid()",
                [connection.settings_dict["TEST"]["NAME"]],
            )
