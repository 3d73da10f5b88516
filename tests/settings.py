"""The real settings, with a quick password hasher and a database outside the checkout."""

import atexit
import os
import shutil
import tempfile

from grader.settings import *  # noqa: F403
from grader.settings import DATABASES

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# No test should depend on the speed of the machine. Those about workers set this to 0.
ENGINE_SECONDS_PER_REQUEST = None
# Finds static files when they are asked for, instead of listing them all for every test client.
WHITENOISE_AUTOREFRESH = True

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, because threads cannot share the write lock of a database in memory.
    folder = tempfile.mkdtemp(prefix="grader-tests-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    DATABASES["default"].update(NAME=f"{folder}/unused.sqlite3", TEST={"NAME": f"{folder}/test.sqlite3"})
else:
    DATABASES["default"].update(CONN_MAX_AGE=0, TEST={"NAME": f"test_grader_{os.getpid()}"})
